package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.sim.Estimate;
import org.mdpmoments.sim.Objective;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameters;

/** Compiles the shipped example, and holds it against the closed form. */
class UnboundedQueueTest {
    private static ModelProvider queue;

    @BeforeAll
    static void compileTheExample(@TempDir Path classes) throws Exception {
        String[] arguments = {"-proc:none", "-d", classes.toString(), "../../examples/UnboundedQueue.java"};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
        ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
        queue = (ModelProvider)
                loader.loadClass("examples.UnboundedQueue").getConstructor().newInstance();
    }

    private static CountableProblem<Integer> problem(int jobs) {
        return CountableProblem.of(model(Map.of("jobs", "" + jobs)));
    }

    @SuppressWarnings("unchecked")
    private static CountableModel<Integer> model(Map<String, String> given) {
        return (CountableModel<Integer>) queue.model(Parameters.of(queue.parameters(), given));
    }

    /**
     * The mean and variance of the steps. Without catastrophes, the steps T to serve n jobs have E[z^T] = h(z)^n, where
     * h = z (a h^2 + (1 - a - s) h + s). A catastrophe ends the run early, so P(steps > t) = w^t P(T > t).
     */
    private static double[] closedForm(int jobs, double service) {
        double w = 0.95;
        double a = 0.3 / w;
        double s = service / w;
        double b = 1 - w * (1 - a - s);
        double root = Math.sqrt(b * b - 4 * a * s * w * w);
        double h = (b - root) / (2 * a * w);
        double slope = jobs * Math.pow(h, jobs) / (w * root);
        double mean = (1 - Math.pow(h, jobs)) / (1 - w);
        double second = mean + 2 * w * (mean - slope) / (1 - w);
        return new double[] {mean, second - mean * mean};
    }

    private static void assertNear(Moment moment, double truth) {
        assertThat(truth).isBetween(moment.lower() * (1 - 1e-13), moment.upper() * (1 + 1e-13));
    }

    @ParameterizedTest
    @CsvSource({"exact, 3", "iterative, 1", "iterative, 3", "iterative, 40", "iterative, 1000000"})
    void boundsEncloseTheClosedForm(String evaluator, int jobs) {
        CountableSolver solver = CountableSolver.using(Solver.using(evaluator));
        CountableResult<Integer> slow = solver.evaluate(problem(jobs), state -> "slow");
        assertThat(slow.guarantee()).isEqualTo(CountableResult.Guarantee.BOUNDED);
        assertThat(slow.moments().meets(1e-6)).isTrue();
        assertThat(slow.isProvenOptimal(jobs)).isFalse();
        assertThat(slow.meanGap()).isEmpty();
        assertNear(slow.moments().mean(), closedForm(jobs, 0.3)[0]);
        assertNear(slow.moments().variance(), closedForm(jobs, 0.3)[1]);
        CountableResult<Integer> fast = solver.evaluate(problem(jobs), state -> "fast");
        assertNear(fast.moments().mean(), 1.5 * closedForm(jobs, 0.6)[0]);
        assertNear(fast.moments().variance(), 2.25 * closedForm(jobs, 0.6)[1]);
    }

    @Test
    void withoutTheConstantsItIsAnEstimate() {
        CountableResult<Integer> result = CountableSolver.using(Solver.using("iterative"))
                .withStateLimit(1000)
                .solve(CountableProblem.of(model(Map.of("fastCost", "9")), Direction.MIN));
        assertThat(result.guarantee()).isEqualTo(CountableResult.Guarantee.ESTIMATE);
        assertThat(result.meanGap()).isEmpty();
        assertThat(result.isProvenOptimal(3)).isFalse();
        assertThat(result.notes().get(0)).contains("estimate");
        assertThat(result.moments().variance().value()).isCloseTo(closedForm(3, 0.3)[1], within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void theOptimalPolicyIsTheBestThresholdAndTheSimulatorConfirmsIt(String evaluator) {
        CountableResult<Integer> best =
                CountableSolver.using(Solver.using(evaluator)).solve(problem(3));
        CountableSolver means = CountableSolver.using(Solver.using("iterative").withOrder(1));
        double least = Double.POSITIVE_INFINITY;
        int threshold = -1;
        for (int tried = 0; tried < 20; tried++) {
            int most = tried;
            Moment mean = means.evaluate(problem(3), jobs -> jobs <= most ? "fast" : "slow")
                    .moments()
                    .mean();
            threshold = mean.value() < least ? tried : threshold;
            least = Math.min(least, mean.value());
        }
        assertThat(threshold).isBetween(1, 18);
        assertThat(best.moments().mean().value()).isCloseTo(least, within(1e-5));
        assertThat(best.meanGap().orElseThrow()).isBetween(0.0, 1e-5);
        for (int jobs = 1; jobs <= threshold + 3; jobs++) {
            assertThat(best.action(jobs)).contains(jobs <= threshold ? "fast" : "slow");
            assertThat(best.isProvenOptimal(jobs)).isTrue();
        }
        // At the edge the truncation makes the wrong action look good.
        assertThat(best.isProvenOptimal(best.exploredStates())).isFalse();

        Simulation simulation = SmallModels.SIMULATOR.run(
                problem(3).model(),
                Objective.of(Direction.MIN),
                () -> (jobs, actions, run) -> best.action(jobs).orElse("slow"));
        for (int k = 1; k <= 4; k++) {
            Estimate simulated = simulation.sample().orElseThrow().raw(k);
            assertThat(best.moments().raw(k).value())
                    .isCloseTo(simulated.value(), within(4 * simulated.standardError()));
        }
    }
}
