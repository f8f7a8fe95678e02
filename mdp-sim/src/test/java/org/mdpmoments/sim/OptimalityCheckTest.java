package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

class OptimalityCheckTest {
    private static final Rational HALF = Rational.of(1, 2);

    /** A true evaluator, but for scaling its moments. */
    private record Scaled(String id, Rational scale) implements Evaluator {
        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            MomentTable truth = Plugins.installed().get(Evaluator.class, id).evaluate(chain, request);
            return state -> truth.at(state).scaled(scale);
        }
    }

    /** Four states in a row, with ways back. The actions tie on the mean, and their noises up to various orders. */
    private static Problem tied(long seed) {
        Random random = new Random(seed);
        boolean timed = seed % 3 == 0;
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 4; state++) {
            List<Distribution> lumps = List.of(
                    new Distribution.Constant(Rational.ONE),
                    new Distribution.Poisson(Rational.ONE),
                    new Distribution.Exponential(Rational.ONE),
                    new Distribution.Normal(Rational.ONE, Rational.ONE),
                    new Distribution.Constant(Rational.of(random.nextInt(3))));
            int back = random.nextInt(state + 1);
            Rational rate = Rational.of(random.nextInt(5) - 2);
            for (int action = 0; action < 3; action++) {
                Reward reward = new Reward(lumps.get(random.nextInt(lumps.size())), rate);
                for (int next : new int[] {back, state + 1}) {
                    if (timed) {
                        builder.addRate("s" + state, "a" + action, "s" + next, Rational.of(state + 1), reward);
                    } else {
                        builder.add("s" + state, "a" + action, "s" + next, HALF, reward);
                    }
                }
            }
        }
        Problem problem =
                Problem.of(builder.build()).withDirection(random.nextBoolean() ? Direction.MAX : Direction.MIN);
        return random.nextBoolean() ? problem.withDiscountRate(Rational.of(1, 4)) : problem;
    }

    private static Check check(Solver solver, Problem problem, StationaryPolicy policy) {
        return OptimalityCheck.of(solver.evaluate(problem, policy), policy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aTrueOptimumPasses(String id) {
        for (long seed = 0; seed < 30; seed++) {
            Solution best = Solver.using(id).solve(tied(seed));
            Check result = OptimalityCheck.of(best, best.policy());
            assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.AGREE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aWrongChoiceAtAnyOrderFails(String id) {
        Problem choice = Problem.of(Model.builder()
                .add("start", "on", "s", 1, 1)
                .add("s", "poor", "end", 1, 0.99999999999)
                .add("s", "poisson", "end", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.ONE)))
                .add("s", "exponential", "end", Rational.ONE, Reward.of(new Distribution.Exponential(Rational.ONE)))
                .add("s", "wild", "end", Rational.ONE, Reward.of(new Distribution.Normal(Rational.ONE, Rational.of(2))))
                .build());
        List<String> faults =
                List.of("raise the mean by 1e-11", "lower the variance by 3", "raise central moment 3 by 1");
        for (int order = 1; order <= faults.size(); order++) {
            Model model = choice.model();
            int wrong = model.choice(
                    model.state("s"), List.of("poor", "wild", "poisson").get(order - 1));
            StationaryPolicy policy = StationaryPolicy.of(model, new int[] {0, wrong, StationaryPolicy.NONE});
            Check result = check(Solver.using(id), choice, policy);
            assertThat(result.verdict()).isEqualTo(Verdict.DISAGREE);
            assertThat(result.reason()).contains("state 's'", faults.get(order - 1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void wrongMomentsFail(String id) {
        assertThat(check(
                                Solver.using(new Scaled(id, Rational.parse("1.0001"))),
                                tied(1),
                                Solver.using(id).solve(tied(1)).policy())
                        .verdict())
                .isEqualTo(Verdict.DISAGREE);
    }
}
