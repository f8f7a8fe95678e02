package org.mdpmoments.format.explicit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Small random problems of every kind of time, with labels, names, parallel branches and two reward structures. */
final class RandomModels {
    enum Kind {
        DTMC,
        MDP,
        CTMC,
        CTMDP,
        AUTOMATON
    }

    enum Rewards {
        BY_STATE,
        BY_CHOICE,
        BY_SUCCESSOR,
        BY_BRANCH
    }

    private final Random random;
    private final Kind kind;
    private final Rewards rewards;
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int states;

    RandomModels(long seed, Kind kind, Rewards rewards) {
        random = new Random(seed);
        this.kind = kind;
        this.rewards = rewards;
        states = 3 + random.nextInt(4);
    }

    /** Every choice may lead to a later state, and the last one is a target, so the moments are finite. */
    Problem problem() {
        builder.addRewardStructure("fuel used");
        builder.addRewardStructure("Wear");
        for (int state = 0; state < states - 1; state++) {
            int choices = kind == Kind.DTMC || kind == Kind.CTMC ? 1 : 1 + random.nextInt(3);
            for (int choice = 0; choice < choices; choice++) {
                addChoice(state, rewards == Rewards.BY_STATE ? state : random.nextInt(9));
            }
            builder.endState();
        }
        builder.endState();
        builder.addLabel("even states", BitSet.valueOf(new long[] {5}));
        builder.addInitialState(random.nextInt(2));
        builder.addInitialState(1);
        boolean variables = random.nextBoolean();
        Model model = builder.build(
                state -> variables ? "x=" + (100 * state - 200) + "&b=" + (state % 2 == 0) : "état " + state);
        Problem problem = Problem.of(model).withDirection(random.nextBoolean() ? Direction.MAX : Direction.MIN);
        BitSet target = problem.target();
        target.set(2, random.nextInt(4) == 0 || target.get(2));
        return random.nextInt(4) == 0
                ? problem.withTarget(target).withSteps()
                : problem.withTarget(target).withReward("fuel used");
    }

    private void addChoice(int state, int base) {
        int[] weights = random.ints(1 + random.nextInt(3), 1, 5).toArray();
        boolean timed = kind == Kind.CTMC || kind == Kind.CTMDP || (kind == Kind.AUTOMATON && random.nextBoolean());
        int divisor = timed ? 1 + random.nextInt(4) : Arrays.stream(weights).sum();
        Rational rate = Rational.of(rewards == Rewards.BY_STATE ? state : random.nextInt(3));
        for (int i = 0; i < weights.length; i++) {
            int next = i == 0 ? state + 1 + random.nextInt(states - 1 - state) : random.nextInt(states);
            int branch = builder.addBranch(next, builder.weightIndex(Rational.of(weights[i], divisor)));
            int lump = base + (rewards == Rewards.BY_BRANCH ? i : rewards == Rewards.BY_SUCCESSOR ? next : 0);
            builder.setReward(0, branch, builder.rewardIndex(Reward.of(Rational.of(lump - 4, 2), rate)));
            builder.setReward(1, branch, builder.rewardIndex(Reward.of(Rational.of(state))));
        }
        int action = builder.actionIndex(List.of("", "go", "go on", "7").get(random.nextInt(4)));
        if (timed) {
            builder.endRace(action);
        } else if (kind == Kind.AUTOMATON) {
            builder.setHoldingTime(builder.endChoice(action), new Distribution.Constant(Rational.ZERO));
        } else {
            builder.endChoice(action);
        }
    }
}
