package org.mdpmoments.sim;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;

/**
 * What each transition of a chain pays. Where it can, it counts in units of the common denominator: sums are then
 * exact, so that ten rewards of 0.1 make 1, and equal returns are equal doubles.
 */
final class Payments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_DENOMINATOR_BITS = 40;

    /** By transition, times the denominator; not a number where the payment is random. */
    final double[] fixed;

    final double denominator;

    /** Whether all of {@link #fixed} are whole numbers. */
    final boolean whole;

    /** The range of the sizes of the payments that are not 0. */
    final double smallest;

    final double largest;

    private final Payment[] pool;
    private final int[] index; // by transition; empty if none is random

    Payments(PolicyChain chain, boolean discounted) {
        pool = chain.pays.stream()
                .map(pay -> Payment.of(pay.reward(), pay.time()))
                .toArray(Payment[]::new);
        long common = discounted ? 0 : commonDenominator(chain.pays);
        whole = common > 0;
        Rational factor = Rational.of(whole ? common : 1);
        denominator = factor.doubleValue();
        double[] amounts = new double[pool.length];
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < pool.length; i++) {
            Rational amount = chain.pays.get(i).fixedAmount();
            amounts[i] = amount == null ? Double.NaN : Law.toDouble(amount.multiply(factor));
            double size = pool[i].size();
            least = size > 0 ? Math.min(least, size) : least;
            most = Math.max(most, size);
        }
        smallest = least;
        largest = most;
        fixed = new double[chain.transitions];
        Arrays.setAll(fixed, transition -> amounts[chain.pay[transition]]);
        index = Arrays.copyOf(chain.pay, Arrays.stream(amounts).anyMatch(Double::isNaN) ? chain.transitions : 0);
    }

    /** 0 if a payment is random, or the denominator is too large to be of use. */
    private static long commonDenominator(List<PolicyChain.Pay> pays) {
        BigInteger common = BigInteger.ONE;
        for (PolicyChain.Pay pay : pays) {
            Rational amount = pay.fixedAmount();
            if (amount == null || Math.abs(amount.doubleValue()) > 0x1p53) {
                return 0;
            }
            common = common.divide(common.gcd(amount.denominator())).multiply(amount.denominator());
            if (common.bitLength() > MAX_DENOMINATOR_BITS) {
                return 0;
            }
        }
        return common.longValue();
    }

    Payment random(int transition) {
        return pool[index[transition]];
    }

    double tellingShare(int transition) {
        return Double.isNaN(fixed[transition]) ? random(transition).tellingShare() : 1;
    }
}
