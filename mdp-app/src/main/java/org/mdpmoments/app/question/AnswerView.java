package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.AssumptionA;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/**
 * The objective and the moments at the start under one policy.
 *
 * @param policyOrder up to which order the optimal actions are listed
 * @param policyName such as "given policy"
 */
public record AnswerView(PosedQuestion question, Answer result, double precision, int policyOrder, String policyName)
        implements Section {
    /** Refuses bounds that say nothing. */
    public AnswerView(PosedQuestion question, Answer result, double precision, int policyOrder) {
        this(question, Claims.checked(result), precision, policyOrder, Claims.policyName(result));
    }

    public AnswerView(PosedQuestion question, Evaluation evaluation, Policy policy, double precision, int policyOrder) {
        this(
                question,
                Answer.of(question.problem(), policy, evaluation, Claims.tiesAreProven(evaluation)),
                precision,
                policyOrder);
    }

    public AnswerView named(String name) {
        return new AnswerView(question, result, precision, policyOrder, name);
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
        boolean decided = result.verdict().orElse(Answer.Verdict.UNDECIDED) != Answer.Verdict.UNDECIDED;
        return (decided || hasValue()) ? Exit.DONE : Exit.NO_FINITE_ANSWER;
    }

    public String decimal(Moment number) {
        return Figure.text(number, digits());
    }

    public int digits() {
        return Figure.digitsFor(precision);
    }

    @Override
    public void write(JsonWriter json) {
        writeEvaluator(result.evaluatorId(), Claims.tiesAreProven(result), json);
        if (!result.boundsAreProven()) {
            json.field("bounds", "estimated");
        }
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
                    json.field("condition", threshold().toString());
                    json.field("verdict", Words.keyword(verdict));
                }));
        result.evaluation().ifPresent(evaluation -> json.object("start", () -> writeStart(evaluation, json)));
        result.passage()
                .ifPresent(passage -> json.object("start", () -> {
                    json.field("status", Words.keyword(passage.status()));
                    passage.moments().ifPresent(evaluation -> json.moments(evaluation.start()));
                }));
    }

    private Threshold threshold() {
        return question.problem().threshold().orElseThrow();
    }

    private boolean assumptionAHolds() {
        return (evaluation() instanceof Solution solution && !question.problem().isDiscounted())
                ? solution.assumptionAHolds()
                : AssumptionA.holdsFor(question.problem());
    }

    public static void writeEvaluator(Evaluation evaluation, JsonWriter json) {
        writeEvaluator(evaluation.evaluatorId(), Claims.tiesAreProven(evaluation), json);
    }

    private static void writeEvaluator(String id, boolean tiesAreProven, JsonWriter json) {
        json.field("evaluator", id);
        json.field("ties", tiesAreProven ? "exact" : "tolerance");
    }

    public static void writeStart(Evaluation evaluation, JsonWriter json) {
        json.field("status", Words.keyword(evaluation.status()));
        evaluation.reachProbability().ifPresent(chance -> json.field("reachProbability", Figure.chance(chance)));
        if (evaluation.status() == Status.FINITE) {
            json.moments(evaluation.start());
        }
    }

    @Override
    public void describe(Document document) {
        describe(document, true);
        if (hasValue()) {
            document.remark(Claims.guarantee(result));
        }
    }

    /** For a command that shows the moments in a table of its own. */
    public Section withoutTable() {
        return Section.of(this::write, document -> describe(document, false));
    }

    private void describe(Document document, boolean withMoments) {
        question.describe(document);
        Optional<Moments> moments = Claims.finiteMoments(result);
        if (document.isPage() && hasValue()) {
            document.conclusion(headline(moments));
        }
        Table table = new Table();
        result.objective().ifPresent(value -> Summary.addRow(table, objectiveName(), value, digits()));
        if (withMoments && moments.isPresent()) {
            Summary.addRows(table, moments.get(), digits());
            addReachProbability(table);
        }
        document.table(table);
        if (result.evaluation().isPresent() && moments.isEmpty()) {
            document.conclusion((hasValue() ? "The return has no moments (" : "No finite answer (")
                    + Words.keyword(evaluation().status()) + "): " + whyNoMoments() + ".");
        }
        result.verdict().ifPresent(verdict -> document.conclusion(ask(threshold()) + Words.keyword(verdict) + "."));
    }

    String objectiveName() {
        return question.problem().primary().name();
    }

    /** Where the moments are given that the target is reached, unless its chance is the objective. */
    public void addReachProbability(Table table) {
        evaluation()
                .reachProbability()
                .filter(chance -> !question.problem().primary().conditionsOnTarget())
                .ifPresent(
                        chance -> Summary.addRow(table, Quantities.REACH_PROBABILITY, Figure.chance(chance), digits()));
    }

    private String headline(Optional<Moments> moments) {
        Problem problem = question.problem();
        boolean given = problem.givenReached() || problem.primary().conditionsOnTarget();
        List<String> parts = new ArrayList<>();
        result.objective().ifPresent(value -> parts.add(Wording.the(objectiveName()) + " is " + decimal(value)));
        moments.ifPresent(known -> parts.add((given ? "given that the target is reached, the " : "the ")
                + (problem.isDiscounted() ? "discounted " : "") + Quantities.noun(problem) + " has mean "
                + decimal(known.mean())
                + (known.order() < 2 ? "" : " and standard deviation " + Figure.deviation(known))));
        return (problem.model().isChain() ? "" : "under the " + policyName + ", ") + String.join("; ", parts);
    }

    private String ask(Threshold threshold) {
        boolean isWorstCase = result.evaluation().orElse(null) instanceof Solution
                && !question.model().isChain()
                && threshold.relation().isUpperLimit() == (question.problem().direction() == Direction.MAX);
        return "Is the " + (result.objective().isPresent() ? "chance " : "mean ") + Wording.condition(threshold)
                + (isWorstCase ? " under every policy" : "") + "? Verdict: ";
    }

    private String whyNoMoments() {
        boolean risks = hasValue()
                && evaluation().status() == Status.MISSES_TARGET
                && !evaluation().problem().givenReached();
        return risks ? "a run may never reach the target" : whyNotFinite(evaluation());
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
