package org.mdpmoments.distribution.forward;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.ChainRules;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * What becomes of the runs that have jumped past the last layer computed. Their chance of arriving, and the layers that
 * they still climb on average, are first-passage means, so the evaluators give them, each when it is first needed.
 */
final class Remainder {
    private static final String ARRIVAL = "arrival";
    private static final String LAYERS = "layers";

    private final LayeredChain chain;
    private final LayerModel model;

    private final int[] chosen;
    private final BitSet arriving;
    private final BitSet failing;
    private final Lazy<Problem> problem = new Lazy<>(this::problem);
    private final Lazy<Evaluation> arrivals;
    private final Lazy<Evaluation> climbs;

    /** What waits to enter a node in later layers. */
    interface Waiting {
        /** If weighted, each mass counts once for each layer by which it is later. */
        Moment mass(int node, boolean weighted);
    }

    Remainder(LayeredChain chain, Solver solver) {
        this.chain = chain;
        Solver means = solver.withOrder(1)
                .withPolicyOrder(1)
                .withScope(Scope.EVERY_STATE)
                .withPrecision(Math.max(1e-13, solver.precision() / 16));
        model = chain.model;
        chosen = chain.choicesAt(Long.MAX_VALUE);
        Digraph back = Digraph.of(model.stateCount(), edges -> {
            for (int node = 0; node < chosen.length; node++) {
                for (int branch = first(node); branch < end(node); branch++) {
                    edges.add(model.successor[branch], node);
                }
            }
        });
        BitSet ends = new BitSet();
        ends.set(PolicyChain.END);
        arriving = back.reachedFrom(ends);
        BitSet hopeless = (BitSet) arriving.clone();
        hopeless.flip(0, chosen.length);
        failing = back.reachedFrom(hopeless);
        arrivals = new Lazy<>(() -> means.solve(problem.get().withReward(ARRIVAL)));
        climbs = new Lazy<>(() -> means.solve(
                problem.get().withReward(LAYERS).withTarget(ends).withGivenReached(failing.intersects(arriving))));
    }

    private int first(int node) {
        return chosen[node] == ChainRules.NONE ? 0 : model.firstBranch[chosen[node]];
    }

    private int end(int node) {
        return chosen[node] == ChainRules.NONE ? 0 : model.firstBranch[chosen[node] + 1];
    }

    /** An upper measure at the last layer computed, which is not before the last change of a choice. */
    Moment beyond(Measure measure, Waiting waiting) {
        Moment sum = Moment.ZERO;
        for (int node = arriving.nextSetBit(0); node >= 0; node = arriving.nextSetBit(node + 1)) {
            Moment mass = waiting.mass(node, false);
            if (mass.certainSign() > 0) {
                Moment part =
                        measure.isChance() ? mass : waiting.mass(node, true).add(mass.multiply(climb(node)));
                sum = sum.add(part.multiply(arrival(node)));
            }
        }
        return sum;
    }

    /** The chance of reaching the end from a node. */
    Moment arrival(int node) {
        if (!failing.get(node) || !arriving.get(node)) {
            return arriving.get(node) ? Moment.ONE : Moment.ZERO;
        }
        return arrivals.get().moments(node).orElseThrow().mean();
    }

    private Moment climb(int node) {
        return node == PolicyChain.END
                ? Moment.ZERO
                : climbs.get().moments(node).orElseThrow().mean();
    }

    private Problem problem() {

        IndexedModelBuilder builder = new IndexedModelBuilder();
        int arrival = builder.addRewardStructure(ARRIVAL);
        int layers = builder.addRewardStructure(LAYERS);
        Map<Integer, Integer> rewards = new HashMap<>();
        int one = builder.rewardIndex(Reward.of(Rational.ONE));
        for (int node = 0; node < chosen.length; node++) {
            if (node != PolicyChain.END && arriving.get(node)) {
                for (int branch = first(node); branch < end(node); branch++) {
                    if (!model.probability(branch).isZero()) {
                        int next = model.successor[branch];
                        int copy = builder.addBranch(next, builder.weightIndex(model.probability(branch)));
                        builder.setReward(arrival, copy, next == PolicyChain.END ? one : 0);
                        int reward = rewards.computeIfAbsent(
                                model.label[branch], jump -> builder.rewardIndex(Reward.of(Rational.of(jump))));
                        builder.setReward(layers, copy, reward);
                    }
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.addInitialState(arriving.get(chain.start) ? chain.start : PolicyChain.END);
        return Problem.of(builder.build());
    }
}
