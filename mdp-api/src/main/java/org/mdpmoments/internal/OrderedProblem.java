package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.internal.proof.QuotientCheck;
import org.mdpmoments.internal.quotient.BisimulationQuotient;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A problem copied into a {@link PassageModel} whose states stand in dependency order, so that later passes run through
 * memory in sequence. The targets become one state. A start distribution becomes a last state that pays nothing.
 */
public final class OrderedProblem {
    private static final Logger LOG = LoggerFactory.getLogger(OrderedProblem.class);

    private final Problem problem;
    private final Model original;
    private final @Nullable BisimulationQuotient quotient;
    private final int[]
            statesBefore; // by component of the copy, without the target; those that the start reaches first
    private final int componentCount;
    private final int reachableComponents;
    private final int[] numbers; // by original state
    private final int[] originals; // by state of the copy, from 1; empty for a quotient
    private final FlatPassageModel model;

    /** A copy with a state for each of the problem's. */
    public OrderedProblem(Problem problem) {
        this(problem, false);
    }

    /** A copy that may be a {@link BisimulationQuotient}, in which only the start is sure to keep its mean. It is checked. */
    public OrderedProblem(Problem problem, boolean mayReduce) {
        this.problem = problem;
        original = problem.model();
        Discounting.requireTimePasses(problem);
        Found found = search(problem);
        Components components = found.components;
        quotient = mayReduce ? BisimulationQuotient.of(problem, components).orElse(null) : null;
        if (quotient == null) {
            reachableComponents = found.reachable;
            componentCount = components.count();
            statesBefore = new int[componentCount + 1];
            for (int component = 0; component <= componentCount; component++) {
                statesBefore[component] = components.start(component);
            }
            numbers = new int[original.stateCount()];
            originals = new int[statesBefore[componentCount]];
            model = copy(components);
        } else {
            quotient.add(components, 0, found.reachable);
            reachableComponents = quotient.componentCount();
            quotient.add(components, found.reachable, components.count());
            componentCount = quotient.componentCount();
            statesBefore = quotient.finish();
            numbers = quotient.claim().classes();
            originals = new int[0];
            model = copy(quotient);
            QuotientCheck.verify(problem, model, quotient.claim());
            LOG.debug("the quotient of {} states has {}", original.stateCount(), statesBefore[componentCount]);
        }
    }

    /** The components of the original states, of which the first few can be reached from the start. */
    private record Found(Components components, int reachable) {}

    private static Found search(Problem problem) {
        Components.Search search = new Components.Search(Transitions.graphOf(problem.model()));
        int states = problem.model().stateCount();
        for (int state = 0; state < states; state++) {
            if (endsRun(problem, state)) {
                search.ignore(state);
            }
        }
        for (int state : problem.start().keySet()) {
            search.visit(state);
        }
        int reachable = search.count();
        for (int state = 0; state < states; state++) {
            search.visit(state);
        }
        return new Found(search.result(), reachable);
    }

    /** Under a discount a deadlock is as good as a target: nothing more is collected. */
    public static boolean endsRun(Problem problem, int state) {
        return problem.isTarget(state)
                || (problem.isDiscounted()
                        && !problem.givenReached()
                        && problem.model().choiceCount(state) == 0);
    }

    private FlatPassageModel copy(Components components) {
        ExitOrder order = new ExitOrder(original);
        for (int component = 0, position = 0; component < componentCount; component++) {
            for (int state : order.statesOf(components, component)) {
                originals[position++] = state;
                numbers[state] = position;
            }
        }
        int draws = hasMixedStart() ? 1 : 0;
        int choices = draws;
        int branches = draws * problem.start().size();
        for (int state = 0; state < numbers.length; state++) {
            if (numbers[state] != PassageModel.TARGET) {
                choices += original.choiceCount(state);
                branches += original.firstBranch(original.firstChoice(state + 1))
                        - original.firstBranch(original.firstChoice(state));
            }
        }
        StepRewards rewards = new StepRewards(problem);
        SparseMdp.Builder rows = FlatPassageModel.afterTarget(originals.length + draws, choices, branches);
        for (int state : originals) {
            copyState(state, rows, rewards);
        }
        return assemble(rows, new ArrayList<>(original.probabilityPool()), rewards.laws());
    }

    private void copyState(int state, SparseMdp.Builder rows, StepRewards rewards) {
        Interruption.check();
        for (int choice = original.firstChoice(state); choice < original.firstChoice(state + 1); choice++) {
            for (int branch = original.firstBranch(choice); branch < original.firstBranch(choice + 1); branch++) {
                rows.addBranch(
                        numbers[original.successor(branch)],
                        original.probabilityIndex(branch),
                        rewards.indexOf(choice, branch));
            }
            rows.endChoice();
        }
        rows.endState();
    }

    private FlatPassageModel copy(BisimulationQuotient classes) {
        List<Rational> probabilities = new ArrayList<>(original.probabilityPool());
        List<StepReward> laws = new ArrayList<>(List.of(StepReward.ZERO));
        SparseMdp.Builder rows = FlatPassageModel.afterTarget();
        classes.addTo(rows, probabilities, amount -> {
            laws.add(new StepReward(Reward.of(amount), StepReward.ZERO.holdingTime()));
            return laws.size() - 1;
        });
        return assemble(rows, probabilities, laws);
    }

    private FlatPassageModel assemble(SparseMdp.Builder rows, List<Rational> probabilities, List<StepReward> laws) {
        int first = numbers[problem.start().firstKey()];
        if (hasMixedStart()) {
            first = rows.stateCount();
            for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
                probabilities.add(start.getValue());
                rows.addBranch(numbers[start.getKey()], probabilities.size() - 1, StepRewards.NOTHING);
            }
            rows.endChoice();
            rows.endState();
        }
        return new FlatPassageModel(rows.build(probabilities), first, laws, Discounting.of(problem));
    }

    public boolean hasMixedStart() {
        return problem.start().size() > 1;
    }

    public boolean isQuotient() {
        return quotient != null;
    }

    /** The states of the copy where a run may begin, not counting the state of a mixed start. */
    public int[] startStates() {
        int[] states = new int[problem.start().size()];
        int count = 0;
        for (int state : problem.start().keySet()) {
            states[count++] = numbers[state];
        }
        return states;
    }

    public Problem problem() {
        return problem;
    }

    public FlatPassageModel model() {
        return model;
    }

    /** The components of the copy, without the target and without the state of a mixed start. */
    Components components(boolean onlyReachable) {
        int count = onlyReachable ? reachableComponents : componentCount;
        int[] states = new int[statesBefore[count]];
        for (int position = 0; position < states.length; position++) {
            states[position] = position + 1;
        }
        return new Components(states, statesBefore, count);
    }

    int componentCount() {
        return componentCount;
    }

    /** The first state of a component in the copy; the next component follows it directly. */
    int firstState(int component) {
        return statesBefore[component] + 1;
    }

    /** The number that an original state has in the copy. */
    public int numberOf(int originalState) {
        return numbers[originalState];
    }

    /** The original state behind one of a copy that is no quotient. */
    public int originalState(int state) {
        return originals[state - 1];
    }

    /** The original choice behind one of a copy that is no quotient. */
    public int originalChoice(int state, int choice) {
        return original.firstChoice(originalState(state)) + choice - model.firstChoice(state);
    }

    /** The number that an original choice has in the copy, or -1 where its state only passes on to its class. */
    public int choiceInCopy(int originalState, int originalChoice) {
        int position = quotient == null
                ? originalChoice - original.firstChoice(originalState)
                : quotient.positionOf(originalState, originalChoice);
        return position < 0 ? -1 : model.firstChoice(numbers[originalState]) + position;
    }
}
