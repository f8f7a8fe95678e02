package org.mdpmoments.sim;

/** A simulated figure with its standard error. Either is infinite where it is past the range of doubles. */
public record Estimate(double value, double standardError) {}
