package org.mdpmoments.tests;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/**
 * Seeded models with cycles and rewards of both signs. Ties are planted: most actions pay the drop in a fixed potential,
 * plus noise of mean zero, so that they tie in the mean and often in higher orders. The last state is the target.
 */
final class RandomModels {
    /** Equally likely offsets; the last agrees with its mirror image up to order 2. */
    private static final int[][] NOISE = {{0}, {0}, {-1, 1}, {-2, 1, 1}};

    private final Random random;
    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int[] potential;
    private final Rational discount;
    private final int sign;

    private RandomModels(long seed, int states, Rational discount) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.discount = discount;
        potential = random.ints(states + 1, -5, 6).toArray();
        potential[states] = 0;
        sign = random.nextBoolean() ? 1 : -1;
    }

    /** With {@code wild}, there may be deadlocks and cycles that pay. */
    static Problem problem(long seed, int states, int mostActions, Rational discount, boolean wild) {
        return new RandomModels(seed, states, discount).build(mostActions, wild);
    }

    private Problem build(int mostActions, boolean wild) {
        builder.addRewardStructure("reward");
        int states = potential.length - 1;
        for (int state = 0; state < states; state++) {
            int actions = wild && random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(mostActions);
            long shape = 0;
            for (int action = 0; action < actions; action++) {
                int bonus = random.nextInt(4) > 0 ? 0 : wild && random.nextInt(3) == 0 ? sign : -sign;
                boolean twin = action > 0 && random.nextInt(3) == 0;
                shape = twin ? shape : random.nextLong();
                addAction(state, new Random(shape), bonus, !wild && (action == 0 || twin));
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        builder.endState();
        BitSet target = new BitSet();
        target.set(states);
        return Problem.of(builder.build())
                .withTarget(target)
                .withDiscount(discount)
                .withDirection(sign > 0 ? Direction.MAX : Direction.MIN);
    }

    /** Twins share a shape, and so differ only in their bonus and the sign of their noise. */
    private void addAction(int state, Random shape, int bonus, boolean mustProgress) {
        int[] weights = shape.ints(1 + shape.nextInt(3), 1, 4).toArray();
        int flip = random.nextBoolean() ? 1 : -1;
        int[] noise = Arrays.stream(NOISE[shape.nextInt(NOISE.length)])
                .map(offset -> flip * offset)
                .toArray();
        int total = Arrays.stream(weights).sum() * noise.length;
        for (int i = 0; i < weights.length; i++) {
            int next = shape.nextInt(mustProgress && i == 0 ? state + 1 : 0, potential.length);
            for (int offset : noise) {
                Rational reward = Rational.of(potential[state] + bonus + offset)
                        .subtract(discount.multiply(Rational.of(potential[next])));
                int branch = builder.addBranch(next, builder.weightIndex(Rational.of(weights[i], total)));
                builder.setReward(0, branch, builder.rewardIndex(Reward.of(reward)));
            }
        }
    }
}
