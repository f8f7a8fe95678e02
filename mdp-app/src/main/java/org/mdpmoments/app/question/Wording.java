package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Quantities;

/** The parts of a problem in words. */
public final class Wording {
    private Wording() {}

    static String percent(Rational share) {
        return Figure.of(share.multiply(Rational.of(100))) + "%";
    }

    static String condition(Threshold threshold) {
        return threshold.relation().symbol() + " " + NumberText.exact(threshold.value());
    }

    static String reward(Problem problem) {
        String name = problem.reward().name();
        return name.isEmpty() ? "reward" : name;
    }

    /** Empty, or with a leading space. */
    static String discount(Problem problem) {
        if (!problem.discountRate().isZero()) {
            return " discounted at the rate " + Figure.of(problem.discountRate());
        }
        return problem.isDiscounted() ? " discounted by " + Figure.of(problem.discount()) + " a step" : "";
    }

    /** Such as "30 steps" or "time 2.5". */
    static String horizon(Problem problem) {
        Rational horizon = problem.horizon().orElseThrow();
        return problem.model().isContinuousTime()
                ? "time " + NumberText.exact(horizon)
                : NumberText.count(horizon.numerator().longValue(), "step");
    }

    /** What a table calls the objective's value. The problem must have one. */
    public static String objective(Problem problem) {
        PrimaryObjective objective = problem.objective().orElseThrow();
        if (objective instanceof PrimaryObjective.ChanceOf chance) {
            return "P(return " + condition(chance.goal()) + ")";
        }
        return objective instanceof PrimaryObjective.Cvar cvar
                ? "mean of the worst " + percent(cvar.share())
                : Quantities.REACH_PROBABILITY;
    }

    static boolean isChance(Problem problem) {
        return !(problem.objective().orElse(null) instanceof PrimaryObjective.Cvar);
    }

    /** The name of a quantity within a sentence. */
    static String the(String name) {
        return name.startsWith("P(") ? name : "the " + name;
    }

    /** What makes a policy the best, in turn: "least mean", "then least variance". */
    static List<String> criteria(Problem problem, int order) {
        String best = problem.direction() == Direction.MAX ? "greatest " : "least ";
        PrimaryObjective objective = problem.objective().orElse(null);
        if (objective instanceof PrimaryObjective.Reachability) {
            return List.of(best + objective(problem));
        }
        List<String> criteria = new ArrayList<>();
        if (objective != null) {
            criteria.add((isChance(problem) ? "greatest " : best) + objective(problem));
        }
        criteria.add((objective == null ? "" : "then ") + best + "mean");
        if (order > 1) {
            criteria.add("then least variance" + (order > 2 ? ", and so on to order " + order : ""));
        }
        return criteria;
    }
}
