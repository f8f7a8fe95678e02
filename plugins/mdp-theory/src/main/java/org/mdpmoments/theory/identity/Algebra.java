package org.mdpmoments.theory.identity;

import java.math.BigInteger;
import org.mdpmoments.Rational;

/**
 * The operations that build a moment generating function as a rational function of some power series in t.
 *
 * @param <T> what is computed of such a function: its value at a point, or a bound on its size
 */
interface Algebra<T> {
    /** A power series, named by its formula and a parameter, that is treated as an unknown of its own. */
    record Series(String formula, Object parameter) {}

    T constant(Rational value);

    /** The unknown t. */
    T variable();

    /** exp(exponent * series). */
    T exp(Series series, Rational exponent);

    T plus(T left, T right);

    T times(T left, T right);

    T reciprocal(T value);

    T power(T base, BigInteger exponent);
}
