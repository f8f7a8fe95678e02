package org.mdpmoments.distribution.cell;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Operations on numbers and moments that are known within bounds. */
public final class Enclosures {
    private Enclosures() {}

    /** How far the number may be from its estimate. */
    public static double radius(Moment number) {
        double radius = Math.max(number.upper() - number.value(), number.value() - number.lower());
        return radius == 0 ? 0 : Math.nextUp(radius);
    }

    /** The double as a fraction, to its last bit. */
    public static Rational exactly(double value) {
        return Rational.of(new BigDecimal(value));
    }

    /** The part of the bounds that a probability can have. */
    public static Moment asChance(Moment chance) {
        return chance.isExact()
                ? chance
                : Moment.within(chance.value(), Math.max(0, chance.lower()), Math.min(1, chance.upper()));
    }

    /** The moments of X + shift, from those of X. */
    public static Moments shifted(Moments moments, Moment shift) {
        return plus(moments, k -> k == 1 ? shift : Moment.ZERO);
    }

    /** Adds a number to the mean, for k = 1, and to each central moment. */
    public static Moments plus(Moments moments, IntFunction<Moment> term) {
        List<Moment> higher = new ArrayList<>();
        for (int k = 2; k <= moments.order(); k++) {
            higher.add(moments.central(k).add(term.apply(k)));
        }
        return Moments.ofCentral(moments.mean().add(term.apply(1)), higher);
    }
}
