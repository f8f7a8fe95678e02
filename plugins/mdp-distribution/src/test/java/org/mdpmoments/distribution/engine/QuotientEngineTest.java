package org.mdpmoments.distribution.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class QuotientEngineTest {
    /** Many copies of a wait of 10 steps and a coin, or of a wait of 5 and the risk of a dead end. */
    private static Problem copies() {
        ModelBuilder builder = Model.builder();
        for (int copy = 0; copy < 9000; copy++) {
            builder.add("start", "", copy + " at 0", Rational.of(1, 9000), Reward.TIME);
            for (int step = 0; step < 9; step++) {
                builder.add(copy + " at " + step, "wait", copy + " at " + (step + 1), 1, 1);
            }
            builder.add(copy + " at 9", "toss", "end", 0.5, 1)
                    .add(copy + " at 9", "toss", copy + " at 0", 0.5, 1)
                    .add(copy + " at 4", "risk", "end", 0.75, 1)
                    .add(copy + " at 4", "risk", "lost", 0.25, 1);
        }
        return Problem.of(builder.build()).withTarget("end").withSteps();
    }

    @Test
    void theChanceIsTheClosedFormAndThePolicyIsTheModelsOwn() {
        Solver solver = Solver.auto().withScope(Scope.START);
        Problem within = copies().withObjective(
                        PrimaryObjective.Reachability.eventually().withBound(Threshold.atMost(Rational.of(56))));

        Answer best = solver.answer(within);
        Answer worst = solver.answer(within.withDirection(Direction.MIN));

        assertThat(best.engineId()).isEqualTo("bisimulation-quotient");
        // Five tosses fit into 56 steps, and then one risk.
        assertThat(best.objective().orElseThrow().value()).isCloseTo(1 - 0.25 / 32, withinPercentage(1e-6));
        assertThat(worst.objective().orElseThrow().value()).isCloseTo(0.75, withinPercentage(1e-6));
        assertThat(solver.answer(within, best.policy())
                        .objective()
                        .orElseThrow()
                        .value())
                .isCloseTo(1 - 0.25 / 32, withinPercentage(1e-6));
    }

    private static final SizeThresholds ALWAYS = SizeThresholds.USUAL.with(
            0,
            SizeThreshold.LEAST_BOUNDED_QUOTIENT_BRANCHES,
            SizeThreshold.LEAST_BOUNDED_QUOTIENT_LAYERS,
            SizeThreshold.LEAST_BOUNDED_QUOTIENT_GAIN);

    private static Problem within(Problem problem, long limit) {
        return problem.withObjective(
                PrimaryObjective.Reachability.eventually().withBound(Threshold.atMost(Rational.of(limit))));
    }

    @Test
    void aRandomRewardIsNotReplacedByItsMean() {
        Model coin = Model.builder()
                .add("a", "", "end", Rational.ONE, Reward.of(new Distribution.Bernoulli(Rational.of(1, 4))))
                .build();

        Answer answer = ALWAYS.during(() -> Solver.auto().withScope(Scope.START).answer(within(Problem.of(coin), 0)));

        assertThat(answer.objective().orElseThrow().exact()).contains(Rational.of(3, 4));
    }

    @Test
    void onSmallModelsTheQuotientGivesWhatUnrollingDoes() {
        for (int seed = 0; seed < SmallProblems.SEEDS; seed++) {
            Random random = new Random(seed);
            Problem problem = within(SmallProblems.random(random, 0, false), random.nextInt(7));

            Answer found = ALWAYS.during(
                    () -> Solver.using("exact").withScope(Scope.START).answer(problem));
            Answer truth = Solver.using(new CountingEvaluator("exact")).answer(problem);

            assertThat(found.engineId()).isEqualTo("bisimulation-quotient");
            assertThat(found.objective().orElseThrow().exact())
                    .as("seed %d", seed)
                    .isEqualTo(truth.objective().orElseThrow().exact());
        }
    }
}
