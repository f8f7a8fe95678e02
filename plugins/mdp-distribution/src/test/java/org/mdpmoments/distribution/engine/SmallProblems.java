package org.mdpmoments.distribution.engine;

import java.util.Map;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Tiny seeded problems with ties, dead ends and mixed starts. */
final class SmallProblems {
    static final int SEEDS = Integer.getInteger("seeds", 40);

    private SmallProblems() {}

    /** The rewards are whole numbers from the least to 3 above it, and some are coins if that is allowed. */
    static Problem random(Random random, int leastReward, boolean withCoins) {
        int states = 2 + random.nextInt(3);
        boolean deadEnd = random.nextInt(4) == 0;
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < states; state++) {
            for (int action = random.nextInt(2); action >= 0; action--) {
                int branches = 2 + random.nextInt(2);
                for (int branch = 0; branch < branches; branch++) {
                    int next = random.nextInt(states + 1);
                    boolean leaves = branch == 0 && (state == 0 || random.nextInt(4) > 0);
                    String name = leaves ? "goal" : next < states ? "s" + next : deadEnd ? "hole" : "goal";
                    Reward reward = withCoins && random.nextInt(5) == 0
                            ? Reward.of(new Distribution.Bernoulli(Rational.of(1, 3)))
                            : Reward.of(Rational.of(leastReward + random.nextInt(4)));
                    builder.add("s" + state, "a" + action, name, Rational.of(1, branches), reward);
                }
            }
        }
        Model model = builder.build();
        Problem problem = Problem.of(model)
                .withTarget("goal")
                .withDirection(random.nextBoolean() ? Direction.MAX : Direction.MIN);
        return random.nextBoolean()
                ? problem
                : problem.withStart(Map.of(model.state("s0"), Rational.ONE, model.state("s1"), Rational.of(2)));
    }
}
