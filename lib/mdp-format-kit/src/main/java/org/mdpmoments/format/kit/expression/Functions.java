package org.mdpmoments.format.kit.expression;

import java.util.List;
import java.util.Locale;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.text.Place;

/** The operators and functions of both languages by name, each reduced to the few of {@link Op}. */
public final class Functions {
    private final Operators operators;

    public Functions(Operators operators) {
        this.operators = operators;
    }

    /** The name must be a known one, with the right number of arguments. */
    public Expr apply(String name, List<Expr> args, Place place) {
        return switch (name) {
            case "&", "∧" -> operators.all(args, place);
            case "|", "∨" -> operators.any(args, place);
            case "+" -> operators.fold(Op.ADD, args, place);
            case "*" -> operators.fold(Op.MULTIPLY, args, place);
            case "min" -> operators.fold(Op.MIN, args, place);
            case "max" -> operators.fold(Op.MAX, args, place);
            case "?", "ite" -> operators.choose(args.get(0), args.get(1), args.get(2), place);
            default ->
                args.size() == 1 ? unary(name, args.get(0), place) : binary(name, args.get(0), args.get(1), place);
        };
    }

    private Expr binary(String name, Expr a, Expr b, Place place) {
        return switch (name) {
            case "=" -> operators.binary(Op.EQUAL, a, b, place);
            case "!=", "≠" -> operators.not(operators.binary(Op.EQUAL, a, b, place));
            case "<" -> operators.binary(Op.LESS, a, b, place);
            case ">" -> operators.binary(Op.LESS, b, a, place);
            case "<=", "≤" -> operators.not(operators.binary(Op.LESS, b, a, place));
            case ">=", "≥" -> operators.not(operators.binary(Op.LESS, a, b, place));
            case "=>", "⇒" -> operators.binary(Op.OR, operators.not(a), b, place);
            case "<=>" -> operators.binary(Op.EQUAL, operators.as(Type.BOOL, a), b, place);
            case "-" -> operators.binary(Op.SUBTRACT, a, b, place);
            case "/" -> operators.binary(Op.DIVIDE, a, b, place);
            case "mod" -> operators.binary(Op.MOD, a, b, place);
            case "%" -> remainder(a, b, place);
            case "pow", "^" -> operators.binary(Op.POW, a, b, place);
            case "log" -> operators.binary(Op.LOG, a, b, place);
            case "aa" -> ArrayValues.element(operators, a, b, place);
            default -> throw new IllegalArgumentException("no binary operator " + name);
        };
    }

    private Expr unary(String name, Expr x, Place place) {
        return switch (name) {
            case "!", "¬" -> operators.not(x);
            case "-" -> negate(x, place);
            case "floor" -> floor(x, place);
            case "ceil" -> negate(floor(negate(x, place), place), place);
            case "round" -> floor(binaryOp(Op.ADD, x, operators.real(Rational.of(1, 2), place)), place);
            case "abs" -> binaryOp(Op.MAX, x, negate(x, place));
            case "trc" -> operators.choose(isNegative(x), unary("ceil", x, place), floor(x, place), place);
            case "sgn" ->
                operators.choose(
                        isNegative(x),
                        Expr.of(-1, place),
                        operators.choose(isNegative(negate(x, place)), Expr.of(1, place), Expr.of(0, place), place),
                        place);
            default ->
                operators.make(Op.valueOf(name.toUpperCase(Locale.ROOT)), Type.REAL, place, operators.as(Type.REAL, x));
        };
    }

    /** As in Storm, and unlike mod, it has the sign of the dividend. */
    private Expr remainder(Expr a, Expr b, Place place) {
        Expr size = operators.binary(Op.MOD, unary("abs", a, place), unary("abs", b, place), place);
        return operators.choose(isNegative(a), negate(size, place), size, place);
    }

    private Expr binaryOp(Op op, Expr a, Expr b) {
        return operators.binary(op, a, b, a.place());
    }

    private Expr isNegative(Expr x) {
        return binaryOp(Op.LESS, x, Expr.of(0, x.place()));
    }

    private Expr negate(Expr x, Place place) {
        return binaryOp(Op.SUBTRACT, Expr.of(0, place), x);
    }

    private Expr floor(Expr x, Place place) {
        return x.type() == Type.INT ? x : operators.make(Op.FLOOR, Type.INT, place, operators.as(Type.REAL, x));
    }
}
