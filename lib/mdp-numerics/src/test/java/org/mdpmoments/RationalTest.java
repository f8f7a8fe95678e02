package org.mdpmoments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RationalTest {
    private static final int[] LENGTHS = {1, 3, 20, 31, 32, 53, 61, 62, 63, 64, 65, 100, 400};

    private final Random random = new Random(1);

    private BigInteger positive() {
        int bits = LENGTHS[random.nextInt(LENGTHS.length)];
        return random.nextInt(5) == 0
                ? BigInteger.ONE.shiftLeft(bits)
                : new BigInteger(bits, random).add(BigInteger.ONE);
    }

    private BigInteger signed() {
        return positive().multiply(BigInteger.valueOf(random.nextInt(-2, 3)));
    }

    private static void assertFraction(Rational actual, BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        assertThat(actual.numerator()).isEqualTo(numerator.divide(common));
        assertThat(actual.denominator()).isEqualTo(denominator.divide(common));
        assertThat(actual)
                .isEqualTo(Rational.of(numerator, denominator))
                .hasSameHashCodeAs(Rational.of(numerator, denominator));
    }

    @Test
    void arithmeticAgreesWithTheSchoolFormulasAcrossTheLimitOfLongs() {
        for (int i = 0; i < 5000; i++) {
            BigInteger a = signed();
            BigInteger b = positive();
            BigInteger c = signed();
            BigInteger d = i % 3 == 0 ? b.multiply(positive()) : positive();
            Rational x = Rational.of(a, b);
            Rational y = Rational.of(c, d);
            assertFraction(x.add(y), a.multiply(d).add(c.multiply(b)), b.multiply(d));
            assertFraction(x.subtract(y), a.multiply(d).subtract(c.multiply(b)), b.multiply(d));
            assertFraction(x.multiply(y), a.multiply(c), b.multiply(d));
            if (c.signum() != 0) {
                assertFraction(x.divide(y), a.multiply(d), b.multiply(c));
            }
            assertThat(Integer.signum(x.compareTo(y))).isEqualTo(a.multiply(d).compareTo(c.multiply(b)));
            BigDecimal quotient = new BigDecimal(a).divide(new BigDecimal(b), new MathContext(400));
            assertThat(x.doubleValue()).isEqualTo(Double.parseDouble(quotient.toString()));
        }
    }

    @Test
    void gcdAgreesWithTheJdk() {
        for (int i = 0; i < 2000; i++) {
            BigInteger common = new BigInteger(random.nextInt(600), random);
            int bits = random.nextInt(1500);
            BigInteger a = new BigInteger(bits, random).multiply(common);
            BigInteger b = i % 5 == 0
                    ? a.add(common)
                    : new BigInteger(i % 2 == 0 ? bits : random.nextInt(1500), random).multiply(common);
            assertThat(Gcd.of(a, b.negate())).isEqualTo(a.gcd(b));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.1,1/10",
        "-.25,-1/4",
        "1/3,1/3",
        "1e-12,1/1000000000000",
        "+2.50E1,25",
        "0.5/-2,-1/4",
        "0.3333333333333333333,3333333333333333333/10000000000000000000"
    })
    void numbersMeanWhatWasTyped(String text, String fraction) {
        assertThat(Rational.parse(text)).hasToString(fraction);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1/0", "1/2/3", "1..2", "NaN", "1e999999999", "0e-999999999"})
    void refusesWhatIsNoNumberOrTooLong(String text) {
        assertThatThrownBy(() -> Rational.parse(text)).isInstanceOf(NumberFormatException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1", "2e23", "0.30000000000000004", "5e-324", "-7", "0.3333333333333333"})
    void aDoubleMeansItsShortestDecimal(String text) {
        assertThat(Rational.ofDecimal(Double.parseDouble(text))).isEqualTo(Rational.parse(text));
    }
}
