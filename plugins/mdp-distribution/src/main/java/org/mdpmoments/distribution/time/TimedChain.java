package org.mdpmoments.distribution.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.IntList;

/** A walk seen as a chain in continuous time: a node is left at a rate, or at once, or never if it has no choice. */
public final class TimedChain {
    private final Walk walk;
    private final int[] instant;
    private final int depth;
    private final Rational fastest;

    /** Throws an {@link InputException} if the walk is no such chain. */
    public TimedChain(Walk walk) {
        this.walk = walk;
        if (walk.ranges().isPresent()) {
            throw new InputException(
                    "a policy that watches the step or the amount cannot be followed up to a fixed time");
        }
        Rational most = Rational.ZERO;
        for (int node = 0; node < walk.nodeCount(); node++) {
            if (!isInstant(node) && exitRate(node).compareTo(most) > 0) {
                most = exitRate(node);
            }
            for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                if (!isInstant(node) && !rateOf(branch).equals(rewardRate(node))) {
                    throw new InputException(
                            "up to a fixed time, all the outcomes of an action must have the same reward rate");
                }
            }
        }
        fastest = most;
        Digraph atOnce = Digraph.of(walk.nodeCount(), edges -> {
            for (int node = 0; node < walk.nodeCount(); node++) {
                for (int at = walk.firstBranchOf(node); at < walk.firstBranchOf(node + 1) && isInstant(node); at++) {
                    edges.add(node, walk.successor()[at]);
                }
            }
        });
        int[] depths = new int[walk.nodeCount()];
        instant = atOnce.edges() == 0 ? new int[0] : inOrder(atOnce, depths);
        depth = Arrays.stream(depths).max().orElse(0);
    }

    private int[] inOrder(Digraph atOnce, int[] depths) {
        Components components = Components.of(atOnce);
        IntList order = new IntList();
        for (int position = 0; position < atOnce.nodes(); position++) {
            int node = components.node(position);
            for (int edge = atOnce.firstEdge()[node]; edge < atOnce.firstEdge()[node + 1]; edge++) {
                if (components.count() < atOnce.nodes() || atOnce.target()[edge] == node) {
                    throw new InputException(
                            "steps that take no time form a cycle, which cannot be followed up to a" + " fixed time");
                }
                depths[node] = Math.max(depths[node], depths[atOnce.target()[edge]] + 1);
            }
            if (isInstant(node)) {
                order.add(node);
            }
        }
        return order.drain();
    }

    Walk walk() {
        return walk;
    }

    private boolean isAbsorbing(int node) {
        return walk.firstChoice()[node] == walk.firstChoice()[node + 1];
    }

    /** Which holding time the node has; -1 if it is never left. */
    int timeIndex(int node) {
        return isAbsorbing(node) ? -1 : walk.holding()[walk.firstChoice()[node]];
    }

    boolean isInstant(int node) {
        return !isAbsorbing(node)
                && walk.times().get(timeIndex(node)) instanceof Distribution.Constant constant
                && constant.value().isZero();
    }

    /** For a node that is not instant. */
    Rational exitRate(int node) {
        if (isAbsorbing(node)) {
            return Rational.ZERO;
        }
        if (walk.times().get(timeIndex(node)) instanceof Distribution.Exponential time) {
            return time.rate();
        }
        throw new InputException("a fixed time needs holding times that are exponential; without "
                + OptionName.of("horizon") + " any will do");
    }

    /** 0 for a node that is left at once, or never. */
    public Rational rewardRate(int node) {
        return isAbsorbing(node) || isInstant(node) ? Rational.ZERO : rateOf(walk.firstBranchOf(node));
    }

    private Rational rateOf(int branch) {
        return walk.laws().get(walk.law()[branch]).reward().rate();
    }

    /** The nodes that are left at once, each after those that it leads to. */
    public int[] instantNodes() {
        return instant;
    }

    /** The most steps in a row that take no time. */
    public int depth() {
        return depth;
    }

    /** A rate of ticks, at least one up to the horizon, that is at least every exit rate plus a margin. */
    public Rational tickRate(Rational horizon, Rational margin) {
        Rational rate = fastest.add(margin);
        return horizon.isZero() || rate.multiply(horizon).compareTo(Rational.ONE) >= 0
                ? rate.isZero() ? Rational.ONE : rate
                : horizon.reciprocal();
    }

    /** Whether any jump pays. */
    public boolean hasLumps() {
        return walk.laws().stream()
                .anyMatch(law -> !law.reward().lump().equals(new Distribution.Constant(Rational.ZERO)));
    }

    /** The walk from tick to tick, which pays the lumps alone. An instant node keeps its branches. */
    public Walk ticking(Rational rate) {
        List<Rational> pool = new ArrayList<>();
        Map<Long, Integer> known = new HashMap<>();
        int[] firstBranch = new int[walk.firstBranch().length];
        IntList successor = new IntList();
        IntList probability = new IntList();
        IntList law = new IntList();
        for (int node = 0; node < walk.nodeCount(); node++) {
            int from = node;
            int end = walk.firstBranchOf(node + 1);
            for (int branch = walk.firstBranchOf(node); branch < end + (isAbsorbing(node) ? 0 : 1); branch++) {
                int index = branch < end ? walk.probability()[branch] : -1;
                int chance = known.computeIfAbsent((long) index << 32 | timeIndex(node), key -> {
                    Rational leave =
                            isInstant(from) ? Rational.ONE : exitRate(from).divide(rate);
                    pool.add(
                            index < 0
                                    ? Rational.ONE.subtract(leave)
                                    : leave.multiply(walk.pool().get(index)));
                    return pool.size() - 1;
                });
                if (!pool.get(chance).isZero()) {
                    successor.add(branch < end ? walk.successor()[branch] : node);
                    probability.add(chance);
                    law.add(branch < end ? walk.law()[branch] : StepRewards.NOTHING);
                }
            }
            firstBranch[walk.firstChoice()[node + 1]] = successor.size();
        }
        return new Walk(
                walk.stateOf(),
                walk.firstChoice(),
                firstBranch,
                walk.holding(),
                successor.drain(),
                probability.drain(),
                law.drain(),
                pool,
                walk.laws().stream()
                        .map(step -> new StepReward(Reward.of(step.reward().lump()), step.holdingTime()))
                        .toList(),
                walk.times(),
                walk.starts(),
                walk.ranges(),
                walk.mayMiss());
    }
}
