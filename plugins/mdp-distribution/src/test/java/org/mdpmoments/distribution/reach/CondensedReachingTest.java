package org.mdpmoments.distribution.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class CondensedReachingTest {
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
    void theCondensedChanceIsTheClosedFormAndThePolicyIsTheModelsOwn() {
        Solver solver = Solver.auto().withScope(Scope.START);
        Problem within = copies().withObjective(
                        PrimaryObjective.Reachability.eventually().withBound(Threshold.atMost(Rational.of(56))));

        Answer best = solver.answer(within);
        Answer worst = solver.answer(within.withDirection(Direction.MIN));

        assertThat(CondensedReaching.smaller(solver, within)
                        .orElseThrow()
                        .model()
                        .stateCount())
                .isLessThan(20);
        // Five tosses fit into 56 steps, and then one risk.
        assertThat(best.objective().orElseThrow().value()).isCloseTo(1 - 0.25 / 32, withinPercentage(1e-6));
        assertThat(worst.objective().orElseThrow().value()).isCloseTo(0.75, withinPercentage(1e-6));
        assertThat(solver.answer(within, best.policy())
                        .objective()
                        .orElseThrow()
                        .value())
                .isCloseTo(1 - 0.25 / 32, withinPercentage(1e-6));
    }
}
