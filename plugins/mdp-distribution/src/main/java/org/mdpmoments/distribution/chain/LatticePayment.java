package org.mdpmoments.distribution.chain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;

/** What a step pays, in positions of a lattice: a shift and some independent random parts. */
public record LatticePayment(long shift, List<Part> parts) {
    /** A random whole number. */
    public sealed interface Part {
        Part negated();
    }

    /**
     * Finitely many values.
     *
     * @param probability rounded once
     * @param exact the same as fractions, which sum to 1
     * @param error how far they are, as in {@code Rounding}, from the chances that they stand for
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Table(long[] jump, double[] probability, IntFunction<Rational> exact, double error) implements Part {
        @Override
        public Part negated() {
            return new Table(Arrays.stream(jump).map(value -> -value).toArray(), probability, exact, error);
        }

        /**
         * A table whose chances sum to exactly 1, and whose law is never below the true one, or never above it: each
         * chance on that side of the likeliest value takes its upper bound, and each on the other side its lower one.
         */
        static Table leaning(long[] jump, Moment[] chance, boolean up) {
            int[] kept = IntStream.range(0, jump.length)
                    .filter(i -> chance[i].upper() > Rounding.NEGLIGIBLE)
                    .toArray();
            int likeliest = 0;
            for (int i = 1; i < kept.length; i++) {
                likeliest = chance[kept[i]].value() > chance[kept[likeliest]].value() ? i : likeliest;
            }
            double[] probability = new double[kept.length];
            DoubleDouble rest = new DoubleDouble();
            rest.set(1, 0);
            for (int i = 0; i < kept.length; i++) {
                probability[i] =
                        i == likeliest ? 0 : (i > likeliest) == up ? chance[kept[i]].upper() : chance[kept[i]].lower();
                rest.add(-probability[i], 0);
            }
            if (rest.hi < 1e-9) {
                throw new LimitException("a random reward is too narrow for its size; write it as a constant");
            }
            probability[likeliest] = rest.hi;
            double error = 0;
            for (int i = 0; i < kept.length; i++) {
                Moment truth = chance[kept[i]];
                double ratio = Math.max(truth.upper() / probability[i], probability[i] / truth.lower());
                error = truth.upper() < 1e-185 ? error : Math.max(error, Math.log(ratio) + 4 * Rounding.UNIT);
            }
            int balancing = likeliest;
            Supplier<BigDecimal> balance = () -> IntStream.range(0, kept.length)
                    .filter(i -> i != balancing)
                    .mapToObj(i -> new BigDecimal(probability[i]))
                    .reduce(BigDecimal.ONE, BigDecimal::subtract);
            return new Table(
                    Arrays.stream(kept).mapToLong(i -> jump[i]).toArray(),
                    probability,
                    i -> Rational.of(i == balancing ? balance.get() : new BigDecimal(probability[i])),
                    error);
        }
    }

    /** Moves by {@code direction}, 1 or -1, again and again, each time with the probability {@code stay}. */
    public record Geometric(int direction, Rational stay) implements Part {
        @Override
        public Part negated() {
            return new Geometric(-direction, stay);
        }
    }

    /** Pays a sure amount. */
    public static LatticePayment of(long shift) {
        return new LatticePayment(shift, List.of());
    }

    public LatticePayment negated() {
        return new LatticePayment(-shift, parts.stream().map(Part::negated).toList());
    }

    public LatticePayment plus(LatticePayment other) {
        List<Part> both = new ArrayList<>(parts);
        both.addAll(other.parts);
        return new LatticePayment(shift + other.shift, both);
    }
}
