package org.mdpmoments.sim.engine;

import java.math.BigInteger;
import org.mdpmoments.Rational;

/**
 * A number that amounts are held against.
 *
 * @param units the whole units in it, rounded down, and kept within the range of longs
 * @param whole whether it is just so many units
 */
record AmountLimit(Rational exact, double value, long units, boolean whole) {
    private static final BigInteger MOST = BigInteger.valueOf(Long.MAX_VALUE);

    static AmountLimit of(Rational exact, Rational unitsInOne) {
        Rational scaled = exact.multiply(unitsInOne);
        long units = scaled.floor().min(MOST).max(MOST.negate()).longValue();
        return new AmountLimit(exact, exact.doubleValue(), units, scaled.isInteger());
    }

    /** The sign of so many units less this number. */
    int sideOf(long amount) {
        return amount == units && !whole ? -1 : Long.compare(amount, units);
    }
}
