package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.Layering;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * Moments, and the best policy, where the layers count steps: up to a horizon, or up to a policy's last change. It keeps
 * two layers and the policy's changes, and takes time steps x branches x order^2.
 */
final class StepHorizon {

    private final Solver solver;
    private final Problem problem;
    private final Layering layering;
    private final RunGraph graph;
    private final long steps;
    private final boolean likeliest;
    private final IntUnaryOperator nodeOfState;

    private StepHorizon(Solver solver, Problem problem, RunGraph graph, long steps, IntUnaryOperator nodeOfState) {
        this.solver = solver;
        this.problem = problem;
        this.graph = graph;
        this.steps = steps;
        this.nodeOfState = nodeOfState;
        likeliest = problem.objective().isPresent();
        if (leavesRunsOut() && problem.correction() != Correction.NONE) {
            throw new InputException("a within-cycle correction has no meaning for the runs that reach the target");
        }
        BitSet lost = new BitSet();
        for (int node = 1; node < graph.nodeCount(); node++) {
            lost.set(node, graph.isEnd(node) && !isTarget(node));
        }
        layering = Layering.bySteps(graph, lost);
    }

    /** How many steps of a run can pay. */
    static int steps(Problem problem) {
        Rational horizon = problem.horizon().orElseThrow();
        if (horizon.compareTo(Rational.of(Integer.MAX_VALUE - 4)) > 0) {
            throw new LimitException("a horizon of " + horizon + " steps is past the limit of 2^31; try a shorter "
                    + OptionName.of("horizon") + ", or none");
        }
        return (int) problem.correction().steps(horizon.floor().longValue());
    }

    /** The problem's objective, if it has one, is to reach the target by the horizon. */
    static Answer solve(Solver solver, Problem problem) {
        if (problem.givenReached()
                && problem.objective().isEmpty()
                && !problem.model().isChain()) {
            throw new InputException("moments given that the target is reached are for chains and given policies; give"
                    + " a " + OptionName.of("policy") + ", or ask for the " + OptionName.of("likeliest") + " one");
        }
        int steps = steps(problem);
        return MeanSweep.solve(solver, problem, steps, (double) SizeThreshold.LEAST_MEAN_SWEEP_TERMS.value())
                .orElseGet(() -> {
                    RunGraph graph = new Unrolling(problem).coveringAll(true).laws();
                    return new StepHorizon(solver, problem, graph, steps, state -> state + 1).run(null, null, null);
                });
    }

    static Answer evaluate(Solver solver, Problem problem, Policy policy) {
        if (policy instanceof RangePolicy ranges) {
            RunGraph graph = new Unrolling(problem).coveringAll(true).laws();
            boolean ends = problem.horizon().isPresent();
            Tail tail = ends ? null : Tail.under(solver, problem, ranges, Rational.ZERO);
            long steps = ends ? steps(problem) : ranges.lastStepChange();
            return new StepHorizon(solver, problem, graph, steps, state -> state + 1).run(policy, ranges, tail);
        }
        InducedChain chain;
        try {
            // A discount would make the chain take deadlocks for targets.
            chain = new InducedChain(problem.withDiscount(Rational.ONE), policy, solver.scope() == Scope.EVERY_STATE);
        } catch (InputException gap) {
            return evaluate(solver, problem, asRanges(problem.model(), policy).orElseThrow(() -> gap));
        }
        RunGraph graph = RunGraph.of(problem, chain);
        return new StepHorizon(solver, problem, graph, steps(problem), state -> chain.numberOf(state) + 1)
                .run(policy, null, null);
    }

    /** The same policy, if it is stationary and deterministic. It may then have gaps that lie beyond the horizon. */
    static Optional<RangePolicy> asRanges(Model model, Policy policy) {
        if (policy instanceof RangePolicy ranges) {
            return Optional.of(ranges);
        }
        boolean plain = policy.memoryCount() == 1
                && IntStream.range(0, model.stateCount())
                        .allMatch(state -> policy.moves(state, 0).stream()
                                .allMatch(move -> move.probability().isOne()));
        return plain
                ? Optional.of(RangePolicy.builderFor(model)
                        .build(state -> policy.moves(state, 0).stream()
                                .map(move -> AmountRules.always(move.choice()))
                                .toList()))
                : Optional.empty();
    }

    private boolean leavesRunsOut() {
        return likeliest || problem.givenReached();
    }

    private boolean isTarget(int node) {
        return graph.state(node) == RunGraph.NO_STATE || problem.isTarget(graph.state(node));
    }

    private Answer run(@Nullable Policy policy, @Nullable RangePolicy ranges, @Nullable Tail tail) {
        Attempt.Series series = new Attempt.Series(
                        solver, "a horizon of " + steps + " steps", "try a shorter " + OptionName.of("horizon"))
                .withExactInputs(tail == null || tail.isExact());
        return (policy == null ? series.picking(layering, steps) : series)
                .run(attempt -> attempt(attempt, policy, ranges, tail))
                .result(problem);
    }

    private Finding attempt(
            Attempt attempt, @Nullable Policy policy, @Nullable RangePolicy ranges, @Nullable Tail tail) {
        Model model = problem.model();
        Criteria criteria = new Criteria(
                likeliest ? Criteria.Score.WITHIN : Criteria.Score.NONE,
                Rational.ZERO,
                new Arithmetic.Shape(solver.order(), problem.discount(), leavesRunsOut()),
                problem.direction());
        GivenChoices given = ranges == null ? null : new GivenChoices(model, ranges, layering, null, steps - 1);
        Induction induction = new Induction(layering, criteria, attempt, steps - 1, given);
        settle(induction, tail);
        if (solver.scope() == Scope.START) {
            induction.serveOnlyTheStart();
        }
        long horizon = problem.horizon().orElse(Rational.of(steps)).floor().longValue();
        Map<Rational, Pay[]> weighed = new HashMap<>();
        for (long step = steps - 1; step >= 0; step--) {
            if (problem.correction() != Correction.NONE) {
                induction.weigh(
                        weighed.computeIfAbsent(problem.correction().weight(step, horizon), induction::paysTimes));
            }
            induction.advance();
        }
        if (given != null && induction.isOpen(RunGraph.START)) {
            throw given.gap();
        }
        Schedule schedule = induction.schedule();
        Finding finding = new Finding(attempt.arithmetic(), solver.order())
                .atStart(induction)
                .withPolicy(() -> policy != null ? policy : schedule.byStep(model, steps - 1, false));
        if (solver.scope() == Scope.EVERY_STATE) {
            finding.withStates(
                    model.stateCount(),
                    state -> Optional.of(nodeOfState.applyAsInt(state))
                            .filter(node -> node != RunGraph.START && !induction.isOpen(node))
                            .map(node -> new Finding(attempt.arithmetic(), solver.order()).at(induction, node)));
        }
        return likeliest ? finding.withChance(induction.score(RunGraph.START)) : finding;
    }

    private void settle(Induction induction, @Nullable Tail tail) {
        Moments nothing = Moments.zero(solver.order());
        for (int node = 1; node < graph.nodeCount(); node++) {
            boolean target = isTarget(node);
            if (tail != null) {
                tail.settle(induction, node, graph.state(node), Rational.ONE, rest -> Moment.ZERO);
            } else if (!target && graph.isEnd(node) && problem.model().choiceCount(graph.state(node)) > 0) {
                induction.settleOpen(node);
            } else {
                Moments rest = target || !leavesRunsOut() ? nothing : null;
                induction.settle(node, target ? Moment.ONE : Moment.ZERO, Status.FINITE, rest, true);
            }
        }
        induction.finishTail();
    }
}
