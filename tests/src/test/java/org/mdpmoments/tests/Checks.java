package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

/** The solvers under test, and the one assertion that fits exact and bounded results alike. */
final class Checks {
    private Checks() {}

    /** Both evaluators, each with its own optimiser and through plain policy improvement. */
    static List<Solver> allSolvers() {
        return List.of(
                Solver.using("exact"),
                Solver.using("iterative"),
                Solver.using(evaluatingOnly("exact")),
                Solver.using(evaluatingOnly("iterative")));
    }

    static Evaluator evaluatingOnly(String id) {
        Evaluator full = Plugins.installed().get(Evaluator.class, id);
        return new Evaluator() {
            @Override
            public String id() {
                return id + "-only";
            }

            @Override
            public MomentTable evaluate(PassageModel chain, Request request) {
                return full.evaluate(chain, request);
            }
        };
    }

    static void assertEncloses(Moment moment, Rational truth) {
        Optional<Rational> exact = moment.exact();
        if (exact.isPresent()) {
            assertThat(exact.get()).isEqualTo(truth);
        } else {
            assertThat(truth)
                    .isBetween(
                            Rational.of(new BigDecimal(moment.lower())), Rational.of(new BigDecimal(moment.upper())));
        }
    }

    static void assertEncloses(Moments moments, Moments truth) {
        for (int k = 1; k <= truth.order(); k++) {
            assertEncloses(moments.raw(k), truth.raw(k).exact().orElseThrow());
            assertEncloses(moments.central(k), truth.central(k).exact().orElseThrow());
        }
    }

    static void assertRaw(Moments moments, String... fractions) {
        assertEncloses(
                moments,
                Moments.ofRaw(Arrays.stream(fractions)
                        .map(Rational::parse)
                        .map(Moment::of)
                        .toList()));
    }
}
