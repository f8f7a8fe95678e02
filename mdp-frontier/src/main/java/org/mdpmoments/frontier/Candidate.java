package org.mdpmoments.frontier;

import java.util.function.Supplier;

/** A policy that awaits the evaluator, with estimates of its {@link Score}. */
record Candidate(double mean, double variance, Supplier<Changes> changes) {}
