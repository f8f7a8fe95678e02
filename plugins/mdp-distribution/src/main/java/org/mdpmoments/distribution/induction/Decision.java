package org.mdpmoments.distribution.induction;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Comparison;
import org.mdpmoments.distribution.cell.Mixture;

/**
 * Fills the cell of a node whose successors are all known. The score narrows its choices, then the status, then each
 * order in turn (Definition 2.5). A choice is dropped only where it is proven worse.
 */
final class Decision {
    private final Ring ring;
    private final Criteria criteria;
    private final Cells.@Nullable OfScores scores;
    private final Cells.@Nullable OfMoments moments;
    private final int scratch;
    private final int[] kept; // positions among the node's choices
    private final int[] flags; // by position
    private final boolean[] tied; // by position: whether it ties on the first criterion
    private int size;
    private int doubt;

    Decision(Ring ring, Criteria criteria, Cells.@Nullable OfScores scores, Cells.@Nullable OfMoments moments) {
        this.ring = ring;
        this.criteria = criteria;
        this.scores = scores;
        this.moments = moments;
        scratch = ring.scratch(0);
        kept = new int[ring.graph.mostChoices()];
        flags = new int[kept.length];
        tied = new boolean[kept.length];
    }

    /** Makes this choice, which is negative where a policy says nothing. */
    void follow(int node, int choice) {
        int cell = ring.cell(node);
        int after = choice < 0 ? Ring.OPEN : ring.flagsAfter(choice);
        ring.flags[cell] = (byte) after;
        if (choice < 0) {
            return;
        }
        Mixture terms = ring.gather(choice);
        if (scores != null) {
            scores.mix(cell, terms);
        }
        if (moments != null && (after & Ring.NO_MOMENTS) == 0) {
            moments.mix(cell, terms);
        }
    }

    /** Makes the best choice, the preferred one if it is among them, and returns it. */
    int decide(int node, int preferred) {
        int first = ring.graph.firstChoice[node];
        int count = ring.graph.firstChoice[node + 1] - first;
        int cell = ring.cell(node);
        size = count;
        doubt = 0;
        for (int i = 0; i < count; i++) {
            kept[i] = i;
            tied[i] = false;
        }
        if (scores != null) {
            for (int i = 0; i < count; i++) {
                scores.mix(scratch + i, ring.gather(first + i));
            }
            narrow(scores, 0, criteria.maximisesScore());
            markTied();
        }
        int status = narrowByStatus(first);
        boolean mixedInPlace = scores != null && size == 1;
        if (moments != null && status == 0) {
            narrowByMoments(moments, first, mixedInPlace ? cell : -1);
        }
        int pick = kept[0];
        for (int i = 1; i < size; i++) {
            pick = first + kept[i] == preferred ? kept[i] : pick;
        }
        if (moments != null && status == 0 && !mixedInPlace) {
            moments.copy(scratch + pick, cell);
        }
        if (scores != null) {
            scores.copy(scratch + pick, cell);
            cover(scores, cell, count, pick, criteria.maximisesScore());
        } else if (moments != null && status == 0) {
            cover(moments, cell, count, pick, criteria.direction().maximises(1));
        }
        ring.flags[cell] = (byte) (status | doubt);
        return first + pick;
    }

    private void markTied() {
        for (int i = 0; i < size; i++) {
            tied[kept[i]] = true;
        }
    }

    private void narrow(Cells cells, int order, boolean maximise) {
        int best = kept[0];
        for (int i = 1; i < size; i++) {
            double lead = cells.lead(scratch + kept[i], scratch + best, order);
            best = (maximise ? lead > 0 : lead < 0) ? kept[i] : best;
        }
        int left = 0;
        for (int i = 0; i < size; i++) {
            Comparison comparison =
                    kept[i] == best ? Comparison.EQUAL : cells.compare(scratch + best, scratch + kept[i], order);
            if (!comparison.wins(maximise)) {
                doubt |= comparison == Comparison.EQUAL ? 0 : Ring.DOUBT;
                kept[left++] = kept[i];
            }
        }
        size = left;
    }

    /** An unbounded mean beats a finite one, which beats a miss. Returns the flag of the best. */
    private int narrowByStatus(int first) {
        int best = Ring.MISSES;
        for (int i = 0; i < size; i++) {
            int after = ring.flagsAfter(first + kept[i]);
            doubt |= scores == null ? 0 : after & Ring.DOUBT;
            flags[kept[i]] = after;
            best = status(after) == Ring.UNBOUNDED || best == Ring.MISSES ? status(after) : best;
        }
        int left = 0;
        for (int i = 0; i < size; i++) {
            if (status(flags[kept[i]]) == best) {
                kept[left++] = kept[i];
            }
        }
        size = left;
        return best;
    }

    private static int status(int flags) {
        return (flags & Ring.MISSES) != 0 ? Ring.MISSES : flags & Ring.UNBOUNDED;
    }

    private void narrowByMoments(Cells cells, int first, int onlyInto) {
        for (int i = 0; i < size; i++) {
            cells.mix(onlyInto < 0 ? scratch + kept[i] : onlyInto, ring.gather(first + kept[i]));
        }
        if (scores == null) {
            narrow(cells, 1, criteria.direction().maximises(1));
            markTied();
            for (int i = 0; i < size; i++) {
                doubt |= flags[kept[i]] & Ring.DOUBT;
            }
        }
        for (int order = scores == null ? 2 : 1; order <= criteria.moments().order() && size > 1; order++) {
            narrow(cells, order, criteria.direction().maximises(order));
        }
    }

    /** Makes the cell's bounds hold for the best choice too. A dropped one may be it, if a later choice was not. */
    private void cover(Cells cells, int cell, int count, int pick, boolean maximise) {
        for (int i = 0; i < count; i++) {
            if (i != pick && cells.cover(cell, scratch + i, maximise) && !tied[i]) {
                doubt = Ring.DOUBT;
            }
        }
    }
}
