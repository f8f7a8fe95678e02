package org.mdpmoments.solver.iterative.proof;

import java.util.function.IntUnaryOperator;
import org.mdpmoments.graph.Components;
import org.mdpmoments.spi.Candidates;
import org.mdpmoments.spi.PassageModel;

/**
 * The states to solve, grouped into components in dependency order, and the choices that they make.
 *
 * @param start the position of a component's first state
 * @param choice by state; -1 for one that has no finite answer
 */
public record SolvingOrder(int components, IntUnaryOperator start, IntUnaryOperator stateAt, IntUnaryOperator choice) {
    /** All states of a chain. */
    public static SolvingOrder of(PassageModel chain) {
        Components components = Components.of(chain.graph()).sortedWithin();
        // Component 0 is the target.
        return new SolvingOrder(
                components.count() - 1, index -> components.start(index + 1), components::node, chain::firstChoice);
    }

    /** The states in play, under the chosen actions. */
    public static SolvingOrder of(Candidates candidates) {
        return new SolvingOrder(
                candidates.componentCount(),
                candidates::componentStart,
                candidates::stateAt,
                state -> candidates.isFinite(state) ? candidates.chosen(state) : -1);
    }

    int first(int component) {
        return start.applyAsInt(component);
    }

    int state(int position) {
        return stateAt.applyAsInt(position);
    }

    /** Raises each state's entry to the greatest in its component and in all that this leads to. */
    void spreadMaxima(PassageModel model, double[] values) {
        for (int component = 0; component < components; component++) {
            double greatest = 0;
            for (int position = first(component); position < first(component + 1); position++) {
                int chosen = choice.applyAsInt(state(position));
                greatest = Math.max(greatest, values[state(position)]);
                for (int branch = model.firstBranch(chosen); branch < model.firstBranch(chosen + 1); branch++) {
                    greatest = Math.max(greatest, values[model.successor(branch)]);
                }
            }
            for (int position = first(component); position < first(component + 1); position++) {
                values[state(position)] = greatest;
            }
        }
    }
}
