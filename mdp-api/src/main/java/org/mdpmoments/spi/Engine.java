package org.mdpmoments.spi;

import java.util.Optional;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.ReturnDistribution;

/**
 * Answers one kind of question that goes beyond the moments of a first passage, such as a horizon or a CVaR, by reducing
 * it to what evaluators do. Of those that accept a question, the one of least {@link #rank} gets it.
 */
public interface Engine extends Plugin {
    /** Whether the question is of its kind. It does no real work here. */
    boolean accepts(Question question);

    /** The built-in engines have ranks from 100 to 1000. Unless it is overridden, this one comes after them. */
    default int rank() {
        return Integer.MAX_VALUE;
    }

    /**
     * Answers a question that it accepts.
     *
     * @throws org.mdpmoments.InputException if some part of the problem cannot be honoured
     * @throws org.mdpmoments.LimitException if the precision, the time or the memory is out of reach
     */
    Answer answer(Question question);

    /** The whole distribution of the return under the policy of any engine's answer, if it computes such laws. */
    default Optional<ReturnDistribution> distribution(Answer answer) {
        return Optional.empty();
    }
}
