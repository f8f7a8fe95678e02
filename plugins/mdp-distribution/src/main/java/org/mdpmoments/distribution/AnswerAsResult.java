package org.mdpmoments.distribution;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;

/** An answer under its deprecated type. */
@SuppressWarnings("deprecation")
record AnswerAsResult(Answer answer) implements Result {
    @Override
    public Problem problem() {
        return answer.problem();
    }

    @Override
    public Policy policy() {
        return answer.policy();
    }

    @Override
    public Optional<Evaluation> evaluation() {
        return answer.evaluation();
    }

    @Override
    public Optional<Passage> passage() {
        return answer.passage().map(found -> new Passage(found.status(), found.moments()));
    }

    @Override
    public Optional<Moment> objective() {
        return answer.objective();
    }

    @Override
    public Optional<Moment> objective(int state) {
        return answer.objective(state);
    }

    @Override
    public Optional<ThresholdVerdict> verdict() {
        return answer.verdict().map(verdict -> ThresholdVerdict.valueOf(verdict.name()));
    }

    @Override
    public String evaluatorId() {
        return answer.evaluatorId();
    }

    @Override
    public boolean tiesAreProven() {
        return answer.tiesAreProven();
    }

    @Override
    public List<String> notes() {
        return answer.notes();
    }
}
