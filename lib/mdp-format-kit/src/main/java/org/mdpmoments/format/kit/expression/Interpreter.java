package org.mdpmoments.format.kit.expression;

import java.util.Objects;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.text.Place;

/** Evaluates expressions by walking them. It defines their meaning, and it alone knows where an error happened. */
public final class Interpreter {
    private static final long[] NO_STATE = {};

    private final Reals reals;

    Interpreter(Reals reals) {
        this.reals = reals;
    }

    /** A failed evaluation, to which the caller adds the state. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient Place place;
        private final String reason;

        public Failure(Place place, String reason) {
            super(reason, null, false, false);
            this.place = place;
            this.reason = reason;
        }

        public InputException explained(String circumstance) {
            return place.error(reason + circumstance);
        }
    }

    int evaluate(Expr closed) {
        return evaluate(closed, NO_STATE, NO_STATE);
    }

    /** Variables are read from the state, and assignments go to the next one. */
    public int evaluate(Expr e, long[] state, long[] next) {
        if (e.arity() == 0) {
            return e.isConstant() ? e.value() : e.variable().get(state);
        }
        int first = evaluate(e.arg(0), state, next);
        return switch (e.op()) {
            case IF -> evaluate(e.arg(first != 0 ? 1 : 2), state, next);
            case AND -> first == 0 ? 0 : evaluate(e.arg(1), state, next);
            case OR -> first != 0 ? 1 : evaluate(e.arg(1), state, next);
            case NOT -> first ^ 1;
            case ASSIGN -> assign(e, first, next);
            default -> apply(e, first, e.arity() == 1 ? 0 : evaluate(e.arg(1), state, next));
        };
    }

    private static int assign(Expr e, int value, long[] next) {
        Variable variable = e.variable();
        if (!variable.admits(value)) {
            throw new Failure(
                    e.place(),
                    "the update sets " + variable.name() + " to " + value + ", outside its range " + variable.range());
        }
        variable.set(next, value);
        return 1;
    }

    /** Whether an operation other than a comparison for equality is done by {@link Reals}. */
    public static boolean isReal(Expr e) {
        return e.op() == Op.TO_REAL || (e.op() != Op.EQUAL && e.arg(0).type() == Type.REAL);
    }

    /** Applies an arithmetic operation or a comparison to the values of its operands. */
    public int apply(Expr e, int a, int b) {
        if (e.op() == Op.FAIL) {
            throw new Failure(e.place(), e.reason());
        }
        try {
            if (isReal(e)) {
                return reals.apply(e.op(), a, b);
            }
            return switch (e.op()) {
                case EQUAL -> a == b ? 1 : 0;
                case LESS -> a < b ? 1 : 0;
                case ADD -> Math.addExact(a, b);
                case SUBTRACT -> Math.subtractExact(a, b);
                case MULTIPLY -> Math.multiplyExact(a, b);
                case MIN -> Math.min(a, b);
                case MAX -> Math.max(a, b);
                case MOD -> IntegerFunctions.mod(a, b);
                case POW -> IntegerFunctions.pow(a, b);
                case INDEX -> IntegerFunctions.index(a, b);
                default -> throw new IllegalArgumentException(e.op() + " is not an operation on integers");
            };
        } catch (ArithmeticException failure) {
            // The JIT may throw an overflow that has no message.
            throw new Failure(e.place(), Objects.requireNonNullElse(failure.getMessage(), "integer overflow"));
        }
    }
}
