package org.mdpmoments.distribution.engine;

import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.distribution.reach.LikeliestPolicy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.spi.Question;

/** The chance of ever reaching the target, by {@link EverReaching}, and the moments given that, by {@link LikeliestPolicy}. */
public final class ReachabilityEngine extends BuiltInEngine {
    /** For the service loader. */
    public ReachabilityEngine() {
        super(500, "reachability", "The chance of ever reaching the target, and the policy that is likeliest to.");
    }

    static boolean isUnbounded(Problem problem) {
        return !problem.primary().hasReturn() && problem.primary().bound().isEmpty();
    }

    @Override
    public boolean accepts(Question question) {
        return question.problem().horizon().isEmpty()
                && !looksAtRun(question)
                && (isUnbounded(question.problem()) || objective(question).conditionsOnTarget());
    }

    @Override
    public Answer answer(Question question) {
        PrimaryObjective reach = objective(question);
        return !reach.hasReturn()
                ? Passages.added(question, EverReaching.answer(question, reach.avoided()))
                : LikeliestPolicy.answer(question);
    }
}
