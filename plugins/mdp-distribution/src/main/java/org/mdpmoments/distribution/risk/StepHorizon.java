package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.Layering;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * Moments, and the best policy, where the layers count steps: up to a horizon, or up to a policy's last change. It keeps
 * two layers and the policy's changes, and takes time steps x branches x order^2.
 *
 * @param nodeOfState {@link RunGraph#START} for a state that has none
 */
record StepHorizon(Solver solver, Problem problem, RunGraph graph, IntUnaryOperator nodeOfState) {
    /** How many steps of a run can pay. */
    static long steps(Problem problem) {
        long horizon = new Lattice(Rational.ONE).floor(problem.horizon().orElseThrow());
        if (horizon >= Lattice.FAR) {
            throw new LimitException("the horizon is past the limit of 2^60 steps; try a shorter "
                    + OptionName.of("horizon") + ", or none");
        }
        return problem.correction().steps(horizon);
    }

    /** The problem's objective, if it has one, is to reach the target by the horizon. */
    static Answer solve(Solver solver, Problem problem) {
        if (problem.givenReached()
                && problem.objective().isEmpty()
                && !problem.model().isChain()) {
            throw new InputException("moments given that the target is reached are for chains and given policies; give"
                    + " a " + OptionName.of("policy") + ", or ask for the " + OptionName.of("likeliest") + " one");
        }
        return new MeanSweep(solver, problem, steps(problem)).solve().orElseGet(() -> {
            RunGraph graph =
                    new Unrolling(problem, problem::isTarget).coveringAll(true).laws();
            return new StepHorizon(solver, problem, graph, state -> state + 1).answer(null, null);
        });
    }

    /** A policy with rules may have gaps that lie beyond the horizon. */
    static Answer evaluate(Solver solver, Problem problem, Policy policy, @Nullable RangePolicy rules) {
        boolean everyState = solver.scope() == Scope.EVERY_STATE;
        if (rules != null) {
            RunGraph graph = new Unrolling(problem, problem::isTarget)
                    .using(GivenChoices.used(problem.model(), rules))
                    .coveringAll(everyState)
                    .laws();
            return new StepHorizon(solver, problem, graph, state -> state + 1).answer(policy, rules);
        }
        // A discount would make the chain take deadlocks for targets.
        InducedChain chain = new InducedChain(problem.withDiscount(Rational.ONE), policy, everyState);
        return new StepHorizon(solver, problem, RunGraph.of(problem, chain), state -> chain.numberOf(state) + 1)
                .answer(policy, null);
    }

    private boolean isTarget(int node) {
        return graph.state(node) == RunGraph.NO_STATE || problem.isTarget(graph.state(node));
    }

    private Answer answer(@Nullable Policy policy, @Nullable RangePolicy rules) {
        boolean likeliest = problem.objective().isPresent();
        Arithmetic.Shape shape =
                new Arithmetic.Shape(solver.order(), problem.discount(), likeliest || problem.givenReached());
        if (shape.runsFail() && problem.correction() != Correction.NONE) {
            throw new InputException("a within-cycle correction has no meaning for the runs that reach the target");
        }
        boolean goesOn = rules != null && problem.horizon().isEmpty();
        long steps = rules != null && goesOn ? rules.lastStepChange() : steps(problem);
        Continuation rest = rules != null && goesOn
                ? Continuation.under(solver, problem, rules, Rational.ZERO)
                : Continuation.ending(solver.order());
        IntFunction<Optional<Values>> last =
                node -> goesOn ? rest.values().apply(graph.state(node)) : atTheHorizon(node, shape);
        Recursion.Boundary boundary = new Recursion.Boundary(node -> true, last, node -> -1, rest.isExact());
        boolean stationary = rules == null || !rules.dependsOnStep();
        Optional<IntFunction<Values>> squared = stationary && problem.correction() == Correction.NONE && !goesOn
                ? ChainSquaring.values(solver, graph, shape, steps, last)
                : Optional.empty();
        if (squared.isPresent()) {
            Supplier<Policy> only =
                    () -> policy != null ? policy : new DecisionRules(graph).byStep(problem.model(), 0, false);
            return answer(false, node -> Optional.of(squared.get().apply(node)), only);
        }
        return byInduction(policy, rules, shape, steps, boundary);
    }

    private Answer byInduction(
            @Nullable Policy policy,
            @Nullable RangePolicy rules,
            Arithmetic.Shape shape,
            long steps,
            Recursion.Boundary boundary) {
        BitSet lost = new BitSet();
        IntStream.range(1, graph.stateCount())
                .filter(node -> graph.isEnd(node) && !isTarget(node))
                .forEach(lost::set);
        Layering layering = Layering.bySteps(graph, lost);
        Criteria.Score score = problem.objective().isPresent() ? Criteria.Score.WITHIN : Criteria.Score.NONE;
        GivenChoices given = rules == null ? null : new GivenChoices(problem.model(), rules, layering, null, steps - 1);
        long horizon = problem.horizon().map(value -> value.floor().longValue()).orElse(steps);
        Induction found = new Recursion(
                        solver, layering, new Criteria(score, shape, problem.direction()), steps - 1, boundary)
                .following(given)
                .weighing(step -> problem.correction().weight(step, horizon))
                .covering(solver.scope())
                .solve("a horizon of " + steps + " steps", "try a shorter " + OptionName.of("horizon"));
        if (given != null && found.values(RunGraph.START).isEmpty()) {
            throw given.gap();
        }
        return answer(
                found.isExact(),
                found::values,
                () -> policy != null ? policy : found.rules().byStep(problem.model(), steps - 1, false));
    }

    private Optional<Values> atTheHorizon(int node, Arithmetic.Shape shape) {
        boolean target = isTarget(node);
        if (!target && graph.isEnd(node) && problem.model().choiceCount(graph.state(node)) > 0) {
            return Optional.empty();
        }
        Moments rest = target || !shape.runsFail() ? Moments.zero(shape.order()) : null;
        return Optional.of(new Values(target ? Moment.ONE : Moment.ZERO, rest, true));
    }

    private Answer answer(boolean exact, IntFunction<Optional<Values>> byNode, Supplier<Policy> policy) {
        IntFunction<Optional<Values>> byState = state -> Optional.of(nodeOfState.applyAsInt(state))
                .filter(node -> solver.scope() == Scope.EVERY_STATE && node != RunGraph.START)
                .flatMap(byNode::apply);
        return new LayerFigures(
                        solver,
                        exact,
                        solver.order(),
                        byNode.apply(RunGraph.START).orElseThrow(),
                        byState)
                .answer(problem, policy);
    }
}
