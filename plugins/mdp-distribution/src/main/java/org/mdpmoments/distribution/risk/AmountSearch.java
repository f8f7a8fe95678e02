package org.mdpmoments.distribution.risk;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicyBuilder;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * Finds the best policy for an {@link AmountObjective}. Where the lattice of the rewards is too fine, each step is
 * rounded against the objective, which gives a policy and what it is sure of, and then in its favour, which gives what no
 * policy can beat.
 */
record AmountSearch(Solver solver, AmountModel model, AmountObjective objective) {
    private static final double AMPLE_BYTES = 4e8;

    /** Whether a layer is a step, so that the policy can go by steps. */
    boolean countsSteps() {
        Problem problem = model.problem();
        return model.order() == 0
                && !problem.model().isContinuousTime()
                && problem.reward().equals(problem.withSteps().reward());
    }

    /** Whether a chance of reaching is wanted from every state. Node n + 1 is then state n. */
    boolean servesEveryState() {
        return model.order() == 0 && solver.scope() == Scope.EVERY_STATE;
    }

    /**
     * The axis of the exact amounts, if its layers are few enough or rounding would leave no fewer. Potentials save
     * layers, but can lengthen the steps, so they are left out where that takes too much memory.
     */
    Optional<AmountAxis> exactAxis() {
        Lattice lattice = model.exactLattice().orElse(null);
        if (lattice == null || model.isCutShort()) {
            return Optional.empty();
        }
        AmountAxis axis = axis(lattice, true, false);
        if (room(axis) < 1 && model.commonSign() != 0) {
            AmountAxis plain = model.axis(lattice, true, Rational.ZERO, sign -> false);
            boolean worthIt = bytes(axis) > Budget.bytes() || terms(plain) < 2 * terms(axis);
            axis = worthIt && bytes(plain) < bytes(axis) ? plain : axis;
        }
        boolean few = objective.top(axis) <= SizeThreshold.MOST_UNROUNDED_LAYERS.value()
                || terms(axis) <= SizeThreshold.MOST_UNROUNDED_TERMS.value();
        double unit = lattice.unit().doubleValue();
        boolean keep = (few && bytes(axis) <= Budget.bytes())
                || model.largestStep() <= unit * SizeThreshold.MOST_UNROUNDED_JUMP.value()
                || excess(axis(lattice, objective.prefersLess(), true)) <= 1;
        return keep ? Optional.of(axis) : Optional.empty();
    }

    private double terms(AmountAxis axis) {
        return (double) objective.top(axis) * model.graph().branchCount();
    }

    private double bytes(AmountAxis axis) {
        return axis.layering().cellCount(objective.top(axis)) * Arithmetic.DOUBLES.bytesPerCell(model.order());
    }

    private AmountAxis axis(Lattice lattice, boolean up, boolean rounded) {
        boolean roundsTail = rounded && model.unrolling().steps() == 0;
        return model.axis(lattice, up, model.afterTheCut(up), sign -> objective.allowsPotentials(sign, roundsTail));
    }

    Answer solve() {
        return exactAxis().map(this::solveOn).orElseGet(this::solveRounded);
    }

    Answer solveOn(AmountAxis axis) {
        Induction found = solve(recursion(axis, model.order()), axis);
        Values start = found.values(RunGraph.START).orElseThrow();
        return model.answer(solver, found, start, servesEveryState(), policy(axis, found, Optional.empty()));
    }

    /** The objective under a given policy that watches only what the layers count. */
    Answer evaluateOn(AmountAxis axis, RangePolicy rules, Policy policy) {
        GivenChoices given = new GivenChoices(
                model.problem().model(), rules, axis.layering(), countsSteps() ? null : axis, objective.top(axis));
        Induction found = solve(recursion(axis, model.order()).following(given), axis);
        return model.answer(
                solver, found, found.values(RunGraph.START).orElseThrow(given::gap), servesEveryState(), () -> policy);
    }

    private Recursion recursion(AmountAxis axis, int order) {
        return objective
                .recursion(solver, model, axis, new Arithmetic.Shape(order, Rational.ONE, false))
                .covering(servesEveryState() ? Scope.EVERY_STATE : Scope.START);
    }

    private Induction solve(Recursion recursion, AmountAxis axis) {
        long top = objective.top(axis);
        return recursion.solve(
                countsSteps()
                        ? "a bound of " + top + " steps"
                        : (top + 1) + " layers of amount "
                                + NumberText.exact(axis.lattice().unit()),
                model.problem().horizon().isPresent()
                        ? "try a shorter " + OptionName.of("horizon")
                        : "ask about a smaller amount or a smaller model");
    }

    /** How many times over the memory of this axis can easily be spared. */
    private double room(AmountAxis axis) {
        return Math.min(AMPLE_BYTES, Budget.bytes() / 2) / bytes(axis);
    }

    /** How many times too fine the lattice of this axis is for rounded amounts. */
    private double excess(AmountAxis axis) {
        return Math.min(
                (double) objective.top(axis) / SizeThreshold.LEAST_ROUNDED_LAYERS.value(),
                Math.max(terms(axis) / SizeThreshold.MOST_ROUNDED_TERMS.value(), 1 / room(axis)));
    }

    /** The finest that is workable. */
    private Lattice coarseLattice() {
        double largest = Math.max(
                model.largestStep(),
                model.afterTheCut(true).subtract(model.afterTheCut(false)).doubleValue());
        Lattice lattice = Lattice.atLeast(largest == 0 ? 1 : largest * 1e-9);
        while (largest == 0 || lattice.unit().doubleValue() <= largest) {
            double tooMany = excess(axis(lattice, objective.prefersLess(), true));
            if (tooMany <= 1) {
                return lattice;
            }
            lattice = Lattice.atLeast(lattice.unit().doubleValue() * Math.max(1.1, Math.min(tooMany, 1000)));
        }
        throw new LimitException(
                "the amounts that matter are too many steps apart for any unit to be workable; ask about a"
                        + " smaller amount or a smaller model");
    }

    private Answer solveRounded() {
        Lattice bins = model.graph().outcomes().bins().orElse(null);
        if (bins == null) {
            return solveRounded(coarseLattice());
        }
        AmountAxis down = axis(bins, false, true);
        double layers = 2 + Math.max(objective.top(down), objective.top(axis(bins, true, true)));
        AmountModel finer = model.rebinned(layers, room(down));
        return new AmountSearch(solver, finer, objective)
                .solveRounded(finer.graph().outcomes().bins().orElseThrow());
    }

    private Answer solveRounded(Lattice lattice) {
        solver.progress().report("rounding the amounts", 0, 0);
        boolean up = objective.prefersLess();
        AmountAxis optimistic = axis(lattice, !up, true);
        Induction best = solve(recursion(optimistic, 0).rounded(), optimistic);
        Moment limit = objective.limit(best.values(RunGraph.START).orElseThrow().score(), lattice);
        AmountAxis axis = axis(lattice, up, true);
        Induction found = solve(recursion(axis, model.order()).rounded(), axis);
        Values sure = found.values(RunGraph.START).orElseThrow();
        double lower = Math.min(sure.score().lower(), limit.lower());
        Moment gap =
                Moment.within(sure.score().value(), lower, Math.max(sure.score().upper(), limit.upper()));
        Moment objectiveGap = model.problem().primary().isChance() ? Enclosures.asChance(gap) : gap;
        Values start = new Values(objectiveGap, sure.status(), sure.moments(), sure.mass(), false);
        Optional<RangePolicy.Rounding> rounding = Optional.of(new RangePolicy.Rounding(lattice.unit(), up));
        return withGapNoted(model.answer(solver, found, start, false, policy(axis, found, rounding)), lattice);
    }

    private Answer withGapNoted(Answer answer, Lattice lattice) {
        Moment gap = answer.objective().orElseThrow();
        double width = gap.upper() - gap.lower();
        String rounded =
                "the rewards are no whole multiples of a workable unit, so the policy counts what each step pays"
                        + " rounded " + (objective.prefersLess() ? "up" : "down") + " to a multiple of "
                        + NumberText.exact(lattice.unit());
        if (!(width <= objective.widestUseful(gap))) {
            throw new LimitException(rounded + "; that only places the objective between " + gap.lower() + " and "
                    + gap.upper() + ". Write the rewards as a few values on a coarser unit, or ask about fewer steps");
        }
        String within = NumberText.rounded(width, 2, RoundingMode.UP);
        return answer.withNotes(List.of(rounded + "; its objective is proven within " + within + " of the best"));
    }

    private Supplier<Policy> policy(AmountAxis axis, Induction found, Optional<RangePolicy.Rounding> rounding) {
        DecisionRules rules = found.rules();
        long top = found.startLayer();
        return () -> policy(axis, rules, top, rounding);
    }

    /** The policy of a run that starts in layer {@code top}. */
    RangePolicy policy(AmountAxis axis, DecisionRules rules, long top, Optional<RangePolicy.Rounding> rounding) {
        Problem problem = model.problem();
        if (countsSteps() && rounding.isEmpty()) {
            return rules.byStep(problem.model(), top, true);
        }
        RangePolicyBuilder builder = RangePolicy.builderFor(problem.model())
                .watching(problem.reward().name());
        rounding.ifPresent(builder::rounding);
        return builder.build(new AmountRules(model, axis, rules, top)::of);
    }
}
