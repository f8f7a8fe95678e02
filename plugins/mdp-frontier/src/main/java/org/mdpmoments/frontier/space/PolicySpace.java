package org.mdpmoments.frontier.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.spi.PassageModel;

/**
 * The part of a solved problem where choices can change the return. It leaves out what the start cannot reach, actions
 * that risk missing the target, copies of an action, and states after which nothing is ever paid. In what is left the first
 * choice of each state is the optimal policy's, and most successors of a state stand before it.
 */
public final class PolicySpace {
    private final Solution optimal;
    private final OrderedProblem ordered;
    private final PassageModel model;
    private final ReducedMdp mdp;

    /** The solution must be finite at the start, and cover the whole policy. */
    public PolicySpace(Solution optimal) {
        this.optimal = optimal;
        ordered = new OrderedProblem(optimal.problem());
        model = ordered.model();
        ChoiceGraph graph = new ChoiceGraph(model);
        BitSet best = new BitSet();
        BitSet useful = new BitSet();
        for (int state = 1; state < model.stateCount() - (ordered.hasMixedStart() ? 1 : 0); state++) {
            Interruption.check();
            markChoices(state, best, useful);
        }
        Digraph bestFirst = Digraph.of(model.stateCount(), edges -> {
            best.stream().forEach(choice -> edges.add(graph.owner(choice), choice));
            useful.stream()
                    .filter(choice -> !best.get(choice))
                    .forEach(choice -> edges.add(graph.owner(choice), choice));
        });
        boolean alwaysEnds = model.isDiscounted() || optimal.assumptionAHolds();
        mdp = new ReducedMdp(optimal.problem(), model, keptStates(graph, useful), bestFirst, alwaysEnds);
    }

    private void markChoices(int state, BitSet best, BitSet useful) {
        int original = ordered.originalState(state);
        if (optimal.policy().choice(original) == StationaryPolicy.NONE) {
            return;
        }
        int chosen = ordered.choiceInCopy(original, optimal.policy().choice(original));
        best.set(chosen);
        useful.set(chosen);
        Set<Outcomes> seen = new HashSet<>(List.of(new Outcomes(chosen)));
        for (int safe : optimal.optimalChoices(original, 0)) {
            int choice = ordered.choiceInCopy(original, safe);
            if (choice != chosen && canLeave(state, choice) && seen.add(new Outcomes(choice))) {
                useful.set(choice);
            }
        }
    }

    private boolean canLeave(int state, int choice) {
        int branch = model.firstBranch(choice);
        while (branch < model.firstBranch(choice + 1) && model.successor(branch) == state) {
            branch++;
        }
        return model.isDiscounted() || branch < model.firstBranch(choice + 1);
    }

    /** The branches of a choice, in any order. */
    private final class Outcomes {
        private final int choice;

        Outcomes(int choice) {
            this.choice = choice;
        }

        private List<String> sorted() {
            return IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1))
                    .mapToObj(
                            at -> model.successor(at) + " " + model.probabilityIndex(at) + " " + model.rewardIndex(at))
                    .sorted()
                    .toList();
        }

        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Outcomes other && sorted().equals(other.sorted());
        }

        @Override
        public int hashCode() {
            int sum = 0;
            for (int at = model.firstBranch(choice); at < model.firstBranch(choice + 1); at++) {
                int mixed = ((model.successor(at) * 8191 + model.probabilityIndex(at)) * 8191 + model.rewardIndex(at))
                        * 0x9E3779B9;
                sum += mixed * (mixed >>> 15 | 1);
            }
            return sum;
        }
    }

    private int[] keptStates(ChoiceGraph graph, BitSet useful) {
        BitSet idleLaws = new BitSet();
        for (int law = 0; law < model.rewardCount(); law++) {
            Interruption.check();
            idleLaws.set(
                    law,
                    model.isConstantReward(law)
                            && model.rewardMoments(law, 1).get(1).isZero());
        }
        BitSet paying = new BitSet();
        useful.stream()
                .filter(choice -> !graph.everyBranch(choice, branch -> idleLaws.get(model.rewardIndex(branch))))
                .forEach(choice -> paying.set(graph.owner(choice)));
        Components.Search search = new Components.Search(graph.along(useful));
        graph.complement(graph.canReach(paying, useful)).stream().forEach(search::ignore);
        for (int start : ordered.startStates()) {
            search.visit(start);
        }
        Components found = search.result();
        // Within a component the model's own order, backwards, keeps neighbours nearer than a depth-first one does.
        int[] kept = new int[found.start(found.count())];
        Arrays.setAll(kept, position -> -ordered.originalState(found.node(position)));
        for (int component = 0; component < found.count(); component++) {
            Arrays.sort(kept, found.start(component), found.start(component + 1));
        }
        Arrays.setAll(kept, position -> ordered.numberOf(-kept[position]));
        return kept;
    }

    public ReducedMdp mdp() {
        return mdp;
    }

    /** How a policy of the {@link #mdp} differs from the optimal one in the states that it reaches. */
    public Changes changes(int[] choices) {
        long[] pairs = mdp.reachedBy(choices).stream()
                .filter(state -> choices[state] != mdp.firstChoice[state])
                .mapToLong(state -> {
                    int own = mdp.modelState(state);
                    return (long) ordered.originalState(own) << 32
                            | ordered.originalChoice(own, mdp.modelChoice(choices[state]));
                })
                .sorted()
                .toArray();
        return new Changes(optimal, pairs);
    }
}
