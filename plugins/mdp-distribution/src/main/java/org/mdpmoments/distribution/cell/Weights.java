package org.mdpmoments.distribution.cell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.modular.Modulus;

/** A table of probabilities, converted to each arithmetic on first use. */
public final class Weights {
    /** The one weight 1. */
    public static final Weights CERTAIN = new Weights(List.of(Rational.ONE), 0);

    static {
        CERTAIN.wide();
        CERTAIN.residues();
    }

    private final List<Rational> exact;
    private double @Nullable [] wide;
    private long @Nullable [] residues;
    private final double error;

    /** The true probabilities may differ from these by a relative error. */
    public Weights(List<Rational> exact, double error) {
        this.error = error;
        this.exact = exact;
    }

    /** Known only as pairs of doubles, to a relative error, and as residues. */
    public static Weights rounded(double[] wide, long[] residues, double error) {
        Weights weights = new Weights(List.of(), error);
        weights.wide = wide;
        weights.residues = residues;

        return weights;
    }

    public double error() {
        return error;
    }

    public Rational get(int index) {
        return exact.get(index);
    }

    /** The high part of each, then its low part. */
    public double[] wide() {
        if (wide == null) {
            wide = DoubleDouble.pairs(exact);
        }
        return wide;
    }

    /** Each modulo the prime. */
    public long[] residues() {
        if (residues == null) {
            residues = exact.stream().mapToLong(Modulus::of).toArray();
        }
        return residues;
    }
}
