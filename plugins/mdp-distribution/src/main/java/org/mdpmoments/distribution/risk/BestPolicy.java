package org.mdpmoments.distribution.risk;

import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/** The best policy up to a horizon in steps, for the chance of a goal, and for CVaR. */
public final class BestPolicy {
    private BestPolicy() {}

    /** By the orders, after the chance of reaching the target by the horizon if the problem asks for the likeliest. */
    public static Answer upToHorizon(Solver solver, Problem problem) {
        problem.requireAtMost("a horizon in steps", Extension.HORIZON, Extension.CORRECTION, Extension.OBJECTIVE);
        return StepHorizon.solve(LayerFigures.solverFor(solver), problem);
    }

    /** The greatest chance that the return meets the goal, then the orders. */
    public static Answer forChance(Solver asked, Problem problem, Threshold goal) {
        requireAnswerable(problem);
        Solver solver = LayerFigures.solverFor(asked);
        Continuation continuation = problem.horizon().isPresent()
                ? Continuation.ending(solver.order())
                : Continuation.coveringMisses(solver, problem.withoutObjective());
        AmountModel model = AmountModel.forSearch(solver, problem, choice -> true, continuation);
        return new AmountSearch(solver, model, new ChanceObjective(goal, true, false)).solve();
    }

    /** The best mean of the worst share of runs, then the orders. */
    public static Answer forCvar(Solver solver, Problem problem, Rational share) {
        CvarQuestion question = new CvarQuestion(solver, problem, share);
        if (!question.hasTrade()) {
            return question.bestMean();
        }
        AmountSearch search = question.search(Rational.ZERO);
        return CvarSweep.solve(search, share).orElseGet(search::solve);
    }

    static void requireAnswerable(Problem problem) {
        if (problem.model().isContinuousTime() && (problem.horizon().isPresent() || problem.isDiscounted())) {
            throw new InputException("no policy can be proven best for a time-bounded or discounted objective on a"
                    + " continuous-time decision process; give a " + OptionName.of("policy") + " to evaluate");
        }
        problem.requireAtMost(
                "the search for the best chance or CVaR", Extension.HORIZON, Extension.CORRECTION, Extension.OBJECTIVE);
        if (problem.givenReached()) {
            throw new InputException("the best chance or CVaR counts every run, so it cannot be combined with "
                    + OptionName.of("given-reached"));
        }
    }
}
