package org.mdpmoments.distribution.engine;

import org.mdpmoments.distribution.reach.TotalReward;
import org.mdpmoments.model.Extension;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.spi.Question;

/** All that an endless run collects, by {@link TotalReward}. */
public final class TotalRewardEngine extends BuiltInEngine {
    /** For the service loader. */
    public TotalRewardEngine() {
        super(400, "total-reward", "The total of an endless run, as the first passage to where nothing more is paid.");
    }

    @Override
    public boolean accepts(Question question) {
        return question.problem().isTotalReward();
    }

    @Override
    public Answer answer(Question question) {
        question.problem().requireAtMost("the total reward of an endless run", Extension.TOTAL_REWARD);
        return question.policy().isPresent()
                ? TotalReward.evaluate(
                        question.solver(), question.problem(), question.policy().get())
                : TotalReward.solve(question.solver(), question.problem());
    }
}
