package org.mdpmoments.frontier;

import java.util.Map;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Seeded problems for the tests of every package. */
public final class RandomModels {
    private RandomModels() {}

    /** Every action may end the run, and rewards have both signs. */
    public static Problem smooth(long seed, int states, int actions) {
        return Problem.of(smoothRows(seed, states, actions).build());
    }

    public static ModelBuilder smoothRows(long seed, int states, int actions) {
        Random random = new Random(seed);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < states; state++) {
            for (int action = 0; action < actions; action++) {
                int[] twentieths = {1, 1, 1, 1 + random.nextInt(4)};
                for (int left = 17 - twentieths[3]; left > 0; left--) {
                    twentieths[random.nextInt(3)]++;
                }
                for (int i = 0; i < 4; i++) {
                    builder.add(
                            "s" + state,
                            "a" + action,
                            i == 3 ? "end" : "s" + random.nextInt(states),
                            Rational.of(twentieths[i], 20),
                            Reward.of(Rational.of(random.nextInt(13) - 3)));
                }
            }
        }
        return builder;
    }

    /** Small, with ties, traps, dead ends and unreachable states, and any mix of what a problem can have. */
    public static Problem awkward(long seed) {
        Random random = new Random(seed * 7919);
        int states = 2 + random.nextInt(4);
        boolean continuous = random.nextInt(4) == 0;
        boolean cost = random.nextBoolean();
        ModelBuilder builder = Model.builder();
        if (continuous) {
            builder.addRate("dead end", "stay", "dead end", Rational.ONE, Reward.ZERO)
                    .addRate("last", "go", "end", Rational.ONE, Reward.of(Rational.ONE));
        } else {
            builder.add("dead end", "stay", "dead end", 1, 0).add("last", "go", "end", 1, 1);
        }
        for (int state = 0; state < states; state++) {
            for (int action = random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(2); action >= 0; action--) {
                int branches = 1 + random.nextInt(3);
                for (int i = 0; i < branches; i++) {
                    int pick = random.nextInt(40);
                    String next = pick == 0 ? "dead end" : pick < 12 ? "end" : "s" + random.nextInt(states);
                    Rational amount = Rational.of((random.nextInt(5) - (pick < 12 ? 2 : 0)) * (cost ? 1 : -1));
                    Reward reward = random.nextInt(6) == 0
                            ? Reward.of(new Distribution.Normal(amount, Rational.of(2)))
                            : continuous && random.nextBoolean() ? Reward.of(amount, amount) : Reward.of(amount);
                    if (continuous) {
                        builder.addRate("s" + state, "a" + action, next, Rational.of(1 + random.nextInt(3)), reward);
                    } else {
                        builder.add("s" + state, "a" + action, next, Rational.of(1, branches), reward);
                    }
                }
            }
        }
        Model model = builder.build();
        Problem problem = Problem.of(model).withStart("s0").withDirection(cost ? Direction.MIN : Direction.MAX);
        if (random.nextInt(3) == 0) {
            problem = problem.withStart(Map.of(
                    model.state("s0"),
                    Rational.ONE,
                    model.state("s1"),
                    Rational.of(2),
                    model.state("end"),
                    Rational.ONE));
        }
        return random.nextInt(3) == 0 ? problem.withDiscountRate(Rational.of(1, 4)) : problem;
    }
}
