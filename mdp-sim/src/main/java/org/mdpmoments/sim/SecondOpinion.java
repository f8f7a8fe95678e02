package org.mdpmoments.sim;

import java.util.Optional;
import org.mdpmoments.solve.Answer;

/**
 * What another evaluator makes of an answer.
 *
 * @param unrolled whether it was made to solve a layered problem as one model, in place of an engine
 * @param answer its figures of the same policy, or of its own where that is as good; empty if it gave none
 * @param remark a sentence for the user
 */
public record SecondOpinion(
        String evaluatorId, boolean unrolled, Finding finding, Optional<Answer> answer, String remark) {
    /** How it turned out. */
    public enum Finding {
        AGREE,
        DISAGREE,
        INCONCLUSIVE,
        /** An engine kept the question, as no finite chain that fits in memory answers it. */
        NOT_ASKED,
        GAVE_UP,
        FAILED
    }

    /** Whether it gave figures, and no part of them came from the same code as that part of the other answer. */
    public boolean isIndependentOf(Answer other) {
        return answer.filter(own -> own.computedBy().entrySet().stream()
                        .noneMatch(other.computedBy().entrySet()::contains))
                .isPresent();
    }

    @Override
    public String toString() {
        return remark;
    }
}
