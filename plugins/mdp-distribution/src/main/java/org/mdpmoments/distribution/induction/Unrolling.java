package org.mdpmoments.distribution.induction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** Makes the {@link RunGraph} of what a problem's start can reach, with one copy of a state for each of some steps. */
public final class Unrolling {
    private static final double BYTES_A_BRANCH = 100;

    private final Problem problem;
    private final Model model;
    private final IntPredicate stops;
    private IntPredicate usable = choice -> true;
    private int steps;
    private boolean goesOn = true;
    private boolean everyState;

    /** Not unrolled, with all choices, and ending in these states. */
    public Unrolling(Problem problem, IntPredicate stops) {
        this.problem = problem;
        this.stops = stops;
        model = problem.model();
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

    public int steps() {
        return steps;
    }

    public boolean stopsIn(int state) {
        return stops.test(state);
    }

    /** A graph whose branches pay their laws, without any discount. */
    public RunGraph laws() {
        Expansion graph = new Expansion(null);
        return new RunGraph(
                graph.rows(),
                graph.origins,
                StepOutcomes.none(),
                order -> graph.rewards.laws().stream().map(law -> Pay.ofRaw(law.moments(order))));
    }

    /**
     * A graph whose branches each pay one amount, with the discount and the correction of their step.
     *
     * @throws InputException if a step has a law that cannot be split
     */
    public RunGraph amounts(StepOutcomes outcomes) {
        Expansion graph = new Expansion(outcomes);
        return new RunGraph(graph.rows(), graph.origins, outcomes, order -> outcomes.pays());
    }

    /** One graph in the making. */
    private final class Expansion {
        final StepRewards rewards = new StepRewards(problem);
        final RunGraph.Origins origins = new RunGraph.Origins(
                new IntList(),
                new IntList(),
                new IntList(),
                model.probabilityPool().size());

        private final SparseMdp.Builder rows = new SparseMdp.Builder();
        private final Pool<Rational> products = new Pool<>();
        private final @Nullable StepOutcomes splitter;
        private final Map<Integer, List<StepOutcomes.Outcome>> outcomes = new HashMap<>(); // by law, at this step
        private final int[] newest = new int[model.stateCount()]; // by state, its last node so far
        private Rational factor = Rational.ONE;

        Expansion(@Nullable StepOutcomes splitter) {
            this.splitter = splitter;
        }

        SparseMdp rows() {
            origins.state().add(RunGraph.NO_STATE);
            origins.step().add(-1);
            origins.choice().add(-1);
            if (steps == 0 && goesOn) {
                // Keeps the model's own order, in which neighbours tend to be near in memory.
                (everyState ? IntStream.range(0, newest.length) : reached().stream()).forEach(state -> node(state, 0));
            }
            problem.start()
                    .forEach((state, share) -> rows.addBranch(node(state, 0), indexOf(share), StepRewards.NOTHING));
            rows.endChoice();
            rows.endState();
            for (int node = 1; node < origins.state().size(); node++) {
                int step = origins.step().get(node);
                if (splitter != null && step != origins.step().get(node - 1)) {
                    turnTo(step);
                }
                int state = origins.state().get(node);
                for (int choice = model.firstChoice(state), end = endOfChoices(state, step); choice < end; choice++) {
                    if (usable.test(choice)) {
                        add(choice, Math.min(step + 1, steps));
                    }
                }
                rows.endState();
            }
            return rows.build(Stream.concat(model.probabilityPool().stream(), products.toList().stream())
                    .toList());
        }

        private int endOfChoices(int state, int step) {
            return model.firstChoice(stopsIn(state) || (step == steps && !goesOn) ? state : state + 1);
        }

        private BitSet reached() {
            BitSet starts = new BitSet();
            problem.start().keySet().forEach(starts::set);
            int[] firstEdge = new int[model.stateCount() + 1];
            int[] target = new int[model.branchCount()];
            for (int state = 0, edge = 0; state < model.stateCount(); firstEdge[++state] = edge) {
                for (int choice = model.firstChoice(state), end = endOfChoices(state, 0); choice < end; choice++) {
                    int last = model.firstBranch(usable.test(choice) ? choice + 1 : choice);
                    for (int branch = model.firstBranch(choice); branch < last; branch++) {
                        target[edge++] = model.successor(branch);
                    }
                }
            }
            return new Digraph(model.stateCount(), firstEdge, target).reachedFrom(starts);
        }

        /** A run that has taken more steps than there are states can go round a cycle, so no later step is empty. */
        private void turnTo(int step) {
            Interruption.check();
            double branches = (double) rows.branchCount() + (step > model.stateCount() ? steps - step : 0);
            Budget.usual()
                    .require(
                            0,
                            BYTES_A_BRANCH * branches,
                            "telling " + steps + " steps apart beside the amount",
                            "try a shorter " + OptionName.of("horizon"));
            outcomes.clear();
            factor = problem.horizon()
                    .map(horizon ->
                            problem.correction().weight(step, horizon.floor().longValue()))
                    .orElse(Rational.ONE)
                    .multiply(problem.discount().pow(step));
        }

        private int node(int state, int step) {
            if (newest[state] == 0 || origins.step().get(newest[state]) != step) {
                newest[state] = origins.state().size();
                origins.state().add(state);
                origins.step().add(step);
            }
            return newest[state];
        }

        private int indexOf(Rational product) {
            return origins.probabilities() + products.indexOf(product);
        }

        private void add(int choice, int nextStep) {
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = node(model.successor(branch), nextStep);
                int law = rewards.indexOf(choice, branch);
                if (splitter == null) {
                    rows.addBranch(next, model.probabilityIndex(branch), law);
                    continue;
                }
                for (StepOutcomes.Outcome outcome : outcomes.computeIfAbsent(
                        law, index -> splitter.of(rewards.laws().get(index), factor))) {
                    int weight = outcome.share().isOne()
                            ? model.probabilityIndex(branch)
                            : indexOf(outcome.share().multiply(model.probability(branch)));
                    rows.addBranch(next, weight, outcome.amount());
                }
            }
            rows.endChoice();
            origins.choice().add(choice);
        }
    }
}
