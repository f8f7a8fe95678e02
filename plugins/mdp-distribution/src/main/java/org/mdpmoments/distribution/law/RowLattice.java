package org.mdpmoments.distribution.law;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.steps.RowLaw;
import org.mdpmoments.distribution.steps.RowMethod;
import org.mdpmoments.numerics.settings.Budget;

/**
 * Runs a method by rows of amounts, on a lattice that trials on coarser ones show to be affordable.
 *
 * @param name as in {@link Enclosure#method}
 */
record RowLattice(LawQuery query, RowMethod method, String name) {
    /** The bounds of slices of time narrow only with the root of the work, so they get this many times more of it. */
    private static final double FOR_SLICES = 5;

    /** How many times the cost of a rounded side an exact lattice may take. */
    static final double WORTH_OF_EXACTNESS = 40;

    private static final double TOLERANCE = 1e-15;

    /** What may stay unplaced at first, where the rounding is far wider anyway. */
    private static final double ROUNDED_TOLERANCE = 1e-10;

    /** What each rounded side may cost: about a second. */
    static double roundedOperations(LawQuery query) {
        return Math.min(5e8, query.budget().operationsLeft() / WORTH_OF_EXACTNESS);
    }

    /**
     * On the rewards' own lattice if that is affordable, and else on the caller's, or on the finest that is.
     *
     * @param quadratic whether the work grows with the square of the number of positions
     */
    Enclosure choose(Optional<Lattice> own, double usualPay, boolean quadratic) {
        boolean slices = name.equals(Enclosure.UNIFORMISATION);
        if (query.unit().isPresent()) {
            Lattice chosen = new Lattice(query.unit().get());
            return own.filter(lattice -> chosen.holds(lattice.unit()))
                    .map(this::exactly)
                    .orElseGet(() -> rounded(chosen));
        }
        double exact = own.map(lattice -> lattice.unit().doubleValue()).orElse(0.0);
        Lattice lattice = Lattice.atLeast(usualPay == 0 ? 1 : usualPay / 16);
        while (usualPay > 0 && lattice.unit().doubleValue() > exact) {
            double unit = lattice.unit().doubleValue();
            RowMethod.Arrivals trial = method.run(new Rounder(lattice, true), ROUNDED_TOLERANCE);
            double work = trial.operations() / roundedOperations(query);
            if (work * unit <= WORTH_OF_EXACTNESS * exact
                    && trial.bytes() * unit <= Math.min(1e9, Budget.bytes() / 4) * exact) {
                break;
            }
            double share = Math.max(
                    Math.pow(slices ? work / FOR_SLICES : work, quadratic ? 0.5 : 1),
                    trial.bytes() / (slices ? 2e7 : 1e8));
            double finest = Math.max(usualPay * 1e-6, unit * Math.min(0.99, share));
            // The number of slices grows too, so one coarse trial says little about them.
            if (!slices || finest > 0.05 * unit) {
                return rounded(Lattice.atLeast(finest));
            }
            lattice = Lattice.atLeast(Math.max(0.009 * unit, 5 * finest));
        }
        return exactly(own.orElse(lattice));
    }

    /** On a lattice that holds the rewards. The method may still find that it has to round their sums. */
    Enclosure exactly(Lattice lattice) {
        RowLaw low = new RowLaw(method, new Rounder(lattice, false), TOLERANCE, query.budget());
        return low.unit().equals(lattice.unit())
                ? Enclosure.of(query, name, low.affine(Rational.ZERO, low.unit()))
                : between(low, new RowLaw(method, new Rounder(lattice, true), TOLERANCE, query.budget()));
    }

    Enclosure rounded(Lattice lattice) {
        return between(
                new RowLaw(method, new Rounder(lattice, false), ROUNDED_TOLERANCE, query.budget()),
                new RowLaw(method, new Rounder(lattice, true), ROUNDED_TOLERANCE, query.budget()));
    }

    private Enclosure between(RowLaw low, RowLaw high) {
        Optional<Rational> unit = Stream.of(low.unit(), high.unit()).max(Comparator.naturalOrder());
        return Enclosure.of(
                query, name, low.affine(Rational.ZERO, low.unit()), high.affine(Rational.ZERO, high.unit()), unit);
    }
}
