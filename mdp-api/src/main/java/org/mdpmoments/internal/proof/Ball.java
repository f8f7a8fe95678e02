package org.mdpmoments.internal.proof;

import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.spi.MomentVector;

/** A mutable number that is within a radius of a double-double centre. Tables hold one as three doubles, like a {@link MomentVector}. */
final class Ball {
    private static final double UP = 1 + 0x1p-48; // covers the rounding of the radius itself
    private static final double UNDERFLOW = 1e-300;

    private final DoubleDouble centre = new DoubleDouble();
    private double radius;

    void set(double exactly) {
        centre.set(exactly, 0);
        radius = 0;
    }

    void set(double[] table, int index) {
        centre.set(table[3 * index], table[3 * index + 1]);
        radius = table[3 * index + 2];
    }

    void storeIn(double[] table, int index) {
        table[3 * index] = centre.hi;
        table[3 * index + 1] = centre.lo;
        table[3 * index + 2] = radius;
    }

    void add(Ball other) {
        add(other.centre.hi, other.centre.lo, other.radius);
    }

    void add(double[] table, int index) {
        add(table[3 * index], table[3 * index + 1], table[3 * index + 2]);
    }

    void subtract(double[] table, int index) {
        add(-table[3 * index], -table[3 * index + 1], table[3 * index + 2]);
    }

    private void add(double hi, double lo, double error) {
        centre.add(hi, lo);
        radius = UP * (radius + error + DoubleDouble.EPSILON * Math.abs(centre.hi));
    }

    void multiply(Ball other) {
        multiply(other.centre.hi, other.centre.lo, other.radius);
    }

    void multiply(double[] table, int index) {
        multiply(table[3 * index], table[3 * index + 1], table[3 * index + 2]);
    }

    private void multiply(double hi, double lo, double error) {
        double inherited = radius * (Math.abs(hi) + error) + Math.abs(centre.hi) * error;
        centre.multiply(hi, lo);
        radius = UP * (inherited + DoubleDouble.EPSILON * Math.abs(centre.hi)) + UNDERFLOW;
    }

    Moment bounds() {
        return Moment.around(centre.hi, UP * (radius + Math.abs(centre.lo)) + DoubleDouble.TINY);
    }
}
