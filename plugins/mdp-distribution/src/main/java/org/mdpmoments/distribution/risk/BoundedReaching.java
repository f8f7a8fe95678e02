package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/** {@code Pmax} and {@code Pmin} of {@code F} and {@code U}, with an upper or a lower bound on steps or a reward. */
public final class BoundedReaching {

    private BoundedReaching() {}

    /** The best chance in the problem's direction, and a policy that attains it. */
    public static Answer solve(Solver solver, Problem problem, PrimaryObjective.Reachability reach) {
        Threshold bound = reach.bound().orElseThrow();
        boolean upper = bound.relation().isUpperLimit();
        Tail tail = upper
                ? Tail.ending(problem, 0)
                : Tail.reaching(solver, problem, sharp -> EverReaching.solve(sharp, problem, reach.avoided()));
        Course course = course(solver, problem, reach, tail);
        Aim aim = new ChanceAim(bound, problem.direction() == Direction.MAX, true, null);
        AmountSearch search = new AmountSearch(solver, course, aim, 0);
        AmountAxis axis = search.workableAxis().orElse(null);
        if (axis == null) {
            return search.solve();
        }
        long top = aim.top(axis);
        boolean bare = upper
                && course.graph().error() == 0
                && (double) top * course.graph().branchCount() > SizeThreshold.MOST_EXACT_BOUNDED_TERMS.value()
                && !solver.evaluatorId().equals(Arithmetic.EXACT.evaluatorId());
        return (bare ? BareSweep.solve(solver, search, axis, top) : Optional.<Answer>empty())
                .orElseGet(() -> search.solveOn(axis));
    }

    /** Empty unless the policy is deterministic, and watches only what is bounded, under a lower bound only up to it. */
    public static Optional<Answer> evaluate(
            Solver solver, Problem problem, PrimaryObjective.Reachability reach, Policy policy) {
        RangePolicy ranges = StepHorizon.asRanges(problem.model(), policy).orElse(null);
        if (ranges == null) {
            return Optional.empty();
        }
        ranges.requireFits(problem);
        Threshold bound = reach.bound().orElseThrow();
        boolean upper = bound.relation().isUpperLimit();
        Tail tail = upper ? Tail.ending(problem, 0) : lastRules(solver, problem, reach.avoided(), ranges);
        Aim aim = new ChanceAim(bound, true, true, ranges);
        AmountSearch search = new AmountSearch(solver, course(solver, problem, reach, tail), aim, 0);
        return search.workableAxis()
                .filter(axis -> search.countsSteps() ? !ranges.dependsOnAmount() : !ranges.dependsOnStep())
                .filter(axis -> ranges.rounding().isEmpty() && (upper || settlesBy(ranges, axis, aim.top(axis))))
                .map(axis -> search.solveOn(axis).withPolicyOnDemand(() -> policy));
    }

    private static boolean settlesBy(RangePolicy policy, AmountAxis axis, long top) {
        return policy.lastStepChange() <= top + 1
                && policy.amountChanges().stream()
                        .allMatch(cut -> axis.lattice().floor(cut) <= top);
    }

    private static Tail lastRules(Solver solver, Problem problem, BitSet avoided, RangePolicy policy) {
        List<Rational> cuts = policy.amountChanges();
        Rational beyond =
                cuts.isEmpty() ? Rational.ZERO : cuts.get(cuts.size() - 1).add(Rational.ONE);
        Policy last = Tail.lastOf(problem.model(), policy, beyond);
        return Tail.reaching(
                solver, problem, sharp -> EverReaching.evaluate(sharp, Tail.atRest(problem), avoided, last));
    }

    private static Course course(Solver solver, Problem problem, PrimaryObjective.Reachability reach, Tail tail) {
        BitSet avoided = reach.avoided();
        boolean upper = reach.bound().orElseThrow().relation().isUpperLimit();
        IntPredicate stops = state -> avoided.get(state) || (upper && problem.isTarget(state));
        RunGraph graph = BinWidth.unrolling(
                        problem, 0, reach.bound().orElseThrow().value().abs().doubleValue())
                .stoppingIn(stops)
                .coveringAll(solver.scope() == Scope.EVERY_STATE)
                .amounts();
        if (graph.amounts().stream().anyMatch(amount -> amount.signum() < 0)) {
            throw new InputException("a bound on a reward needs steps that pay at least 0, and some of '"
                    + problem.reward().name() + "' pay less");
        }
        // Steps go by even where a run stays for ever, so it outlasts any lower bound on them.
        boolean waits = problem.reward().equals(problem.withSteps().reward());
        IntPredicate goal = state -> problem.isTarget(state) && (upper || (waits && !avoided.get(state)));
        return Course.ending(problem, graph, 0, goal, stops, tail);
    }
}
