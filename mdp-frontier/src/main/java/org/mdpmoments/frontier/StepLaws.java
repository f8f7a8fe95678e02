package org.mdpmoments.frontier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;

/** The mean and variance of what each branch pays, with a cost counted as a negative reward. */
final class StepLaws {
    static final Law NOTHING = new Law(Rational.ZERO, Rational.ZERO);

    private final Model model;
    private final RewardStructure rewards;
    private final boolean cost;
    private final List<Law> laws = new ArrayList<>(List.of(NOTHING));
    private final int[] untimed; // by reward, where the holding time is 1; 0 until known
    private final Map<Long, Integer> timed = new HashMap<>();

    /** Of one step's reward. */
    record Law(Rational mean, Rational variance) {
        boolean isZero() {
            return mean.isZero() && variance.isZero();
        }
    }

    StepLaws(Problem problem) {
        model = problem.model();
        rewards = problem.reward();
        cost = problem.direction() == Direction.MIN;
        untimed = new int[rewards.pool().size()];
    }

    /** Takes a choice and a branch of the original model. */
    int indexOf(int choice, int branch) {
        int reward = rewards.rewardIndex(branch);
        int time = model.holdingTimeIndex(choice);
        if (time != 0) {
            return timed.computeIfAbsent((long) reward * Integer.MAX_VALUE + time, unused -> add(reward, time));
        }
        if (untimed[reward] == 0) {
            untimed[reward] = add(reward, 0);
        }
        return untimed[reward];
    }

    Law law(int index) {
        return laws.get(index);
    }

    private int add(int rewardIndex, int timeIndex) {
        Reward reward = rewards.pool().get(rewardIndex);
        List<Rational> lump = reward.lump().moments(2);
        Rational mean = lump.get(1);
        Rational variance = variance(lump);
        if (!reward.rate().isZero()) {
            List<Rational> time = model.holdingTimePool().get(timeIndex).moments(2);
            mean = mean.add(reward.rate().multiply(time.get(1)));
            variance = variance.add(reward.rate().pow(2).multiply(variance(time)));
        }
        laws.add(new Law(cost ? mean.negate() : mean, variance));
        return laws.size() - 1;
    }

    private static Rational variance(List<Rational> moments) {
        return moments.get(2).subtract(moments.get(1).pow(2));
    }
}
