package org.mdpmoments.distribution.law;

import java.util.Optional;
import java.util.function.Function;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.solve.Moment;

/**
 * A law that is never above the return's, and one that is never below it. They are the same where nothing was rounded.
 *
 * @param method what computed them
 * @param rounding the unit, if values and not only chances were rounded
 */
record Enclosure(String method, BoundingLaw low, BoundingLaw high, Optional<Rational> rounding) {
    static final String FORWARD = "forward-recursion";
    static final String UNIFORMISATION = "uniformisation";

    private static final double ROUNDED_PRECISION = 1e-3;

    /** The return's own law. */
    static Enclosure of(LawQuery query, String method, Tails law) {
        BoundingLaw only = new BoundingLaw(
                law, query.problem().givenReached(), query.solver().precision());
        return new Enclosure(method, only, only, Optional.empty());
    }

    static Enclosure of(LawQuery query, String method, Tails low, Tails high, Optional<Rational> rounding) {
        double precision =
                rounding.isPresent() ? ROUNDED_PRECISION : query.solver().precision() / 4;
        boolean conditional = query.problem().givenReached();
        return new Enclosure(
                method,
                new BoundingLaw(low, conditional, precision),
                new BoundingLaw(high, conditional, precision),
                rounding);
    }

    /** The least interval that holds an answer of both laws. */
    Moment between(Function<BoundingLaw, Moment> answer) {
        return low.equals(high) ? answer.apply(low) : Law.spanning(answer.apply(low), answer.apply(high));
    }
}
