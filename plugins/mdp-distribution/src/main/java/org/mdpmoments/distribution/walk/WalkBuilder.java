package org.mdpmoments.distribution.walk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.store.IntList;

/**
 * Makes a {@link Walk} of an {@link InducedChain}, whose state i becomes node i + 1. It restores what that chain
 * merges: which target was met, the holding times, and the choices of a policy with ranges.
 */
final class WalkBuilder {
    private final Problem problem;
    private final Model model;
    private final @Nullable RangePolicy ranged;
    private final Policy followed;
    private final InducedChain induced;
    private final FlatPassageModel chain;
    private final StepRewards rewards;
    private final boolean needsTarget;
    private final BitSet avoided;
    private final BitSet live;
    private final List<Rational> pool;
    private final IntList firstChoice = new IntList();
    private final IntList firstBranch = new IntList();
    private final IntList holding = new IntList();
    private final IntList origin = new IntList();
    private final IntList successor = new IntList();
    private final IntList probability = new IntList();
    private final IntList law = new IntList();
    private final List<Drawn> drawn = new ArrayList<>();
    private boolean mayMiss;

    /** A move that a random policy draws in continuous time; it gets a node, since it has its own holding time. */
    private record Drawn(int choice, int chainBranch) {}

    WalkBuilder(Problem problem, Policy policy, BitSet avoided, boolean needsTarget) {
        this.problem = problem;
        this.needsTarget = needsTarget;
        this.avoided = avoided;
        model = problem.model();
        ranged = policy instanceof RangePolicy given && (given.dependsOnAmount() || given.dependsOnStep())
                ? given
                : null;
        if (ranged != null) {
            ranged.requireFits(problem);
        }
        BitSet stops = problem.target();
        stops.or(avoided);
        followed = ranged == null ? EarlyStates.completed(problem, policy, stops) : Ranges.everyChoice(model, ranged);
        induced = new InducedChain(problem.withTarget(stops), followed, false);
        chain = induced.model();
        rewards = new StepRewards(problem);
        pool = new ArrayList<>(model.probabilityPool());
        live = liveStates();
    }

    private BitSet liveStates() {
        BitSet states = new BitSet();
        Digraph graph = chain.graph();
        if (needsTarget) {
            states.set(0);
            return graph.reversed().reachedFrom(states);
        }
        for (int state = 0; state < graph.nodes(); state++) {
            states.set(state, graph.firstEdge()[state + 1] > graph.firstEdge()[state]);
        }
        return states;
    }

    Walk build() {
        firstChoice.padTo(3);
        firstBranch.add(0);
        int[] stateOf = new int[chain.stateCount() + 1];
        stateOf[Walk.END] = -1;
        stateOf[Walk.MISSED] = -1;
        for (int state = 1; state < chain.stateCount(); state++) {
            Interruption.check();
            stateOf[state + 1] = induced.stateOf(state);
            if (live.get(state) && induced.stateOf(state) >= 0) {
                addNode(state);
            }
            firstChoice.add(holding.size());
        }
        for (Drawn move : drawn) {
            addBranches(move.choice, move.chainBranch, Rational.ONE);
            endChoice(move.choice, model.holdingTimeIndex(move.choice));
            firstChoice.add(holding.size());
        }
        Map<Integer, Rational> starts = new TreeMap<>();
        problem.start()
                .forEach((state, share) -> starts.merge(node(induced.numberOf(state), state), share, Rational::add));
        List<Distribution> times = new ArrayList<>(model.holdingTimePool());
        times.add(new Distribution.Constant(Rational.ZERO));
        int[] choices = firstChoice.drain();
        return new Walk(
                stateOf,
                choices,
                firstBranch.drain(),
                holding.drain(),
                successor.drain(),
                probability.drain(),
                law.drain(),
                pool,
                rewards.laws(),
                times,
                starts,
                Optional.ofNullable(ranged).map(rules -> new Ranges(model, rules, stateOf, choices, origin.drain())),
                mayMiss);
    }

    private void addNode(int state) {
        List<Policy.Move> moves = Moves.of(model, followed, induced.stateOf(state), induced.memoryOf(state));
        int chainBranch = chain.firstBranch(chain.firstChoice(state));
        boolean apart = ranged != null || moves.size() == 1;
        for (Policy.Move move : moves) {
            if (apart) {
                addBranches(move.choice(), chainBranch, Rational.ONE);
                endChoice(move.choice(), model.holdingTimeIndex(move.choice()));
            } else if (model.isContinuousTime()) {
                drawn.add(new Drawn(move.choice(), chainBranch));
                addBranch(chain.stateCount() + drawn.size(), indexOf(move.probability()), StepRewards.NOTHING);
            } else {
                addBranches(move.choice(), chainBranch, move.probability());
            }
            chainBranch += model.firstBranch(move.choice() + 1) - model.firstBranch(move.choice());
        }
        if (!apart) {
            endChoice(
                    RangePolicy.NONE,
                    model.isContinuousTime() ? model.holdingTimePool().size() : 0);
        }
    }

    private void addBranches(int choice, int chainBranch, Rational share) {
        int first = model.firstBranch(choice);
        for (int branch = first; branch < model.firstBranch(choice + 1); branch++) {
            addBranch(
                    node(chain.successor(chainBranch + branch - first), model.successor(branch)),
                    share.isOne() ? model.probabilityIndex(branch) : indexOf(share.multiply(model.probability(branch))),
                    rewards.indexOf(choice, branch));
        }
    }

    private int node(int chainState, int state) {
        if (chainState > 0 && live.get(chainState)) {
            return chainState + 1;
        }
        boolean misses = (needsTarget || avoided.get(state)) && !problem.isTarget(state);
        mayMiss |= misses;
        return misses ? Walk.MISSED : Walk.END;
    }

    private int indexOf(Rational value) {
        pool.add(value);
        return pool.size() - 1;
    }

    private void addBranch(int next, int chance, int pay) {
        successor.add(next);
        probability.add(chance);
        law.add(pay);
    }

    private void endChoice(int choice, int time) {
        firstBranch.add(successor.size());
        holding.add(time);
        origin.add(choice);
    }
}
