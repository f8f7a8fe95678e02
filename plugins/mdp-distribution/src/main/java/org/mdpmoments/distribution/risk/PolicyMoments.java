package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.Criteria;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** The moments under a given policy where there is a horizon in steps, or the policy has ranges. */
public final class PolicyMoments {
    private static final String REMEDY = "write the policy's ranges and the rewards with fewer digits";

    private final Solver solver;
    private final Problem problem;
    private final RangePolicy policy;

    private PolicyMoments(Solver solver, Problem problem, RangePolicy policy) {
        this.solver = solver;
        this.problem = problem;
        this.policy = policy;
    }

    /** Whether the problem or the policy is one for {@link #evaluate}. */
    public static boolean isNeeded(Problem problem, Policy policy) {
        return problem.horizon().isPresent()
                ? !problem.model().isContinuousTime()
                : policy instanceof RangePolicy ranges && (ranges.dependsOnStep() || ranges.dependsOnAmount());
    }

    /** The problem has no objective. */
    public static Answer evaluate(Solver solver, Problem problem, Policy policy) {
        problem.requireAtMost("a policy by step or amount", Extension.HORIZON, Extension.CORRECTION);
        if (problem.givenReached() && problem.horizon().isEmpty()) {
            throw new InputException("moments given that the target is reached need a " + OptionName.of("horizon")
                    + " when the policy depends on the step or the amount");
        }
        if (policy instanceof RangePolicy ranges) {
            ranges.requireFits(problem);
            if (ranges.dependsOnAmount()) {
                return new PolicyMoments(solver, problem, ranges).byAmount();
            }
        }
        return StepHorizon.evaluate(solver, problem, policy);
    }

    /** The chance of reaching the target by the horizon, and the moments of the runs that do. */
    public static Answer ofRunsThatReach(Solver solver, Problem problem, Policy policy) {
        Answer given = evaluate(solver, problem.withoutObjective().withGivenReached(true), policy);
        return given.withObjective(
                given.evaluation().flatMap(Evaluation::reachProbability).orElseThrow());
    }

    private Course course() {
        Model model = problem.model();
        BitSet used = new BitSet();
        boolean watchesForEver = false;
        for (int state = 0; state < model.stateCount(); state++) {
            List<RangePolicy.Rule> rules = policy.rules(state);
            used.set(
                    model.firstChoice(state),
                    model.firstChoice(state + 1),
                    rules.isEmpty() || model.choiceCount(state) == 1);
            for (RangePolicy.Rule rule : rules) {
                used.set(rule.choice());
                watchesForEver |= rule.lastStep().isEmpty()
                        && (rule.above().isPresent() || rule.upTo().isPresent());
            }
        }
        Unrolling unrolling = new Unrolling(problem).using(used::get);
        policy.rounding().ifPresent(rounding -> unrolling.binnedBy(new Lattice(rounding.unit()), solver.order()));
        Tail ending = Tail.ending(problem, solver.order());
        if (problem.horizon().isPresent()) {
            return Course.of(problem, unrolling, ending);
        }
        if (watchesForEver && problem.isDiscounted()) {
            throw new InputException("a policy that watches a discounted amount for ever cannot be evaluated; add a "
                    + OptionName.of("horizon"));
        }
        return watchesForEver
                ? Course.endless(policy.lastStepChange(), problem, unrolling, ending)
                : Course.cutAfter(policy.lastStepChange(), problem, unrolling, ending);
    }

    private AmountAxis axis(Course course) {
        Lattice lattice = policy.rounding()
                .map(rounding -> new Lattice(rounding.unit()))
                .or(course::exactLattice)
                .orElseThrow(() -> new LimitException(
                        "the amounts that the policy watches lie on no workable lattice; " + REMEDY));
        int common = course.commonSign();
        for (int sign : common == 0 ? List.of(1, -1) : List.of(common)) {
            Optional<AmountAxis> axis =
                    course.axis(lattice, amount -> lattice.floor(policy.counted(amount)), 0, sign, common == 0);
            if (axis.isPresent()) {
                return axis.get();
            }
        }
        throw Course.bothWays();
    }

    private Answer byAmount() {
        Course course = course();
        AmountAxis axis = axis(course);
        List<Rational> cuts = policy.amountChanges();
        long settledFrom = axis.sign() > 0
                ? axis.lattice().floor(cuts.get(cuts.size() - 1)) + 1
                : axis.lattice().floor(cuts.get(0));
        long top = IntStream.range(0, course.graph().nodeCount())
                .mapToLong(node -> axis.gone(node, settledFrom) - 1)
                .reduce(-1, Math::max);
        Tail tail = problem.horizon().isPresent()
                ? course.tail()
                : Tail.under(solver, problem, policy, axis.lattice().valueOf(settledFrom));
        return new Attempt.Series(solver, "a policy that tells " + (top + 1) + " amounts apart", REMEDY)
                .withExactInputs(tail.isExact() && course.isExact())
                .run(attempt -> attempt(attempt, course, tail, axis, top))
                .result(problem);
    }

    private Finding attempt(Attempt attempt, Course course, Tail tail, AmountAxis axis, long top) {
        Criteria criteria = new Criteria(
                Criteria.Score.NONE,
                Rational.ZERO,
                new Arithmetic.Shape(solver.order(), Rational.ONE, problem.givenReached()),
                problem.direction());
        GivenChoices given = new GivenChoices(problem.model(), policy, axis.layering(), axis, top);
        Induction induction = new Induction(axis.layering(), criteria, attempt, top, given);
        RunGraph graph = course.graph();
        Rational factor = course.tailFactor();
        for (int node = 1; node < graph.nodeCount(); node++) {
            if (course.isLast(node) && problem.givenReached() && !problem.isTarget(graph.state(node))) {
                induction.settle(node, Moment.ZERO, Status.FINITE, null, true);
            } else if (course.isLast(node)) {
                tail.settle(induction, node, graph.state(node), factor, rest -> Moment.ZERO);
            }
        }
        induction.finishTail();
        induction.serveOnlyTheStart();
        while (induction.layer() < top) {
            induction.advance();
        }
        if (induction.isOpen(RunGraph.START)) {
            throw given.gap();
        }
        return new Finding(attempt.arithmetic(), solver.order())
                .atStart(induction)
                .withPolicy(() -> policy);
    }
}
