package org.mdpmoments.app.validate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.app.output.Failure;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.check.CheckResult;
import org.mdpmoments.sim.check.LawCheck;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

/** Holds the computed distribution against the runs, and its moments against the evaluator's, where that is cheap. */
final class LawChecks {
    private static final int POINTS = 200;
    private static final Rational TAIL = Rational.of(1, 1000);
    private static final int MOST_ORDERS = 4;

    private LawChecks() {}

    /** By their names in JSON; none where the return has no moments. */
    static Map<String, CheckResult> of(Solver solver, AnswerView answer, Optional<Sample> sample, CheckRunner runner) {
        Map<String, CheckResult> checks = new LinkedHashMap<>();
        if (Validation.finite(answer.result()).isEmpty()) {
            return checks;
        }
        ReturnLaw law = ReturnLaw.of(solver.withProgress(Progress.NONE), answer.result())
                .whereCheap();
        Optional<Curve> curve =
                runner.run("computing the distribution", () -> Optional.of(law.curve(POINTS, TAIL)), failure -> {
                    checks.put("distributionCheck", unchecked("the distribution was not computed", failure));
                    return Optional.empty();
                });
        // Work that ran out of time may still hold the law.
        if (curve.isPresent()) {
            List<LawCheck.Point> points = curve.get().points().stream()
                    .map(point -> new LawCheck.Point(point.x().doubleValue(), point.atMost()))
                    .toList();
            sample.ifPresent(runs -> checks.put(
                    "distributionCheck", LawCheck.of(points, curve.get().isSteps(), runs, Validation.LEVEL)));
            Moments moments = answer.evaluation().start();
            checks.put(
                    "distributionMomentsCheck",
                    runner.run(
                            "summing the distribution's moments",
                            () -> LawCheck.ofMoments(law.rawMoments(Math.min(MOST_ORDERS, moments.order())), moments),
                            failure -> unchecked("the moments of the distribution were not summed", failure)));
        }
        return checks;
    }

    private static CheckResult unchecked(String what, Failure failure) {
        return CheckResult.inconclusive(what + ": " + failure.message());
    }
}
