package org.mdpmoments.theory;

/** A given policy is provably better than the one that the solver called optimal: a fault in the evaluator. */
public final class WrongOptimumException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** The evidence says in what the policy is better, such as "its mean is 2, better than 0". */
    public WrongOptimumException(String evaluatorId, String evidence) {
        super("the policy beats the one that the evaluator '" + evaluatorId + "' called optimal: " + evidence
                + ". That is a fault in the evaluator, not in the policy or the model");
    }
}
