package org.mdpmoments.model;

import org.mdpmoments.InputException;

/** The probabilities of one choice miss 1 by more than rounding explains. A reader adds the place to the message. */
public final class ProbabilitySumException extends InputException {
    private static final long serialVersionUID = 1L;

    ProbabilitySumException(String message) {
        super(message);
    }
}
