package org.mdpmoments.distribution.engine;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.distribution.risk.BestPolicy;
import org.mdpmoments.distribution.risk.BoundedReaching;
import org.mdpmoments.distribution.risk.PolicyMoments;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/** Horizons in steps, the best chance of a goal, the best CVaR and bounded properties, one layer at a time. */
public final class BackwardInductionEngine extends BuiltInEngine {
    /** For the service loader. */
    public BackwardInductionEngine() {
        super(1000, "backward-induction", "Horizons in steps, and the best policy for a goal, a bound or CVaR.");
    }

    @Override
    public boolean accepts(Question question) {
        Problem problem = question.problem();
        return problem.horizon().isPresent() || problem.objective().isPresent() || looksAtRun(question);
    }

    @Override
    public Answer answer(Question question) {
        Answer answer = question.policy().isPresent()
                ? evaluate(question, question.policy().get())
                : solve(question);
        return Passages.added(question, answer.withPartsBy(id(), Answer.Part.values()));
    }

    private static Answer solve(Question question) {
        Solver solver = question.solver();
        Problem problem = question.problem();
        PrimaryObjective objective = problem.primary();
        if (!objective.hasReturn()) {
            return BoundedReaching.solve(solver, problem, objective);
        }
        if (objective.returnGoal().isPresent()) {
            return BestPolicy.forChance(solver, problem, objective.returnGoal().get());
        }
        if (objective.worstShare().isPresent()) {
            Answer best =
                    BestPolicy.forCvar(solver, problem, objective.worstShare().get());
            return best.evaluation().orElseThrow().status() != Status.MISSES_TARGET
                    ? best
                    : best.withNotes(
                            List.of(
                                    OptionName.of("likeliest") + ", in place of " + OptionName.of("cvar")
                                            + ", finds the policy with the greatest chance of the target, and the moments of the runs that reach it"));
        }
        return BestPolicy.upToHorizon(solver, problem);
    }

    private static Answer evaluate(Question question, Policy policy) {
        Solver solver = question.solver();
        Problem problem = question.problem();
        PrimaryObjective reach = objective(question);
        if (reach.hasReturn()) {
            return problem.objective().isPresent()
                    ? PolicyMoments.ofRunsThatReach(solver, problem, policy)
                    : PolicyMoments.evaluate(solver, problem, policy);
        }
        return BoundedReaching.evaluate(solver, problem, reach, policy)
                .or(() -> objective(question)
                        .bound()
                        .filter(limit -> limit.relation().isUpperLimit())
                        .map(limit -> new DistributionEngine().bounded(question, policy, reach)))
                .or(() -> new Unrolled(question).answer())
                .orElseThrow(() -> new InputException("a chance with a lower bound is found only under a deterministic"
                        + " policy that watches nothing but what is bounded, or where the unrolled model is small"));
    }
}
