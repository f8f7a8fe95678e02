package org.mdpmoments.distribution.time;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.Pool;

/** A chain in continuous time: a node is left at a rate, or at once, or never if it has no choice. */
public final class TimedChain {
    final PolicyChain chain;
    private final int[] instant;
    private final int depth;

    /** By holding time, and last for a node that is never left; null for a time of 0. */
    private final @Nullable Rational[] exitRates;

    private Rational fastest = Rational.ZERO;

    /** Throws an {@link InputException} if the chain is not of that kind. */
    public TimedChain(PolicyChain chain) {
        this.chain = chain;
        if (chain.rules.isPresent()) {
            throw new InputException(
                    "a policy that watches the step or the amount cannot be followed up to a fixed time");
        }
        exitRates = new Rational[chain.times.size() + 1];
        exitRates[chain.times.size()] = Rational.ZERO;
        Arrays.stream(chain.holding).distinct().forEach(this::findExitRate);
        Digraph atOnce = Digraph.of(chain.stateCount(), edges -> {
            for (int node = 0; node < chain.stateCount(); node++) {
                for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                    if (isInstant(node)) {
                        edges.add(node, chain.successor[branch]);
                    } else if (!rateOf(branch).equals(rewardRate(node))) {
                        throw new InputException(
                                "up to a fixed time, all the outcomes of an action must have the same reward rate");
                    }
                }
            }
        });
        int[] depths = new int[chain.stateCount()];
        instant = atOnce.edges() == 0 ? new int[0] : inOrder(atOnce, depths);
        depth = Arrays.stream(depths).max().orElse(0);
    }

    private void findExitRate(int time) {
        Distribution law = chain.times.get(time);
        if (law.sureValue().filter(Rational::isZero).isEmpty()) {
            Rational rate = law.exponentialRate()
                    .orElseThrow(
                            () -> new InputException("a fixed time needs holding times that are exponential; without "
                                    + OptionName.of("horizon") + " any will do"));
            exitRates[time] = rate;
            fastest = rate.compareTo(fastest) > 0 ? rate : fastest;
        }
    }

    private int[] inOrder(Digraph atOnce, int[] depths) {
        Components components = Components.of(atOnce);
        int[] order = IntStream.range(0, atOnce.nodes())
                .map(components::node)
                .filter(this::isInstant)
                .toArray();
        for (int node : order) {
            for (int edge = atOnce.firstEdge()[node]; edge < atOnce.firstEdge()[node + 1]; edge++) {
                if (components.count() < atOnce.nodes() || atOnce.target()[edge] == node) {
                    throw new InputException(
                            "steps that take no time form a cycle, which cannot be followed up to a fixed time");
                }
                depths[node] = Math.max(depths[node], depths[atOnce.target()[edge]] + 1);
            }
        }
        return order;
    }

    boolean isAbsorbing(int node) {
        return chain.firstChoice[node] == chain.firstChoice[node + 1];
    }

    /** The same for nodes that are left at the same rate; at most the number of the chain's times. */
    int timeIndex(int node) {
        return isAbsorbing(node) ? chain.times.size() : chain.holding[chain.firstChoice[node]];
    }

    boolean isInstant(int node) {
        return exitRates[timeIndex(node)] == null;
    }

    /** For a node that is not instant. */
    Rational exitRate(int node) {
        return Objects.requireNonNull(exitRates[timeIndex(node)]);
    }

    /** 0 for a node that is left at once, or never. */
    public Rational rewardRate(int node) {
        return isAbsorbing(node) || isInstant(node) ? Rational.ZERO : rateOf(chain.firstBranchOf(node));
    }

    private Rational rateOf(int branch) {
        return chain.laws.get(chain.label[branch]).reward().rate();
    }

    /** The nodes that are left at once, each after those that it leads to. */
    public int[] instantNodes() {
        return instant;
    }

    /** The most steps in a row that take no time. */
    public int depth() {
        return depth;
    }

    /** A rate of uniformisation that is at least every exit rate plus a margin, and gives an event up to the horizon. */
    public Rational eventRate(Rational horizon, Rational margin) {
        Rational rate = fastest.add(margin);
        return horizon.isZero() || rate.multiply(horizon).compareTo(Rational.ONE) >= 0
                ? rate.isZero() ? Rational.ONE : rate
                : horizon.reciprocal();
    }

    /** Whether any jump pays. */
    public boolean hasLumps() {
        return chain.laws.stream()
                .anyMatch(law ->
                        law.reward().lump().sureValue().filter(Rational::isZero).isEmpty());
    }

    /** The chain from one event of a Poisson process to the next, which pays the lumps alone. Instant nodes stay. */
    public PolicyChain uniformised(Rational rate) {
        Pool<Rational> pool = new Pool<>();
        Map<Long, Integer> known = new HashMap<>(); // by holding time and probability; -1 for staying
        SparseMdp.Builder rows = new SparseMdp.Builder();
        for (int node = 0; node < chain.stateCount(); node++) {
            int from = node;
            int end = chain.firstBranchOf(node + 1);
            for (int branch = chain.firstBranchOf(node); branch <= end && !isAbsorbing(node); branch++) {
                int index = branch < end ? chain.probabilityIndex[branch] : -1;
                int chance = known.computeIfAbsent((long) index * exitRates.length + timeIndex(node), key -> {
                    Rational leave =
                            isInstant(from) ? Rational.ONE : exitRate(from).divide(rate);
                    return pool.indexOf(
                            index < 0 ? Rational.ONE.subtract(leave) : leave.multiply(chain.probabilities.get(index)));
                });
                if (branch < end) {
                    rows.addBranch(chain.successor[branch], chance, chain.label[branch]);
                } else {
                    if (!pool.get(chance).isZero()) {
                        rows.addBranch(node, chance, StepRewards.NOTHING);
                    }
                    rows.endChoice();
                }
            }
            rows.endState();
        }
        List<StepReward> lumps = chain.laws.stream()
                .map(step -> new StepReward(Reward.of(step.reward().lump()), step.holdingTime()))
                .toList();
        return new PolicyChain(chain, rows.build(pool.toList()), lumps);
    }
}
