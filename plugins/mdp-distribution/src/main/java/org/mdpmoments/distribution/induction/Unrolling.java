package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.induction.StepOutcomes.Outcome;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Pool;

/** Makes the {@link RunGraph} of what a problem's start can reach, with one copy of a state for each of some steps. */
public final class Unrolling {
    private static final double BYTES_A_BRANCH = 100;

    private final Problem problem;
    private final Model model;
    private final StepRewards rewards;
    private final RunGraph.Builder built = new RunGraph.Builder();
    private final Pool<Rational> products = new Pool<>();
    private StepOutcomes splitter = new StepOutcomes(null, 0);
    private final Map<Integer, List<Outcome>> outcomes = new HashMap<>(); // by law, at the step in hand
    private final int[] newest; // by state, its last node so far
    private IntPredicate stops;
    private IntPredicate usable = choice -> true;
    private int steps;
    private boolean goesOn = true;
    private boolean splits;
    private boolean everyState;
    private Rational factor = Rational.ONE;

    /** Not unrolled, with all choices, and ending in the targets. */
    public Unrolling(Problem problem) {
        this.problem = problem;
        model = problem.model();
        rewards = new StepRewards(problem);
        newest = new int[model.stateCount()];
        stops = problem::isTarget;
    }

    public Unrolling stoppingIn(IntPredicate states) {
        stops = states;
        return this;
    }

    public Unrolling using(IntPredicate choices) {
        usable = choices;
        return this;
    }

    /** Tells this many steps apart. The run then ends, or goes on in one last copy. */
    public Unrolling over(int count, boolean thenGoesOn) {
        steps = count;
        goesOn = thenGoesOn;
        return this;
    }

    /** Whether the graph, if it is not unrolled, has node n + 1 for each state n. */
    public Unrolling coveringAll(boolean states) {
        everyState = states;
        return this;
    }

    /** Cuts rewards with a density at a lattice, and keeps each bin's moments up to an order; see {@link Binning}. */
    public Unrolling binnedBy(Lattice lattice, int order) {
        splitter = new StepOutcomes(lattice, order);
        return this;
    }

    /** A graph whose branches pay their laws, without any discount. */
    public RunGraph laws() {
        expand();
        List<StepReward> laws = rewards.laws();
        return new RunGraph(
                built,
                probabilities(),
                splitter,
                order -> laws.stream().map(law -> new Pay(law.moments(order))).toList());
    }

    /**
     * A graph whose branches each pay one amount, with the discount and the correction of their step.
     *
     * @throws InputException if a step has a law that cannot be split
     */
    public RunGraph amounts() {
        splits = true;
        expand();
        return new RunGraph(built, probabilities(), splitter, splitter::pays);
    }

    private List<Rational> probabilities() {
        List<Rational> all = new ArrayList<>(model.probabilityPool());
        all.addAll(products.toList());
        return all;
    }

    private void expand() {
        if (steps == 0 && goesOn) {
            numberInOrder();
        }
        problem.start().forEach((state, share) -> built.addBranch(node(state, 0), indexOf(share), StepRewards.NOTHING));
        built.endChoice(-1);
        built.endNode();
        int weighedStep = -1;
        for (int node = 1; node < built.state.size(); node++) {
            int state = built.state.get(node);
            int step = built.step.get(node);
            if (splits && step != weighedStep) {
                weigh(step);
                weighedStep = step;
            }
            for (int choice = model.firstChoice(state); choice < endOfChoices(state, step); choice++) {
                if (usable.test(choice)) {
                    addChoice(choice, Math.min(step + 1, steps));
                }
            }
            built.endNode();
        }
    }

    private int endOfChoices(int state, int step) {
        return model.firstChoice(stops.test(state) || (step == steps && !goesOn) ? state : state + 1);
    }

    /** Keeps the model's own order, in which neighbours tend to be near in memory. */
    private void numberInOrder() {
        boolean[] seen = new boolean[model.stateCount()];
        Arrays.fill(seen, everyState);
        int[] stack = new int[model.stateCount()];
        int size = 0;
        for (int state : problem.start().keySet()) {
            seen[state] = true;
            stack[size++] = state;
        }
        while (size > 0) {
            int state = stack[--size];
            for (int choice = model.firstChoice(state); choice < endOfChoices(state, 0); choice++) {
                int end = model.firstBranch(usable.test(choice) ? choice + 1 : choice);
                for (int branch = model.firstBranch(choice); branch < end; branch++) {
                    if (!seen[model.successor(branch)]) {
                        seen[model.successor(branch)] = true;
                        stack[size++] = model.successor(branch);
                    }
                }
            }
        }
        for (int state = 0; state < seen.length; state++) {
            newest[state] = seen[state] ? built.newNode(state, 0) : 0;
        }
    }

    private void weigh(int step) {
        Interruption.check();
        new Workload(0, BYTES_A_BRANCH * built.branchCount())
                .require(
                        "telling " + steps + " steps apart beside the amount",
                        "try a shorter " + OptionName.of("horizon"));
        outcomes.clear();
        factor = problem.discount().pow(step);
        problem.horizon()
                .ifPresent(horizon -> factor = factor.multiply(
                        problem.correction().weight(step, horizon.floor().longValue())));
    }

    private int node(int state, int step) {
        if (newest[state] == 0 || built.step.get(newest[state]) != step) {
            newest[state] = built.newNode(state, step);
        }
        return newest[state];
    }

    private int indexOf(Rational product) {
        return model.probabilityPool().size() + products.indexOf(product);
    }

    private void addChoice(int choice, int nextStep) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int next = node(model.successor(branch), nextStep);
            int law = rewards.indexOf(choice, branch);
            if (!splits) {
                built.addBranch(next, model.probabilityIndex(branch), law);
                continue;
            }
            for (Outcome outcome : outcomes.computeIfAbsent(law, this::split)) {
                int weight = outcome.share().isOne()
                        ? model.probabilityIndex(branch)
                        : indexOf(outcome.share().multiply(model.probability(branch)));
                built.addBranch(next, weight, outcome.amount());
            }
        }
        built.endChoice(choice);
    }

    private List<Outcome> split(int law) {
        return splitter.of(rewards.laws().get(law), factor);
    }
}
