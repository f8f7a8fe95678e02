package org.mdpmoments.model;

import org.mdpmoments.Rational;

/**
 * A within-cycle correction, as health economists use it. A cohort that is seen at cycles 0 to N moves between them,
 * so its total is taken as an integral through those N + 1 points: the run has N + 1 steps, each with a weight.
 */
public enum Correction {
    /** Steps 0 to N - 1 count in full. */
    NONE,
    /** The trapezoid rule: steps 0 and N count half. */
    HALF_CYCLE,
    /** Simpson's rule: 1/3, 4/3, 2/3, ..., 4/3, 1/3. An odd N ends with his 3/8 rule, and N = 1 is a trapezoid. */
    SIMPSON,
    /**
     * 1/3, 2/3, 4/3, ..., 1/3: Simpson's inner weights the wrong way round, as in the tutorial of Alarid-Escudero et al.
     * before its correction and in darthtools up to 0.4.0. It serves only to reproduce results that rest on those.
     */
    SWAPPED_SIMPSON,
    /** The cohort is counted at the end of each cycle: step 0 does not count, and steps 1 to N count in full. */
    END;

    /** How many steps of a run can pay under this horizon. */
    public long steps(long horizon) {
        return this == NONE || horizon == 0 ? horizon : horizon + 1;
    }

    /** What the reward of a step, counted from 0, is multiplied by, besides any discount; 0 from {@link #steps} on. */
    public Rational weight(long step, long horizon) {
        if (step >= steps(horizon)) {
            return Rational.ZERO;
        }
        return switch (this) {
            case NONE -> Rational.ONE;
            case END -> step == 0 ? Rational.ZERO : Rational.ONE;
            case HALF_CYCLE -> trapezoid(step, horizon);
            case SIMPSON -> horizon == 1 ? trapezoid(step, horizon) : simpson(step, horizon);
            case SWAPPED_SIMPSON -> Rational.of(step == 0 || step == horizon ? 1 : step % 2 == 1 ? 2 : 4, 3);
        };
    }

    private static Rational trapezoid(long step, long horizon) {
        return step == 0 || step == horizon ? Rational.of(1, 2) : Rational.ONE;
    }

    private static Rational simpson(long step, long horizon) {
        long join = horizon % 2 == 0 ? horizon : horizon - 3;
        int thirds = join == 0 || step > join ? 0 : step == 0 || step == join ? 1 : step % 2 == 1 ? 4 : 2;
        int eighths = join == horizon || step < join ? 0 : step == join || step == horizon ? 3 : 9;
        return Rational.of(thirds, 3).add(Rational.of(eighths, 8));
    }
}
