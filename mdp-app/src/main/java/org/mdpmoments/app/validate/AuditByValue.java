package org.mdpmoments.app.validate;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Status;
import org.mdpmoments.theory.WrongOptimumException;

/**
 * An audit where there are no optimal sets of actions to hold a policy against, as under a horizon or an objective, or
 * for a policy with ranges. It compares the two policies' figures at the start, in the order of the criterion.
 */
final class AuditByValue implements Section {
    private final AnswerView given;
    private final AnswerView best;
    private final Problem problem;
    private final int order;
    private final Optional<Difference> difference;
    private final Optional<Moment> gain;

    AuditByValue(AnswerView given, AnswerView best) {
        this.given = given;
        this.best = best;
        problem = best.question().problem();
        order = best.result().evaluation().map(Evaluation::order).orElse(0);
        difference = Difference.between(given.result(), best.result());
        gain = difference.flatMap(found -> found.rise().map(rise -> isMaximised(found.order()) ? rise : rise.negate()));
        // Where the two are not numbers, the one that has a finite answer is better, unless the optimum is unbounded.
        boolean beaten = gain.map(amount -> amount.certainSign() < 0)
                .orElseGet(() -> difference.isPresent()
                        && given.isFinite()
                        && best.evaluation().status() == Status.MISSES_TARGET);
        if (beaten && isFirstCriterion()) {
            throw new WrongOptimumException(
                    best.result().evaluatorId(),
                    gain.map(amount -> "it is better in "
                                    + difference.orElseThrow().what() + " by " + Figure.text(amount.negate()))
                            .orElse("it is sure to reach the target"));
        }
        if (beaten) {
            throw new LimitException("the policy is better than the optimal one in "
                    + difference.orElseThrow().what()
                    + ", so it must be worse before that by less than the bounds show; an exact --evaluator can tell");
        }
    }

    static void requireOptimum(Problem problem) {
        if (problem.givenReached() || problem.extremeStart().isPresent()) {
            throw new InputException("an audit needs one start and an optimal policy, which this question lacks");
        }
    }

    private boolean isMaximised(int k) {
        return k > 0 ? problem.direction().maximises(k) : problem.primary().maximises(problem.direction());
    }

    /** Whether nothing before the difference can be unequal. */
    private boolean isFirstCriterion() {
        return problem.objective().isEmpty()
                ? difference.orElseThrow().order() <= 1 || isExact()
                : (gain.isPresent() && difference.orElseThrow().order() == 0) || isExact();
    }

    private boolean isExact() {
        return Claims.isExact(given.result()) && Claims.isExact(best.result());
    }

    /** Bounds that overlap do not prove two figures equal. */
    private boolean isProven() {
        return isExact() && Claims.isOptimal(best.result());
    }

    private int optimalUpTo() {
        return !best.hasValue()
                ? 0
                : difference.map(found -> Math.max(0, found.order() - 1)).orElse(order);
    }

    Exit exit() {
        return !best.hasValue() ? Exit.NO_FINITE_ANSWER : difference.isEmpty() ? Exit.DONE : Exit.REFUTED;
    }

    List<String> notes() {
        return isExact() || !best.hasValue()
                ? List.of()
                : List.of("figures count as equal where their bounds overlap; an exact evaluator decides that exactly");
    }

    @Override
    public void write(JsonWriter json) {
        given.write(json);
        json.field("optimalUpTo", optimalUpTo());
        json.field("proven", isProven());
        if (best.result().objective().isPresent()) {
            json.field(
                    "attainsObjective",
                    given.result().objective().isPresent()
                            && (gain.isEmpty() || difference.orElseThrow().order() > 0));
        }
        json.object("optimum", () -> {
            json.field("evaluator", best.result().evaluatorId());
            best.result().objective().ifPresent(value -> json.field("objective", value));
            best.result().evaluation().ifPresent(evaluation -> AnswerView.writeStart(evaluation, json));
        });
        gain.ifPresent(amount -> json.field("gain", amount));
    }

    @Override
    public void describe(Document document) {
        if (!best.hasValue()) {
            best.withoutTable().describe(document);
            return;
        }
        best.question().describe(document);
        document.conclusion(AuditCommand.verdict(optimalUpTo(), difference.isEmpty(), isProven())
                + difference
                        .map(found -> gain.map(amount -> " The " + Claims.foundName(best.result()) + " is better in "
                                        + found.what() + " by " + Figure.text(amount) + ".")
                                .orElse(" It has no finite return."))
                        .orElse(""));
        document.table(new SideBySide(best)
                .add("your policy", given.result())
                .add(Claims.foundName(best.result()), best.result())
                .table());
    }
}
