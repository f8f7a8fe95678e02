package org.mdpmoments.distribution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.reach.CondensedReaching;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.ReturnDistribution;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Question;

/** Horizons, objectives, total rewards, thresholds and filters. */
public final class AnyProblemEngine implements Engine {
    /** For the service loader. */
    public AnyProblemEngine() {}

    @Override
    public String id() {
        return "layers";
    }

    @Override
    public boolean accepts(Question question) {
        return true;
    }

    @Override
    public Answer answer(Question question) {
        Asked asked = new Asked(question.solver());
        return question.policy().isPresent()
                ? asked.evaluate(question.problem(), question.policy().get())
                : asked.solve(question.problem());
    }

    @Override
    public Optional<ReturnDistribution> distribution(Answer answer) {
        return Optional.of(ReturnLaw.of(answer.question().solver(), answer));
    }

    record Asked(Solver solver) {
        /** The policy that is best by the problem's objective, if it has one, and then by the orders of the moments. */
        Answer solve(Problem problem) {
            Answer result = withPassage(answer(problem, Engines::solve), false);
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
                                OptionName.of("likeliest")
                                        + (forCvar ? ", in place of " + OptionName.of("cvar") + "," : "")
                                        + " finds the policy with the greatest chance of the target, and the moments of the runs that reach it"));
            }
            return result;
        }

        /** The objective's value and the moments under a policy of any kind. */
        Answer evaluate(Problem problem, Policy policy) {
            return withPassage(answer(problem, (using, posed) -> Engines.evaluate(using, posed, policy)), true);
        }

        private Answer withPassage(Answer result, boolean policyWasGiven) {
            return result.evaluation().isPresent()
                            || CondensedReaching.smaller(solver, result.problem())
                                    .isPresent()
                    ? result
                    : result.withPassage(() -> Passages.of(solver, result, policyWasGiven));
        }

        /** The problem with the one start that its filter picks under the best policy; unchanged if it has no filter. */
        Problem withPickedStart(Problem problem) {
            return problem.extremeStart()
                    .map(which -> withPickedStart(problem, which, Engines::solve))
                    .orElse(problem);
        }

        private Answer answer(Problem problem, BiFunction<Solver, Problem, Answer> engine) {
            Problem posed = problem.extremeStart()
                    .map(which -> withPickedStart(problem, which, engine))
                    .orElse(problem);
            return Standing.judged(engine.apply(solver, posed).about(posed));
        }

        /** Of starts that bounds cannot tell apart, the one with the most extreme estimate is taken. */
        private Problem withPickedStart(Problem problem, Direction which, BiFunction<Solver, Problem, Answer> engine) {
            Solver ranking = solver.withOrder(1).withPolicyOrder(1);
            Answer all = engine.apply(ranking.withScope(Scope.EVERY_STATE), problem.withStart(problem.start()));
            Problem picked = problem;
            Optional<Moment> best = Optional.empty();
            for (int state : problem.start().keySet()) {
                Problem from = problem.withStart(Map.of(state, Rational.ONE));
                Moment value = Standing.at(all, state)
                        .orElseGet(() -> Standing.atStart(engine.apply(ranking.withScope(Scope.START), from)));
                if (value.lower() == Double.NEGATIVE_INFINITY && value.upper() == Double.POSITIVE_INFINITY) {
                    throw new InputException("the filter cannot rank state '"
                            + problem.model().stateName(state) + "', which has no value");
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
            return (one.isExact() && other.isExact())
                    ? one.subtract(other).certainSign() > 0
                    : one.value() > other.value();
        }
    }
}
