package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Wording;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.solve.Answer;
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
                    + ", so it must be worse before that by less than the bounds show; --evaluator exact can tell");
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
        return List.of(given.result(), best.result()).stream()
                .allMatch(result -> result.objective().stream().allMatch(Moment::isExact)
                        && result.evaluation().stream().allMatch(Evaluation::isExact));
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
                : List.of(
                        "figures count as equal where their bounds overlap; the exact evaluator decides that exactly");
    }

    @Override
    public void write(JsonWriter json) {
        given.write(json);
        json.field("optimalUpTo", optimalUpTo());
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
    public void print(Terminal terminal) {
        if (!best.hasValue()) {
            best.withoutTable().print(terminal);
            return;
        }
        best.question().print(terminal);
        terminal.println("");
        terminal.paragraph("", verdict());
        List<String> names = new ArrayList<>();
        problem.objective().ifPresent(objective -> names.add(Wording.objective(problem)));
        ValidationSection.finite(best.result()).ifPresent(evaluation -> names.addAll(Summary.names(order)));
        Map<String, List<String>> columns = new LinkedHashMap<>();
        columns.put("your policy", cells(given.result(), names.size()));
        columns.put("optimal", cells(best.result(), names.size()));
        Summary.sideBySide(names, columns).print(terminal);
    }

    private String verdict() {
        if (difference.isEmpty()) {
            return ValidationSection.finite(best.result()).isPresent()
                    ? "The policy is optimal up to order " + order + ", which is as far as was checked."
                    : "The policy is optimal.";
        }
        if (gain.isEmpty()) {
            return "The policy is not optimal: it has no finite return.";
        }
        return (optimalUpTo() == 0
                        ? "The policy is not optimal."
                        : "The policy is optimal up to order " + optimalUpTo() + ", but no further.")
                + " The optimal one is better in " + difference.get().what() + " by " + Figure.text(gain.get()) + ".";
    }

    private List<String> cells(Answer result, int rows) {
        List<String> cells = new ArrayList<>();
        problem.objective()
                .ifPresent(objective -> cells.add(result.objective()
                        .flatMap(Figure::of)
                        .map(figure -> figure.decimal(best.digits()))
                        .orElse("none")));
        ValidationSection.finite(result)
                .ifPresent(evaluation -> cells.addAll(Summary.decimals(evaluation.start(), best.digits())));
        while (cells.size() < rows) {
            cells.add("none");
        }
        return cells;
    }
}
