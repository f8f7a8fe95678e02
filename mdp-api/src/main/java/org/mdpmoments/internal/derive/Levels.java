package org.mdpmoments.internal.derive;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.mdpmoments.Rational;

/**
 * What an objective holds the return against.
 *
 * @param values the levels, of which a policy picks one before the run begins
 * @param stops whether a run ends in this state with this excess over its level
 * @param penalty a function of the excess that is linear on either side of 0; see {@link Product#penalised}
 */
public record Levels(List<Rational> values, BiPredicate<Integer, Rational> stops, UnaryOperator<Rational> penalty) {
    /** A single level, without a penalty. */
    public Levels(Rational value, BiPredicate<Integer, Rational> stops) {
        this(List.of(value), stops, excess -> Rational.ZERO);
    }
}
