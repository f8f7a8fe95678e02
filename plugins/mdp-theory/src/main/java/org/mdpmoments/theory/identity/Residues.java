package org.mdpmoments.theory.identity;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.linear.StateElimination;

/** Values at a random point, modulo a random prime. A division by zero is an {@link ArithmeticException}. */
final class Residues implements Algebra<BigInteger>, StateElimination.Arithmetic<BigInteger> {
    private static final int PRIME_CERTAINTY = 100;

    private final BigInteger prime;
    private final Rational scale;
    private final Random random;
    private final BigInteger variable;
    private final Map<Series, BigInteger> roots = new HashMap<>(); // exp(series / scale)
    private final Map<Power, BigInteger> powers = new HashMap<>();
    private final Map<Rational, BigInteger> constants = new HashMap<>();

    private record Power(Series series, Rational exponent) {}

    /** The scale must make every exponent an integer. */
    Residues(int primeBits, BigInteger scale, Random random) {
        // BigInteger.probablePrime favours primes after long gaps; the error bound needs a uniform one.
        BigInteger candidate;
        do {
            candidate = new BigInteger(primeBits, random).setBit(primeBits - 1).setBit(0);
        } while (!candidate.isProbablePrime(PRIME_CERTAINTY));
        prime = candidate;
        this.scale = Rational.of(scale);
        this.random = random;
        variable = draw();
    }

    /** Uniform among the residues. */
    BigInteger draw() {
        BigInteger value;
        do {
            value = new BigInteger(prime.bitLength(), random);
        } while (value.compareTo(prime) >= 0);
        return value;
    }

    @Override
    public BigInteger constant(Rational value) {
        return constants.computeIfAbsent(value, unused -> times(value.numerator(), reciprocal(value.denominator())));
    }

    @Override
    public BigInteger variable() {
        return variable;
    }

    @Override
    public BigInteger exp(Series series, Rational exponent) {
        return powers.computeIfAbsent(
                new Power(series, exponent),
                unused -> power(
                        roots.computeIfAbsent(series, first -> draw()),
                        exponent.multiply(scale).numerator()));
    }

    @Override
    public BigInteger plus(BigInteger left, BigInteger right) {
        return left.add(right).mod(prime);
    }

    @Override
    public BigInteger times(BigInteger left, BigInteger right) {
        return left.multiply(right).mod(prime);
    }

    @Override
    public BigInteger zero() {
        return BigInteger.ZERO;
    }

    @Override
    public BigInteger repeated(BigInteger loop, BigInteger others) {
        return reciprocal(BigInteger.ONE.subtract(loop));
    }

    @Override
    public BigInteger reciprocal(BigInteger value) {
        return value.modInverse(prime);
    }

    @Override
    public BigInteger power(BigInteger base, BigInteger exponent) {
        return base.modPow(exponent, prime);
    }
}
