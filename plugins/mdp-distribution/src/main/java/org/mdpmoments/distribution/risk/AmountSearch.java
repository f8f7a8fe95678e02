package org.mdpmoments.distribution.risk;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.Binning;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicyBuilder;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the best policy for an {@link Aim}. Where the lattice of the rewards is too fine, each step is rounded against
 * the aim, which gives a policy and what it is sure of, and then in its favour, which gives what no policy can beat.
 */
final class AmountSearch {
    private static final Logger LOG = LoggerFactory.getLogger(AmountSearch.class);
    private static final double TERMS_WHEN_ROUNDING = 5e7;
    private static final double BYTES_WHEN_ROUNDING = 4e8;
    private static final double FEWEST_LAYERS = 1000;
    private static final double WORTH_OF_NOT_ROUNDING = 10;

    private final Solver solver;
    private final Course course;
    private final Aim aim;
    private final int order;
    private Optional<RangePolicy.Rounding> rounding = Optional.empty();

    /** The score of a node in the tail, given the moments from there if they are finite. */
    @FunctionalInterface
    interface TailScore {
        Moment of(int node, Optional<Moments> rest);
    }

    /** With order 0 there are no moments. */
    AmountSearch(Solver solver, Course course, Aim aim, int order) {
        this.solver = solver;
        this.course = course;
        this.aim = aim;
        this.order = order;
    }

    Course course() {
        return course;
    }

    /** Whether a layer is a step, so that the policy can go by steps. */
    boolean countsSteps() {
        Problem problem = course.problem();
        return order == 0
                && !problem.model().isContinuousTime()
                && problem.reward().equals(problem.withSteps().reward());
    }

    /** Whether a chance of reaching is wanted from every state. Node n + 1 is then state n. */
    boolean servesEveryState() {
        return order == 0 && rounding.isEmpty() && solver.scope() == Scope.EVERY_STATE;
    }

    /** The axis of the exact amounts, if its layers are few enough. */
    Optional<AmountAxis> workableAxis() {
        return course.exactLattice()
                .filter(lattice -> !course.isCutShort())
                .map(lattice -> axis(lattice, true, false))
                .filter(axis -> {
                    long top = aim.top(axis);
                    boolean unitIsCoarse = axis.lattice().unit().doubleValue() * 16 >= course.largestStep();
                    double terms = (double) top * course.graph().branchCount();
                    return unitIsCoarse
                            || (bytes(axis, top) <= Workload.mostBytes()
                                    && (top <= SizeThreshold.MOST_UNROUNDED_LAYERS.value()
                                            || terms <= WORTH_OF_NOT_ROUNDING * TERMS_WHEN_ROUNDING));
                });
    }

    private double bytes(AmountAxis axis, long top) {
        return (axis.layering().window(top) + 1.0)
                * course.graph().nodeCount()
                * Arithmetic.FLOAT_WITH_RESIDUES.bytesPerCell(order);
    }

    Answer solve() {
        return workableAxis().map(this::solveOn).orElseGet(this::solveRounded);
    }

    Answer solveOn(AmountAxis axis) {
        return find(solver, axis, order).result(course.problem());
    }

    private Finding find(Solver using, AmountAxis axis, int moments) {
        long top = aim.top(axis);
        String unit = NumberText.exact(axis.lattice().unit());
        LOG.debug("{} layers of {} over {} nodes", top + 1, unit, course.graph().nodeCount());
        String subject = countsSteps() ? "a bound of " + top + " steps" : (top + 1) + " layers of amount " + unit;
        String remedy = course.steps() > 0 && !course.isCutShort()
                ? "try a shorter " + OptionName.of("horizon")
                : "ask about a smaller amount or a smaller model";
        return new Attempt.Series(using, subject, remedy)
                .picking(axis.layering(), top)
                .withExactInputs(course.isExact() && rounding.isEmpty())
                .run(attempt -> aim.pursue(this, axis, attempt, moments));
    }

    private AmountAxis axis(Lattice lattice, boolean up, boolean rounded) {
        long unknown = course.isCutShort() ? position(lattice, course.afterTheCut(up), up) : 0;
        int common = course.commonSign();
        boolean unrolled = course.steps() > 0;
        for (int sign : common == 0 ? List.of(1, -1) : List.of(common)) {
            boolean charges = aim.allowsCharges(sign, rounded && !unrolled);
            Optional<AmountAxis> axis =
                    course.axis(lattice, amount -> position(lattice, amount, up), unknown, sign, charges);
            if (axis.isPresent()) {
                return axis.get();
            }
        }
        throw Course.bothWays();
    }

    private static long position(Lattice lattice, Rational amount, boolean up) {
        return up ? lattice.ceil(amount) : lattice.floor(amount);
    }

    private Lattice coarseLattice() {
        double largest = course.largestStep();
        if (course.isCutShort()) {
            Rational unknown = course.afterTheCut(true).subtract(course.afterTheCut(false));
            largest = Math.max(largest, unknown.doubleValue());
        }
        if (largest == 0) {
            return new Lattice(Rational.ONE);
        }
        Lattice lattice = Lattice.atLeast(largest * 1e-9);
        while (true) {
            AmountAxis axis = axis(lattice, aim.fearsMore(), true);
            long top = aim.top(axis);
            double terms = (double) top * course.graph().branchCount();
            double tooMany = Math.min(
                    top / FEWEST_LAYERS,
                    Math.max(
                            terms / TERMS_WHEN_ROUNDING,
                            bytes(axis, top) / Math.min(BYTES_WHEN_ROUNDING, Workload.mostBytes() / 2)));
            if (tooMany <= 1) {
                return lattice;
            }
            lattice = Lattice.atLeast(lattice.unit().doubleValue() * Math.max(1.1, Math.min(tooMany, 1000)));
            if (lattice.unit().doubleValue() > largest) {
                throw new LimitException("the amounts that matter are too many steps apart for any unit to be"
                        + " workable; ask about a smaller amount or a smaller model");
            }
        }
    }

    private Answer solveRounded() {
        Lattice lattice = course.graph().bins().orElseGet(this::coarseLattice);
        rounding = Optional.of(new RangePolicy.Rounding(lattice.unit(), aim.fearsMore()));
        AmountAxis hopefulAxis = axis(lattice, !aim.fearsMore(), true);
        Moment limit = aim.limit(find(solver, hopefulAxis, 0).objective(), hopefulAxis);
        Finding finding = find(solver, axis(lattice, aim.fearsMore(), true), order);
        Moment sure = finding.objective();
        double leftOut = course.graph().bins().isPresent() ? Binning.LEFT_OUT : 0;
        double lower = aim.maximises() ? sure.lower() : limit.lower();
        lower = lower < 0 ? lower - leftOut : Math.max(0, lower - leftOut);
        double upper = (aim.maximises() ? limit.upper() : sure.upper()) + leftOut;
        return finding.withObjective(Moment.within(sure.value(), lower, upper))
                .withDoubt()
                .result(course.problem())
                .withNotes(List.of(
                        "the rewards are no whole multiples of a workable unit, so the policy counts what each step pays"
                                + " rounded " + (aim.fearsMore() ? "up" : "down") + " to a multiple of "
                                + NumberText.exact(lattice.unit()) + "; its objective is proven within "
                                + NumberText.rounded(upper - lower, 2, RoundingMode.UP) + " of the best"));
    }

    /** Settles the tail of an induction, with its choices. */
    void settle(Induction induction, TailScore score) {
        RunGraph graph = course.graph();
        Rational factor = course.tailFactor();
        for (int node = 1; node < graph.nodeCount(); node++) {
            int last = node;
            if (course.isLast(node)) {
                course.tail().settle(induction, node, graph.state(node), factor, rest -> score.of(last, rest));
            }
            if (course.isLast(node) && !graph.isEnd(node) && course.tail().goesOn()) {
                induction
                        .schedule()
                        .record(node, -1, graph.choiceFor(node, course.tail().choice(graph.state(node))));
            }
        }
        if (course.steps() == 0 && rounding.isEmpty() && !course.tail().isExact()) {
            induction.identifyTail();
        }
        induction.finishTail();
        if (!servesEveryState()) {
            induction.serveOnlyTheStart();
        }
    }

    /** The policy of a run that starts in layer {@code top}. */
    RangePolicy policy(AmountAxis axis, Schedule schedule, long top) {
        Problem problem = course.problem();
        if (countsSteps()) {
            return schedule.byStep(problem.model(), top, true);
        }
        RangePolicyBuilder builder = RangePolicy.builderFor(problem.model())
                .watching(problem.reward().name());
        rounding.ifPresent(builder::rounding);
        return builder.build(new AmountRules(course, axis, schedule, top)::of);
    }
}
