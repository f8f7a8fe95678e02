package org.mdpmoments.report.text;

import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;

/** What the figures of a result are called. */
public final class Quantities {
    public static final String REACH_PROBABILITY = "P(target reached)";
    public static final int NAMED_ORDERS = 4;

    private Quantities() {}

    /** What an order decides between actions that tie on the lower ones. */
    public static String order(int order) {
        return switch (order) {
            case 1 -> "mean";
            case 2 -> "variance";
            case 3 -> "skewness";
            case 4 -> "kurtosis";
            default -> "central moment " + order;
        };
    }

    /** The mean, or the central moment of a higher order. */
    public static String moment(int order) {
        return order <= 2 ? order(order) : "central moment " + order;
    }

    /** The return itself. */
    public static String noun(Problem problem) {
        return switch (problem.reward().name()) {
            case "steps" -> "number of steps";
            case "time" -> "time";
            default -> problem.direction() == Direction.MIN ? "cost" : "reward";
        };
    }

    public static String quantile(Rational share) {
        return share.equals(Rational.of(1, 2)) ? "median" : percent(share) + " quantile";
    }

    public static String meanOfWorst(Rational share) {
        return "mean of the worst " + percent(share);
    }

    public static String percent(Rational share) {
        Rational percent = share.multiply(Rational.of(100));
        return (NumberText.isDecimal(percent) ? NumberText.exact(percent) : Figure.of(percent)) + "%";
    }
}
