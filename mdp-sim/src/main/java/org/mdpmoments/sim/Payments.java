package org.mdpmoments.sim;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;

/**
 * What each transition of a chain pays. Where it can, it counts in units of the common denominator: sums are then
 * exact, so that ten rewards of 0.1 make 1, and equal returns are equal doubles.
 */
final class Payments implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_DENOMINATOR_BITS = 40;

    /** By transition, in units of 1 / denominator; empty unless no run's sum can overflow. */
    final long[] whole;

    final double denominator;

    /** By transition, if {@link #whole} is empty; not a number where the payment is random. */
    final double[] fixed;

    /** The range of the sizes of the payments that are not 0. */
    final double smallest;

    final double largest;

    private final Payment[] pool;
    private final int[] index; // by transition; empty if none is random

    Payments(PolicyChain chain, boolean discounted, long stepLimit) {
        pool = chain.pays.stream()
                .map(pay -> Payment.of(pay.reward(), pay.time()))
                .toArray(Payment[]::new);
        DoubleSummaryStatistics sizes = Arrays.stream(pool)
                .mapToDouble(Payment::size)
                .filter(size -> size > 0)
                .summaryStatistics();
        smallest = sizes.getMin();
        largest = Math.max(0, sizes.getMax());

        List<Optional<Rational>> amounts =
                chain.pays.stream().map(PolicyChain.Pay::fixedAmount).toList();
        long common = discounted ? 0 : commonDenominator(amounts);
        denominator = (double) common;
        boolean exact = common > 0 && largest * denominator * (double) stepLimit < 0x1p62;
        whole = new long[exact ? chain.transitions : 0];
        fixed = new double[exact ? 0 : chain.transitions];
        index = Arrays.copyOf(chain.pay, amounts.contains(Optional.empty()) ? chain.transitions : 0);
        if (exact) {
            long[] units = amounts.stream()
                    .map(amount -> amount.orElseThrow().multiply(Rational.of(common)))
                    .mapToLong(amount -> amount.numerator().longValueExact())
                    .toArray();
            Arrays.setAll(whole, transition -> units[chain.pay[transition]]);
        } else {
            double[] values = amounts.stream()
                    .mapToDouble(amount -> amount.map(Law::toDouble).orElse(Double.NaN))
                    .toArray();
            Arrays.setAll(fixed, transition -> values[chain.pay[transition]]);
        }
    }

    /** 0 if a payment is random, or the denominator is too large to be of use. */
    private static long commonDenominator(List<Optional<Rational>> amounts) {
        BigInteger common = BigInteger.ONE;
        for (Optional<Rational> amount : amounts) {
            if (amount.isEmpty()) {
                return 0;
            }
            BigInteger next = amount.get().denominator();
            common = common.divide(common.gcd(next)).multiply(next);
            if (common.bitLength() > MAX_DENOMINATOR_BITS) {
                return 0;
            }
        }
        return common.longValue();
    }

    boolean areWhole() {
        return whole.length > 0;
    }

    Payment random(int transition) {
        return pool[index[transition]];
    }

    double tellingShare(int transition) {
        return index.length > 0 ? random(transition).tellingShare() : 1;
    }
}
