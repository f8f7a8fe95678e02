package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;

/** The one place that decides what may be called exact, proven or best. It goes by the answer alone. */
public final class Claims {
    private static final double NEGLIGIBLE = 1e-9;
    private static final double ROUNDING_OF_MEAN = 1e-6;
    private static final double WIDEST_CHANCE = 0.9;

    private Claims() {}

    /** Whether the policy is proven best by the objective and at every order. */
    public static boolean isOptimal(Answer answer) {
        return answer.tiesAreProven() && gap(answer).isEmpty();
    }

    /** The objective's bounds hold the optimum too, so their width is how much better another policy may be. */
    private static Optional<String> gap(Answer answer) {
        return answer.objective()
                .filter(Figure::isRough)
                .filter(value -> Wording.isChance(answer.problem()) || value.upper() - value.lower() > NEGLIGIBLE)
                .map(Figure::width);
    }

    /** What a policy that was sought is best at, such as "least mean, then least variance". */
    static String optimality(Answer answer, int order) {
        List<String> criteria = Wording.criteria(answer.problem(), order);
        return gap(answer)
                .map(gap -> "proven only to be within " + gap + " of the " + criteria.get(0))
                .orElseGet(() -> String.join(", ", criteria)
                        + (answer.tiesAreProven() ? "" : ", but for ties between actions that are still open"));
    }

    /** Who computed the answer, and how far its figures can be relied on. */
    static String guarantee(Answer answer) {
        Map<String, List<String>> others = new LinkedHashMap<>();
        answer.computedBy()
                .forEach((part, id) ->
                        others.computeIfAbsent(id, unused -> new ArrayList<>()).add(Words.keyword(part)));
        others.remove(answer.evaluatorId());
        StringBuilder text = new StringBuilder("Evaluator " + Words.quoted(answer.evaluatorId()));
        others.forEach((id, parts) -> text.append(", with the " + Words.list(parts) + " from "
                + (id.equals(answer.engineId()) ? "the engine " : "") + Words.quoted(id)));
        return text
                + (isExact(answer)
                        ? ": exact fractions, rounded here for reading."
                        : ": every digit shown is proven by bounds.");
    }

    public static boolean isExact(Answer answer) {
        return answer.objective().stream().allMatch(Moment::isExact)
                && answer.evaluation().stream().allMatch(Evaluation::isExact);
    }

    /**
     * The answer as it may be printed, with its chances within [0, 1]. This is the last guard: engines should refuse
     * such bounds themselves.
     *
     * @throws LimitException if the bounds of its objective or of a moment say nothing
     */
    public static Answer checked(Answer answer) {
        Optional<Moments> moments = answer.evaluation()
                .filter(evaluation -> evaluation.status() == Status.FINITE)
                .map(Evaluation::start);
        double scale = moments.map(Claims::scale).orElse(0.0);
        for (int k = 1; k <= moments.map(Moments::order).orElse(0); k++) {
            Moment moment = k == 1 ? moments.get().mean() : moments.get().central(k);
            refuseIf(saysNothing(moment, Math.pow(scale, k)), Quantities.moment(k), moment);
        }
        if (answer.objective().isEmpty()) {
            return answer;
        }
        Moment value = answer.objective().get();
        boolean chance = Wording.isChance(answer.problem());
        refuseIf(
                chance ? saysNothingOfChance(value) : saysNothing(value, scale),
                Wording.objective(answer.problem()),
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
