package org.mdpmoments.numerics.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.StateElimination.Arithmetic;
import org.mdpmoments.numerics.linear.StateElimination.Pivot;
import org.mdpmoments.numerics.linear.StateElimination.Row;
import org.mdpmoments.numerics.store.IntList;

/**
 * The sparse LU factors of I - A in any arithmetic: a {@link StateElimination} of every state, in the order and at the
 * cost of an {@link EliminationPlan}. Each solve then costs the number of entries.
 *
 * @param <W> a weight
 */
public final class ChainFactors<W> {
    private final Arithmetic<W> arithmetic;
    private final List<Step<W>> steps = new ArrayList<>();
    private final long operations;

    /**
     * The elimination of one state.
     *
     * @param earlier the weight with which each state eliminated before was substituted into its row
     * @param pivot its row over the later states, and over the {@link #exitColumn} if it can leave before those
     * @param <W> a weight
     */
    public record Step<W>(Row<W> earlier, Pivot<W> pivot) {}

    private ChainFactors(
            Digraph graph,
            IntFunction<W> weight,
            IntFunction<@Nullable W> exit,
            Arithmetic<W> arithmetic,
            int[] order) {
        this.arithmetic = arithmetic;
        StateElimination<W> elimination = new StateElimination<>(graph.nodes() + 1, arithmetic);
        for (int state : order) {
            Interruption.check();
            for (int edge = graph.firstEdge()[state]; edge < graph.firstEdge()[state + 1]; edge++) {
                elimination.add(graph.target()[edge], weight.apply(edge));
            }
            W leaving = exit.apply(state);
            if (leaving != null) {
                elimination.add(graph.nodes(), leaving);
            }
            IntList columns = new IntList();
            List<W> weights = new ArrayList<>();
            Pivot<W> pivot = elimination.eliminate(state, (entering, earlier) -> {
                columns.add(earlier);
                weights.add(entering);
            });
            steps.add(new Step<>(new Row<>(columns.drain(), weights), pivot));
        }
        operations = elimination.operations();
    }

    /**
     * Factors a chain; empty if that would take more multiplications than the budget.
     *
     * @param graph may have self-loops and parallel edges
     * @param weight by edge
     * @param exit by state, the weight of leaving the chain, or null; only an arithmetic that does not subtract needs it
     */
    public static <W> Optional<ChainFactors<W>> of(
            Digraph graph,
            IntFunction<W> weight,
            IntFunction<@Nullable W> exit,
            Arithmetic<W> arithmetic,
            long budget) {
        return EliminationPlan.of(graph, budget)
                .map(plan -> new ChainFactors<>(graph, weight, exit, arithmetic, plan.nodes()));
    }

    /** The eliminations, in order. */
    public List<Step<W>> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** The column that stands for leaving the chain. */
    public int exitColumn() {
        return steps.size();
    }

    /** The additions and multiplications that the factors rest on. */
    public long operations() {
        return operations;
    }

    /** The x with x = Ax + gains. */
    public List<W> values(List<W> gains) {
        List<W> x = new ArrayList<>(gains);
        x.add(arithmetic.zero());
        for (Step<W> step : steps) {
            W sum = dot(x.get(step.pivot.state()), step.earlier, x);
            W repeated = step.pivot.repeated();
            x.set(step.pivot.state(), repeated == null ? sum : arithmetic.times(repeated, sum));
        }
        for (int position = steps.size() - 1; position >= 0; position--) {
            Pivot<W> pivot = steps.get(position).pivot;
            x.set(pivot.state(), dot(x.get(pivot.state()), pivot.row(), x));
        }
        return x.subList(0, exitColumn());
    }

    /** The y with y = yA + entering: the expected visits, given the mass that enters at each state. */
    public List<W> visits(List<W> entering) {
        List<W> y = new ArrayList<>(entering);
        y.add(arithmetic.zero());
        for (Step<W> step : steps) {
            spread(y.get(step.pivot.state()), step.pivot.row(), y);
        }
        for (int position = steps.size() - 1; position >= 0; position--) {
            Pivot<W> pivot = steps.get(position).pivot;
            W repeated = pivot.repeated();
            if (repeated != null) {
                y.set(pivot.state(), arithmetic.times(y.get(pivot.state()), repeated));
            }
            spread(y.get(pivot.state()), steps.get(position).earlier, y);
        }
        return y.subList(0, exitColumn());
    }

    private W dot(W first, Row<W> row, List<W> vector) {
        Interruption.check();
        W sum = first;
        for (int i = 0; i < row.columns().length; i++) {
            sum = arithmetic.plus(sum, arithmetic.times(row.weights().get(i), vector.get(row.columns()[i])));
        }
        return sum;
    }

    private void spread(W mass, Row<W> row, List<W> vector) {
        Interruption.check();
        for (int i = 0; i < row.columns().length; i++) {
            int column = row.columns()[i];
            vector.set(
                    column,
                    arithmetic.plus(
                            vector.get(column),
                            arithmetic.times(mass, row.weights().get(i))));
        }
    }
}
