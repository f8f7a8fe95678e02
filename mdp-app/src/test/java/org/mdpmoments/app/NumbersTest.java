package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.solve.Moment;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "3.99999999, 4.00000001, 4",
        "1082.051, 1082.07, 1082.1",
        "1234000, 1234400, 1.234e6",
        "1000000000.24, 1000000000.26, 1000000000",
        "-2.50001, -2.49999, -2.5",
        "1.25e-20, 1.25e-20, 1.25e-20",
        "-2e-12, 1e-12, 0 +- 2e-12",
        "1.375, 2.625, 1.3 to 2.7"
    })
    void showsOnlyCertainDigits(double lower, double upper, String expected) {
        assertThat(Figure.text(Moment.within(lower, lower, upper))).isEqualTo(expected);
    }

    @Test
    void printedBoundsRoundOutwardsAndHoldTheValue() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            double bound = Math.scalb(random.nextDouble() - 0.5, random.nextInt(2000) - 1000);
            BigDecimal down = new BigDecimal(Decimals.down(bound));
            BigDecimal up = new BigDecimal(Decimals.up(bound));
            assertThat(new BigDecimal(bound)).isBetween(down, up);
            assertThat(bound)
                    .isBetween(Double.parseDouble(Decimals.down(bound)), Double.parseDouble(Decimals.up(bound)));
            assertThat(new BigDecimal(Decimals.value(Moment.within(bound, bound, bound))))
                    .isBetween(down, up);
        }
    }

    @Test
    void anEstimateStopsAtItsErrorsSecondDigit() {
        assertThat(NumberText.estimate(39.2001, 0.02512)).isEqualTo("39.200 +- 0.025");
        assertThat(NumberText.estimate(123456, 2345)).isEqualTo("123500 +- 2300");
    }
}
