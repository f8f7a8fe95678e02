package org.mdpmoments.sim.table;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.sim.draw.Payment;

/**
 * What each transition of a chain pays. Where it can, it counts in units of the common denominator: sums are then
 * exact, so that ten rewards of 0.1 make 1, and equal returns are equal doubles.
 */
final class PayTable implements Serializable {
    private static final long serialVersionUID = 1L;

    /** 0 unless the payments are on a lattice, and no run's sum can overflow. */
    final long denominator;

    final double largest;
    final boolean neverNegative;

    final boolean areFixed;

    private final Payment[] pool;
    private final int[] index; // by transition

    PayTable(PolicyChain chain, long stepLimit) {
        largest = chain.pays.stream().mapToDouble(Payment::size).max().orElse(0);
        neverNegative = chain.pays.stream().noneMatch(pay -> pay.canHaveSign(-1));

        areFixed = chain.pays.stream().noneMatch(pay -> Double.isNaN(pay.fixed()));
        long common = chain.rules.isWeighted() ? 0 : commonDenominator(chain.pays);
        denominator = largest * (double) common * (double) stepLimit < 0x1p62 ? common : 0;
        pool = chain.pays.stream().map(pay -> pay.inUnits(denominator)).toArray(Payment[]::new);
        index = Arrays.copyOf(chain.pay, chain.transitions);
    }

    /** 0 if a payment has a continuous law, or the denominator is too large to be of use. */
    private static long commonDenominator(List<Payment> pays) {
        BigInteger common = BigInteger.ONE;
        for (Payment pay : pays) {
            Rational amount = pay.exact();
            if (amount == null) {
                return 0;
            }
            common = common.divide(common.gcd(amount.denominator())).multiply(amount.denominator());
            if (common.bitLength() > SizeThreshold.MOST_LATTICE_BITS.value()) {
                return 0;
            }
        }
        return common.longValue();
    }

    Payment of(int transition) {
        return pool[index[transition]];
    }

    /** By transition, on the lattice. */
    long[] units() {
        return Arrays.stream(index).mapToLong(pay -> pool[pay].units()).toArray();
    }
}
