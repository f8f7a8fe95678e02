package org.mdpmoments.app.question;

import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * The policy that is best for a chance or for the worst runs, beside the one with the best mean.
 *
 * @param meanOptimal the objective and the moments under the policy with the best mean
 */
public record MeanComparison(AnswerView answer, Answer meanOptimal) implements Section {
    /** Empty where there is nothing to compare. A rival that is out of reach costs only a note. */
    public static Optional<MeanComparison> of(AnswerView answer, Solver solver, Terminal terminal) {
        Problem problem = answer.question().problem();
        if (!problem.primary().isOfReturn()
                || problem.model().isChain()
                || answer.result().objective().isEmpty()) {
            return Optional.empty();
        }
        try {
            Solver atStart = solver.withScope(Scope.START);
            Answer plain = atStart.answer(problem.withoutObjective());
            return Claims.finiteMoments(plain)
                    .map(moments -> Claims.checked(atStart.answer(problem, plain.policy())))
                    .filter(rival -> rival.objective().isPresent())
                    .map(rival -> new MeanComparison(answer, rival));
        } catch (LimitException | InputException e) {
            terminal.note("the policy with the best mean cannot be shown beside this one: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** How much better the objective is. */
    private Moment gain() {
        Problem problem = answer.question().problem();
        Moment rise = objective(answer.result()).subtract(objective(meanOptimal));
        return problem.primary().maximises(problem.direction()) ? rise : rise.negate();
    }

    private static Moment objective(Answer result) {
        return result.objective().orElseThrow();
    }

    /** How much worse the mean is; empty if the policy has none. */
    private Optional<Moment> meanGivenUp() {
        return Claims.finiteMoments(answer.result())
                .map(own -> own.mean().subtract(meanOptimal.moments().mean()))
                .map(rise -> answer.question().problem().direction() == Direction.MIN ? rise : rise.negate());
    }

    @Override
    public void write(JsonWriter json) {
        json.object("meanOptimal", () -> {
            json.field("objective", objective(meanOptimal));
            json.object(
                    "start",
                    () -> AnswerView.writeStart(meanOptimal.evaluation().orElseThrow(), json));
            json.field("objectiveGained", gain());
            meanGivenUp().ifPresent(loss -> json.field("meanGivenUp", loss));
        });
    }

    @Override
    public void describe(Document document) {
        String name = answer.objectiveName();
        Table table = new Table("", "this policy", "best mean")
                .row(name, answer.decimal(objective(answer.result())), answer.decimal(objective(meanOptimal)));
        Claims.finiteMoments(answer.result())
                .ifPresent(own -> Summary.addPair(table, own, meanOptimal.moments(), 2, answer.digits()));
        document.table(table);
        String price = meanGivenUp()
                .map(loss -> loss.certainSign() > 0
                        ? "gives up " + answer.decimal(loss) + " of the mean"
                        : "keeps the mean" + Claims.hedge(loss.isExact()))
                .orElse("may miss the target");
        document.paragraph(
                gain().certainSign() <= 0
                        ? "The policy with the best mean does as well" + Claims.hedge(gain().isExact()) + "."
                        : "This policy gains " + answer.decimal(gain()) + " in " + Wording.the(name) + ", and " + price
                                + ".");
    }
}
