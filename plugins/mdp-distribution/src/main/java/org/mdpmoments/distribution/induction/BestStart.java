package org.mdpmoments.distribution.induction;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Comparison;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Picks the layer to start in: the start's score plus a price for each of some layers is least, then the orders. */
public final class BestStart {
    /** It takes this many cells of scores, of which the first must be 0. */
    static final int CELLS = 3;

    private final Ring ring;
    private final Criteria criteria;
    private final Cells.OfScores scores;
    private final Cells.@Nullable OfMoments moments;
    private final Weights weights;
    private final int zero;
    private final int best;
    private final int rival;
    private final int heldMoments;
    private long layer = -1;
    private boolean proven = true;

    BestStart(
            Ring ring,
            Criteria criteria,
            Cells.OfScores scores,
            Cells.@Nullable OfMoments moments,
            int firstCell,
            Rational price) {
        this.ring = ring;
        this.criteria = criteria;
        this.scores = scores;
        this.moments = moments;
        weights = new Weights(List.of(Rational.ONE, price));
        zero = firstCell;
        best = firstCell + 1;
        rival = firstCell + 2;
        heldMoments = ring.scratch(ring.graph.mostChoices() + 1);
    }

    /** Offers the last layer filled, at the price of this many layers. */
    public void offer(long priced) {
        int cell = ring.cell(RunGraph.START);
        ring.terms.begin(weights, ring.pays, false, 2);
        ring.terms.add(cell, 0, 0, 0, 0);
        ring.terms.add(zero, 1, 0, priced, 0);
        scores.mix(rival, ring.terms);
        Comparison total = layer < 0 ? Comparison.LESS : scores.compare(rival, best, 0);
        boolean tie = total == Comparison.EQUAL || total == Comparison.UNSURE;
        if (total != Comparison.GREATER) {
            proven = (ring.flags[cell] & Ring.DOUBT) == 0 && (!tie || (proven && total == Comparison.EQUAL));
        }
        boolean wins = total == Comparison.LESS || (tie && hasBetterMoments(cell));
        boolean mayBeWrong = layer >= 0 && scores.cover(wins ? rival : best, wins ? best : rival, false);
        proven &= tie || !mayBeWrong;
        if (wins) {
            layer = ring.layer();
            scores.copy(rival, best);
            if (moments != null) {
                moments.copy(cell, heldMoments);
            }
        }
    }

    private boolean hasBetterMoments(int cell) {
        for (int order = 1; moments != null && order <= criteria.moments().order(); order++) {
            Comparison comparison = moments.compare(cell, heldMoments, order);
            proven &= comparison != Comparison.UNSURE;
            if (comparison == Comparison.LESS || comparison == Comparison.GREATER) {
                return comparison.wins(criteria.direction().maximises(order));
            }
        }
        return false;
    }

    public long layer() {
        return layer;
    }

    /** The least total; its bounds hold for the layer picked and for the best one. */
    public Moment total() {
        return scores.score(best);
    }

    public Moments moments() {
        return Objects.requireNonNull(moments).moments(heldMoments);
    }

    public boolean isProven() {
        return proven;
    }
}
