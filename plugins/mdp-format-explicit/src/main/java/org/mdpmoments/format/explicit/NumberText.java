package org.mdpmoments.format.explicit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;

/** Writes numbers as text. */
final class NumberText {
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final int ROUNDED_DIGITS = 12;

    private NumberText() {}

    /** The exact value: a decimal where one exists, which every tool reads, and a fraction otherwise. */
    static String of(Rational value) {
        if (value.isInteger() || !isDecimal(value)) {
            return value.toString();
        }
        return new BigDecimal(value.numerator())
                .divide(new BigDecimal(value.denominator()))
                .toString()
                .replace('E', 'e');
    }

    /** A law as a table spells it, such as {@code poisson(2.5)}. */
    static String of(Distribution law) {
        if (law instanceof Distribution.Constant constant) {
            return of(constant.value());
        } else if (law instanceof Distribution.Bernoulli bernoulli) {
            return call("bernoulli", List.of(bernoulli.probability()));
        } else if (law instanceof Distribution.Poisson poisson) {
            return call("poisson", List.of(poisson.mean()));
        } else if (law instanceof Distribution.Normal normal) {
            return call("normal", List.of(normal.mean(), normal.deviation()));
        } else if (law instanceof Distribution.Uniform uniform) {
            return call("uniform", List.of(uniform.low(), uniform.high()));
        } else if (law instanceof Distribution.Exponential exponential) {
            return call("exponential", List.of(exponential.rate()));
        } else if (law instanceof Distribution.Gamma gamma) {
            return call("gamma", List.of(gamma.shape(), gamma.rate()));
        }
        return call("moments", ((Distribution.ByMoments) law).raw());
    }

    private static String call(String name, List<Rational> arguments) {
        return arguments.stream().map(NumberText::of).collect(Collectors.joining(", ", name + "(", ")"));
    }

    static boolean isDecimal(Rational value) {
        BigInteger odd = value.denominator().shiftRight(value.denominator().getLowestSetBit());
        return FIVE.modPow(BigInteger.valueOf(odd.bitLength()), odd).signum() == 0;
    }

    /** A short form for messages. */
    static String rounded(Rational value) {
        BigDecimal decimal = value.toDecimal(ROUNDED_DIGITS).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 2 * ROUNDED_DIGITS ? decimal.toString() : decimal.toPlainString();
    }
}
