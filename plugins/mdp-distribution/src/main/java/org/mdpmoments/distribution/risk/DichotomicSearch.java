package org.mdpmoments.distribution.risk;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the corners of the convex hull of what policies can have as mean and CVaR. Each is the best policy for CVaR plus
 * some multiple of the mean. The multiple at which two corners tie either finds a third between them or proves that
 * there is none (Aneja and Nair, Management Science 25, 1979), so n corners take about 2n searches.
 */
public final class DichotomicSearch {
    private static final Logger LOG = LoggerFactory.getLogger(DichotomicSearch.class);
    private static final Rational GROWTH = Rational.of(32);
    private static final int MOST_GROWTHS = 12;

    private final Solver solver;
    private final Rational sign; // makes less better
    private final CvarQuestion question;
    private final Rational share;
    private final List<Corner> corners = new ArrayList<>();
    private final Queue<Gap> gaps =
            new PriorityQueue<>(Comparator.comparingDouble(Gap::area).reversed());
    private boolean complete = true;
    private int searches;

    private record Corner(Answer result, Moment mean, Moment cvar) {}

    /** Between two neighbouring corners. */
    private record Gap(Corner betterMean, Corner betterCvar) {
        Moment costs() {
            return betterCvar.mean.subtract(betterMean.mean);
        }

        Moment gains() {
            return betterMean.cvar.subtract(betterCvar.cvar);
        }

        double area() {
            return costs().value() * gains().value();
        }

        boolean isReal() {
            return costs().certainSign() > 0 && gains().certainSign() > 0;
        }
    }

    /** Finds both ends, and then corners between them, the most telling first, until the budget is spent. */
    public DichotomicSearch(Solver solver, Problem problem, Rational share, Duration budget) {
        Budget time = Budget.usual().withTime(budget);
        this.solver = solver;
        this.share = share;
        sign = Rational.of(problem.direction() == Direction.MIN ? 1 : -1);
        question = new CvarQuestion(solver, problem, share);
        if (!question.hasTrade()) {
            corners.add(new Corner(question.bestMean(), Moment.ZERO, Moment.ZERO));
            return;
        }
        corners.add(cornerFor(Rational.ZERO));
        try {
            headForTheBestMean();
            while (!gaps.isEmpty() && !time.isOutOfTime()) {
                split(gaps.remove());
            }
            complete &= gaps.isEmpty();
        } catch (LimitException limit) {
            LOG.info("The search for trades ends early: {}", limit.getMessage());
            complete = false;
        }
    }

    private Corner cornerFor(Rational meanWeight) {
        AmountSearch search = question.search(meanWeight);
        Answer result = search.solveOn(search.exactAxis()
                .orElseThrow(() -> new LimitException("the trades between mean and CVaR need rewards on a workable"
                        + " lattice, which a discount seldom leaves; round the rewards, or solve with "
                        + OptionName.of("cvar", share.toString()) + " for a policy with a proven gap")));
        solver.progress().report("trading mean against CVaR", ++searches, 0);
        return new Corner(result, mean(result), result.objective().orElseThrow().multiply(sign));
    }

    private Moment mean(Answer result) {
        return result.moments().mean().multiply(sign);
    }

    private void headForTheBestMean() {
        Moment best = mean(question.bestMean());
        Corner last = corners.get(0);
        Rational weight = Rational.ONE;
        for (int growth = 0; last.mean.subtract(best).certainSign() > 0; growth++) {
            // Bounds cannot follow a much greater weight, and it could gain only a sliver of the mean.
            boolean blurred = !last.cvar.isExact() && weight.doubleValue() * solver.precision() > 1;
            if (blurred || growth == MOST_GROWTHS) {
                double scale = Math.abs(best.value()) + Math.abs(last.cvar.value());
                complete = last.mean.subtract(best).upper() <= solver.precision() * scale;
                return;
            }
            weight = weight.multiply(GROWTH);
            Gap gap = new Gap(cornerFor(weight), last);
            if (gap.isReal()) {
                last = gap.betterMean;
                corners.add(last);
                gaps.add(gap);
            }
        }
    }

    private void split(Gap gap) {
        Moment slope = gap.gains().divide(gap.costs());
        Corner found = cornerFor(slope.exact().orElseGet(() -> Rational.ofDecimal(slope.value())));
        Gap towardsMean = new Gap(gap.betterMean, found);
        Gap towardsCvar = new Gap(found, gap.betterCvar);
        if (towardsMean.isReal() && towardsCvar.isReal()) {
            corners.add(found);
            gaps.add(towardsMean);
            gaps.add(towardsCvar);
        }
    }

    /** From the best mean to the best CVaR. */
    public List<Answer> points() {
        return corners.stream()
                .sorted((one, other) -> one.mean.subtract(other.mean).certainSign())
                .map(Corner::result)
                .toList();
    }

    public boolean isComplete() {
        return complete;
    }
}
