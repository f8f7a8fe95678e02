package org.mdpmoments.distribution.tail;

import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.solve.Moment;

/** What can be asked of the law of N at a point k. Each is a sum of terms that are at least 0. */
public enum Measure {
    /** P(N &le; k). */
    AT_MOST,
    /** P(N &gt; k). */
    ABOVE,
    /** E[max(k - N, 0)]. */
    SHORTFALL,
    /** E[max(N - k, 0)]. */
    EXCESS;

    /** Whether it looks at the values above the point. */
    public boolean isUpper() {
        return this == ABOVE || this == EXCESS;
    }

    public boolean isChance() {
        return this == AT_MOST || this == ABOVE;
    }

    /** The same measure on the other side of the point. */
    public Measure opposite() {
        return isChance() ? (isUpper() ? AT_MOST : ABOVE) : isUpper() ? SHORTFALL : EXCESS;
    }

    /** The same bounds, kept to the values that the measure can have. */
    public Moment clipped(Moment value) {
        double most = isChance() ? 1 : Double.POSITIVE_INFINITY;
        return value.isExact()
                ? value
                : Moment.within(value.value(), Math.max(0, value.lower()), Math.min(most, value.upper()));
    }

    /** Covers what is lost by dropping negligible mass, which may lie as far out as any position. */
    public double lost() {
        return isChance() ? Rounding.LOST : Rounding.LOST * 1e40;
    }
}
