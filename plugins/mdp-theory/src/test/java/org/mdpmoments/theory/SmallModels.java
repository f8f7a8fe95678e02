package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Random models that are rich in ties, and the truth about them by trying every policy. */
final class SmallModels {
    static final Solver EXACT = Solver.using("exact");
    static final Simulator SIMULATOR = Simulator.create().withSeed(1).withRuns(100_000);
    static final Rational HALF = Rational.of(1, 2);

    private static final int STATES = 3;

    private SmallModels() {}

    /**
     * Each action pays a difference of potentials plus noise of mean 0, so most tie on the mean. The noises tie with
     * each other up to various orders. With traps, some actions stay put for nothing, which breaks Assumption A.
     */
    static Problem tied(long seed, boolean traps) {
        Random random = new Random(seed);
        Direction direction = random.nextBoolean() ? Direction.MAX : Direction.MIN;
        Rational[] potential = new Rational[STATES + 1];
        for (int state = 0; state <= STATES; state++) {
            potential[state] = Rational.of(random.nextInt(13) - 6, 1 + random.nextInt(3));
        }
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < STATES; state++) {
            int depth = 1 + random.nextInt(5);
            int back = random.nextInt(STATES);
            for (int action = 0; action < 2; action++) {
                Rational loss = Rational.of(random.nextInt(12) == 0 ? (direction == Direction.MAX ? -1 : 1) : 0);
                int parity = random.nextInt(2);
                for (int next : new int[] {seed % 4 == 0 ? random.nextInt(STATES) : back, state + 1}) {
                    Rational shift = potential[state].subtract(potential[next]).add(loss);
                    addParity(builder, "s" + state, "a" + action, "s" + next, HALF, shift, depth + 1, parity);
                }
            }
            if (traps && random.nextBoolean()) {
                builder.add("s" + state, "wait", "s" + state, 1, 0);
            }
        }
        return Problem.of(builder.build()).withDirection(direction);
    }

    /**
     * Pays a centred Binomial(n, 1/2) count given its parity. The two parities agree in their first n - 1 moments and
     * differ in the n-th.
     */
    static void addParity(
            ModelBuilder builder,
            String state,
            String action,
            String next,
            Rational weight,
            Rational shift,
            int n,
            int parity) {
        Rational probability = weight.multiply(HALF.pow(n - 1));
        for (int count = 0; count <= n; count++) {
            if (count % 2 == parity) {
                builder.add(state, action, next, probability, Reward.of(shift.add(Rational.of(2L * count - n, 2))));
            }
            probability = probability.multiply(Rational.of(n - count, count + 1));
        }
    }

    static Reward pays(String amount) {
        return Reward.of(Rational.parse(amount));
    }

    static Reward pays(Distribution law) {
        return Reward.of(law);
    }

    static List<StationaryPolicy> everyPolicy(Model model) {
        List<int[]> partial = List.of(new int[model.stateCount()]);
        for (int state = 0; state < model.stateCount(); state++) {
            List<int[]> longer = new ArrayList<>();
            for (int[] choices : partial) {
                for (int offset = 0; offset < Math.max(1, model.choiceCount(state)); offset++) {
                    int[] copy = choices.clone();
                    copy[state] =
                            model.choiceCount(state) == 0 ? StationaryPolicy.NONE : model.firstChoice(state) + offset;
                    longer.add(copy);
                }
            }
            partial = longer;
        }
        return partial.stream()
                .map(choices -> StationaryPolicy.of(model, choices))
                .toList();
    }

    /** The best moments at the start over every stationary policy that reaches the target. */
    static Moments bestByEnumeration(Problem problem, int order) {
        Moments best = null;
        for (StationaryPolicy policy : everyPolicy(problem.model())) {
            Evaluation tried = EXACT.withOrder(order).withScope(Scope.START).evaluate(problem, policy);
            if (tried.status() == Status.FINITE
                    && (best == null || isBetter(tried.start(), best, problem.direction()))) {
                best = tried.start();
            }
        }
        return best;
    }

    private static boolean isBetter(Moments one, Moments other, Direction direction) {
        int k = agreeingOrders(one, other) + 1;
        return k <= one.order() && exact(one.raw(k)).compareTo(exact(other.raw(k))) > 0 == direction.maximises(k);
    }

    static int agreeingOrders(Moments one, Moments other) {
        int k = 0;
        while (k < one.order() && exact(one.raw(k + 1)).equals(exact(other.raw(k + 1)))) {
            k++;
        }
        return k;
    }

    static Rational exact(Moment moment) {
        return moment.exact().orElseThrow();
    }

    static void assertEncloses(Moment moment, Rational truth) {
        if (moment.isExact()) {
            assertThat(exact(moment)).isEqualTo(truth);
        } else {
            assertThat(truth.doubleValue()).isBetween(moment.lower(), moment.upper());
        }
    }
}
