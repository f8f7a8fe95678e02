package org.mdpmoments.distribution.cdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.solve.Moment;

class DistributionFunctionTest {
    private static final double FAR = Double.POSITIVE_INFINITY;

    private static Distribution gamma(String shape, String rate) {
        return new Distribution.Gamma(Rational.parse(shape), Rational.parse(rate));
    }

    private static void assertTight(Moment found, double truth) {
        assertThat(truth).as(found.toString()).isBetween(found.lower(), found.upper());
        assertThat(found.upper() - found.lower()).isLessThan(1e-10 * truth);
    }

    @Test
    void farTailsAndNarrowCellsKeepTheirRelativeAccuracy() {
        DistributionFunction normal = DistributionFunction.of(new Distribution.Normal(Rational.of(3), Rational.of(2)));
        assertTight(normal.mass(5, FAR), 0.15865525393145705);
        assertTight(normal.mass(-FAR, -37), 2.7536241186062337e-89);
        DistributionFunction exponential = DistributionFunction.of(new Distribution.Exponential(Rational.of(4)));
        assertTight(exponential.mass(100, FAR), Math.exp(-400));
        assertTight(exponential.mass(-FAR, 1e-40), 4e-40);
        assertTight(exponential.mass(1, 1 + 0x1p-10), -Math.exp(-4) * Math.expm1(-0x1p-8));
        // Half the square of a standard normal number.
        assertTight(DistributionFunction.of(gamma("1/2", "1")).mass(0.5, FAR), 2 * 0.15865525393145705);
    }

    @Test
    void cellsAndTailsAddUpToTheExactMoments() {
        int order = 12;
        for (Distribution law : List.of(
                new Distribution.Normal(Rational.of(-7, 3), Rational.of(1, 7)),
                new Distribution.Uniform(Rational.of(-1, 3), Rational.of(5)),
                gamma("1/1000", "3"),
                gamma("5/2", "1/9"),
                gamma("900", "1"),
                gamma("1e7", "1e5"))) {
            DistributionFunction function = DistributionFunction.of(law);
            double low = function.low(1e-60);
            double width = (function.high(1e-60) - low) / 1000;
            Moment[][] cells = new Moment[1000][];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = function.moments(low + i * width, low + (i + 1) * width, 0, order);
            }
            for (int k = 0; k <= order; k++) {
                // What the two tails hold, by the inequality of Cauchy and Schwarz.
                Moment sum = Moment.around(
                        0, Math.sqrt(2e-60 * law.moments(2 * k).get(2 * k).doubleValue()));
                for (Moment[] cell : cells) {
                    sum = sum.add(cell[k]);
                }
                assertThat(law.moments(k).get(k).toDecimal(40))
                        .as(law + " at order " + k)
                        .isBetween(new BigDecimal(sum.lower()), new BigDecimal(sum.upper()));
                assertThat(sum.upper() - sum.lower())
                        .as(law + " at order " + k)
                        .isLessThan(1e-7 * Math.abs(sum.value()));
            }
        }
    }

    @Test
    void theEndsLeaveOutNoMoreThanWasAllowed() {
        assertThat(DistributionFunction.of(gamma("1", "2")).high(1e-30)).isBetween(15 * Math.log(10), 35.0);
        DistributionFunction counts = DistributionFunction.of(new Distribution.Poisson(Rational.of(40)));
        assertThat(counts.counts().orElseThrow().atLeast((long) counts.high(1e-30) + 1))
                .isLessThan(1e-30);
    }
}
