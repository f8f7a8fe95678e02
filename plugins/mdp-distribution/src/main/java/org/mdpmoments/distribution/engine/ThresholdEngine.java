package org.mdpmoments.distribution.engine;

import java.util.List;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Answer.Verdict;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/** Decides a threshold from the bounds on the answer to the same question without it. */
public final class ThresholdEngine extends BuiltInEngine {
    /** For the service loader. */
    public ThresholdEngine() {
        super(200, "threshold", "Says whether a property's threshold is met.");
    }

    @Override
    public boolean accepts(Question question) {
        return question.problem().threshold().isPresent();
    }

    @Override
    public Answer answer(Question question) {
        Problem problem = question.problem();
        Threshold threshold = problem.threshold().orElseThrow();
        Answer answer = question.about(withoutThreshold(problem)).answer();
        if (problem.start().keySet().stream().anyMatch(Comparand.mayMiss(question)::get)
                && answer.evaluation().orElseThrow().status() == Status.FINITE) {
            return answer.withVerdict(Verdict.FALSE)
                    .withNotes(List.of("the threshold is not met under every policy, since one may miss the target; the"
                            + " moments are those of the policies that reach it"));
        }
        if (!answer.boundsAreProven()) {
            return answer.withVerdict(Verdict.UNDECIDED);
        }
        Comparand value = Comparand.atStart(answer);
        Verdict verdict = value.against(threshold);
        if (verdict != Verdict.UNDECIDED || !Double.isFinite(value.bounds().upper())) {
            return answer.withVerdict(verdict);
        }
        return answer.withVerdict(verdict)
                .withNotes(List.of("the bounds lie on both sides of the threshold; a finer "
                        + OptionName.of("precision")
                        + question.solver()
                                .autoEvaluator(true)
                                .map(exact -> " or " + OptionName.of("evaluator", exact.id()))
                                .orElse("")
                        + " may decide"));
    }

    static Problem withoutThreshold(Problem problem) {
        Problem plain = problem.withoutObjective();
        return problem.objective().map(plain::withObjective).orElse(plain);
    }
}
