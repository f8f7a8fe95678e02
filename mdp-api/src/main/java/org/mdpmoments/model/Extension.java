package org.mdpmoments.model;

/** A way in which a problem goes beyond the moments of a first passage; see {@link Problem#requireAtMost}. */
public enum Extension {
    /** {@link Problem#horizon}. */
    HORIZON("a horizon"),
    /** {@link Problem#correction}. */
    CORRECTION("a within-cycle correction"),
    /** {@link Problem#objective}. */
    OBJECTIVE("a chance or a CVaR as the objective"),
    /** {@link Problem#isTotalReward}. */
    TOTAL_REWARD("the total reward of an endless run"),
    /** {@link Problem#extremeStart}. */
    EXTREME_START("a start that is picked by its value"),
    /** {@link Problem#discountRate}. */
    DISCOUNT_RATE("a discount in continuous time");

    private final String description;

    Extension(String description) {
        this.description = description;
    }

    boolean isUsedBy(Problem problem) {
        return switch (this) {
            case HORIZON -> problem.horizon().isPresent();
            case CORRECTION -> problem.correction() != Correction.NONE;
            case OBJECTIVE -> problem.objective().isPresent();
            case TOTAL_REWARD -> problem.isTotalReward();
            case EXTREME_START -> problem.extremeStart().isPresent();
            case DISCOUNT_RATE -> !problem.discountRate().isZero();
        };
    }

    String description() {
        return description;
    }
}
