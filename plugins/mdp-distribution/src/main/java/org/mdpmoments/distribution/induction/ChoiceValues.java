package org.mdpmoments.distribution.induction;

import java.util.Arrays;
import java.util.Objects;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Comparison;

/**
 * What each choice of one node is worth, by each criterion in turn: the score, the status, then the orders (Definition
 * 2.5). Choices count from 0. Moments cost far more than scores, so they are mixed only where they are asked for.
 */
final class ChoiceValues {
    static final int SCORE = -1;
    /** An unbounded mean beats a finite one, which beats a miss. The orders follow from 1. */
    static final int STATUS = 0;

    private final LayerCells cells;
    private final int firstCell;
    private final boolean[] hasMoments;
    private int firstChoice;
    private int count;
    private long equals;

    ChoiceValues(LayerCells cells, int mostChoices) {
        this.cells = cells;
        firstCell = cells.reserve(mostChoices);
        hasMoments = new boolean[mostChoices];
    }

    /** Turns to a node whose successors are filled. */
    void load(int node) {
        firstChoice = cells.graph.firstChoice[node];
        count = cells.graph.firstChoice[node + 1] - firstChoice;
        for (int choice = 0; choice < count; choice++) {
            cells.flags[cell(choice)] = (byte) cells.gather(firstChoice + choice);
            hasMoments[choice] = cells.scores == null;
            firstCriterion().mix(cell(choice), cells.terms);
        }
    }

    /** Turns to so many choices whose {@link #cell}s the caller has filled. */
    void loadFilled(int choices) {
        count = choices;
        Arrays.fill(hasMoments, true);
    }

    private Cells firstCriterion() {
        return Objects.requireNonNull(cells.scores != null ? cells.scores : cells.moments);
    }

    int count() {
        return count;
    }

    int lastCriterion() {
        return cells.moments == null ? SCORE : cells.criteria.order();
    }

    int cell(int choice) {
        return firstCell + choice;
    }

    /** All the flags that the choice leads to. */
    int flags(int choice) {
        return cells.flags[cell(choice)];
    }

    /** Whether the probabilities and pays are the true ones, and not just near them. */
    boolean inputsAreExact() {
        return cells.graph.weights.error() == 0;
    }

    /** Greater if the first choice is proven the better one. The earlier criteria must tie. */
    Comparison compare(int choice, int other, int criterion) {
        if (criterion == SCORE && cells.scores != null) {
            return cells.scores.compare(cell(choice), cell(other), 0).asPreference(cells.criteria.maximisesScore());
        }
        if (criterion == STATUS) {
            return Comparison.ofSign(rank(choice) - rank(other));
        }
        if (criterion == SCORE || cells.moments == null || rank(choice) != 0 || rank(other) != 0) {
            return Comparison.EQUAL;
        }
        return cells.moments
                .compare(withMoments(choice), withMoments(other), criterion)
                .asPreference(cells.criteria.direction().maximises(criterion));
    }

    private int rank(int choice) {
        return (flags(choice) & LayerCells.MISSES) != 0 ? -1 : flags(choice) & LayerCells.UNBOUNDED;
    }

    private int withMoments(int choice) {
        if (!hasMoments[choice] && cells.moments != null && rank(choice) == 0) {
            cells.gather(firstChoice + choice);
            cells.moments.mix(cell(choice), cells.terms);
            hasMoments[choice] = true;
        }
        return cell(choice);
    }

    /**
     * Widens the bounds of the chosen score, or else mean, to hold whatever the best policy after a rival gives.
     *
     * @return whether the bounds allow that to be as good
     */
    boolean cover(int chosen, int rival) {
        boolean maximise = cells.scores != null
                ? cells.criteria.maximisesScore()
                : cells.criteria.direction().maximises(1);
        return firstCriterion().cover(cell(chosen), cell(rival), maximise);
    }

    /** Searches for the best choice, and takes what bounds cannot part for a tie. Ties go to the preferred one. */
    int best(int preferred) {
        int best = preferred;
        equals = bit(best);
        for (int rival = 0; rival < count; rival++) {
            Comparison outcome = Comparison.EQUAL;
            for (int criterion = SCORE; rival != preferred && criterion <= lastCriterion(); criterion++) {
                Comparison comparison = compare(rival, best, criterion);
                outcome = comparison == Comparison.EQUAL ? outcome : comparison;
                if (comparison == Comparison.LESS || comparison == Comparison.GREATER) {
                    break;
                }
            }
            if (outcome == Comparison.GREATER) {
                best = rival;
                equals = bit(rival);
            } else if (outcome == Comparison.EQUAL && rival != preferred && inputsAreExact()) {
                equals |= bit(rival);
            }
        }
        return best;
    }

    private static long bit(int choice) {
        return choice < Long.SIZE ? 1L << choice : 0;
    }

    /** A bit for the last {@link #best} and for each choice that is worth exactly the same, among the first 64. */
    long equalsOfBest() {
        return equals;
    }

    /** Fills a cell by a choice, with what the {@link OptimalityCheck} says of it. */
    void store(int choice, int into) {
        int unproven = OptimalityCheck.flags(this, choice);
        cells.copy(withMoments(choice), into);
        cells.flags[into] |= (byte) unproven;
    }
}
