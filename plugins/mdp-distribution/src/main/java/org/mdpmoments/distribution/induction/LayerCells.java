package org.mdpmoments.distribution.induction;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.cell.Mixture;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Status;

/**
 * The cells of the layers that one step can span, in a ring, then one row for the whole tail, then some for work in
 * hand. A cell has a score, moments and flags.
 */
final class LayerCells {
    /** Flags that a choice which bears on the cell is not proven best. */
    static final int UNPROVEN = 1;
    /** The same, and not even by its score. */
    static final int SCORE_UNPROVEN = 2;

    static final int MISSES = 4;
    static final int UNBOUNDED = 8;
    /** A run can get to where a given policy says nothing. */
    static final int OPEN = 16;

    static final int NO_MOMENTS = MISSES | UNBOUNDED | OPEN;

    final Layering layering;
    final RunGraph graph;
    final Criteria criteria;
    final Cells.@Nullable OfScores scores;
    final Cells.@Nullable OfMoments moments;
    final byte[] flags;
    final Mixture terms = new Mixture();

    /** A cell that is worth 0, one for an end of the run, and one that anyone may overwrite. */
    final int nothing;

    final int ending;
    final int scratch;

    Pay[] pays;

    private final long[] span;
    private final int nodes;
    private final int tail;
    private final boolean countsExcess;
    private final boolean discounted;
    private int termFlags;
    private int reserved;
    private long layer = -1;
    private int base;

    LayerCells(Recursion recursion, Arithmetic arithmetic, boolean residues, Budget budget) {
        layering = recursion.layering;
        criteria = recursion.criteria;
        graph = layering.graph;
        span = layering.span;
        nodes = graph.stateCount();
        tail = Math.toIntExact(layering.window(recursion.top) * nodes);
        base = tail;
        nothing = tail + nodes;
        ending = nothing + 1;
        scratch = nothing + 2;
        reserved = nothing + 3;
        flags = new byte[reserved + graph.mostChoices() + BestStart.CELLS];
        Criteria.Score score = criteria.score();
        scores = score == Criteria.Score.NONE
                ? null
                : arithmetic.scores(flags.length, score.isChance(), criteria.slope(), residues, budget);
        moments = criteria.order() == 0 ? null : arithmetic.moments(flags.length, criteria.moments(), residues, budget);
        pays = graph.pays(criteria.order());
        countsExcess = score == Criteria.Score.EXCESS;
        discounted = !criteria.moments().discount().isOne();
        set(nothing, new Values(Moment.ZERO, null, true));
        set(ending, new Values(score == Criteria.Score.WITHIN ? Moment.ONE : Moment.ZERO, null, true));
    }

    /** The first of so many cells for the caller's own use. */
    int reserve(int count) {
        reserved += count;
        return reserved - count;
    }

    /** The layer that is being filled; -1 for the tail. */
    long layer() {
        return layer;
    }

    void advance() {
        layer++;
        base = base + nodes >= tail ? 0 : base + nodes;
    }

    int cell(int node) {
        return base + node;
    }

    int tailCell(int node) {
        return tail + node;
    }

    /** The cell that a branch from the current layer leads to. */
    int after(int branch) {
        if (span[branch] > layer) {
            return tail + graph.successor[branch];
        }
        int at = base - (int) span[branch] * nodes + graph.successor[branch];
        return at + ((at >> 31) & tail);
    }

    /** Empties the {@link #terms}. */
    void begin(Weights weights, Pay[] payTable, int count) {
        terms.begin(weights, payTable, false, count);
        termFlags = 0;
    }

    /** Adds a term that goes where a branch does; or for {@code ~node}, to that node in the current layer. */
    void add(int branch, int weight, int pay) {
        int next = branch < 0 ? cell(~branch) : after(branch);
        long layers = branch < 0 ? 0 : span[branch];
        termFlags |= flags[next];
        terms.add(next, weight, pay, countsExcess ? Math.max(0, layers - Math.max(0, layer)) : 0, layers);
    }

    /** Makes the {@link #terms} those of a choice, and returns all the flags that it leads to. */
    int gather(int choice) {
        int end = graph.firstBranch[choice + 1];
        terms.begin(graph.weights, pays, discounted && choice > 0, end - graph.firstBranch[choice]);
        termFlags = 0;
        for (int branch = graph.firstBranch[choice]; branch < end; branch++) {
            add(branch, graph.probabilityIndex[branch], graph.label[branch]);
        }
        return termFlags;
    }

    /** Sets a cell, which must not be among the {@link #terms}, to their mixture. */
    void mix(int into) {
        flags[into] = (byte) termFlags;
        if (scores != null) {
            scores.mix(into, terms);
        }
        if (moments != null && (termFlags & NO_MOMENTS) == 0) {
            moments.mix(into, terms);
        }
    }

    /** Fills a node's cell by a choice, which is negative where a policy says nothing. */
    void follow(int node, int choice) {
        if (choice < 0) {
            flags[cell(node)] = OPEN;
        } else {
            gather(choice);
            mix(cell(node));
        }
    }

    void copy(int from, int into) {
        copy(from, from, into);
    }

    /** Takes the score from one cell, and the rest from another. */
    void copy(int scored, int from, int into) {
        flags[into] = flags[from];
        if (scores != null) {
            scores.copy(scored, into);
        }
        if (moments != null) {
            moments.copy(from, into);
        }
    }

    /** Sets the score to that of another cell, plus a multiple of a number of layers. */
    void addToScore(int from, Weights oneAndMultiple, long layers, int into) {
        terms.begin(oneAndMultiple, pays, false, 2);
        terms.add(from, 0, 0, 0, 0);
        terms.add(nothing, 1, 0, layers, 0);
        Objects.requireNonNull(scores).mix(into, terms);
    }

    void set(int cell, Values values) {
        if (scores != null) {
            scores.set(cell, values.score());
        }
        if (moments != null && values.moments() != null) {
            moments.set(cell, values.moments());
        }
        int status = values.status() == Status.FINITE ? 0 : values.status() == Status.UNBOUNDED ? UNBOUNDED : MISSES;
        flags[cell] = (byte) (status | (values.proven() ? 0 : UNPROVEN | SCORE_UNPROVEN));
    }

    /** Empty if the cell is {@link #OPEN}. Where all runs are left out of the moments, the status is a miss. */
    Optional<Values> values(int cell) {
        if ((flags[cell] & OPEN) != 0) {
            return Optional.empty();
        }
        Moment score = scores == null ? Moment.ZERO : scores.score(cell);
        score = criteria.score().isChance() ? Enclosures.asChance(score) : score;
        boolean proven = (flags[cell] & UNPROVEN) == 0;
        if (moments == null) {
            return Optional.of(new Values(score, null, proven));
        }
        if ((flags[cell] & NO_MOMENTS) != 0 || moments.mass(cell).upper() == 0) {
            Status status = (flags[cell] & NO_MOMENTS) == UNBOUNDED ? Status.UNBOUNDED : Status.MISSES_TARGET;
            return Optional.of(new Values(score, status, null, Moment.ZERO, proven));
        }
        Moment mass = Enclosures.asChance(moments.mass(cell));
        return Optional.of(new Values(score, Status.FINITE, moments.moments(cell), mass, proven));
    }
}
