package org.mdpmoments.sim.check;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;

/** A fraction, or two doubles around a number, with outward rounding. Both operands must be of the same kind. */
record Bracket(@Nullable Rational exact, double low, double high) {
    static Bracket of(Rational number, boolean exactly) {
        if (exactly || number.isZero()) {
            return new Bracket(exactly ? number : null, 0, 0);
        }
        double near = number.doubleValue();
        return outwards(near, near);
    }

    static Bracket of(Moment moment, boolean exactly) {
        return exactly ? of(moment.exact().orElseThrow(), true) : new Bracket(null, moment.lower(), moment.upper());
    }

    private static Bracket outwards(double low, double high) {
        return new Bracket(null, Math.nextDown(low), Math.nextUp(high));
    }

    /** Zeros stay zeros: arithmetic on the subnormal numbers beside them is very slow. */
    private boolean isZero() {
        return exact == null ? low == 0 && high == 0 : exact.isZero();
    }

    Bracket plus(Bracket other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return exact != null && other.exact != null
                ? of(exact.add(other.exact), true)
                : outwards(low + other.low, high + other.high);
    }

    Bracket minus(Bracket other) {
        return plus(new Bracket(other.exact == null ? null : other.exact.negate(), -other.high, -other.low));
    }

    Bracket times(Bracket other) {
        if (isZero() || other.isZero()) {
            return isZero() ? this : other;
        }
        if (exact != null && other.exact != null) {
            return of(exact.multiply(other.exact), true);
        }
        double a = low * other.low;
        double b = low * other.high;
        double c = high * other.low;
        double d = high * other.high;
        return outwards(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    /** 0 where it is, or may be, zero. */
    int sign() {
        return exact != null ? exact.signum() : low > 0 ? 1 : high < 0 ? -1 : 0;
    }

    /** Its magnitude, to three digits. */
    String size() {
        return exact != null ? NumberText.rounded(exact.abs(), 3) : NumberText.rounded(Math.abs(low / 2 + high / 2), 3);
    }
}
