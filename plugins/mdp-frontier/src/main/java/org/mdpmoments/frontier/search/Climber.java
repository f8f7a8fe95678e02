package org.mdpmoments.frontier.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.frontier.arena.Arena;
import org.mdpmoments.frontier.arena.Deadline;
import org.mdpmoments.frontier.search.Estimator.Valued;

/** Improves one policy at a time, and keeps what it meets until that is collected. Several can climb at once. */
final class Climber {
    private static final int STEPS_TOWARDS_A_MEAN = 6;
    private static final int STAGES = 4;
    private static final int SWEEPS = 8;
    private static final int ROUNDS_AT_A_PRICE = 3;

    final Estimator estimator;
    private final Arena arena;
    private final Deadline deadline;
    private final Set<Long> seenByAll; // changed only between climbs
    private final Set<Long> seen = new HashSet<>();
    private final List<Valued> met = new ArrayList<>();
    private long otherWork;

    Climber(Arena arena, Steps steps, Deadline deadline, Set<Long> seenByAll) {
        this.arena = arena;
        this.deadline = deadline;
        this.seenByAll = seenByAll;
        estimator = new Estimator(arena, steps);
    }

    /** About the number of operations so far. */
    long work() {
        return estimator.work() + otherWork;
    }

    /** The policies valued since the last call, which the other climbers will now skip. */
    List<Valued> collect() {
        List<Valued> collected = List.copyOf(met);
        seenByAll.addAll(seen);
        seen.clear();
        met.clear();
        return collected;
    }

    /** Policy improvement on price * mean - variance. The price is in standard deviations of the policy in hand. */
    Valued penalise(Valued start, double price, long workToRepeat) {
        Valued from = start;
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
    void aim(Valued start, double mean, double leastGain, long workLimit) {
        Valued from = start;
        for (int step = 0; step < STEPS_TOWARDS_A_MEAN && work() < workLimit; step++) {
            Optional<Valued> better = step(from, mean, leastGain);
            if (better.isEmpty()) {
                return;
            }
            from = better.get();
        }
    }

    /** Goes to a mean in equal stages of one step each, so that nearly every policy valued is a new point. */
    void march(Valued start, double mean, long workLimit) {
        Valued from = start;
        for (int stage = 1; stage <= STAGES && work() < workLimit; stage++) {
            from = step(from, start.mean() + (mean - start.mean()) * stage / STAGES, 0)
                    .orElse(from);
        }
    }

    private Optional<Valued> step(Valued from, double mean, double leastGain) {
        deadline.check();
        Plan plan = new Plan(
                arena, from.choices(), estimator.gradient(from), mean - from.mean(), Math.sqrt(from.variance()));
        otherWork += Plan.cost(arena);
        double before = merit(from, plan.price(), mean);
        for (double share = 1; share > 0.02 && plan.size() > 0; share /= 3) {
            Optional<Valued> next = attempt(plan.apply(share), from);
            double gain = next.map(policy -> merit(policy, plan.price(), mean) - before)
                    .orElse(0.0);
            if (gain > 0) {
                return gain < leastGain * from.variance() ? Optional.empty() : next;
            }
        }
        return Optional.empty();
    }

    /** Falling short of the mean costs more than its price, and exceeding it earns less. */
    private static double merit(Valued policy, double price, double mean) {
        double excess = policy.mean() - mean;
        return (price == 0 ? 0 : price * excess * (excess < 0 ? 1.5 : 0.5)) - policy.variance();
    }

    /** Values a policy; empty if it was seen before or cannot be valued. */
    Optional<Valued> attempt(int[] choices, Valued parent) {
        deadline.check();
        if (!arena.alwaysEnds) {
            estimator.repair(choices, parent.choices());
        }
        otherWork += 10L * arena.states;
        long hash = hash(choices);
        if (seenByAll.contains(hash) || !seen.add(hash)) {
            return Optional.empty();
        }
        Optional<Valued> valued = estimator.value(choices, parent);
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
