package org.mdpmoments.distribution.cell;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** What a step pays, known by its moments up to one order, and converted to each arithmetic on first use. */
public final class Pay {
    private final Moments moments;
    private double @Nullable [] centred;
    private double[] radii = {};
    private long @Nullable [] residues;

    public Pay(Moments moments) {
        this.moments = moments;
    }

    /** From E[X^0], E[X^1], and so on. */
    public static Pay ofRaw(List<Rational> raw) {
        return new Pay(Moments.ofRaw(raw.stream().skip(1).map(Moment::of).toList()));
    }

    public Pay scaled(Rational factor) {
        return factor.isOne() ? this : new Pay(moments.scaled(factor));
    }

    /** E[X^k], from k = 0. */
    public Moment raw(int k) {
        return k == 0 ? Moment.ONE : moments.raw(k);
    }

    /** The mean and, unless they are all 0, the central moments from order 2, each as a high and a low part. */
    double[] centred() {
        if (centred == null) {
            int count = moments.order() > 1 && moments.variance().upper() > 0 ? moments.order() : 1;
            centred = new double[2 * count];
            radii = new double[count];
            for (int k = 1; k <= count; k++) {
                Moment number = k == 1 ? moments.mean() : moments.central(k);
                if (number.isExact()) {
                    DoubleDouble.store(number.exact().orElseThrow(), centred, 2 * k - 2);
                } else {
                    centred[2 * k - 2] = number.value();
                    radii[k - 1] = Enclosures.radius(number);
                }
            }
        }
        return centred;
    }

    /** How far each of {@link #centred}, which must be called first, may be off. */
    double[] radii() {
        return radii;
    }

    long[] residues() {
        if (residues == null) {
            residues = IntStream.rangeClosed(0, moments.order())
                    .mapToLong(k -> ResidueCells.residue(raw(k), k))
                    .toArray();
        }
        return residues;
    }
}
