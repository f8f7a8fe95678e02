package org.mdpmoments.frontier;

import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** How much of the best mean may be given up: a reward may fall by this much, and a cost may rise by it. */
public final class Loss {
    private static final Rational HUNDRED = Rational.of(100);

    private final Rational amount;
    private final boolean relative;
    private final String text;

    private Loss(Rational amount, boolean relative, String text) {
        this.amount = amount;
        this.relative = relative;
        this.text = text;
    }

    /**
     * Reads a share of the best mean's size, such as {@code 2%}, or an amount in the return's unit, such as {@code 0.5}.
     *
     * @throws InputException if the text is neither, or is below 0
     */
    public static Loss parse(String text) {
        String trimmed = text.strip();
        boolean relative = trimmed.endsWith("%");
        String number = relative ? trimmed.substring(0, trimmed.length() - 1).strip() : trimmed;
        String advice = "the mean to give up must be a share such as 2% or an amount such as 0.5, and at least 0, not '"
                + text + "'";
        Rational amount;
        try {
            amount = Rational.parse(number);
        } catch (NumberFormatException | ArithmeticException | InputException e) {
            throw new InputException(advice, e);
        }
        if (amount.signum() < 0) {
            throw new InputException(advice);
        }
        return new Loss(relative ? amount.divide(HUNDRED) : amount, relative, relative ? number + "%" : number);
    }

    /** The loss in the unit of the return. */
    Moment allowed(Moment best) {
        if (!relative) {
            return Moment.of(amount);
        }
        Moment size = best.isExact() || best.certainSign() != 0
                ? best.multiply(Rational.of(best.certainSign()))
                : Moment.within(Math.abs(best.value()), 0, Math.max(-best.lower(), best.upper()));
        return size.multiply(amount);
    }

    /** What is left of the allowance at this mean; negative where it is exceeded. Both means are as in a Score. */
    Moment slack(Moment best, Moment mean) {
        return mean.subtract(best).add(allowed(best));
    }

    /** As it was written. */
    @Override
    public String toString() {
        return text;
    }
}
