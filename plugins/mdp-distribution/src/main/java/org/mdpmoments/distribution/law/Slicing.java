package org.mdpmoments.distribution.law;

import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.steps.SliceDriver;
import org.mdpmoments.distribution.steps.StepCounts;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.distribution.walk.StepSpan;

/** Chooses the lattice for slices of time. A finer one has more slices and wider rows, so trials find the unit. */
final class Slicing {
    private static final double MOST_BYTES = 2e7;

    /** The bounds narrow only with the root of the work, so this method gets more of it. */
    private static final double SHARE_OF_WORK = 5;

    private Slicing() {}

    static Sides of(Ask ask, SliceDriver driver) {
        List<Rational> lumps =
                driver.isSteady() ? StepSpan.generators(driver.walk().laws()) : List.of();
        Lattice own = Lattice.of(lumps);
        if (ask.unit().isPresent()) {
            Lattice chosen = new Lattice(ask.unit().get());
            boolean rounded = lumps.isEmpty() || !chosen.holds(own.unit());
            return Sides.driven(ask, driver, rounded ? chosen : own, rounded);
        }
        double exact = lumps.isEmpty() ? 0 : own.unit().doubleValue();
        Lattice lattice = Lattice.atLeast(driver.usualPay() == 0 ? 1 : driver.usualPay() / 64);
        while (driver.usualPay() > 0 && lattice.unit().doubleValue() > exact) {
            double unit = lattice.unit().doubleValue();
            Workload trial = new StepCounts(driver, new Rounder(lattice, true), Sides.ROUNDED_TOLERANCE, ask.effort())
                    .workload();
            double work = trial.operations() / (SHARE_OF_WORK * ask.roundedOperations());
            if (SHARE_OF_WORK * work * unit <= Ask.WORTH_OF_EXACTNESS * exact
                    && trial.bytes() * unit <= 10 * MOST_BYTES * exact) {
                break;
            }
            double share = Math.max(Math.sqrt(work), trial.bytes() / MOST_BYTES);
            lattice = Lattice.atLeast(unit * Math.max(0.09, Math.min(0.99, share)));
            if (share > 0.09 || unit < 1e-6 * driver.usualPay()) {
                return Sides.driven(ask, driver, lattice, true);
            }
        }
        return Sides.driven(ask, driver, lumps.isEmpty() ? lattice : own, lumps.isEmpty());
    }
}
