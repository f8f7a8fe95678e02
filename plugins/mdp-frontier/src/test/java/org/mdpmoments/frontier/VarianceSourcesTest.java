package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class VarianceSourcesTest {
    private static final Solver SOLVER = Solver.using("exact").withOrder(2);

    @Test
    void splitsARandomisedChoiceFromAGeometricWait() {
        Model model = Model.builder()
                .add("pick", "low", "wait", 1, 0)
                .add("pick", "high", "wait", 1, 6)
                .add("wait", "try", "wait", 0.75, 1)
                .add("wait", "try", "end", 0.25, 1)
                .build();
        Policy coin = Policy.builder(model)
                .choose("pick", "low", Rational.of(1, 2))
                .choose("pick", "high", Rational.of(1, 2))
                .build();
        VarianceSources sources = VarianceSources.of(
                        Problem.of(model),
                        coin,
                        SOLVER.evaluate(Problem.of(model), coin).start())
                .orElseThrow();
        assertThat(sources.variance(model.state("pick"))).isCloseTo(9, within(1e-9));
        assertThat(sources.variance(model.state("wait"))).isCloseTo(12, within(1e-9));
        assertThat(sources.visits(model.state("wait"))).isCloseTo(4, within(1e-9));
        assertThat(sources.varianceOfStart()).isZero();
    }

    @Test
    void addsUpToTheExactVariance() {
        int checked = 0;
        for (int seed = 0; seed < 150; seed++) {
            Problem problem = seed < 2 ? RandomModels.smooth(seed, 50, 1) : RandomModels.awkward(seed);
            Solution solution = SOLVER.solve(problem);
            if (solution.status() == Status.FINITE
                    && solution.start().variance().certainSign() > 0) {
                // It is empty unless the parts add up.
                assertThat(VarianceSources.of(problem, solution.policy(), solution.start()))
                        .as("seed %d", seed)
                        .isPresent();
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(50);
    }
}
