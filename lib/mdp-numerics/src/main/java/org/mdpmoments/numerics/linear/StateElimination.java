package org.mdpmoments.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;

/**
 * Sparse state elimination for x = Ax + b in any arithmetic, a row at a time: {@link #add} the terms of a row, then
 * {@link #eliminate} the state that it defines, or {@link #reduce} it to the states that are left. The caller picks the
 * order, usually by an {@link EliminationPlan}, and may take the last steps back. {@link ChainFactors} does all of that
 * for a whole chain.
 *
 * <p>A row costs the lengths of the rows substituted into it. Weights need not commute, and nothing is subtracted
 * (Grassmann, Taksar and Heyman, Oper. Res. 33, 1985), so rounded weights keep their relative accuracy.
 *
 * @param <W> a weight
 */
public final class StateElimination<W> {
    private final Arithmetic<W> arithmetic;
    private final List<Pivot<W>> pivots = new ArrayList<>();
    private final int[] positions; // by column: its place among the pivots, or -1
    // The row being built: its weights by column, the columns that stay, and the positions of those that must go.
    private final List<@Nullable W> work;
    private final int[] staying;
    private final PriorityQueue<Integer> pending = new PriorityQueue<>();
    private int length;
    private long operations;

    /**
     * The operations on weights.
     *
     * @param <W> a weight
     */
    public interface Arithmetic<W> {
        /** Exact numbers. */
        Arithmetic<Rational> FRACTIONS = new Fractions();

        W zero();

        W plus(W a, W b);

        /** Following a, then b. */
        W times(W a, W b);

        /**
         * The inverse of 1 - loop.
         *
         * @param others the sum of the row's other weights but the constant; where rows sum to 1, that is 1 - loop
         */
        W repeated(W loop, W others);
    }

    /**
     * The terms of an equation, in no order.
     *
     * @param <W> a weight
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Row<W>(int[] columns, List<W> weights) {
        /** The weight of a column, if the row has it. */
        public @Nullable W weightOf(int column) {
            for (int i = 0; i < columns.length; i++) {
                if (columns[i] == column) {
                    return weights.get(i);
                }
            }
            return null;
        }
    }

    /**
     * An eliminated state.
     *
     * @param repeated the factor that solving for the state put on its row; null if the row had no loop
     * @param row the state's value in terms of those that were left
     * @param <W> a weight
     */
    public record Pivot<W>(int state, @Nullable W repeated, Row<W> row) {}

    /** The columns are the states from 0, and then the {@link #constantColumn}. */
    public StateElimination(int states, Arithmetic<W> arithmetic) {
        this.arithmetic = arithmetic;
        positions = new int[states + 1];
        Arrays.fill(positions, -1);
        work = new ArrayList<>(Collections.nCopies(states + 1, null));
        staying = new int[states + 1];
    }

    /** The column of b. */
    public int constantColumn() {
        return positions.length - 1;
    }

    /** The additions and multiplications so far, undone ones included. */
    public long operations() {
        return operations;
    }

    /** Adds a term to the row being built. */
    public void add(int column, W weight) {
        operations += 2;
        W old = work.get(column);
        work.set(column, old == null ? weight : arithmetic.plus(old, weight));
        if (old == null && positions[column] >= 0) {
            pending.add(positions[column]);
        } else if (old == null) {
            staying[length++] = column;
        }
    }

    /** Adds all terms of a row to the row being built. */
    public void add(Row<W> row) {
        for (int i = 0; i < row.columns.length; i++) {
            add(row.columns[i], row.weights.get(i));
        }
    }

    /** Finishes the row being built, in terms of the states that are left. */
    public Row<W> reduce() {
        substitute((weight, state) -> {});
        return gather(-1);
    }

    /** Finishes the row being built as the equation of a state, which later rows no longer hold. */
    public Pivot<W> eliminate(int state) {
        return eliminate(state, (weight, earlier) -> {});
    }

    /** Also tells the weight with which each earlier state was substituted. */
    Pivot<W> eliminate(int state, ObjIntConsumer<W> substituted) {
        substitute(substituted);
        W loop = work.set(state, null);
        Row<W> row = gather(loop == null ? -1 : state);
        W repeated = loop == null ? null : solveLoop(loop, row);
        Pivot<W> pivot = new Pivot<>(state, repeated, row);
        positions[state] = pivots.size();
        pivots.add(pivot);
        return pivot;
    }

    /** Takes back the last elimination. */
    public void undo() {
        positions[pivots.remove(pivots.size() - 1).state] = -1;
    }

    private void substitute(ObjIntConsumer<W> substituted) {
        while (!pending.isEmpty()) {
            Interruption.check();
            Pivot<W> pivot = pivots.get(pending.remove());
            W entering = Objects.requireNonNull(work.set(pivot.state, null));
            substituted.accept(entering, pivot.state);
            for (int i = 0; i < pivot.row.columns.length; i++) {
                add(pivot.row.columns[i], arithmetic.times(entering, pivot.row.weights.get(i)));
            }
        }
    }

    private Row<W> gather(int taken) {
        int[] columns = new int[taken < 0 ? length : length - 1];
        List<W> weights = new ArrayList<>(columns.length);
        for (int i = 0; i < length; i++) {
            if (staying[i] != taken) {
                columns[weights.size()] = staying[i];
                weights.add(Objects.requireNonNull(work.set(staying[i], null)));
            }
        }
        length = 0;
        return new Row<>(columns, weights);
    }

    private W solveLoop(W loop, Row<W> row) {
        W others = arithmetic.zero();
        for (int i = 0; i < row.columns.length; i++) {
            if (row.columns[i] != constantColumn()) {
                others = arithmetic.plus(others, row.weights.get(i));
            }
        }
        W repeated = arithmetic.repeated(loop, others);
        row.weights.replaceAll(weight -> arithmetic.times(repeated, weight));
        operations += 2L * row.columns.length + 2;
        return repeated;
    }

    private static final class Fractions implements Arithmetic<Rational> {
        @Override
        public Rational zero() {
            return Rational.ZERO;
        }

        @Override
        public Rational plus(Rational a, Rational b) {
            return a.add(b);
        }

        @Override
        public Rational times(Rational a, Rational b) {
            return a.multiply(b);
        }

        @Override
        public Rational repeated(Rational loop, Rational others) {
            return Rational.ONE.subtract(loop).reciprocal();
        }
    }
}
