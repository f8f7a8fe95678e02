package org.mdpmoments.distribution.flow;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Ranges;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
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

    private final LayeredWalk walk;
    private final LayerModel model;
    private final Solver solver;
    private final int[] chosen;
    private final BitSet arriving;
    private final BitSet failing;
    private @Nullable Problem problem;
    private @Nullable Evaluation arrivals;
    private @Nullable Evaluation climbs;

    Remainder(LayeredWalk walk, Solver solver) {
        this.walk = walk;
        this.solver = solver.withOrder(1)
                .withPolicyOrder(1)
                .withScope(Scope.EVERY_STATE)
                .withPrecision(Math.max(1e-13, solver.precision() / 16));
        model = walk.model();
        chosen = walk.timetable().finalChoices();
        Digraph back = Digraph.of(model.stateCount(), edges -> {
            for (int node = 0; node < chosen.length; node++) {
                for (int branch = first(node); branch < end(node); branch++) {
                    edges.add(model.successor()[branch], node);
                }
            }
        });
        BitSet ends = new BitSet();
        ends.set(Walk.END);
        arriving = back.reachedFrom(ends);
        BitSet hopeless = (BitSet) arriving.clone();
        hopeless.flip(0, chosen.length);
        failing = back.reachedFrom(hopeless);
    }

    private int first(int node) {
        return chosen[node] == Ranges.NONE ? 0 : model.firstBranch()[chosen[node]];
    }

    private int end(int node) {
        return chosen[node] == Ranges.NONE ? 0 : model.firstBranch()[chosen[node] + 1];
    }

    /**
     * An upper measure at the last layer computed, which is not before the timetable's last change.
     *
     * @param mass what waits to enter each node in a later layer
     * @param ahead that mass times the number of layers by which it is later
     */
    Moment beyond(Measure measure, IntFunction<Moment> mass, IntFunction<Moment> ahead) {
        Moment sum = Moment.ZERO;
        for (int node = arriving.nextSetBit(0); node >= 0; node = arriving.nextSetBit(node + 1)) {
            Moment waiting = mass.apply(node);
            if (waiting.upper() > 0) {
                Moment part =
                        measure == Measure.ABOVE ? waiting : ahead.apply(node).add(waiting.multiply(climb(node)));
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
        if (arrivals == null) {
            arrivals = solver.solve(problem().withReward(ARRIVAL));
        }
        return arrivals.moments(node).orElseThrow().mean();
    }

    private Moment climb(int node) {
        if (node == Walk.END) {
            return Moment.ZERO;
        }
        if (climbs == null) {
            BitSet ends = new BitSet();
            ends.set(Walk.END);
            climbs = solver.solve(
                    problem().withReward(LAYERS).withTarget(ends).withGivenReached(failing.intersects(arriving)));
        }
        return climbs.moments(node).orElseThrow().mean();
    }

    private Problem problem() {
        if (problem != null) {
            return problem;
        }
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int arrival = builder.addRewardStructure(ARRIVAL);
        int layers = builder.addRewardStructure(LAYERS);
        Map<Integer, Integer> rewards = new HashMap<>();
        int one = builder.rewardIndex(Reward.of(Rational.ONE));
        for (int node = 0; node < chosen.length; node++) {
            if (node != Walk.END && arriving.get(node)) {
                for (int branch = first(node); branch < end(node); branch++) {
                    if (!model.exactProbability(branch).isZero()) {
                        int next = model.successor()[branch];
                        int copy = builder.addBranch(next, builder.weightIndex(model.exactProbability(branch)));
                        builder.setReward(arrival, copy, next == Walk.END ? one : 0);
                        int reward = rewards.computeIfAbsent(
                                model.jump()[branch], jump -> builder.rewardIndex(Reward.of(Rational.of(jump))));
                        builder.setReward(layers, copy, reward);
                    }
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.addInitialState(arriving.get(walk.start()) ? walk.start() : Walk.END);
        problem = Problem.of(builder.build());
        return problem;
    }
}
