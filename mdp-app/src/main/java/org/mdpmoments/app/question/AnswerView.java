package org.mdpmoments.app.question;

import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.TextTable;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.AssumptionA;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/**
 * The objective and the moments at the start under one policy, as JSON and for a person.
 *
 * @param policyOrder up to which order the optimal actions are listed
 */
public record AnswerView(PosedQuestion question, Answer result, double precision, int policyOrder) implements Section {
    /** Refuses bounds that say nothing. */
    public AnswerView {
        result = Claims.checked(result);
    }

    public AnswerView(PosedQuestion question, Evaluation evaluation, Policy policy, double precision, int policyOrder) {
        this(
                question,
                Answer.of(question.problem(), policy, evaluation, tiesAreProven(evaluation)),
                precision,
                policyOrder);
    }

    private static boolean tiesAreProven(Evaluation evaluation) {
        return !(evaluation instanceof Solution solution) || solution.tiesAreProven();
    }

    /** Refuses a question that has no moments, for the commands and options that need them. */
    public Evaluation evaluation() {
        return result.evaluation()
                .orElseThrow(() -> new InputException("a P property has a chance but no return, so there are no moments"
                        + " to work with; 'mdp solve' and 'mdp evaluate' give the chance"));
    }

    public Policy policy() {
        return result.policy();
    }

    /** Whether the return has moments at the start. */
    public boolean isFinite() {
        return evaluation().status() == Status.FINITE;
    }

    /** Whether the objective or the mean has a value, so that the policy is best at something. */
    public boolean hasValue() {
        return result.objective().isPresent() || isFinite();
    }

    /** An infinite mean still decides a threshold. */
    public Exit exit() {
        boolean decided = result.verdict()
                .filter(verdict -> verdict != Answer.Verdict.UNDECIDED)
                .isPresent();
        return (decided || hasValue()) ? Exit.DONE : Exit.NO_FINITE_ANSWER;
    }

    public AnswerView listingUpTo(int order) {
        return new AnswerView(question, result, precision, Math.max(policyOrder, order));
    }

    /** Bounds that are far apart are both shown, since their common digits say much less. */
    String decimal(Moment number) {
        if (Figure.isRough(number) && number.certainSign() != 0) {
            return Figure.range(number);
        }
        return Figure.of(number).map(figure -> figure.decimal(digits())).orElse("undefined");
    }

    public int digits() {
        return Figure.digitsFor(precision);
    }

    @Override
    public void write(JsonWriter json) {
        writeEvaluator(result.evaluatorId(), result.tiesAreProven(), json);
        json.field("engine", result.engineId());
        json.object("computedBy", () -> result.computedBy().forEach((part, id) -> json.field(Words.keyword(part), id)));
        result.evaluation().ifPresent(evaluation -> json.field("order", evaluation.order()));
        question.writeProblem(json);
        if (question.loaded().hasTarget() && !question.asksOnlyForChance()) {
            json.object("assumptionA", () -> json.field("holds", assumptionAHolds()));
        }
        result.objective().ifPresent(value -> json.field("objective", value));
        result.verdict()
                .ifPresent(verdict -> json.object("threshold", () -> {
                    json.field(
                            "condition",
                            question.problem().threshold().orElseThrow().toString());
                    json.field("verdict", Words.keyword(verdict));
                }));
        result.evaluation().ifPresent(evaluation -> json.object("start", () -> writeStart(evaluation, json)));
        result.passage()
                .ifPresent(passage -> json.object("start", () -> {
                    json.field("status", Words.keyword(passage.status()));
                    passage.moments().ifPresent(evaluation -> json.moments(evaluation.start()));
                }));
    }

    private boolean assumptionAHolds() {
        if (evaluation() instanceof Solution solution && !question.problem().isDiscounted()) {
            return solution.assumptionAHolds();
        }
        return AssumptionA.holdsFor(question.problem());
    }

    public static void writeEvaluator(Evaluation evaluation, JsonWriter json) {
        writeEvaluator(evaluation.evaluatorId(), tiesAreProven(evaluation), json);
    }

    private static void writeEvaluator(String id, boolean tiesAreProven, JsonWriter json) {
        json.field("evaluator", id);
        json.field("ties", tiesAreProven ? "exact" : "tolerance");
    }

    public static void writeStart(Evaluation evaluation, JsonWriter json) {
        json.field("status", Words.keyword(evaluation.status()));
        evaluation
                .reachProbability()
                .ifPresent(probability -> json.field("reachProbability", Figure.chance(probability)));
        if (evaluation.status() == Status.FINITE) {
            json.moments(evaluation.start());
        }
    }

    @Override
    public void print(Terminal terminal) {
        question.print(terminal);
        Optional<Evaluation> finite = result.evaluation().filter(evaluation -> evaluation.status() == Status.FINITE);
        TextTable table = new TextTable();
        addObjective(table);
        finite.ifPresent(evaluation -> Summary.addRows(table, evaluation.start(), digits()));
        finite.filter(evaluation ->
                        !(question.problem().objective().orElse(null) instanceof PrimaryObjective.Likeliest))
                .flatMap(Evaluation::reachProbability)
                .ifPresent(probability ->
                        Summary.addRow(table, Quantities.REACH_PROBABILITY, Figure.of(probability), digits()));
        if (hasValue()) {
            table.print(terminal);
        }
        printConclusions(terminal);
        if (hasValue()) {
            terminal.println("");
            terminal.paragraph("", Claims.guarantee(result));
        }
    }

    private void addObjective(TextTable table) {
        result.objective()
                .ifPresent(value -> table.row(
                        Wording.objective(question.problem()),
                        decimal(value),
                        Figure.of(value)
                                .flatMap(figure -> figure.fraction(digits()))
                                .map(exact -> "= " + exact)
                                .orElse("")));
    }

    /** For a command that shows the moments in a table of its own. */
    public Section withoutTable() {
        return Section.of(this::write, terminal -> {
            question.print(terminal);
            if (result.objective().isPresent()) {
                TextTable table = new TextTable();
                addObjective(table);
                table.print(terminal);
            }
            printConclusions(terminal);
        });
    }

    private void printConclusions(Terminal terminal) {
        result.evaluation()
                .filter(evaluation -> evaluation.status() != Status.FINITE)
                .ifPresent(evaluation -> {
                    terminal.println("");
                    boolean valued = result.objective().isPresent();
                    terminal.println((valued ? "The return has no moments (" : "No finite answer (")
                            + Words.keyword(evaluation.status()) + "): " + whyNotFinite(evaluation, valued) + ".");
                });
        verdict().ifPresent(sentence -> {
            terminal.println("");
            terminal.println(sentence);
        });
    }

    /** The verdict on a threshold, as a question and its answer. */
    Optional<String> verdict() {
        return result.verdict().map(verdict -> {
            Threshold threshold = question.problem().threshold().orElseThrow();
            boolean isWorstCase = result.evaluation().orElse(null) instanceof Solution
                    && !question.model().isChain()
                    && threshold.relation().isUpperLimit()
                            == (question.problem().direction() == Direction.MAX);
            return "Is " + (result.objective().isPresent() ? "the chance " : "the mean ") + Wording.condition(threshold)
                    + (isWorstCase ? " under every policy" : "") + "? Verdict: " + Words.keyword(verdict) + ".";
        });
    }

    private static String whyNotFinite(Evaluation evaluation, boolean hasObjective) {
        boolean risks = hasObjective
                && evaluation.status() == Status.MISSES_TARGET
                && !evaluation.problem().givenReached();
        return risks ? "a run may never reach the target" : whyNotFinite(evaluation);
    }

    public static String whyNotFinite(Evaluation evaluation) {
        if (evaluation.problem().isTotalReward()) {
            return "a run may go on collecting for ever";
        }
        if (evaluation.status() == Status.UNBOUNDED) {
            return "a policy can go round a cycle that pays, as often as it likes";
        }
        if (evaluation.problem().givenReached()) {
            return "the target is never reached";
        }
        if (evaluation.problem().model().isChain()) {
            return "a run may never reach the target";
        }
        return (evaluation instanceof Solution ? "no policy is" : "the policy is not") + " sure to reach the target";
    }
}
