package org.mdpmoments.frontier.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.frontier.search.Estimator.ValuedPolicy;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.numerics.settings.Budget;

/** Improves one policy at a time, and keeps what it meets until that is collected. Several can work at once. */
final class PolicyImprover {
    private static final int STEPS_TOWARDS_A_MEAN = 6;
    private static final int STAGES = 4;
    private static final int SWEEPS = 8;
    private static final int ROUNDS_AT_A_PRICE = 3;

    final Estimator estimator;
    private final ReducedMdp mdp;
    private final Budget deadline;
    private final Set<Long> seenByAll; // changed only between tasks
    private final Set<Long> seen = new HashSet<>();
    private final List<ValuedPolicy> met = new ArrayList<>();
    private long otherWork;

    PolicyImprover(ReducedMdp mdp, Backups steps, Budget deadline, Set<Long> seenByAll) {
        this.mdp = mdp;
        this.deadline = deadline;
        this.seenByAll = seenByAll;
        estimator = new Estimator(mdp, steps);
    }

    /** About the number of operations so far. */
    long work() {
        return estimator.work() + otherWork;
    }

    /** The policies valued since the last call, which the other improvers will now skip. */
    List<ValuedPolicy> collect() {
        List<ValuedPolicy> collected = List.copyOf(met);
        seenByAll.addAll(seen);
        seen.clear();
        met.clear();
        return collected;
    }

    /** Policy improvement on price * mean - variance. The price is in standard deviations of the policy in hand. */
    ValuedPolicy penalise(ValuedPolicy start, double price, long workToRepeat) {
        ValuedPolicy from = start;
        for (int round = 0; round < ROUNDS_AT_A_PRICE && (round == 0 || work() < workToRepeat); round++) {
            from = attempt(estimator.penalised(from, price * Math.sqrt(from.variance()), SWEEPS), from)
                    .orElse(from);
        }
        return from;
    }

    /**
     * Sequential linear programming towards the least variance at a mean, with fewer changes where a step fails. It ends
     * after a step that gains less than a share of the variance.
     */
    void aim(ValuedPolicy start, double mean, double leastGain, long workLimit) {
        ValuedPolicy from = start;
        for (int step = 0; step < STEPS_TOWARDS_A_MEAN && work() < workLimit; step++) {
            Optional<ValuedPolicy> better = step(from, mean, leastGain);
            if (better.isEmpty()) {
                return;
            }
            from = better.get();
        }
    }

    /** Goes to a mean in equal stages of one step each, so that nearly every policy valued is a new point. */
    void march(ValuedPolicy start, double mean, long workLimit) {
        ValuedPolicy from = start;
        for (int stage = 1; stage <= STAGES && work() < workLimit; stage++) {
            from = step(from, start.mean() + (mean - start.mean()) * stage / STAGES, 0)
                    .orElse(from);
        }
    }

    private Optional<ValuedPolicy> step(ValuedPolicy from, double mean, double leastGain) {
        deadline.checkTime();
        KnapsackStep plan = new KnapsackStep(
                mdp, from.choices(), estimator.gradient(from), mean - from.mean(), Math.sqrt(from.variance()));
        otherWork += KnapsackStep.cost(mdp);
        double before = merit(from, plan.price(), mean);
        for (double share = 1; share > 0.02 && plan.size() > 0; share /= 3) {
            Optional<ValuedPolicy> next = attempt(plan.apply(share), from);
            double gain = next.map(policy -> merit(policy, plan.price(), mean) - before)
                    .orElse(0.0);
            if (gain > 0) {
                return gain < leastGain * from.variance() ? Optional.empty() : next;
            }
        }
        return Optional.empty();
    }

    /** Falling short of the mean costs more than its price, and exceeding it earns less. */
    private static double merit(ValuedPolicy policy, double price, double mean) {
        double excess = policy.mean() - mean;
        return (price == 0 ? 0 : price * excess * (excess < 0 ? 1.5 : 0.5)) - policy.variance();
    }

    /** Values a policy; empty if it was seen before or cannot be valued. */
    Optional<ValuedPolicy> attempt(int[] choices, ValuedPolicy parent) {
        deadline.checkTime();
        if (!mdp.alwaysEnds) {
            estimator.repair(choices, parent.choices());
        }
        otherWork += 10L * mdp.stateCount();
        long hash = hash(choices);
        if (seenByAll.contains(hash) || !seen.add(hash)) {
            return Optional.empty();
        }
        Optional<ValuedPolicy> valued = estimator.value(choices, parent);
        valued.ifPresent(met::add);
        return valued;
    }

    static long hash(int[] choices) {
        long hash = 0;
        for (int choice : choices) {
            hash = (Long.rotateLeft(hash, 23) ^ choice) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}
