package org.mdpmoments.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;

class MomentTest {
    @Test
    void intervalArithmeticEnclosesExactArithmetic() {
        Random random = new Random(1);
        List<BinaryOperator<Moment>> operations =
                List.of(Moment::add, Moment::subtract, Moment::multiply, Moment::divide);
        Moment exact = Moment.ONE;
        Moment bounded = Moment.within(1, 1, 1);
        for (int i = 0; i < 200; i++) {
            Moment operand = Moment.of(
                    Rational.of(random.nextInt(1, 99) * (random.nextBoolean() ? 1L : -1L), random.nextInt(1, 99)));
            BinaryOperator<Moment> operation = operations.get(random.nextInt(4));
            exact = operation.apply(exact, operand);
            bounded = operation.apply(bounded, Moment.within(operand.value(), operand.lower(), operand.upper()));
            assertThat(exact.exact().orElseThrow())
                    .isBetween(
                            Rational.of(new BigDecimal(bounded.lower())), Rational.of(new BigDecimal(bounded.upper())));
        }
        assertThat(bounded.certainSign()).isNotZero();
    }

    @Test
    void precisionIsRelativeToTheValueOrTheSpread() {
        Moment variance = Moment.around(100, 1e-9);
        assertThat(Moments.ofCentral(Moment.around(0, 4e-6), List.of(variance)).meets(1e-6))
                .isTrue();
        assertThat(Moments.ofCentral(Moment.around(0, 6e-6), List.of(variance)).meets(1e-6))
                .isFalse();
        assertThat(Moments.ofCentral(Moment.ONE, List.of(Moment.around(0, 1e-8)))
                        .meets(1e-6))
                .isFalse();
        assertThat(Moments.ofCentral(Moment.around(Double.NaN, 0), List.of()).meets(1e-6))
                .isFalse();
    }

    @Test
    void anExponentialLawHasSkewnessTwoAndKurtosisNine() {
        Moments moments = Moments.ofRaw(List.of(1, 2, 6, 24).stream()
                .map(value -> Moment.of(Rational.of(value)))
                .toList());
        assertThat(moments.standardDeviation()).isEqualTo(1);
        assertThat(moments.skewness()).hasValue(2);
        assertThat(moments.kurtosis()).hasValue(9);
    }
}
