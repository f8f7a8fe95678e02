package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * The policy that is best for a chance or for the worst runs, beside the one with the best mean.
 *
 * @param meanOptimal the objective and the moments under the policy with the best mean
 */
public record MeanComparison(AnswerView answer, Answer meanOptimal) implements Section {
    /** Empty where there is nothing to compare. A rival that is out of reach costs only a note. */
    public static Optional<MeanComparison> of(AnswerView answer, Solver solver, Terminal terminal) {
        Problem problem = answer.question().problem();
        PrimaryObjective objective = problem.objective().orElse(null);
        boolean trades = objective instanceof PrimaryObjective.ChanceOf || objective instanceof PrimaryObjective.Cvar;
        if (!trades || problem.model().isChain() || answer.result().objective().isEmpty()) {
            return Optional.empty();
        }
        try {
            Solver analysis = solver.withScope(Scope.START);
            Answer plain = analysis.answer(problem.withoutObjective());
            if (plain.evaluation().orElseThrow().status() != Status.FINITE) {
                return Optional.empty();
            }
            return Optional.of(analysis.answer(problem, plain.policy()))
                    .filter(rival -> rival.objective().isPresent())
                    .map(rival -> new MeanComparison(answer, rival));
        } catch (LimitException | InputException e) {
            terminal.note("the policy with the best mean cannot be shown beside this one: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Evaluation rival() {
        return meanOptimal.evaluation().orElseThrow();
    }

    private boolean isCost() {
        return answer.question().problem().direction() == Direction.MIN;
    }

    /** How much better the objective is. */
    private Moment gain() {
        Moment change = answer.result()
                .objective()
                .orElseThrow()
                .subtract(meanOptimal.objective().orElseThrow());
        boolean cvar = answer.question().problem().objective().orElseThrow() instanceof PrimaryObjective.Cvar;
        return (cvar && isCost()) ? change.negate() : change;
    }

    /** How much worse the mean is; empty if the policy has none. */
    private Optional<Moment> meanGivenUp() {
        if (!answer.isFinite()) {
            return Optional.empty();
        }
        Moment change =
                answer.evaluation().start().mean().subtract(rival().start().mean());
        return Optional.of(isCost() ? change : change.negate());
    }

    @Override
    public void write(JsonWriter json) {
        json.object("meanOptimal", () -> {
            json.field("objective", meanOptimal.objective().orElseThrow());
            json.object("start", () -> AnswerView.writeStart(rival(), json));
            json.field("objectiveGained", gain());
            meanGivenUp().ifPresent(loss -> json.field("meanGivenUp", loss));
        });
    }

    @Override
    public void print(Terminal terminal) {
        String name = Wording.objective(answer.question().problem());
        int order = answer.isFinite() ? Math.min(2, rival().order()) : 0;
        List<String> names = new ArrayList<>(List.of(name));
        names.addAll(Summary.names(order).subList(0, order));
        Map<String, List<String>> columns = new LinkedHashMap<>();
        columns.put("this policy", cells(answer.result()));
        columns.put("best mean", cells(meanOptimal));
        Summary.sideBySide(names, columns).print(terminal);
        terminal.println("");
        if (gain().certainSign() <= 0) {
            terminal.paragraph(
                    "",
                    "The policy with the best mean does as well"
                            + (gain().isExact() ? "." : ", as far as the bounds tell."));
            return;
        }
        String price = meanGivenUp()
                .map(loss ->
                        loss.certainSign() > 0 ? "gives up " + answer.decimal(loss) + " of the mean" : "keeps the mean")
                .orElse("may miss the target");
        terminal.paragraph(
                "",
                "This policy gains " + answer.decimal(gain()) + " in " + (name.startsWith("P(") ? "" : "the ") + name
                        + ", and " + price + ".");
    }

    private List<String> cells(Answer result) {
        List<String> cells =
                new ArrayList<>(List.of(answer.decimal(result.objective().orElseThrow())));
        if (answer.isFinite()) {
            cells.addAll(Summary.decimals(result.evaluation().orElseThrow().start(), answer.digits()));
        }
        return cells;
    }
}
