package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** {@code Pmax} and {@code Pmin} of {@code F} and {@code U}, with an upper or a lower bound on steps or a reward. */
public final class BoundedReaching {
    private BoundedReaching() {}

    /** The best chance in the problem's direction, and a policy that attains it. */
    public static Answer solve(Solver asked, Problem problem, PrimaryObjective reach) {
        Solver solver = LayerFigures.solverFor(asked);
        AmountSearch search =
                search(solver, problem, reach, sharp -> EverReaching.solve(sharp, problem, reach.avoided()));
        return search.exactAxis()
                .map(axis -> Optional.of(new ReachabilitySweep(
                                search, axis, search.objective().top(axis)))
                        .filter(sweep -> !reach.outlastsTargets())
                        .flatMap(ReachabilitySweep::solve)
                        .orElseGet(() -> search.solveOn(axis)))
                .orElseGet(search::solve);
    }

    /** Empty unless the policy is deterministic, and watches only what is bounded, under a lower bound only up to it. */
    public static Optional<Answer> evaluate(Solver asked, Problem problem, PrimaryObjective reach, Policy policy) {
        RangePolicy rules = GivenChoices.rulesOf(problem, policy).orElse(null);
        if (rules == null || rules.rounding().isPresent()) {
            return Optional.empty();
        }
        List<Rational> cuts = rules.amountChanges();
        Rational beyond =
                cuts.isEmpty() ? Rational.ZERO : cuts.get(cuts.size() - 1).add(Rational.ONE);
        AmountSearch search = search(
                LayerFigures.solverFor(asked),
                problem,
                reach,
                sharp -> EverReaching.evaluate(
                        sharp,
                        Continuation.atRest(problem),
                        reach.avoided(),
                        Continuation.lastOf(problem.model(), rules, beyond)));
        return search.exactAxis()
                .filter(axis -> search.countsSteps() ? !rules.dependsOnAmount() : !rules.dependsOnStep())
                .filter(axis -> !reach.outlastsTargets()
                        || settlesBy(rules, axis, search.objective().top(axis)))
                .map(axis -> search.evaluateOn(axis, rules, policy));
    }

    private static boolean settlesBy(RangePolicy policy, AmountAxis axis, long top) {
        return policy.lastStepChange() <= top + 1
                && policy.amountChanges().stream()
                        .allMatch(cut -> axis.lattice().floor(cut) <= top);
    }

    /** Past a lower bound, the chance is that of ever reaching the target. */
    private static AmountSearch search(
            Solver solver, Problem problem, PrimaryObjective reach, Function<Solver, Answer> ever) {
        BitSet avoided = reach.avoided();
        boolean upper = !reach.outlastsTargets();
        Unrolling unrolling = new Unrolling(problem, state -> avoided.get(state) || (upper && problem.isTarget(state)))
                .coveringAll(solver.scope() == Scope.EVERY_STATE);
        // Steps go by even where a run stays for ever, so it outlasts any lower bound on them.
        boolean waits = problem.reward().equals(problem.withSteps().reward());
        IntPredicate isGoal = state -> problem.isTarget(state) && (upper || (waits && !avoided.get(state)));
        Continuation continuation = upper ? Continuation.ending(0) : Continuation.reaching(solver, problem, ever);
        AmountModel model = AmountModel.of(
                solver, problem, 0, unrolling, isGoal, continuation, cut -> AmountModel.firstBins(problem, 0, cut));
        if (model.commonSign() <= 0) {
            throw new InputException("a bound on a reward needs steps that pay at least 0, and some of '"
                    + problem.reward().name() + "' pay less");
        }
        boolean maximises = problem.direction() == Direction.MAX;
        return new AmountSearch(solver, model, new ChanceObjective(reach.bound().orElseThrow(), maximises, true));
    }
}
