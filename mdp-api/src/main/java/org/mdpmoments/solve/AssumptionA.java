package org.mdpmoments.solve;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.AlmostSureReachability;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;

/**
 * The paper's Assumption A: under every policy and from every state, the target is reached within N steps with
 * probability at least alpha. A finite model meets it exactly when no end component avoids the target.
 */
public sealed interface AssumptionA {
    /** Valid constants, though not always the best. */
    record Holds(BigDecimal alpha, int steps) implements AssumptionA {}

    /**
     * A witness: states, each with a choice, that a run never leaves and that hold no target. A deadlock is a witness
     * on its own, with {@link StationaryPolicy#NONE} for its choice.
     */
    record Fails(SortedMap<Integer, Integer> choicesByState) implements AssumptionA {
        public Fails {
            choicesByState = Collections.unmodifiableSortedMap(new TreeMap<>(choicesByState));
        }
    }

    /** Looks only at the model and the target. */
    static AssumptionA check(Problem problem) {
        OrderedProblem ordered = graphOnly(problem);
        BitSet trapped = new AlmostSureReachability(ordered).trapped();
        return trapped.isEmpty() ? new ReachWithinSteps(ordered.model()).constants() : witness(ordered, trapped);
    }

    /** Whether it holds, without the work of finding constants. */
    static boolean holdsFor(Problem problem) {
        return new AlmostSureReachability(graphOnly(problem)).trapped().isEmpty();
    }

    private static OrderedProblem graphOnly(Problem problem) {
        return new OrderedProblem(problem.withSteps().withDiscount(Rational.ONE).withStart(Map.of(0, Rational.ONE)));
    }

    private static Fails witness(OrderedProblem ordered, BitSet trapped) {
        FlatPassageModel model = ordered.model();
        int[] staying = new int[model.stateCount()];
        int[] firstEdge = new int[model.stateCount() + 1];
        IntList targets = new IntList();
        for (int state = 0; state < model.stateCount(); state++) {
            int choice = trapped.get(state) ? stayingChoice(model, state, trapped) : -1;
            for (int branch = choice < 0 ? 0 : model.firstBranch(choice);
                    branch < model.firstBranch(choice + 1);
                    branch++) {
                targets.add(model.successor(branch));
            }
            staying[state] = choice;
            firstEdge[state + 1] = targets.size();
        }
        Components.Search search = new Components.Search(new Digraph(model.stateCount(), firstEdge, targets.drain()));
        search.visit(trapped.nextSetBit(0));
        Components bottomFirst = search.result();
        SortedMap<Integer, Integer> choices = new TreeMap<>();
        for (int position = 0; position < bottomFirst.size(0); position++) {
            int state = bottomFirst.node(position);
            choices.put(
                    ordered.originalState(state),
                    staying[state] < 0 ? StationaryPolicy.NONE : ordered.originalChoice(state, staying[state]));
        }
        return new Fails(choices);
    }

    private static int stayingChoice(FlatPassageModel model, int state, BitSet trapped) {
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            boolean stays = true;
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                stays &= trapped.get(model.successor(branch));
            }
            if (stays) {
                return choice;
            }
        }
        return -1;
    }
}
