package org.mdpmoments.solver.iterative;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** The solvers under test, and the exact evaluator's optimum to hold them against. */
final class Truth {
    static final Solver USUAL = Solver.using(new IterativeEvaluator());

    /** Iterates even the smallest block. */
    static final Solver ITERATING = Solver.using(new IterativeEvaluator(MethodSelector::iterating));

    /** Brings no optimiser, as an outside evaluator need not. */
    static final Solver EVALUATING = Solver.using(new Evaluator() {
        @Override
        public String id() {
            return "evaluating";
        }

        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            return new IterativeEvaluator().evaluate(chain, request);
        }
    });

    private Truth() {}

    static void assertEncloses(Moment moment, Rational truth) {
        if (moment.isExact()) {
            assertThat(moment.exact()).contains(truth);
        } else {
            assertThat(truth.toDecimal(40)).isBetween(new BigDecimal(moment.lower()), new BigDecimal(moment.upper()));
        }
    }

    static void assertEncloses(Moments moments, Moments exact) {
        for (int k = 1; k <= exact.order(); k++) {
            assertEncloses(moments.raw(k), exact.raw(k).exact().orElseThrow());
            assertEncloses(moments.central(k), exact.central(k).exact().orElseThrow());
        }
    }

    static List<String> optimalActions(Solution solution, String name, int order) {
        Model model = solution.problem().model();
        return solution.optimalChoices(model.state(name), order).stream()
                .map(model::actionLabel)
                .toList();
    }

    /** Every state of the exact solution's model must have the same optimum in the other. */
    static void assertSameOptimum(Solution found, Solution exact) {
        Model model = exact.problem().model();
        for (int state = 0; state < model.stateCount(); state++) {
            String name = model.stateName(state);
            Moments moments = found.moments(found.problem().model().state(name)).orElseThrow();
            assertEncloses(moments, exact.moments(state).orElseThrow());
            assertThat(moments.mean().upper() - moments.mean().lower())
                    .isLessThanOrEqualTo(1e-6 * Math.abs(moments.mean().value()));
            for (int k = 1; k <= exact.order(); k++) {
                assertThat(optimalActions(found, name, k))
                        .as("order %d in %s", k, name)
                        .isEqualTo(optimalActions(exact, name, k));
            }
        }
    }
}
