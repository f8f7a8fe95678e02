package org.mdpmoments.format.kit.expression;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/** Functions of rationals: exact wherever the value is rational and of a sane size, and rounded otherwise. */
final class RealFunctions {
    private static final int MAX_BITS = 1 << 16;
    private static final int MAX_EXPONENT = 19_500; // Leaves room in MAX_BITS for the digits.
    private static final int SHORTENED_DIGITS = 100;
    private static final int MAX_ROOT = 64;

    private final Set<String> rounded = new TreeSet<>();

    Set<String> rounded() {
        return rounded;
    }

    Rational apply(Op op, Rational a, Rational b) {
        Rational result =
                switch (op) {
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    case DIVIDE -> a.divide(b);
                    case POW -> pow(a, b);
                    case LOG -> log(a, b);
                    default -> round(op, trigonometric(op, a.doubleValue()));
                };
        if (bits(result) > MAX_BITS) {
            rounded.add("very long fractions");
            // A chance near 1 keeps the digits of its complement.
            Rational anchor = Math.abs(result.doubleValue() - 1) < 0.5 ? Rational.ONE : Rational.ZERO;
            BigDecimal rest = result.subtract(anchor).toDecimal(SHORTENED_DIGITS);
            return anchor.add(scaled(Rational.of(rest.unscaledValue()), -rest.scale()));
        }
        return result;
    }

    /** Rounding to 0 instead would remove a transition, and a floor would falsify a ratio. */
    private static Rational scaled(Rational digits, double powerOfTen) {
        if (Math.abs(powerOfTen) > MAX_EXPONENT) {
            throw new ArithmeticException("a number is too " + (powerOfTen < 0 ? "small" : "large")
                    + " to be held in the limit of " + MAX_BITS + " bits");
        }
        return digits.multiply(Rational.of(10).pow((int) powerOfTen));
    }

    private static long bits(Rational value) {
        return Math.max(value.numerator().abs().bitLength(), value.denominator().bitLength());
    }

    private static double trigonometric(Op op, double x) {
        return switch (op) {
            case SIN -> StrictMath.sin(x);
            case COS -> StrictMath.cos(x);
            case TAN -> StrictMath.tan(x);
            case ASIN -> StrictMath.asin(x);
            case ACOS -> StrictMath.acos(x);
            case ATAN -> StrictMath.atan(x);
            default -> throw new IllegalArgumentException(op + " is not a function of reals");
        };
    }

    private Rational pow(Rational base, Rational exponent) {
        Rational exact = exactPower(base, exponent);
        if (exact != null) {
            return exact;
        }
        double power = StrictMath.pow(base.doubleValue(), exponent.doubleValue());
        boolean underflows = Math.abs(power) < Double.MIN_NORMAL || Math.abs(base.doubleValue()) < Double.MIN_NORMAL;
        return underflows && !base.isZero() ? tinyPower(base, exponent) : round(Op.POW, power);
    }

    /** Works out the digits and the power of ten apart, since a double cannot hold the base or the result. */
    private Rational tinyPower(Rational base, Rational exponent) {
        BigDecimal size = base.abs().toDecimal(SHORTENED_DIGITS);
        int tens = size.precision() - size.scale() - 1;
        double log = exponent.doubleValue()
                * (tens + StrictMath.log10(size.movePointLeft(tens).doubleValue()));
        double sign = base.signum() > 0
                ? 1
                : !exponent.isInteger() ? Double.NaN : exponent.numerator().testBit(0) ? -1 : 1;
        return scaled(round(Op.POW, sign * StrictMath.pow(10, log - Math.floor(log))), Math.floor(log));
    }

    private static @Nullable Rational exactPower(Rational base, Rational exponent) {
        if (base.isOne() || (base.isZero() && exponent.signum() > 0)) {
            return base;
        }
        if (bits(exponent) >= Integer.SIZE || exponent.denominator().intValue() > MAX_ROOT) {
            return null;
        }
        int power = exponent.numerator().intValue();
        int degree = exponent.denominator().intValue();
        Rational root = degree == 1 ? base : exactRoot(base, degree);
        return root == null || bits(root) * Math.abs(power) > MAX_BITS ? null : root.pow(power);
    }

    private static @Nullable Rational exactRoot(Rational value, int degree) {
        long numerator = Math.round(StrictMath.pow(value.numerator().doubleValue(), 1.0 / degree));
        long denominator = Math.round(StrictMath.pow(value.denominator().doubleValue(), 1.0 / degree));
        Rational root = Rational.of(numerator, denominator);
        return root.pow(degree).equals(value) ? root : null;
    }

    private Rational log(Rational value, Rational base) {
        double log = StrictMath.log(value.doubleValue()) / StrictMath.log(base.doubleValue());
        if (base.signum() <= 0) {
            throw new ArithmeticException("the base of a logarithm must be positive, not " + base);
        }
        for (int degree = 1; degree <= MAX_ROOT && Double.isFinite(log); degree++) {
            if (Math.abs(log * degree - Math.rint(log * degree)) < 1e-9) {
                Rational candidate = Rational.of(Math.round(log * degree), degree);
                if (value.equals(exactPower(base, candidate))) {
                    return candidate;
                }
            }
        }
        return round(Op.LOG, log);
    }

    private Rational round(Op op, double value) {
        String name = op.name().toLowerCase(Locale.ROOT);
        if (!Double.isFinite(value)) {
            throw new ArithmeticException(name + " has no finite value here");
        }
        rounded.add(name);
        return Rational.ofDecimal(value);
    }
}
