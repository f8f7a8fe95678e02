package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PolicyBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicyBuilder;
import org.mdpmoments.model.Reward;

/** Small decision processes with two actions, free steps, coins and rewards of either sign, and policies for them. */
final class RandomProblems {
    static final int BOTH_SIGNS = 2;
    private static final int STATES = 4;

    private RandomProblems() {}

    /** With a dead end, the problem is given that the target is reached. */
    static Problem of(Random random, boolean cycles) {
        return of(random, cycles, random.nextInt(3), true);
    }

    /** The signs are 0 for gains, 1 for losses, or {@link #BOTH_SIGNS}. */
    static Problem of(Random random, boolean cycles, int signs, boolean coins) {
        boolean deadEnd = random.nextInt(4) == 0;
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < STATES; state++) {
            for (String action : List.of("a", "b")) {
                int[] weights = {1 + random.nextInt(3), 1 + random.nextInt(3), 1 + random.nextInt(3)};
                for (int branch = 0; branch < 3; branch++) {
                    int next =
                            cycles && branch > 0 ? random.nextInt(STATES) : state + 1 + random.nextInt(STATES - state);
                    String name = deadEnd && branch == 2 && state % 2 == 1 ? "dead" : "s" + next;
                    Rational chance = Rational.of(weights[branch], weights[0] + weights[1] + weights[2]);
                    builder.add("s" + state, action, name, chance, reward(random, signs, coins));
                }
            }
        }
        Model model = builder.build();
        Problem problem = Problem.of(model)
                .withTarget("s" + STATES)
                .withDirection(random.nextBoolean() ? Direction.MIN : Direction.MAX)
                .withGivenReached(deadEnd);
        return random.nextInt(3) > 0
                ? problem
                : problem.withStart(Map.of(
                        model.state("s0"),
                        Rational.of(3),
                        model.state("s" + (1 + random.nextInt(STATES))),
                        Rational.ONE));
    }

    private static Reward reward(Random random, int signs, boolean coins) {
        int kind = random.nextInt(10);
        if (kind == 0 && signs != 1 && coins) {
            return Reward.of(new Distribution.Bernoulli(Rational.of(1, 3)));
        }
        int sign = signs == 0 || (signs == BOTH_SIGNS && random.nextBoolean()) ? 1 : -1;
        return Reward.of(kind < 4 ? Rational.ZERO : Rational.of(sign * (1 + random.nextInt(4)), 1 + random.nextInt(2)));
    }

    /** Random, and with two memories. */
    static Policy withMemory(Random random, Model model) {
        PolicyBuilder builder = Policy.builder(model);
        for (String memory : List.of("m0", "m1")) {
            for (int state = 0; state < STATES; state++) {
                Rational share = Rational.of(random.nextInt(3), 2);
                builder.choose(memory, "s" + state, "a", share, "m" + random.nextInt(2));
                builder.choose(memory, "s" + state, "b", Rational.ONE.subtract(share), "m" + random.nextInt(2));
            }
        }
        return builder.build();
    }

    /** Switches at an amount, and perhaps back again from a step on. */
    static Policy withRanges(Random random, Model model, boolean steps) {
        return withRanges(random, RangePolicy.builderFor(model), model, steps);
    }

    static Policy withRanges(Random random, RangePolicyBuilder builder, Model model, boolean steps) {
        return builder.build(state -> {
            if (model.choiceCount(state) == 0) {
                return List.of();
            }
            Optional<Rational> cut = Optional.of(Rational.of(random.nextInt(17) - 8, 3));
            int flip = random.nextInt(2);
            int one = model.firstChoice(state) + flip;
            int other = model.firstChoice(state) + 1 - flip;
            OptionalInt last = steps ? OptionalInt.of(1) : OptionalInt.empty();
            RangePolicy.Rule low = new RangePolicy.Rule(0, last, Optional.empty(), cut, one);
            RangePolicy.Rule high = new RangePolicy.Rule(0, last, cut, Optional.empty(), other);
            return steps
                    ? List.of(
                            low,
                            high,
                            new RangePolicy.Rule(2, OptionalInt.empty(), Optional.empty(), Optional.empty(), one))
                    : List.of(low, high);
        });
    }
}
