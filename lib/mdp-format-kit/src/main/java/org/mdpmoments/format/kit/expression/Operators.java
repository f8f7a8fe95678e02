package org.mdpmoments.format.kit.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.text.Place;

/** Builds expressions: checks types, converts between integers and reals, and folds what is constant. */
public final class Operators {
    private final Reals reals = new Reals();
    private final Interpreter interpreter = new Interpreter(reals);

    public Reals reals() {
        return reals;
    }

    public Interpreter interpreter() {
        return interpreter;
    }

    public Expr real(Rational value, Place place) {
        return Expr.constant(Type.REAL, reals.idOf(value), place);
    }

    /** An irrational constant, as near as a double comes. */
    public Expr rounded(String name, double value, Place place) {
        reals.rounded().add(name);
        return real(Rational.ofDecimal(value), place);
    }

    /** A literal: an integer if it is written as one and fits in 32 bits. */
    public Expr number(String text, Place place) {
        Rational value;
        try {
            value = Rational.parse(text);
        } catch (NumberFormatException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
        boolean integer = text.indexOf('.') < 0 && text.indexOf('e') < 0 && text.indexOf('E') < 0;
        return integer && value.isInteger() && value.numerator().bitLength() < Integer.SIZE
                ? Expr.of(value.numerator().intValue(), place)
                : real(value, place);
    }

    /** The expression in the given type. A real passes for an integer as long as its value is whole. */
    public Expr as(Type type, Expr e) {
        if (e.type() == type) {
            return e;
        }
        if (type == Type.REAL && e.op() == Op.IF && e.type() == Type.INT) {
            return choose(e.arg(0), as(type, e.arg(1)), as(type, e.arg(2)), e.place());
        }
        if (isNumber(type) && isNumber(e.type())) {
            return make(type == Type.REAL ? Op.TO_REAL : Op.WHOLE, type, e.place(), e);
        }
        throw e.place()
                .error((type == Type.REAL ? "a number" : type.phrase()) + " is needed here, not "
                        + e.type().phrase());
    }

    private static boolean isNumber(Type type) {
        return type == Type.INT || type == Type.REAL;
    }

    /** The value of an expression that must not depend on the state. */
    public int constant(Type type, Expr e) {
        Expr typed = as(type, e);
        if (typed.isConstant()) {
            return typed.value();
        }
        Set<Variable> read = new LinkedHashSet<>();
        typed.collect(Op.VARIABLE, read);
        if (!read.isEmpty()) {
            throw e.place()
                    .error("this must be constant, but it depends on the variable "
                            + read.iterator().next().name());
        }
        try {
            return interpreter.evaluate(typed);
        } catch (Interpreter.Failure failure) {
            throw failure.explained("");
        }
    }

    /** The value of a constant expression, which must be in the range of the variable. */
    public int initialValue(Variable variable, Expr e) {
        int value = constant(variable.type(), e);
        if (!variable.admits(value)) {
            throw e.place()
                    .error("the value " + value + " of " + variable.name() + " is outside its range "
                            + variable.range());
        }
        return value;
    }

    Expr make(Op op, Type type, Place place, Expr... args) {
        Expr e = new Expr(op, type, 0, null, place, args);
        for (Expr arg : args) {
            if (!arg.isConstant()) {
                return e;
            }
        }
        try {
            return Expr.constant(type, interpreter.evaluate(e), place);
        } catch (Interpreter.Failure failure) {
            // Such as 1/N under the condition N>0: an error only if it is ever evaluated.
            return e;
        }
    }

    public Expr not(Expr e) {
        return e.op() == Op.NOT ? e.arg(0) : make(Op.NOT, Type.BOOL, e.place(), as(Type.BOOL, e));
    }

    /** Any operation of two operands. */
    public Expr binary(Op op, Expr a, Expr b, Place place) {
        if (op == Op.AND || op == Op.OR) {
            return logical(op, as(Type.BOOL, a), as(Type.BOOL, b), place);
        }
        if (op == Op.EQUAL && a.type() == Type.ARRAY) {
            return all(ArrayValues.pairwise(this, Op.EQUAL, a, b, place), place);
        }
        Type operands;
        if (op == Op.EQUAL && a.type() == Type.BOOL) {
            operands = Type.BOOL;
        } else if (op == Op.MOD || op == Op.INDEX) {
            operands = Type.INT;
        } else {
            boolean integers = a.type() == Type.INT && b.type() == Type.INT;
            operands = integers && op != Op.DIVIDE && op != Op.LOG ? Type.INT : Type.REAL;
        }
        Expr left = as(operands, a);
        Expr right = as(operands, b);
        if (op == Op.ADD && (left.isZero() || right.isZero())) {
            return left.isZero() ? right : left;
        }
        return make(op, op == Op.EQUAL || op == Op.LESS ? Type.BOOL : operands, place, left, right);
    }

    private Expr logical(Op op, Expr a, Expr b, Place place) {
        int decisive = op == Op.OR ? 1 : 0;
        if (a.isConstant()) {
            return a.value() == decisive ? a : b;
        }
        if (b.isConstant()) {
            return b.value() == decisive ? b : a;
        }
        return make(op, Type.BOOL, place, a, b);
    }

    public Expr choose(Expr condition, Expr then, Expr otherwise, Place place) {
        Expr test = as(Type.BOOL, condition);
        Type type = then.type() == Type.INT && otherwise.type() == Type.REAL ? Type.REAL : then.type();
        Expr first = as(type, then);
        Expr second = as(type, otherwise);
        if (test.isConstant()) {
            return test.value() != 0 ? first : second;
        }
        return type == Type.ARRAY
                ? ArrayValues.choose(this, test, first, second, place)
                : make(Op.IF, type, place, test, first, second);
    }

    /** Joins one or more operands with an associative operation, as a balanced tree so that long chains stay shallow. */
    public Expr fold(Op op, List<Expr> operands, Place place) {
        int half = (operands.size() + 1) / 2;
        return operands.size() == 1
                ? operands.get(0)
                : binary(
                        op,
                        fold(op, operands.subList(0, half), place),
                        fold(op, operands.subList(half, operands.size()), place),
                        place);
    }

    public Expr all(List<Expr> conditions, Place place) {
        return conditions.isEmpty() ? Expr.of(true, place) : as(Type.BOOL, fold(Op.AND, conditions, place));
    }

    public Expr any(List<Expr> conditions, Place place) {
        return conditions.isEmpty() ? Expr.of(false, place) : as(Type.BOOL, fold(Op.OR, conditions, place));
    }

    /** The sum, as a real. */
    public Expr sum(List<Expr> terms, Place place) {
        return as(Type.REAL, terms.isEmpty() ? Expr.of(0, place) : fold(Op.ADD, terms, place));
    }

    /** Whether the variable has the value, given as {@link Type} holds it. */
    public Expr has(Variable variable, int value, Place place) {
        return binary(Op.EQUAL, Expr.of(variable, place), Expr.constant(variable.type(), value, place), place);
    }

    /** An assignment to a variable, to an element of an array of variables, or to a whole such array. */
    public Expr assign(Expr target, Expr value, Place place) {
        return switch (target.op()) {
            case VARIABLE -> new Expr(Op.ASSIGN, Type.BOOL, 0, target.variable(), place, as(target.type(), value));
            case IF ->
                choose(target.arg(0), assign(target.arg(1), value, place), assign(target.arg(2), value, place), place);
            case ARRAY -> all(ArrayValues.pairwise(this, Op.ASSIGN, target, value, place), place);
            default -> throw place.error("only a variable or an element of an array can be assigned to");
        };
    }
}
