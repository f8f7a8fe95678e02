package org.mdpmoments.distribution.chain;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;

/**
 * Whose law is wanted, and at what cost. The problem's objective is not looked at.
 *
 * @param unit the lattice to round to, if the caller chose one
 * @param once whether a single chance is all that will be asked
 * @param extent about how far from 0 questions will go; asked only if the rewards may have to be rounded
 * @param evenMoment a bound on a raw moment of the return; asked only for some means of the worst runs
 */
public record LawQuery(
        Solver solver,
        Problem problem,
        Budget budget,
        Optional<Rational> unit,
        boolean once,
        DoubleSupplier extent,
        IntToDoubleFunction evenMoment) {
    /** The number of steps where there is no horizon. */
    public static final long ENDLESS = Long.MAX_VALUE;

    /** The same for questions that go no further than this. */
    public LawQuery within(double size) {
        return new LawQuery(solver, problem, budget, unit, once, () -> size, evenMoment);
    }

    /** Whether a run has a return only if it reaches the target. */
    public boolean needsTarget() {
        return problem.givenReached() || (problem.horizon().isEmpty() && !problem.isDiscounted());
    }

    static long stepsOf(Problem problem) {
        return problem.horizon()
                .map(steps -> problem.correction().steps(steps.floor().longValue()))
                .orElse(ENDLESS);
    }

    /** The most steps that a run takes, where the horizon is in steps. */
    public long steps() {
        return stepsOf(problem);
    }

    /** Whether no horizon and no discount tell one step from another. */
    public boolean isTimeless() {
        return problem.horizon().isEmpty() && !problem.isDiscounted();
    }

    /** What a step counts for, apart from the discount. */
    public Rational weight(long step) {
        return problem.correction() == Correction.NONE
                ? Rational.ONE
                : problem.correction()
                        .weight(step, problem.horizon().orElseThrow().floor().longValue());
    }

    /**
     * The work that may go into fractions: minutes under an exact evaluator, a tenth of a second under {@code auto}, and
     * none under another. For a tie, which bounds cannot settle, it is at least some seconds.
     */
    public Budget fractions(boolean tie) {
        double times = insistsOnFractions()
                ? 2000
                : tie ? 30 : solver.chosenEvaluator().isEmpty() ? 1 : 0;
        return budget.withOperations(times * SizeThreshold.MOST_EXACT_LAW_WORK.value());
    }

    private boolean insistsOnFractions() {
        return solver.chosenEvaluator().filter(Evaluator::isExact).isPresent();
    }

    /** Whether this many more operations on short fractions are allowed; if not, a limit where only fractions will do. */
    public boolean allows(Budget fractions, double operations) {
        boolean allowed = fractions.allows(operations * Budget.costOf(Rational.ONE), 0);
        if (!allowed && insistsOnFractions()) {
            throw new LimitException("exact fractions would take too long here; "
                    + OptionName.of("evaluator", Solver.AUTO) + " gives proven bounds");
        }
        return allowed;
    }

    /** Refuses work beyond the budget. The work and the memory grow at least as fast as the horizon does. */
    public void require(double operations, double bytes) {
        if (budget.allows(operations, bytes)) {
            return;
        }
        String remedy = unit.isPresent()
                ? "give a coarser " + OptionName.of("unit") + ", or none"
                : "end the runs sooner with " + OptionName.of("horizon");
        if (problem.horizon().isPresent() && unit.isEmpty()) {
            double share = Math.min(budget.operationsLeft() / operations, Budget.bytes() / bytes);
            double shorter =
                    problem.horizon().get().doubleValue() * Math.min(0.5, Math.max(share, Math.sqrt(share) / 30));
            remedy = "try " + OptionName.of("horizon", NumberText.rounded(Math.max(1, shorter), 1, RoundingMode.DOWN));
        }
        budget.require(operations, bytes, "this distribution", remedy);
    }

    /** Says who answered in place of a chosen evaluator that gives fractions, or that leaves no work to engines. */
    public static List<String> notesOnEvaluator(Solver solver, String figures, String method, boolean exact) {
        return solver
                .chosenEvaluator()
                .filter(chosen -> !chosen.leavesLayersToEngines() || (chosen.isExact() && !exact))
                .map(chosen -> figures + " came from " + method + (exact ? "" : ", with proven bounds")
                        + ", not from the evaluator '" + chosen.id() + "': "
                        + (chosen.leavesLayersToEngines()
                                ? "no method gives fractions here"
                                : "an evaluator gives only the moments of a first passage"))
                .stream()
                .toList();
    }
}
