package org.mdpmoments.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.solve.Moment;

/** Guesses the exact number behind narrow bounds: a short decimal, or a short convergent of its continued fraction. */
final class ShortFractions {
    private static final MathContext SHORT_DECIMAL = new MathContext(11);

    /** Longer fractions fit any bounds by chance. */
    private static final double MOST_CHANCE = 1e-2;

    private final Map<Double, OptionalLong> guesses = new HashMap<>();

    /** The residue of a short number within the bounds, if there is one. */
    OptionalLong residueWithin(Moment bounds) {
        if (bounds.certainSign() == 0) {
            return OptionalLong.of(0);
        }
        return guesses.computeIfAbsent(bounds.value(), value -> guess(value, bounds.lower(), bounds.upper()));
    }

    private static OptionalLong guess(double value, double lower, double upper) {
        if (!Double.isFinite(upper - lower)) {
            return OptionalLong.empty();
        }
        long numerator = 1;
        long denominator = 0;
        long earlierNumerator = 0;
        long earlierDenominator = 1;
        for (double rest = Math.abs(value); rest * Math.max(numerator, denominator) < 0x1p52; ) {
            long whole = (long) rest;
            rest = 1 / (rest - whole);
            long nextNumerator = whole * numerator + earlierNumerator;
            long nextDenominator = whole * denominator + earlierDenominator;
            earlierNumerator = numerator;
            earlierDenominator = denominator;
            numerator = nextNumerator;
            denominator = nextDenominator;
            double fraction = Math.copySign((double) numerator / denominator, value);
            if ((upper - lower) * denominator * denominator > MOST_CHANCE) {
                break;
            } else if (fraction >= lower && fraction <= upper) {
                return OptionalLong.of(Modulus.of(Rational.of(value < 0 ? -numerator : numerator, denominator)));
            }
        }
        BigDecimal decimal = new BigDecimal(value, SHORT_DECIMAL);
        boolean fits = decimal.doubleValue() >= lower && decimal.doubleValue() <= upper;
        return fits ? OptionalLong.of(Modulus.of(Rational.of(decimal))) : OptionalLong.empty();
    }
}
