package org.mdpmoments.frontier.space;

import java.util.function.Supplier;

/** A policy of a {@link ReducedMdp} that awaits the evaluator, with estimates of its {@link Score}. */
public record Candidate(double mean, double variance, Supplier<int[]> choices) {}
