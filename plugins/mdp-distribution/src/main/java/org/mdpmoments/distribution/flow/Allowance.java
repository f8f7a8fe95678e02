package org.mdpmoments.distribution.flow;

import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Solver;

/** How much work may go into fractions before bounds must do. It is counted, not timed, so that results repeat. */
public final class Allowance {
    /** About a tenth of a second. */
    private static final double CHEAP = 2e6;

    private final boolean insisted;
    private double limit;
    private double used;
    private boolean raised;

    private Allowance(double limit, boolean insisted) {
        this.limit = limit;
        this.insisted = insisted;
        raised = insisted;
    }

    /** A little for {@code auto}, a few minutes' worth for {@code exact}, and for any other none until raised. */
    public static Allowance of(Solver solver) {
        return switch (solver.evaluatorId()) {
            case Solver.AUTO -> new Allowance(CHEAP, false);
            case "exact" -> new Allowance(2000 * CHEAP, true);
            default -> new Allowance(0, false);
        };
    }

    public static Allowance none() {
        Allowance none = new Allowance(0, false);
        none.raised = true;
        return none;
    }

    /** Counts operations on fractions about as long as this one. */
    public void spend(double operations, Rational like) {
        double words = like.denominator().bitLength() / 64.0;
        used += operations * (20 + 10 * words + words * words);
    }

    /**
     * Whether this many more operations on short fractions are allowed.
     *
     * @throws LimitException if not, and only fractions will do
     */
    public boolean covers(double operations) {
        boolean covered = used + 20 * operations < limit;
        if (!covered && insisted) {
            throw new LimitException("exact fractions would take too long here; "
                    + OptionName.of("evaluator", Solver.AUTO) + " gives proven bounds");
        }
        return covered;
    }

    /** Allows much more, once, for what bounds cannot settle. */
    public boolean raise() {
        limit = raised ? limit : 30 * CHEAP;
        boolean first = !raised;
        raised = true;
        return first;
    }
}
