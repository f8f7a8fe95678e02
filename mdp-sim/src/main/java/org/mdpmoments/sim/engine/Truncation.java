package org.mdpmoments.sim.engine;

import java.io.Serializable;
import java.util.List;
import org.mdpmoments.sim.draw.Payment;

/**
 * Where a discounted run is ended: once the largest payment, discounted, is a billionth of the smallest.
 *
 * <p>Ending a run at step H biases the mean by at most g^H M / (1 - g), where M bounds the mean size of a reward. In
 * continuous time that allows for one lump with each holding time. The rewards of a countable model are not known in
 * advance, so there g^H is 1e-9 and M is the largest that the runs met.
 *
 * @param steps the length at which a run ends in discrete time
 * @param time the time after which it ends in continuous time
 * @param worth in continuous time, the most that all the future can be worth; it allows for one lump of the largest
 *     size with each holding time
 */
public record Truncation(long steps, double time, double worth) implements Serializable {
    private static final double NEGLIGIBLE = 1e-9;

    /** From the payments, as far as they are known. */
    public static Truncation of(ReturnRules rules, List<Payment> payments) {
        double r = rules.discountRate;
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        double rates = 0;
        double lumps = 0;
        double jumps = 1;
        for (Payment payment : payments) {
            double held = payment.time().size();
            double size = payment.lump().size() + Math.abs(payment.rate()) * Math.min(held, 1 / r);
            smallest = size > 0 ? Math.min(smallest, size) : smallest;
            largest = Math.max(largest, size);
            rates = Math.max(rates, Math.abs(payment.rate()));
            lumps = Math.max(lumps, payment.lump().size());
            jumps = held > 0 && r > 0 ? Math.max(jumps, payment.time().discountedCount(r)) : jumps;
        }
        if (rules.needsTarget || (rules.discount == 1 && r == 0)) {
            return new Truncation(Long.MAX_VALUE, Double.POSITIVE_INFINITY, 0);
        }
        double worth = r > 0 ? rates / r + lumps * jumps : largest;
        double range = worth > smallest ? StrictMath.log(worth) - StrictMath.log(smallest) : 0;
        double decay = range - StrictMath.log(NEGLIGIBLE);
        if (r > 0) {
            return new Truncation(Long.MAX_VALUE, decay / r, worth);
        }
        long steps = Math.max(1, (long) Math.ceil(-decay / StrictMath.log(rules.discount)));
        return new Truncation(steps, Double.POSITIVE_INFINITY, 0);
    }

    /** A bound on the mean size of what a run would still collect, if no payment's mean size exceeds the largest. */
    double rest(ReturnRules rules, double largest) {
        if (rules.discountRate > 0) {
            return StrictMath.exp(-rules.discountRate * time) * worth;
        }
        double corrected = rules.isCorrected() ? 2 * largest : largest;
        return StrictMath.pow(rules.discount, (double) steps) * corrected / (1 - rules.discount);
    }
}
