package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * What becomes of a run once neither the step nor the amount matters: it ends, or follows a stationary policy.
 *
 * @param values by state, with the chance of not missing the target as the score; empty where a given policy can get to
 *     a state for which it has no action
 * @param choice by state, the model's choice where one was picked, or -1
 */
record Continuation(IntFunction<Optional<Values>> values, IntUnaryOperator choice, boolean isExact) {
    /** The run ends at once. */
    static Continuation ending(int order) {
        Optional<Values> nothing = Optional.of(new Values(Moment.ONE, order == 0 ? null : Moments.zero(order), true));
        return new Continuation(state -> nothing, state -> -1, true);
    }

    /** The policy that is best by the orders, from a solution in every state. */
    static Continuation of(Problem plain, Solution solution) {
        return new Continuation(
                state -> values(solution, state, plain.isTarget(state) || solution.tiesAreProven()),
                choices(plain, new Lazy<>(solution::policy)),
                solution.isExact());
    }

    /** The same; but where that has no finite answer, the policy that is likeliest to reach the target. */
    static Continuation coveringMisses(Solver solver, Problem plain) {
        Solution solution = sharply(solver, sharp -> sharp.solve(plain));
        IntPredicate isFinite = state -> solution.status(state).orElseThrow() == Status.FINITE;
        Continuation best = of(plain, solution);
        if (IntStream.range(0, plain.model().stateCount())
                .allMatch(state -> plain.model().choiceCount(state) == 0 || isFinite.test(state))) {
            return best;
        }
        Continuation likeliest = reaching(
                solver, plain, sharp -> EverReaching.solve(sharp, plain.withDirection(Direction.MAX), new BitSet()));
        return new Continuation(
                state -> best.values
                        .apply(state)
                        .map(rest -> likeliest
                                .values
                                .apply(state)
                                .filter(chance -> rest.status() != Status.FINITE)
                                .map(chance ->
                                        new Values(chance.score(), rest.status(), null, Moment.ZERO, chance.proven()))
                                .orElse(rest)),
                state -> (isFinite.test(state) ? best : likeliest).choice.applyAsInt(state),
                best.isExact && likeliest.isExact);
    }

    /** Only the chance of reaching the target matters. */
    static Continuation reaching(Solver solver, Problem problem, Function<Solver, Answer> search) {
        Answer found = sharply(solver, search);
        return new Continuation(
                state -> found.objective(state).map(chance -> new Values(chance, null, found.tiesAreProven())),
                choices(problem, found::policy),
                IntStream.range(0, problem.model().stateCount())
                        .allMatch(state ->
                                found.objective(state).map(Moment::isExact).orElse(true)));
    }

    /** What a policy does from its last change of step on, with this amount. */
    static Continuation under(Solver solver, Problem plain, RangePolicy policy, Rational amount) {
        Evaluation found =
                sharply(solver, sharp -> sharp.evaluate(atRest(plain), lastOf(plain.model(), policy, amount)));
        return new Continuation(state -> values(found, state, true), state -> -1, found.isExact());
    }

    private static Optional<Values> values(Evaluation found, int state, boolean proven) {
        return found.status(state)
                .map(status -> status == Status.FINITE
                        ? new Values(Moment.ONE, found.moments(state).orElseThrow(), proven)
                        : new Values(Moment.ZERO, status, null, Moment.ZERO, true));
    }

    private static IntUnaryOperator choices(Problem problem, Supplier<Policy> policy) {
        return state -> {
            List<Policy.Move> moves = policy.get().moves(state, 0);
            return moves.isEmpty()
                    ? problem.model().firstChoice(state)
                    : moves.get(0).choice();
        };
    }

    static StationaryPolicy lastOf(Model model, RangePolicy policy, Rational amount) {
        IntStream states = IntStream.range(0, model.stateCount());
        return StationaryPolicy.of(
                model,
                states.map(state -> policy.choice(state, policy.lastStepChange(), amount))
                        .toArray());
    }

    /** Starts where a run ends, if anywhere, since the last rules need not cover what the real start can reach. */
    static Problem atRest(Problem problem) {
        return IntStream.range(0, problem.model().stateCount())
                .filter(state -> problem.isTarget(state) || problem.model().choiceCount(state) == 0)
                .mapToObj(state -> problem.withStart(Map.of(state, Rational.ONE)))
                .findFirst()
                .orElse(problem);
    }

    /** The layers magnify these errors, and take what the bounds cannot part for ties, so they get more digits. */
    static <T> T sharply(Solver solver, Function<Solver, T> work) {
        Solver everywhere = solver.withScope(Scope.EVERY_STATE);
        try {
            return work.apply(everywhere.withPrecision(Math.min(solver.precision(), 1e-11)));
        } catch (LimitException tooSharp) {
            return work.apply(everywhere.withPrecision(solver.precision() / 16));
        }
    }
}
