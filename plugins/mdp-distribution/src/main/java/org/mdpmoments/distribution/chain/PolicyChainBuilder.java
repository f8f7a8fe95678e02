package org.mdpmoments.distribution.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.store.IntList;

/**
 * Makes a {@link PolicyChain} of an {@link InducedChain}, whose state i becomes node i + 1. It restores what that chain
 * merges: which target was met, the holding times, and the choices of a policy with rules.
 */
final class PolicyChainBuilder {
    final Model model;
    final Optional<RangePolicy> rules;
    final StepRewards rewards;
    final int[] stateOf;
    final List<Distribution> times;
    final Map<Integer, Rational> starts = new TreeMap<>();
    final IntList holding = new IntList();
    final IntList origin = new IntList(); // by choice: the model's

    private final Problem problem;
    private final Policy policy;
    private final BitSet avoided;
    private final boolean needsTarget;
    private final long steps;
    private final InducedChain induced;
    private final FlatPassageModel chain;
    private final BitSet live = new BitSet();
    private final List<Rational> pool;
    private final SparseMdp.Builder rows = new SparseMdp.Builder();
    private final List<Drawn> drawn = new ArrayList<>();

    /** A move that a random policy draws in continuous time; it gets a node, since it has its own holding time. */
    private record Drawn(int choice, int chainBranch) {}

    PolicyChainBuilder(Problem problem, Policy policy, BitSet avoided, boolean needsTarget) {
        this.problem = problem;
        this.policy = policy;
        this.avoided = avoided;
        this.needsTarget = needsTarget;
        model = problem.model();
        rules = policy.rulesFor(problem);
        steps = model.isContinuousTime() ? LawQuery.ENDLESS : LawQuery.stepsOf(problem);
        BitSet stops = problem.target();
        stops.or(avoided);
        induced = new InducedChain(problem.withTarget(stops), new Followed(), false);
        chain = induced.model();
        rewards = new StepRewards(problem);
        pool = new ArrayList<>(model.probabilityPool());
        times = new ArrayList<>(model.holdingTimePool());
        times.add(new Distribution.Constant(Rational.ZERO));
        stateOf = new int[chain.stateCount() + 1];
        Arrays.setAll(stateOf, node -> node <= PolicyChain.MISSED ? -1 : induced.stateOf(node - 1));
    }

    /** Makes every choice that rules ever make. A gap that a run may never meet, by its rules or in time, gets any. */
    private final class Followed implements Policy {
        @Override
        public List<Move> moves(int state, int memory) {
            List<Move> moves = rules.isEmpty()
                    ? policy.moves(state, memory)
                    : everyChoice(rules.get().rules(state));
            boolean excused = rules.isPresent() || steps != LawQuery.ENDLESS;
            return moves.isEmpty() && excused && model.choiceCount(state) > 1
                    ? List.of(new Move(model.firstChoice(state), Rational.ONE, memory))
                    : moves;
        }

        private List<Move> everyChoice(List<RangePolicy.Rule> given) {
            List<Integer> choices =
                    given.stream().map(RangePolicy.Rule::choice).distinct().toList();
            return choices.stream()
                    .map(choice -> new Move(choice, Rational.of(1, choices.size()), 0))
                    .toList();
        }

        @Override
        public int memoryCount() {
            return policy.memoryCount();
        }

        @Override
        public String memoryName(int memory) {
            return policy.memoryName(memory);
        }
    }

    /** Refuses a gap that a run meets before the horizon. The induced chain is numbered breadth first. */
    private void requireCovered() {
        int state = 1;
        int known = problem.start().keySet().stream()
                .mapToInt(induced::numberOf)
                .max()
                .orElse(0);
        for (long step = 0; step < steps && state <= known; step++) {
            for (int last = known; state <= last; state++) {
                if (induced.stateOf(state) >= 0) {
                    Moves.of(model, policy, induced.stateOf(state), induced.memoryOf(state));
                }
                int end = chain.firstBranch(chain.firstChoice(state + 1));
                for (int branch = chain.firstBranch(chain.firstChoice(state)); branch < end; branch++) {
                    known = Math.max(known, chain.successor(branch));
                }
            }
        }
    }

    PolicyChain build() {
        if (rules.isEmpty() && steps != LawQuery.ENDLESS) {
            requireCovered();
        }
        for (int state = 0; state < chain.stateCount(); state++) {
            live.set(state, needsTarget ? state == 0 : chain.firstChoice(state + 1) > chain.firstChoice(state));
        }
        if (needsTarget) {
            live.or(chain.graph().reversed().reachedFrom(live));
        }
        for (int node = 0; node < stateOf.length; node++) {
            Interruption.check();
            if (stateOf[node] >= 0 && live.get(node - 1)) {
                addChoices(node - 1);
            }
            rows.endState();
        }
        for (Drawn move : drawn) {
            addBranches(move.choice, move.chainBranch, Rational.ONE);
            endChoice(move.choice, model.holdingTimeIndex(move.choice));
            rows.endState();
        }
        problem.start()
                .forEach((state, share) -> starts.merge(node(induced.numberOf(state), state), share, Rational::add));
        return new PolicyChain(rows.build(pool), this);
    }

    private void addChoices(int state) {
        List<Policy.Move> moves = Moves.of(model, new Followed(), induced.stateOf(state), induced.memoryOf(state));
        int chainBranch = chain.firstBranch(chain.firstChoice(state));
        boolean apart = rules.isPresent() || moves.size() == 1;
        for (Policy.Move move : moves) {
            if (apart) {
                addBranches(move.choice(), chainBranch, Rational.ONE);
                endChoice(move.choice(), model.holdingTimeIndex(move.choice()));
            } else if (model.isContinuousTime()) {
                rows.addBranch(stateOf.length + drawn.size(), indexOf(move.probability()), StepRewards.NOTHING);
                drawn.add(new Drawn(move.choice(), chainBranch));
            } else {
                addBranches(move.choice(), chainBranch, move.probability());
            }
            chainBranch += model.firstBranch(move.choice() + 1) - model.firstBranch(move.choice());
        }
        if (!apart) {
            endChoice(ChainRules.NONE, model.isContinuousTime() ? times.size() - 1 : 0);
        }
    }

    private void addBranches(int choice, int chainBranch, Rational share) {
        int first = model.firstBranch(choice);
        for (int branch = first; branch < model.firstBranch(choice + 1); branch++) {
            rows.addBranch(
                    node(chain.successor(chainBranch + branch - first), model.successor(branch)),
                    share.isOne() ? model.probabilityIndex(branch) : indexOf(share.multiply(model.probability(branch))),
                    rewards.indexOf(choice, branch));
        }
    }

    private int node(int chainState, int state) {
        if (chainState > 0 && live.get(chainState)) {
            return chainState + 1;
        }
        return (needsTarget || avoided.get(state)) && !problem.isTarget(state) ? PolicyChain.MISSED : PolicyChain.END;
    }

    private int indexOf(Rational value) {
        pool.add(value);
        return pool.size() - 1;
    }

    private void endChoice(int choice, int time) {
        rows.endChoice();
        holding.add(time);
        origin.add(choice);
    }
}
