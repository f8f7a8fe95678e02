package org.mdpmoments.testkit;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Small seeded models in which every policy reaches the target. */
final class RandomModels {
    private static final List<Distribution> LAWS = List.of(
            new Distribution.Poisson(Rational.of(5, 2)),
            new Distribution.Bernoulli(Rational.of(1, 3)),
            new Distribution.Uniform(Rational.ONE, Rational.of(4)),
            new Distribution.Exponential(Rational.of(3)),
            new Distribution.Gamma(Rational.of(3, 2), Rational.of(2)));

    private RandomModels() {}

    static Reward constantReward(Random random) {
        return Reward.of(Rational.of(random.nextInt(19) - 6, 1 + random.nextInt(3)));
    }

    static Reward randomReward(Random random) {
        return new Reward(LAWS.get(random.nextInt(LAWS.size())), Rational.of(random.nextInt(5) - 2));
    }

    /** Has cycles, self-loops and parallel branches. */
    static Problem chain(Random random, Function<Random, Reward> rewards, boolean continuous) {
        ModelBuilder builder = Model.builder();
        int states = 2 + random.nextInt(6);
        for (int state = 0; state < states; state++) {
            int[] weights = {1 + random.nextInt(9), 1 + random.nextInt(9), 1 + random.nextInt(9)};
            for (int i = 0; i < weights.length; i++) {
                String next = "s" + (i == 0 ? state + 1 : random.nextInt(states + 1));
                Rational probability = Rational.of(weights[i], weights[0] + weights[1] + weights[2]);
                builder.add("s" + state, "", next, probability, rewards.apply(random));
            }
            if (continuous) {
                builder.holdingTime("s" + state, "", LAWS.get(random.nextInt(LAWS.size())));
            }
        }
        return Problem.of(builder.build());
    }

    /** Two actions in each state. Most tie on the mean, and some on the variance too. */
    static Problem decisions(Random random, int states) {
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < states; state++) {
            int back = random.nextInt(states);
            for (String action : List.of("a", "b")) {
                // Pays 2 * spread with probability 1/3 and else -spread, which is 0 on average.
                long spread = random.nextInt(5) - 2L;
                long bonus = random.nextInt(6) == 0 ? 2 : 1;
                Reward high = Reward.of(Rational.of(bonus + 2 * spread));
                Reward low = Reward.of(Rational.of(bonus - spread));
                for (int next : new int[] {back, state + 1}) {
                    builder.add("s" + state, action, "s" + next, Rational.of(1, 6), high)
                            .add("s" + state, action, "s" + next, Rational.of(1, 3), low);
                }
            }
        }
        return Problem.of(builder.build());
    }
}
