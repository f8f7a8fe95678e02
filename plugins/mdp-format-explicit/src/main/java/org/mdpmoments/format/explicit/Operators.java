package org.mdpmoments.format.explicit;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.mdpmoments.Rational;

/** The operators and functions of a target, on Booleans and Rationals. Misuse is an ArithmeticException. */
final class Operators {
    static final Set<String> FUNCTIONS = Set.of("min", "max", "floor", "ceil", "mod");

    private Operators() {}

    static boolean truth(Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw new ArithmeticException("expected true or false, but found " + value);
    }

    private static Rational number(Object value) {
        if (value instanceof Rational number) {
            return number;
        }
        throw new ArithmeticException("expected a number, but found " + value);
    }

    static Object apply(String operator, Object left, Object right) {
        return switch (operator) {
            case "<=>" -> truth(left) == truth(right);
            case "=" -> same(left, right);
            case "!=" -> !same(left, right);
            case "<" -> number(left).compareTo(number(right)) < 0;
            case "<=" -> number(left).compareTo(number(right)) <= 0;
            case ">" -> number(left).compareTo(number(right)) > 0;
            case ">=" -> number(left).compareTo(number(right)) >= 0;
            case "+" -> number(left).add(number(right));
            case "-" -> number(left).subtract(number(right));
            case "*" -> number(left).multiply(number(right));
            case "/" -> number(left).divide(number(right));
            default -> throw new IllegalArgumentException(operator);
        };
    }

    private static boolean same(Object left, Object right) {
        if (left.getClass() != right.getClass()) {
            throw new ArithmeticException(left + " cannot be compared with " + right);
        }
        return left.equals(right);
    }

    static Rational call(String function, List<Object> arguments) {
        List<Rational> numbers = arguments.stream().map(Operators::number).toList();
        Rational first = numbers.get(0);
        return switch (function) {
            case "min" -> Collections.min(numbers);
            case "max" -> Collections.max(numbers);
            case "floor" -> Rational.of(last(function, numbers, 1).floor());
            case "ceil" ->
                Rational.of(last(function, numbers, 1).negate().floor().negate());
            case "mod" -> {
                Rational modulus = last(function, numbers, 2);
                yield first.subtract(Rational.of(first.divide(modulus).floor()).multiply(modulus));
            }
            default -> throw new IllegalArgumentException(function);
        };
    }

    private static Rational last(String function, List<Rational> arguments, int expected) {
        if (arguments.size() != expected) {
            throw new ArithmeticException(function + " takes " + (expected == 1 ? "one argument" : "two arguments"));
        }
        return arguments.get(expected - 1);
    }
}
