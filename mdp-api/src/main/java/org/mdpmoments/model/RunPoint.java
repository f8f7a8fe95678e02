package org.mdpmoments.model;

/** A run so far, given by its numbers. */
record RunPoint(long steps, double clock, double collected) implements Policy.RunSoFar {}
