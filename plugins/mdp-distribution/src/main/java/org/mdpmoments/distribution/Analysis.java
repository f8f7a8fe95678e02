package org.mdpmoments.distribution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.result.EngineResult;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * Answers any {@link Problem}: a plain one as {@link Solver} does, and also one with a horizon, an objective, a total
 * reward, a threshold or a filter. Immutable.
 *
 * <p>Its methods throw an {@link InputException} for a combination that has no meaning or cannot be proven, and a
 * {@link org.mdpmoments.LimitException} where the precision or the memory is out of reach.
 */
public final class Analysis {
    private final Solver solver;

    private Analysis(Solver solver) {
        this.solver = solver;
    }

    /** Takes the evaluator, order, precision, scope and progress from the solver. */
    public static Analysis using(Solver solver) {
        return new Analysis(solver);
    }

    /** The policy that is best by the problem's objective, if it has one, and then by the orders of the moments. */
    public Result solve(Problem problem) {
        EngineResult result = withPassage(answer(problem, Engines::solve), false);
        boolean misses = result.evaluation()
                .filter(found -> found.status() == Status.MISSES_TARGET)
                .isPresent();
        boolean forCvar = problem.objective().orElse(null) instanceof PrimaryObjective.Cvar;
        if (misses
                && (problem.extensions().isEmpty() || forCvar)
                && !problem.givenReached()
                && !problem.model().isChain()) {
            return result.withNotes(
                    List.of(
                            OptionName.of("likeliest") + (forCvar ? ", in place of " + OptionName.of("cvar") + "," : "")
                                    + " finds the policy with the greatest chance of the target, and the moments of the runs that reach it"));
        }
        return result;
    }

    /** The objective's value and the moments under a policy of any kind. */
    public Result evaluate(Problem problem, Policy policy) {
        return withPassage(answer(problem, (using, posed) -> Engines.evaluate(using, posed, policy)), true);
    }

    private EngineResult withPassage(EngineResult result, boolean policyWasGiven) {
        return result.evaluation().isPresent() || result.hasPassage()
                ? result
                : result.withPassage(() -> Passage.of(solver, result, policyWasGiven));
    }

    /** The problem with the one start that its filter picks under the best policy; unchanged if it has no filter. */
    public Problem withPickedStart(Problem problem) {
        return problem.extremeStart()
                .map(which -> withPickedStart(problem, which, Engines::solve))
                .orElse(problem);
    }

    private EngineResult answer(Problem problem, BiFunction<Solver, Problem, EngineResult> engine) {
        Problem posed = problem.extremeStart()
                .map(which -> withPickedStart(problem, which, engine))
                .orElse(problem);
        return Standing.judged(engine.apply(solver, posed).about(posed));
    }

    /** Of starts that bounds cannot tell apart, the one with the most extreme estimate is taken. */
    private Problem withPickedStart(
            Problem problem, Direction which, BiFunction<Solver, Problem, EngineResult> engine) {
        Solver ranking = solver.withOrder(1).withPolicyOrder(1);
        EngineResult all = engine.apply(ranking.withScope(Scope.EVERY_STATE), problem.withStart(problem.start()));
        Problem picked = problem;
        Optional<Moment> best = Optional.empty();
        for (int state : problem.start().keySet()) {
            Problem from = problem.withStart(Map.of(state, Rational.ONE));
            Moment value = Standing.at(all, state)
                    .orElseGet(() -> Standing.atStart(engine.apply(ranking.withScope(Scope.START), from)));
            if (value.lower() == Double.NEGATIVE_INFINITY && value.upper() == Double.POSITIVE_INFINITY) {
                throw new InputException(
                        "the filter cannot rank state '" + problem.model().stateName(state) + "', which has no value");
            }
            Moment signed = which == Direction.MAX ? value : value.negate();
            if (best.isEmpty() || exceeds(signed, best.get())) {
                best = Optional.of(signed);
                picked = from;
            }
        }
        return picked;
    }

    private static boolean exceeds(Moment one, Moment other) {
        return (one.isExact() && other.isExact()) ? one.subtract(other).certainSign() > 0 : one.value() > other.value();
    }
}
