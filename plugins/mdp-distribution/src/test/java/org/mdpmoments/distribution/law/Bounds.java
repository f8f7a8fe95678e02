package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/** Assertions that bounds hold the truth. */
final class Bounds {
    private Bounds() {}

    static Rational number(String text) {
        return Rational.parse(text);
    }

    static void assertEncloses(Moment found, Rational truth, String what) {
        if (found.isExact()) {
            assertThat(found.exact()).as(what).contains(truth);
        } else {
            assertThat(truth)
                    .as(what + ": " + found)
                    .isBetween(Rational.of(new BigDecimal(found.lower())), Rational.of(new BigDecimal(found.upper())));
        }
    }

    /** The truth is a closed form in doubles, good to 1e-11; the bounds are at most so wide relative to it. */
    static void assertNear(Moment found, double truth, double width) {
        double slack = 1e-11 * Math.abs(truth);
        assertThat(truth).as(found.toString()).isBetween(found.lower() - slack, found.upper() + slack);
        assertThat(found.upper() - found.lower()).as(found.toString()).isLessThanOrEqualTo(width * Math.abs(truth));
    }

    static void assertNear(Moment found, double truth) {
        assertNear(found, truth, 1e-6);
    }
}
