package org.mdpmoments.sim.draw;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;

/**
 * What a branch pays, {@code lump + rate * time}, ready to be drawn.
 *
 * @param exact the amount, less any lump that {@link #isCount}; null if a continuous law has a part in it
 * @param fixed the amount; not a number if it is random
 * @param units {@code exact} in the units of {@link #inUnits}
 */
public record Payment(
        Variate lump, double rate, Variate time, @Nullable Rational exact, double fixed, long units)
        implements Serializable {
    public static Payment of(Reward reward, Distribution holdingTime) {
        Variate lump = Variate.of(reward.lump());
        Rational exact = reward.lump().sureValue().orElse(lump.isCount() ? Rational.ZERO : null);
        if (exact != null && !reward.rate().isZero()) {
            exact = holdingTime
                    .sureValue()
                    .map(reward.rate()::multiply)
                    .map(exact::add)
                    .orElse(null);
        }
        double fixed = exact == null || lump.isCount() ? Double.NaN : Variate.toDouble(exact);
        return new Payment(lump, Variate.toDouble(reward.rate()), Variate.of(holdingTime), exact, fixed, 0);
    }

    /** Refuses now what a run that came to it would refuse. */
    public void requireDrawable() {
        if (lump.kind() == Variate.Kind.MOMENTS || time.kind() == Variate.Kind.MOMENTS) {
            throw Variate.cannotBeDrawn();
        }
    }

    /** The same, counted in units of 1 / denominator, of which it must be a whole number. */
    public Payment inUnits(long denominator) {
        Rational scaled = exact == null ? Rational.ZERO : exact.multiply(Rational.of(denominator));
        return new Payment(lump, rate, time, exact, fixed, scaled.numerator().longValueExact());
    }

    /** What it pays, given the draws of its lump and its holding time. */
    public double amount(double drawnLump, double held) {
        return Double.isNaN(fixed) ? drawnLump + rate * held : fixed;
    }

    /** Whether the lump is a random whole number. */
    public boolean isCount() {
        return lump.isCount();
    }

    /** An upper bound on the mean of its absolute value. */
    public double size() {
        return lump.size() + Math.abs(rate) * time.size();
    }

    /** Whether it can have the sign, which is 1 or -1. */
    public boolean canHaveSign(int sign) {
        if (!Double.isNaN(fixed)) {
            return sign * fixed > 0;
        }
        return (sign * rate > 0 && time.size() > 0)
                || switch (lump.kind()) {
                    case CONSTANT -> sign * lump.first() > 0;
                    case UNIFORM -> sign * lump.first() > 0 || sign * lump.second() > 0;
                    case NORMAL -> true;
                    default -> sign > 0;
                };
    }

    /** Roughly the share of draws that make up its spread. */
    public double tellingShare() {
        return rate == 0 ? lump.tellingShare() : Math.min(lump.tellingShare(), time.tellingShare());
    }
}
