package org.mdpmoments.distribution.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;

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
     * @param error how far they are, as in {@code Rounding}, from those of a Poisson law that they stand for; else 0
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Table(long[] jump, double[] probability, IntFunction<Rational> exact, double error) implements Part {
        @Override
        public Part negated() {
            return new Table(Arrays.stream(jump).map(value -> -value).toArray(), probability, exact, error);
        }
    }

    /** Moves by {@code direction}, 1 or -1, again and again, each time with the probability {@code stay}. */
    public record Geometric(int direction, double stay) implements Part {
        @Override
        public Part negated() {
            return new Geometric(-direction, stay);
        }
    }

    static LatticePayment of(Part part) {
        return new LatticePayment(0, List.of(part));
    }

    public LatticePayment negated() {
        return new LatticePayment(-shift, parts.stream().map(Part::negated).toList());
    }

    LatticePayment plus(LatticePayment other) {
        List<Part> both = new ArrayList<>(parts);
        both.addAll(other.parts);
        return new LatticePayment(shift + other.shift, both);
    }
}
