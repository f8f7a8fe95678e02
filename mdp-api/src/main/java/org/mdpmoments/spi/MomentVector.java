package org.mdpmoments.spi;

import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;

/**
 * One moment of every state, to more digits than a {@link Moment} holds. Fractions alone are raw moments. Bounds alone
 * are of the mean at order 1 and of the central moment above it, but of raw moments where the model {@linkplain
 * PassageModel#discountsByTime discounts by time}. A mean may also be the sum of both.
 *
 * @param fractions by state; or empty
 * @param bounds for state s, the moment is within entry 3s + 2 of the sum of entries 3s and 3s + 1, of which the second
 *     is below the last digit of the first; or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record MomentVector(Rational[] fractions, double[] bounds) {
    /** Raw moments, by state. */
    public static MomentVector exact(Rational[] raw) {
        return new MomentVector(raw, new double[0]);
    }

    /** Three entries for each state. */
    public static MomentVector bounded(double[] bounds) {
        return new MomentVector(new Rational[0], bounds);
    }

    /** Bounds on so many numbers; a fraction keeps about 32 digits. */
    public static MomentVector enclosing(int count, IntFunction<Moment> numbers) {
        double[] bounds = new double[3 * count];
        for (int i = 0; i < count; i++) {
            Moment number = numbers.apply(i);
            double value = number.value();
            if (number.isExact() && DoubleDouble.isInRange(value)) {
                DoubleDouble.store(number.exact().orElseThrow(), bounds, 3 * i);
                bounds[3 * i + 2] = DoubleDouble.EPSILON * Math.abs(value);
            } else if (number.lower() != 0 || number.upper() != 0) {
                bounds[3 * i] = value;
                bounds[3 * i + 2] = Math.nextUp(Math.max(number.upper() - value, value - number.lower()));
            }
        }
        return bounded(bounds);
    }

    public boolean isExact() {
        return bounds.length == 0;
    }

    /** One state's entry. */
    public Moment at(int state) {
        Moment fraction = fractions.length == 0 ? Moment.ZERO : Moment.of(fractions[state]);
        return isExact()
                ? fraction
                : fraction.add(Moment.around(
                        bounds[3 * state], Math.nextUp(Math.abs(bounds[3 * state + 1]) + bounds[3 * state + 2])));
    }
}
