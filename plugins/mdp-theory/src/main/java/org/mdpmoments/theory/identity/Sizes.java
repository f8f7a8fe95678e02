package org.mdpmoments.theory.identity;

import java.math.BigInteger;
import org.mdpmoments.Rational;

/**
 * Bounds the size of a rational function with integer coefficients: its degree plus the bits of the sum of its
 * coefficients' magnitudes, for numerator and denominator alike. Results count in units of {@link #scale}.
 */
final class Sizes implements Algebra<BigInteger> {
    private BigInteger scale = BigInteger.ONE;

    /** The least number that makes every exponent seen so far an integer. */
    BigInteger scale() {
        return scale;
    }

    @Override
    public BigInteger constant(Rational value) {
        return BigInteger.valueOf(
                1L + value.numerator().bitLength() + value.denominator().bitLength());
    }

    @Override
    public BigInteger variable() {
        return BigInteger.ONE;
    }

    @Override
    public BigInteger exp(Series series, Rational exponent) {
        BigInteger denominator = exponent.denominator();
        scale = scale.multiply(denominator.divide(denominator.gcd(scale)));
        return exponent.abs().floor().add(BigInteger.ONE);
    }

    @Override
    public BigInteger plus(BigInteger left, BigInteger right) {
        return left.add(right).add(BigInteger.ONE);
    }

    @Override
    public BigInteger times(BigInteger left, BigInteger right) {
        return left.add(right);
    }

    @Override
    public BigInteger reciprocal(BigInteger value) {
        return value;
    }

    @Override
    public BigInteger power(BigInteger base, BigInteger exponent) {
        return base.multiply(exponent).add(BigInteger.ONE);
    }
}
