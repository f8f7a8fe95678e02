package org.mdpmoments.distribution.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.Choices;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.Layering;
import org.mdpmoments.distribution.induction.ReachableCells;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;

/** The choices of a {@link RangePolicy} by node and layer. A rule is looked up once for all the layers it covers. */
final class GivenChoices implements Choices {
    private final Model model;
    private final RangePolicy policy;
    private final Layering layering;
    private final RunGraph graph;
    private final @Nullable AmountAxis axis;
    private final long top;
    private final int[] choice; // by node, for the layers gone down from fewest to most
    private final long[] fewest;
    private final long[] most;

    /** The run starts in layer {@code top}. Without an axis of amounts, the layers count steps. */
    GivenChoices(Model model, RangePolicy policy, Layering layering, @Nullable AmountAxis axis, long top) {
        this.model = model;
        this.policy = policy;
        this.layering = layering;
        graph = layering.graph();
        this.axis = axis;
        this.top = top;
        choice = new int[graph.stateCount()];
        fewest = new long[choice.length];
        most = new long[choice.length];
        Arrays.fill(most, -1);
    }

    /** The policy as rules, if it is deterministic and has no memory. */
    static Optional<RangePolicy> rulesOf(Problem problem, Policy policy) {
        Model model = problem.model();
        IntFunction<List<Policy.Move>> moves = state -> model.choiceCount(state) < 2
                        || (problem.isTarget(state) && !problem.primary().outlastsTargets())
                ? List.of()
                : policy.moves(state, 0);
        return policy.rulesFor(problem)
                .or(() -> policy.memoryCount() > 1
                                || IntStream.range(0, model.stateCount())
                                        .anyMatch(state -> moves.apply(state).size() > 1)
                        ? Optional.empty()
                        : Optional.of(RangePolicy.builderFor(model)
                                .build(state -> moves.apply(state).stream()
                                        .map(move -> DecisionRules.rule(0, OptionalInt.empty(), move.choice()))
                                        .toList())));
    }

    /** The choices that some rule makes, and all those of a state that has no rule. */
    static IntPredicate used(Model model, RangePolicy policy) {
        BitSet used = new BitSet();
        for (int state = 0; state < model.stateCount(); state++) {
            List<RangePolicy.Rule> rules = policy.rules(state);
            used.set(model.firstChoice(state), model.firstChoice(state + 1), rules.isEmpty());
            rules.forEach(rule -> used.set(rule.choice()));
        }
        return used::get;
    }

    @Override
    public int at(int node, long layer) {
        long gone = top - layer;
        if (gone < fewest[node] || gone > most[node]) {
            lookUp(node, gone);
        }
        return choice[node];
    }

    private long step(int node, long gone) {
        return axis == null ? gone : graph.step(node);
    }

    private Rational amount(int node, long gone) {
        return axis == null ? Rational.ZERO : axis.lattice().valueOf(axis.position(node, gone));
    }

    private void lookUp(int node, long gone) {
        int state = graph.state(node);
        if (model.choiceCount(state) == 1) {
            choice[node] = graph.choiceFor(node, model.firstChoice(state));
            most[node] = Long.MAX_VALUE;
            return;
        }
        Optional<RangePolicy.Rule> found = policy.ruleAt(state, step(node, gone), amount(node, gone));
        choice[node] = found.map(rule -> graph.choiceFor(node, rule.choice())).orElse(-1);
        fewest[node] = gone;
        most[node] = gone;
        if (found.isPresent() && axis == null) {
            fewest[node] = found.get().firstStep();
            most[node] = found.get().lastStep().orElse(Integer.MAX_VALUE);
        } else if (found.isPresent() && axis != null) {
            Lattice lattice = axis.lattice();
            long low = axis.gone(node, found.get().above().map(lattice::floor).orElse(-Lattice.FAR) + 1);
            long high = axis.gone(node, found.get().upTo().map(lattice::floor).orElse(Lattice.FAR));
            fewest[node] = Math.min(low, high);
            most[node] = Math.max(low, high);
        }
    }

    /** Names a place that a run can get to, and where the policy says nothing. */
    InputException gap() {
        ReachableCells.walk(layering, top, this, (node, layer, made) -> {
            if (made < 0) {
                policy.choiceMade(graph.state(node), step(node, top - layer), amount(node, top - layer));
            }
        });
        return new InputException("the policy can reach a state for which its last rules give no action");
    }
}
