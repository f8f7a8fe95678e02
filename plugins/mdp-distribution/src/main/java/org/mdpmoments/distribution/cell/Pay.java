package org.mdpmoments.distribution.cell;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** What a step pays, known by its moments up to one order, and converted to each arithmetic on first use. */
public final class Pay {
    private List<Rational> raw; // empty until needed, if the pay is known in doubles
    private double @Nullable [] centred;
    private long @Nullable [] residues;

    /** From E[X^0], E[X^1], and so on. */
    public Pay(List<Rational> raw) {
        this.raw = raw;
    }

    public static Pay constant(Rational value, int order) {
        List<Rational> powers = new ArrayList<>(List.of(Rational.ONE));
        for (int k = 1; k <= order; k++) {
            powers.add(powers.get(k - 1).multiply(value));
        }
        return new Pay(powers);
    }

    /** From the mean and the central moments from order 2, known only roughly. */
    public static Pay ofMeanAndCentral(double[] moments) {
        Pay pay = new Pay(List.of());
        double[] parts = new double[2 * moments.length];
        for (int k = 0; k < moments.length; k++) {
            parts[2 * k] = moments[k];
        }
        pay.centred = parts;
        return pay;
    }

    private List<Rational> raw() {
        if (raw.isEmpty()) {
            double[] parts = centred();
            List<Moment> given = IntStream.range(0, parts.length / 2)
                    .mapToObj(k -> Moment.of(Rational.of(new BigDecimal(parts[2 * k]))))
                    .toList();
            Moments moments = Moments.ofCentral(given.get(0), given.subList(1, given.size()));
            raw = IntStream.rangeClosed(0, given.size())
                    .mapToObj(
                            k -> k == 0 ? Rational.ONE : moments.raw(k).exact().orElseThrow())
                    .toList();
        }
        return raw;
    }

    public Pay scaled(Rational factor) {
        List<Rational> scaled = new ArrayList<>();
        for (int k = 0; k < raw().size(); k++) {
            scaled.add(raw(k).multiply(factor.pow(k)));
        }
        return new Pay(scaled);
    }

    /** E[X^k]. */
    public Rational raw(int k) {
        return raw().get(k);
    }

    /** The mean and, unless they are all 0, the central moments from order 2, each as a high and a low part. */
    double[] centred() {
        if (centred == null) {
            centred = DoubleDouble.pairs(meanAndCentral());
        }
        return centred;
    }

    private List<Rational> meanAndCentral() {
        List<Rational> numbers = new ArrayList<>(List.of(raw.get(1)));
        if (raw.size() > 2 && !raw.get(2).equals(raw.get(1).pow(2))) {
            Moments moments = Moments.ofRaw(raw.stream().skip(1).map(Moment::of).toList());
            for (int k = 2; k < raw.size(); k++) {
                numbers.add(moments.central(k).exact().orElseThrow());
            }
        }
        return numbers;
    }

    long[] residues() {
        if (residues == null) {
            residues = raw().stream().mapToLong(Modulus::of).toArray();
        }
        return residues;
    }
}
