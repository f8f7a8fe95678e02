package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/** The one place that decides what may be called exact, proven or best. It goes by the answer alone. */
public final class Claims {
    private static final double NEGLIGIBLE = 1e-9;
    private static final double ROUNDING_OF_MEAN = 1e-6;
    private static final double WIDEST_CHANCE = 0.9;

    private Claims() {}

    /** Whether the policy is proven best by the objective and at every order. */
    public static boolean isOptimal(Answer answer) {
        return answer.tiesAreProven() && answer.boundsAreProven() && gap(answer).isEmpty();
    }

    /** A policy that was sought has an open choice wherever another may be better. */
    static boolean tiesAreProven(Answer answer) {
        return isSought(answer) ? isOptimal(answer) : answer.tiesAreProven();
    }

    private static boolean isSought(Answer answer) {
        return answer.computedBy().containsKey(Answer.Part.POLICY);
    }

    static boolean tiesAreProven(Evaluation evaluation) {
        return !(evaluation instanceof Solution solution) || solution.tiesAreProven();
    }

    /** What to add to a claim: nothing, if it is proven. */
    public static String hedge(boolean isProven) {
        return isProven ? "" : ", as far as the bounds tell";
    }

    /** What a sentence or a legend calls the answer's policy. */
    static String policyName(Answer answer) {
        return isSought(answer) ? foundName(answer) : "given policy";
    }

    /** The same for a policy that is known to have been sought. */
    public static String foundName(Answer answer) {
        return isOptimal(answer) ? "optimal policy" : "policy found";
    }

    /** The objective's bounds hold the optimum too, so their width is how much better another policy may be. */
    private static Optional<String> gap(Answer answer) {
        Moment value = answer.objective().orElse(Moment.ZERO);
        boolean counts = answer.problem().primary().isChance() || value.upper() - value.lower() > NEGLIGIBLE;
        return (counts && Figure.isRough(value)) ? Optional.of(Figure.width(value)) : Optional.empty();
    }

    /** What a policy that was sought is best at, such as "least mean, then least variance". */
    static String optimality(Answer answer, int order) {
        List<String> criteria = Wording.criteria(answer.problem(), order);
        Optional<String> gap = gap(answer);
        return gap.isPresent()
                ? (answer.boundsAreProven() ? "proven only" : "estimated") + " to be within " + gap.get() + " of the "
                        + criteria.get(0)
                : String.join(", ", criteria)
                        + (answer.boundsAreProven() ? hedge(answer.tiesAreProven()) : ", by an estimate");
    }

    /** Who computed the answer, and how far its figures can be relied on. */
    public static String guarantee(Answer answer) {
        return guarantee(answer, Map.of(), isExact(answer));
    }

    /** The same with more parts, each with the id of its engine; {@code isExact} is about all the figures shown. */
    public static String guarantee(Answer answer, Map<String, String> more, boolean isExact) {
        Map<String, List<String>> others = new LinkedHashMap<>();
        Map<String, String> parts = new LinkedHashMap<>();
        answer.computedBy().forEach((part, id) -> parts.put(Words.keyword(part), id));
        parts.putAll(more);
        parts.values().removeIf(id -> id.isEmpty() || id.equals(answer.evaluatorId()));
        parts.forEach((part, id) ->
                others.computeIfAbsent(id, unused -> new ArrayList<>()).add(part));
        StringBuilder text = new StringBuilder("Evaluator " + Words.quoted(answer.evaluatorId()));
        others.forEach((id, names) -> text.append(", with the " + Words.list(names) + " from "
                + (id.equals(answer.engineId()) || more.containsValue(id) ? "the engine " : "") + Words.quoted(id)));
        boolean open = !tiesAreProven(answer) && !answer.problem().model().isChain();
        return text
                + (answer.boundsAreProven() ? digits(isExact) : ": the bounds are estimates")
                + (open ? "; some ties between actions are open." : ".");
    }

    /** The same for figures that these evaluators computed by themselves. */
    public static String guarantee(List<String> evaluatorIds, boolean isExact) {
        return (evaluatorIds.size() > 1 ? "Evaluators " : "Evaluator ")
                + Words.list(evaluatorIds.stream().map(Words::quoted).toList()) + digits(isExact) + ".";
    }

    private static String digits(boolean isExact) {
        return isExact ? ": exact fractions, rounded here for reading" : ": every digit shown is proven by bounds";
    }

    /** At the start; empty if the return has none. */
    public static Optional<Moments> finiteMoments(Answer answer) {
        return answer.evaluation()
                .filter(evaluation -> evaluation.status() == Status.FINITE)
                .map(Evaluation::start);
    }

    public static boolean isExact(Answer answer) {
        return answer.objective().orElse(Moment.ZERO).isExact()
                && answer.evaluation().stream().allMatch(Evaluation::isExact);
    }

    /**
     * The answer as it may be printed, with its chances within [0, 1]. This is the last guard: engines should refuse
     * such bounds themselves.
     *
     * @throws LimitException if the bounds of its objective or of a moment say nothing
     */
    public static Answer checked(Answer answer) {
        Moments moments = finiteMoments(answer).orElse(Moments.zero(1));
        double scale = scale(moments);
        for (int k = 1; k <= moments.order(); k++) {
            Moment moment = k == 1 ? moments.mean() : moments.central(k);
            refuseIf(saysNothing(moment, Math.pow(scale, k)), Quantities.moment(k), moment);
        }
        if (answer.objective().isEmpty()) {
            return answer;
        }
        Moment value = answer.objective().get();
        boolean chance = answer.problem().primary().isChance();
        refuseIf(
                chance ? saysNothingOfChance(value) : saysNothing(value, scale),
                answer.problem().primary().name(),
                value);
        return chance
                ? answer.withObjective(Figure.chance(value))
                        .withObjectiveByState(state -> answer.objective(state).map(Figure::chance))
                : answer;
    }

    /** What the return is known to vary by, or else to be rounded by. */
    private static double scale(Moments moments) {
        double variance = moments.order() < 2 ? 0 : moments.variance().lower();
        return Math.max(Math.sqrt(Math.max(0, variance)), ROUNDING_OF_MEAN * leastSize(moments.mean()));
    }

    private static double leastSize(Moment number) {
        return Math.max(0, Math.max(number.lower(), -number.upper()));
    }

    private static boolean saysNothing(Moment number, double scale) {
        double width = number.upper() - number.lower();
        return !number.isExact()
                && (!Double.isFinite(width) || width > Math.max(NEGLIGIBLE, Math.max(scale, leastSize(number))));
    }

    public static boolean saysNothingOfChance(Moment chance) {
        return chance.upper() - chance.lower() >= WIDEST_CHANCE;
    }

    private static void refuseIf(boolean saysNothing, String name, Moment number) {
        if (saysNothing) {
            throw new LimitException(
                    "the bounds found for " + Wording.the(name) + " (" + Figure.range(number) + ") say nothing of it");
        }
    }
}
