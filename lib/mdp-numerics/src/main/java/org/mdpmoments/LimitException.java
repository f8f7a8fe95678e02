package org.mdpmoments;

/** A limit of precision, memory or time was reached, so there is no answer. The message says which. */
public class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LimitException(String message) {
        super(message);
    }
}
