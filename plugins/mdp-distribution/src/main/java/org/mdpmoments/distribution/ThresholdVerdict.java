package org.mdpmoments.distribution;

/**
 * Whether a problem's threshold is met.
 *
 * @deprecated with {@link Result}
 */
@Deprecated(since = "0.2.0")
public enum ThresholdVerdict {
    TRUE,
    FALSE,
    /** The bounds lie on both sides of the threshold; a finer precision or exact arithmetic may decide. */
    UNDECIDED
}
