package org.mdpmoments.frontier.complete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.frontier.arena.Arena;
import org.mdpmoments.frontier.arena.Deadline;
import org.mdpmoments.frontier.arena.Score;
import org.mdpmoments.frontier.complete.PolicyTree.Decision;

/**
 * Scores one policy after another by Gaussian elimination without subtraction (Grassmann, Taksar and Heyman), a row for
 * each decision. Policies that begin with the same decisions share those rows, so in the order of the
 * {@link PolicyTree} a policy costs about one row instead of a whole solution.
 *
 * @param <W> a weight
 */
final class PolicyScorer<W> {
    private final WeightAlgebra<W> weights;
    private final Reduction<W> reduction;
    private final List<Level<W>> levels = new ArrayList<>(); // by depth
    private final List<@Nullable Row<W>> choiceRows;
    private final int[] depthOf; // by column; -1 unless decided

    // The row being built: its weights, its undecided columns, and the depths of its decided ones.
    private final List<@Nullable W> dense;
    private final int[] columns;
    private final BitSet decided = new BitSet();
    private int length;
    private long operations;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Row<W>(int[] columns, List<W> weights) {}

    /** The equations of a decided state and of the start, in terms of states that were undecided at that depth. */
    private record Level<W>(Decision decision, Row<W> own, Row<W> start, long operations) {}

    private PolicyScorer(Arena arena, WeightAlgebra<W> weights, Reduction<W> reduction) {
        this.weights = weights;
        this.reduction = reduction;
        choiceRows = new ArrayList<>(Collections.nCopies(arena.choiceCount(), null));
        depthOf = new int[arena.states + 1];
        Arrays.fill(depthOf, -1);
        dense = new ArrayList<>(Collections.nCopies(arena.states + 1, null));
        columns = new int[arena.states + 1];
    }

    /** Empty where the states without a choice are too entangled to eliminate. */
    static <W> Optional<PolicyScorer<W>> of(Arena arena, WeightAlgebra<W> weights, Deadline deadline) {
        Reduction<W> reduction = new Reduction<>(arena, weights);
        return reduction.run(deadline) ? Optional.of(new PolicyScorer<>(arena, weights, reduction)) : Optional.empty();
    }

    Score score(Decision last) {
        List<Decision> missing = new ArrayList<>();
        Decision shared = last;
        while (shared != null && (shared.depth >= levels.size() || levels.get(shared.depth).decision != shared)) {
            missing.add(shared);
            shared = shared.before;
        }
        while (levels.size() > (shared == null ? 0 : shared.depth + 1)) {
            depthOf[levels.remove(levels.size() - 1).decision.state] = -1;
        }
        for (int i = missing.size() - 1; i >= 0; i--) {
            decide(missing.get(i));
        }
        Level<W> top = levels.get(last.depth);
        int position = 0;
        while (top.start.columns[position] != reduction.payoffColumn()) {
            position++;
        }
        return weights.score(top.start.weights.get(position), top.operations);
    }

    private void decide(Decision decision) {
        Row<W> given = rowOf(decision.choice);
        if (decision.depth == 0) {
            levels.add(new Level<>(decision, given, given, reduction.operations()));
            return;
        }
        Level<W> before = levels.get(decision.depth - 1);
        operations = before.operations;
        substitute(given);
        Row<W> own = gather(decision.state);
        depthOf[decision.state] = decision.depth;
        levels.add(new Level<>(decision, own, before.start, operations));
        substitute(before.start);
        levels.set(decision.depth, new Level<>(decision, own, gather(decision.state), operations));
    }

    private Row<W> rowOf(int choice) {
        Row<W> row = choiceRows.get(choice);
        if (row == null) {
            Map<Integer, W> entries = reduction.row(choice);
            row = new Row<>(
                    entries.keySet().stream().mapToInt(Integer::intValue).toArray(), List.copyOf(entries.values()));
            choiceRows.set(choice, row);
        }
        return row;
    }

    private void substitute(Row<W> row) {
        for (int i = 0; i < row.columns.length; i++) {
            add(row.columns[i], row.weights.get(i));
        }
        for (int depth = decided.nextSetBit(0); depth >= 0; depth = decided.nextSetBit(depth + 1)) {
            Level<W> level = levels.get(depth);
            W entering = take(level.decision.state);
            for (int i = 0; i < level.own.columns.length; i++) {
                add(level.own.columns[i], weights.times(entering, level.own.weights.get(i)));
            }
        }
        decided.clear();
    }

    private void add(int column, W weight) {
        operations += 2;
        W old = dense.get(column);
        dense.set(column, old == null ? weight : weights.plus(old, weight));
        if (old == null && depthOf[column] >= 0) {
            decided.set(depthOf[column]);
        } else if (old == null) {
            columns[length++] = column;
        }
    }

    private W take(int column) {
        return Objects.requireNonNull(dense.set(column, null));
    }

    /** Finishes the row, and solves it for the state if that is among its columns. */
    private Row<W> gather(int state) {
        W loop = dense.set(state, null);
        int[] kept = new int[loop == null ? length : length - 1];
        List<W> found = new ArrayList<>(kept.length);
        W others = null;
        for (int i = 0; i < length; i++) {
            if (columns[i] != state) {
                W weight = take(columns[i]);
                kept[found.size()] = columns[i];
                found.add(weight);
                if (loop != null && columns[i] != reduction.payoffColumn()) {
                    others = others == null ? weight : weights.plus(others, weight);
                }
            }
        }
        if (loop != null) {
            W repeated = weights.repeated(loop, Objects.requireNonNull(others));
            found.replaceAll(weight -> weights.times(repeated, weight));
        }
        operations += 2L * length;
        length = 0;
        return new Row<>(kept, found);
    }
}
