package org.mdpmoments.frontier;

import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** The least-variance policy that was found within a loss of mean, beside the optimal one. */
public final class Trade {
    private final Frontier frontier;
    private final Loss loss;

    Trade(Frontier frontier, Loss loss) {
        this.frontier = frontier;
        this.loss = loss;
    }

    /** Holds just the optimal point and, if it is another, the chosen one. If complete, the choice is the best there is. */
    public Frontier frontier() {
        return frontier;
    }

    /**
     * The policy; the optimal one where nothing within the loss has less variance.
     *
     * @throws IllegalStateException if the start has no finite answer
     */
    public FrontierPoint chosen() {
        List<FrontierPoint> points = frontier.points();
        if (points.isEmpty()) {
            throw new IllegalStateException(
                    "there is no policy to choose: " + frontier.optimal().status());
        }
        return points.get(points.size() - 1);
    }

    /** By how much the mean reward is lower, or the mean cost higher; throws as {@link #chosen} does. */
    public Moment meanGivenUp() {
        Moment fall = fallIn(Moments::mean);
        return isCost() ? fall.negate() : fall;
    }

    /** By how much the variance is lower; throws as {@link #chosen} does. */
    public Moment varianceSaved() {
        return fallIn(Moments::variance);
    }

    private Moment fallIn(Function<Moments, Moment> figure) {
        Moment chosen = figure.apply(chosen().moments());
        return frontier.points().size() == 1
                ? Moment.ZERO
                : figure.apply(best()).subtract(chosen);
    }

    private Moments best() {
        return frontier.points().get(0).moments();
    }

    private boolean isCost() {
        return frontier.optimal().problem().direction() == Direction.MIN;
    }

    /** What was given up and what was gained, in a sentence. */
    public String summary() {
        if (frontier.points().size() < 2) {
            return (frontier.complete() ? "No policy" : "No policy that was found") + " within " + loss
                    + " of the best mean has less variance than the one with the best mean.";
        }
        Moments chosen = chosen().moments();
        String share = best().mean().certainSign() == 0 ? "" : " (" + percent(meanGivenUp(), best().mean()) + ")";
        return (isCost() ? "Paying " : "Giving up ")
                + NumberText.of(meanGivenUp().toDecimal(4)) + share
                + (isCost() ? " more on average" : " of the mean") + " cuts the variance by "
                + percent(varianceSaved(), best().variance()) + ", and the standard deviation from "
                + deviation(best()) + " to " + deviation(chosen) + ".";
    }

    private static String percent(Moment part, Moment whole) {
        return NumberText.of(part.divide(whole).toDecimal(3).abs().movePointRight(2)) + "%";
    }

    private static String deviation(Moments moments) {
        return NumberText.of(moments.variance().toDecimal(17).sqrt(new MathContext(4)));
    }

    @Override
    public String toString() {
        return frontier.points().isEmpty() ? frontier.coverage() : summary();
    }
}
