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

/** The parts of a problem in words. */
final class Wording {
    private Wording() {}

    static String condition(Threshold threshold) {
        return threshold.relation().symbol() + " " + NumberText.exact(threshold.value());
    }

    static String reward(Problem problem) {
        String name = problem.reward().name();
        // A reward structure that has no name in its file goes by its number.
        return name.isEmpty()
                ? "reward"
                : name.chars().allMatch(Character::isDigit) ? "reward structure " + name : name;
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

    /** The name of a quantity within a sentence. */
    static String the(String name) {
        return name.startsWith("P(") ? name : "the " + name;
    }

    /** What makes a policy the best, in turn: "least mean", "then least variance". */
    static List<String> criteria(Problem problem, int order) {
        PrimaryObjective primary = problem.primary();
        List<String> criteria =
                new ArrayList<>(List.of(extreme(primary.maximises(problem.direction())) + primary.name()));
        if (!primary.hasReturn()) {
            return criteria;
        }
        if (problem.objective().isPresent()) {
            criteria.add("then " + extreme(problem.direction() == Direction.MAX) + "mean");
        }
        if (order > 1) {
            criteria.add("then least variance" + (order > 2 ? ", and so on to order " + order : ""));
        }
        return criteria;
    }

    private static String extreme(boolean isMaximised) {
        return isMaximised ? "greatest " : "least ";
    }
}
