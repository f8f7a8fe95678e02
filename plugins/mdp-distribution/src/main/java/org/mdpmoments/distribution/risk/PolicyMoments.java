package org.mdpmoments.distribution.risk;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/** The moments under a given policy where there is a horizon in steps, or the policy has ranges. */
public final class PolicyMoments {
    private static final String REMEDY = "write the policy's ranges and the rewards with fewer digits";

    private PolicyMoments() {}

    /** The problem has no objective. */
    public static Answer evaluate(Solver asked, Problem problem, Policy policy) {
        problem.requireAtMost("a policy by step or amount", Extension.HORIZON, Extension.CORRECTION);
        if (problem.givenReached() && problem.horizon().isEmpty()) {
            throw new InputException("moments given that the target is reached need a " + OptionName.of("horizon")
                    + " when the policy depends on the step or the amount");
        }
        Solver solver = LayerFigures.solverFor(asked);
        RangePolicy rules = GivenChoices.rulesOf(problem, policy).orElse(null);
        return rules != null && rules.dependsOnAmount()
                ? byAmount(solver, model(solver, problem, rules), policy, rules)
                : StepHorizon.evaluate(solver, problem, policy, rules);
    }

    /** The chance of reaching the target by the horizon, and the moments of the runs that do. */
    public static Answer ofRunsThatReach(Solver solver, Problem problem, Policy policy) {
        Answer given = evaluate(solver, problem.withoutObjective().withGivenReached(true), policy);
        return given.withObjective(
                given.evaluation().flatMap(Evaluation::reachProbability).orElseThrow());
    }

    private static AmountModel model(Solver solver, Problem problem, RangePolicy rules) {
        boolean watchesForEver = problem.horizon().isEmpty()
                && IntStream.range(0, problem.model().stateCount())
                        .mapToObj(rules::rules)
                        .flatMap(List::stream)
                        .anyMatch(rule -> rule.lastStep().isEmpty()
                                && (rule.above().isPresent() || rule.upTo().isPresent()));
        if (watchesForEver && problem.isDiscounted()) {
            throw new InputException("a policy that watches a discounted amount for ever cannot be evaluated; add a "
                    + OptionName.of("horizon"));
        }
        Unrolling unrolling = new Unrolling(problem, problem::isTarget)
                .using(GivenChoices.used(problem.model(), rules))
                .over(
                        problem.horizon().isPresent() ? AmountModel.horizonSteps(problem) : rules.lastStepChange(),
                        watchesForEver);
        IntPredicate isGoal = state -> !watchesForEver || problem.isTarget(state);
        Optional<Lattice> bins = rules.rounding().map(rounding -> new Lattice(rounding.unit()));
        return AmountModel.of(
                solver, problem, solver.order(), unrolling, isGoal, Continuation.ending(solver.order()), cut -> bins);
    }

    private static Answer byAmount(Solver solver, AmountModel ending, Policy policy, RangePolicy rules) {
        Problem problem = ending.problem();
        RunGraph graph = ending.graph();
        Lattice lattice = rules.rounding()
                .map(rounding -> new Lattice(rounding.unit()))
                .or(ending::exactLattice)
                .orElseThrow(() -> new LimitException(
                        "the amounts that the policy watches lie on no workable lattice; " + REMEDY));
        boolean up = rules.rounding().filter(RangePolicy.Rounding::up).isPresent();
        AmountAxis axis = ending.axis(lattice, up, Rational.ZERO, sign -> ending.commonSign() == 0);
        List<Rational> cuts = rules.amountChanges();
        long settledFrom = axis.sign() > 0 ? lattice.floor(cuts.get(cuts.size() - 1)) + 1 : lattice.floor(cuts.get(0));
        long top = IntStream.range(0, graph.stateCount())
                .mapToLong(node -> axis.gone(node, settledFrom) - 1)
                .reduce(-1, Math::max);
        AmountModel model = problem.horizon().isPresent()
                ? ending
                : ending.followedBy(Continuation.under(solver, problem, rules, lattice.valueOf(settledFrom)));
        Recursion.Boundary boundary =
                model.boundary((node, rest) -> problem.givenReached() && !problem.isTarget(graph.state(node))
                        ? new Values(Moment.ZERO, null, true)
                        : rest);
        Arithmetic.Shape shape = new Arithmetic.Shape(solver.order(), Rational.ONE, problem.givenReached());
        GivenChoices given = new GivenChoices(problem.model(), rules, axis.layering(), axis, top);
        Induction found = new Recursion(
                        solver,
                        axis.layering(),
                        new Criteria(Criteria.Score.NONE, shape, problem.direction()),
                        top,
                        boundary)
                .following(given)
                .solve("a policy that tells " + (top + 1) + " amounts apart", REMEDY);
        return model.answer(solver, found, found.values(RunGraph.START).orElseThrow(given::gap), false, () -> policy);
    }
}
