package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** What becomes of a run once neither the step nor the amount matters: it ends, or follows a stationary policy. */
final class Tail {
    private final Problem problem;
    private final int order;
    private final @Nullable Evaluation evaluation;
    private final @Nullable Answer reaching;

    private Tail(Problem problem, int order, @Nullable Evaluation evaluation, @Nullable Answer reaching) {
        this.problem = problem;
        this.order = order;
        this.evaluation = evaluation;
        this.reaching = reaching;
    }

    /** The run ends at once. */
    static Tail ending(Problem problem, int order) {
        return new Tail(problem, order, null, null);
    }

    /** The policy that is best by the orders; where it has no finite answer, the likeliest to reach the target. */
    static Tail best(Solver solver, Problem plain, boolean coversMisses) {
        Solution solution = sharply(solver, sharp -> sharp.solve(plain));
        boolean allFinite = IntStream.range(0, plain.model().stateCount())
                .allMatch(state -> plain.model().choiceCount(state) == 0
                        || solution.status(state).orElseThrow() == Status.FINITE);
        Answer reaching = allFinite || !coversMisses
                ? null
                : sharply(solver, sharp -> EverReaching.solve(sharp, plain.withDirection(Direction.MAX), new BitSet()));
        return new Tail(plain, solver.order(), solution, reaching);
    }

    /** Only the chance of reaching the target matters. */
    static Tail reaching(Solver solver, Problem problem, Function<Solver, Answer> chances) {
        return new Tail(problem, 0, null, sharply(solver, chances));
    }

    /** What a policy does from its last change of step on, with this amount. */
    static Tail under(Solver solver, Problem plain, RangePolicy policy, Rational amount) {
        StationaryPolicy last = lastOf(plain.model(), policy, amount);
        return new Tail(plain, solver.order(), sharply(solver, sharp -> sharp.evaluate(atRest(plain), last)), null);
    }

    static StationaryPolicy lastOf(Model model, RangePolicy policy, Rational amount) {
        return StationaryPolicy.of(
                model,
                IntStream.range(0, model.stateCount())
                        .map(state -> policy.choice(state, policy.lastStepChange(), amount))
                        .toArray());
    }

    /** Starts where a run ends, if anywhere, since the tail's policy need not cover what the real start can reach. */
    static Problem atRest(Problem problem) {
        return IntStream.range(0, problem.model().stateCount())
                .filter(state -> problem.isTarget(state) || problem.model().choiceCount(state) == 0)
                .mapToObj(state -> problem.withStart(Map.of(state, Rational.ONE)))
                .findFirst()
                .orElse(problem);
    }

    /** The layers magnify the tail's errors, and take what its bounds cannot part for ties, so it gets more digits. */
    private static <T> T sharply(Solver solver, Function<Solver, T> work) {
        Solver everywhere = solver.withScope(Scope.EVERY_STATE);
        try {
            return work.apply(everywhere.withPrecision(Math.min(solver.precision(), 1e-11)));
        } catch (LimitException tooSharp) {
            return work.apply(everywhere.withPrecision(solver.precision() / 16));
        }
    }

    boolean isExact() {
        return (evaluation == null || evaluation.isExact())
                && (reaching == null || reaching.evaluatorId().equals(Arithmetic.EXACT.evaluatorId()));
    }

    boolean isProven() {
        return !(evaluation instanceof Solution solution) || solution.tiesAreProven();
    }

    /** Whether it has a policy. */
    boolean goesOn() {
        return evaluation != null || reaching != null;
    }

    Evaluation evaluation() {
        return Optional.ofNullable(evaluation).orElseThrow();
    }

    /** Empty where a given policy can get to a state for which it has no action. */
    Optional<Status> status(int state) {
        if (evaluation != null) {
            return evaluation.status(state);
        }
        return reaching == null || reaching.objective(state).isPresent()
                ? Optional.of(Status.FINITE)
                : Optional.empty();
    }

    private boolean isFinite(int state) {
        return status(state).orElse(Status.MISSES_TARGET) == Status.FINITE;
    }

    /** Of a state whose status is finite. */
    Moments moments(int state) {
        return evaluation == null
                ? Moments.zero(order)
                : evaluation.moments(state).orElseThrow();
    }

    /** The chance that the run does not miss the target. */
    Moment chance(int state) {
        if (reaching != null && (evaluation == null || !isFinite(state))) {
            return reaching.objective(state).orElse(Moment.ZERO);
        }
        return isFinite(state) ? Moment.ONE : Moment.ZERO;
    }

    /** The model's choice in a state that is no target and has one. */
    int choice(int state) {
        Policy policy = evaluation instanceof Solution solution && isFinite(state)
                ? solution.policy()
                : reaching == null ? Policy.empty() : reaching.policy();
        List<Policy.Move> moves = policy.moves(state, 0);
        return moves.isEmpty()
                ? problem.model().firstChoice(state)
                : moves.get(0).choice();
    }

    /** Settles a node with the moments from its state, times a factor, and a score that may depend on them. */
    void settle(Induction induction, int node, int state, Rational factor, Function<Optional<Moments>, Moment> score) {
        Status status = status(state).orElse(null);
        if (status == null) {
            induction.settleOpen(node);
            return;
        }
        Optional<Moments> rest = status == Status.FINITE && order > 0
                ? Optional.of(factor.isOne() ? moments(state) : moments(state).scaled(factor))
                : Optional.empty();
        boolean proven = problem.isTarget(state) || isProven();
        induction.settle(node, score.apply(rest), status, rest.orElse(null), proven);
    }
}
