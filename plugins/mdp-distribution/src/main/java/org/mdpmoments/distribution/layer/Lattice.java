package org.mdpmoments.distribution.layer;

import java.math.BigInteger;
import org.mdpmoments.Rational;

/** The whole multiples of a positive unit. Positions saturate at {@link #FAR} either way. */
public record Lattice(Rational unit) {
    /** Further than any computation goes, and small enough for a few sums not to overflow. */
    public static final long FAR = 1L << 60;

    /** The coarsest lattice that holds all the values; the whole numbers if they are all 0. */
    public static Lattice of(Iterable<Rational> values) {
        BigInteger numerator = BigInteger.ZERO;
        BigInteger denominator = BigInteger.ONE;
        for (Rational value : values) {
            numerator = numerator.gcd(value.numerator());
            denominator = denominator.multiply(value.denominator().divide(denominator.gcd(value.denominator())));
            if (denominator.bitLength() > 4096) {
                break; // Of no use by now, and many distinct denominators would take quadratic time.
            }
        }
        return new Lattice(numerator.signum() == 0 ? Rational.ONE : Rational.of(numerator, denominator));
    }

    /** The finest lattice whose unit is 1, 2 or 5 times a power of ten and at least this positive number. */
    public static Lattice atLeast(double unit) {
        int exponent = (int) Math.floor(Math.log10(unit));
        Rational power = Rational.of(10).pow(Math.abs(exponent));
        Rational decade = exponent < 0 ? power.reciprocal() : power;
        double leading = unit / decade.doubleValue();
        return new Lattice(decade.multiply(Rational.of(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)));
    }

    public boolean holds(Rational value) {
        return value.divide(unit).isInteger();
    }

    /** The last position that is not above the value. */
    public long floor(Rational value) {
        BigInteger position = value.divide(unit).floor();
        return position.bitLength() <= 60 ? position.longValue() : position.signum() * FAR;
    }

    /** The first position that is not below the value. */
    public long ceil(Rational value) {
        return -floor(value.negate());
    }

    public Rational valueOf(long position) {
        return unit.multiply(Rational.of(position));
    }
}
