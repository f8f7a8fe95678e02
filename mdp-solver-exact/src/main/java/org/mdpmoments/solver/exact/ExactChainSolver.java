package org.mdpmoments.solver.exact;

import java.util.Arrays;
import org.mdpmoments.graph.Components;
import org.mdpmoments.spi.ExactRecursion;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.PolicyBlocks;

/** All orders of a chain, one component after another. Without a discount one factorisation serves every order. */
final class ExactChainSolver {
    private final PassageModel chain;
    private final int order;
    private final int firstOrder;
    private final ExactRecursion moments;

    ExactChainSolver(PassageModel chain, int order) {
        this.chain = chain;
        this.order = order;
        firstOrder = chain.hasLostBranches() ? 0 : 1;
        moments = new ExactRecursion(chain);
        moments.prepare(order);
        Components components = Components.of(chain.graph());
        PolicyBlocks policy = new PolicyBlocks(chain, chain::firstChoice);
        // Component 0 is the target.
        for (int component = 1; component < components.count(); component++) {
            int from = components.start(component);
            if (components.size(component) == 1) {
                solveSingle(components.node(from));
            } else {
                int[] states = new int[components.size(component)];
                Arrays.setAll(states, i -> components.node(from + i));
                solveBlock(states, policy);
            }
        }
    }

    private void solveSingle(int state) {
        int choice = chain.firstChoice(state);
        for (int k = firstOrder; k <= order; k++) {
            moments.vector(k)[state] = moments.backUp(choice, k).divide(moments.leave(state, choice, k));
        }
    }

    private void solveBlock(int[] states, PolicyBlocks policy) {
        Block block = null;
        for (int k = firstOrder; k <= order; k++) {
            if (block == null || chain.isDiscounted()) {
                block = new Block(states, policy, moments, k);
            }
            block.solve(moments, k);
        }
    }

    MomentTable table() {
        return moments.table(order);
    }
}
