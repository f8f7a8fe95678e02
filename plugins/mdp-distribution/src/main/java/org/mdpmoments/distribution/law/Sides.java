package org.mdpmoments.distribution.law;

import java.util.Optional;
import java.util.function.Function;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.steps.Driver;
import org.mdpmoments.distribution.steps.StepCounts;
import org.mdpmoments.distribution.walk.Rounder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A law that is never above the return's, and one that is never below it. They are the same where nothing was rounded.
 *
 * @param rounding the unit, if values and not only chances were rounded
 */
record Sides(Side low, Side high, Optional<Rational> rounding) {
    /** What may stay unplaced at first, where the rounding is far wider anyway. */
    static final double ROUNDED_TOLERANCE = 1e-10;

    private static final double TOLERANCE = 1e-15;
    private static final double ROUNDED_PRECISION = 1e-3;
    private static final Logger LOG = LoggerFactory.getLogger(Sides.class);

    /**
     * The sides on a lattice; empty if the method cannot take them.
     *
     * @param both whether they differ, as they do even on an exact lattice if chances lean each way
     */
    static Optional<Sides> of(
            Ask ask, Lattice lattice, boolean rounded, boolean both, Function<Rounder, Optional<Tails>> method) {
        LOG.info("law on a lattice of {}{}", lattice.unit(), rounded ? ", rounded each way" : "");
        double precision = rounded ? ROUNDED_PRECISION : ask.solver().precision() / (both ? 4 : 1);
        Function<Boolean, Optional<Side>> side = up -> method.apply(new Rounder(lattice, up))
                .map(found -> new Side(found, ask.problem().givenReached(), precision));
        Optional<Rational> rounding = rounded ? Optional.of(lattice.unit()) : Optional.empty();
        return side.apply(false)
                .flatMap(low ->
                        both ? side.apply(true).map(high -> new Sides(low, high, rounding)) : Optional.of(of(low)));
    }

    /** The sides by rows of amounts. */
    static Sides driven(Ask ask, Driver driver, Lattice lattice, boolean rounded) {
        return of(ask, lattice, rounded, rounded, rounder -> {
                    StepCounts counts =
                            new StepCounts(driver, rounder, rounded ? ROUNDED_TOLERANCE : TOLERANCE, ask.effort());
                    return Optional.of(new LatticeTails(counts, lattice, 0, counts.first()));
                })
                .orElseThrow();
    }

    static Sides of(Side only) {
        return new Sides(only, only, Optional.empty());
    }

    /** Whether most of the lower law lies below most of the upper one. */
    boolean tellNothing() {
        return low.quantile(Rational.of(9, 10)).upper()
                < high.quantile(Rational.of(1, 10)).lower();
    }

    boolean isSingle() {
        return low.equals(high);
    }
}
