package org.mdpmoments.frontier.arena;

import java.util.function.Supplier;

/** A policy of an {@link Arena} that awaits the evaluator, with estimates of its {@link Score}. */
public record Candidate(double mean, double variance, Supplier<int[]> choices) {}
