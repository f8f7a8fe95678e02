package org.mdpmoments.distribution.engine;

import org.mdpmoments.InputException;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.PrimaryObjective.Reachability;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.spi.Question;

/** Puts a question that can be asked in two ways into the one form that the other engines know. */
public final class RewritingEngine extends BuiltInEngine {
    /** For the service loader. */
    public RewritingEngine() {
        super(300, "rewriting", "Turns a horizon on a P property into its bound, and a finite total into a return.");
    }

    @Override
    public boolean accepts(Question question) {
        Problem problem = question.problem();
        boolean qualified = problem.horizon().isPresent() || problem.isDiscounted() || problem.givenReached();
        return !objective(question).hasReturn()
                ? qualified || problem.isTotalReward()
                : qualified && problem.isTotalReward();
    }

    @Override
    public Answer answer(Question question) {
        Problem asked = question.problem();
        PrimaryObjective reach = objective(question);
        if (reach.hasReturn() && asked.givenReached()) {
            throw new InputException("a total reward has no target to be reached");
        }
        Problem problem = asked.withTotalReward(false);
        return question.about(!reach.hasReturn() ? bounded(problem, reach) : problem)
                .answer();
    }

    private static Problem bounded(Problem problem, PrimaryObjective reach) {
        if (problem.isDiscounted() || problem.givenReached()) {
            throw new InputException(
                    "the chance of reaching a target can be neither discounted nor given that it is reached");
        }
        if (problem.horizon().isEmpty()) {
            return problem;
        }
        if (reach.bound().isPresent()) {
            throw new InputException("the property has a bound of its own, so it cannot take a horizon too");
        }
        problem.requireAtMost("the chance of reaching a target", Extension.OBJECTIVE, Extension.HORIZON);
        return problem.withoutHorizon()
                .withSteps()
                .withObjective(Reachability.avoiding(reach.avoided())
                        .withBound(Threshold.atMost(problem.horizon().get())));
    }
}
