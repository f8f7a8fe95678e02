package org.mdpmoments.frontier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.text.NumberText;

/**
 * A problem with a horizon in steps, as a plain one on the pairs of state and step that the start can reach. The return
 * is the same, and a stationary policy there is a policy that depends on the step here. The search needs the values of
 * all pairs at once, so size and time grow with the model times the horizon.
 */
public final class UnrolledHorizon {
    private static final int MOST_BRANCHES = 10_000_000;

    private final Model model;
    private final IntList states = new IntList(); // by pair; pair 0 is the end of a run
    private final IntList steps = new IntList();
    private final Problem unrolled;

    private UnrolledHorizon(Problem problem, long horizon) {
        model = problem.model();
        unrolled = new Copier(problem, horizon).run();
    }

    /**
     * Unrolls a problem, with its discount and its within-cycle correction.
     *
     * @throws InputException if it has no horizon, another {@link Extension} or continuous time, is given that the target
     *     is reached, or has a correction together with random rewards
     * @throws LimitException past 10 million branches
     */
    public static UnrolledHorizon of(Problem problem) {
        Rational horizon = problem.horizon().orElseThrow(() -> new InputException("there is no horizon to unroll"));
        if (problem.model().isContinuousTime()) {
            throw new InputException("the frontier cannot take a horizon in continuous time, where a policy could"
                    + " change its action at any moment");
        }
        // Up to a horizon, the total reward is the return.
        problem.requireAtMost("the frontier", Extension.HORIZON, Extension.CORRECTION, Extension.TOTAL_REWARD);
        FrontierRun.refuseGivenReached(problem);
        return new UnrolledHorizon(problem, horizon.floor().longValueExact());
    }

    /** The problem without a horizon. Its states have names such as {@code worn at step 3}, counted from 0. */
    public Problem problem() {
        return unrolled;
    }

    /** The policy for the original model that does at each step what this one for {@link #problem()} does. */
    public RangePolicy byStep(StationaryPolicy policy) {
        Digraph pairs = Digraph.of(model.stateCount(), edges -> {
            for (int pair = 1; pair < states.size(); pair++) {
                if (policy.choice(pair) != StationaryPolicy.NONE) {
                    edges.add(states.get(pair), pair);
                }
            }
        });
        return RangePolicy.builderFor(model).build(state -> {
            List<RangePolicy.Rule> rules = new ArrayList<>();
            // A choice also holds for the steps at which the state cannot be reached, which keeps the table short.
            int end = pairs.firstEdge()[state + 1];
            for (int at = pairs.firstEdge()[state]; at < end; at++) {
                int pair = pairs.target()[at];
                rules.add(new RangePolicy.Rule(
                        rules.isEmpty() ? 0 : steps.get(pair),
                        at + 1 == end ? OptionalInt.empty() : OptionalInt.of(steps.get(pairs.target()[at + 1]) - 1),
                        Optional.empty(),
                        Optional.empty(),
                        model.firstChoice(state)
                                + policy.choice(pair)
                                - unrolled.model().firstChoice(pair)));
            }
            return rules;
        });
    }

    /** Copies the model once for each step, breadth first. */
    private final class Copier {
        private final Problem problem;
        private final long horizon;
        private final IndexedModelBuilder builder = new IndexedModelBuilder();
        private final int[] newest = new int[model.stateCount()]; // by state, its last pair so far
        private final int[] chances;
        private final Map<Rational, int[]> rewardsByWeight = new HashMap<>();
        private final int structure;

        Copier(Problem problem, long horizon) {
            this.problem = problem;
            this.horizon = horizon;
            structure = builder.addRewardStructure(problem.reward().name());
            chances = model.probabilityPool().stream()
                    .mapToInt(builder::weightIndex)
                    .toArray();
        }

        Problem run() {
            states.add(-1);
            steps.add(-1);
            builder.endState();
            Map<Integer, Rational> start = new HashMap<>();
            problem.start().forEach((state, share) -> start.merge(pair(state, 0), share, Rational::add));
            start.keySet().forEach(builder::addInitialState);
            for (int pair = 1; pair < states.size(); pair++) {
                Interruption.check();
                copy(states.get(pair), steps.get(pair));
            }
            Model built = builder.build(
                    pair -> pair == 0 ? "the end" : model.stateName(states.get(pair)) + " at step " + steps.get(pair));
            return Problem.of(built)
                    .withStart(start)
                    .withDirection(problem.direction())
                    .withDiscount(problem.discount());
        }

        private int pair(int state, int step) {
            if (problem.isTarget(state)
                    || model.choiceCount(state) == 0
                    || step >= problem.correction().steps(horizon)) {
                return 0;
            }
            if (steps.get(newest[state]) != step) {
                newest[state] = states.size();
                states.add(state);
                steps.add(step);
            }
            return newest[state];
        }

        private void copy(int state, int step) {
            int[] rewards = rewardsByWeight.computeIfAbsent(problem.correction().weight(step, horizon), this::weighted);
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    int copy = builder.addBranch(
                            pair(model.successor(branch), step + 1), chances[model.probabilityIndex(branch)]);
                    builder.setReward(structure, copy, rewards[problem.reward().rewardIndex(branch)]);
                    if (copy >= MOST_BRANCHES) {
                        throw new LimitException(
                                "the frontier keeps a copy of the model for each step, which passes its"
                                        + " limit of " + NumberText.grouped(MOST_BRANCHES) + " transitions at step "
                                        + NumberText.grouped(step) + "; try a shorter " + OptionName.of("horizon"));
                    }
                }
                builder.endChoice(builder.actionIndex(model.actionLabel(choice)));
            }
            builder.endState();
        }

        private int[] weighted(Rational weight) {
            return problem.reward().pool().stream()
                    .map(reward -> weight.isOne() ? reward : scaled(reward, weight))
                    .mapToInt(builder::rewardIndex)
                    .toArray();
        }

        private static Reward scaled(Reward reward, Rational weight) {
            if (!(reward.lump() instanceof Distribution.Constant lump)) {
                throw new InputException("the frontier cannot take a within-cycle correction of a random reward;"
                        + " write that as one row for each value");
            }
            return Reward.of(lump.value().multiply(weight), reward.rate().multiply(weight));
        }
    }
}
