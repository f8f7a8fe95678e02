package org.mdpmoments.format.kit.expression;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.format.kit.text.Place;

/** Arrays have a fixed length, so operations on them are taken apart into operations on their elements. */
final class ArrayValues {
    private ArrayValues() {}

    static Expr element(Operators operators, Expr array, Expr index, Place place) {
        if (operators.as(Type.ARRAY, array).arity() == 0) {
            throw place.error("an empty array has no elements");
        }
        Expr checked = operators.binary(Op.INDEX, index, Expr.of(array.arity(), place), place);
        return checked.isConstant()
                ? array.arg(checked.value())
                : search(operators, array, checked, 0, Math.max(2, array.arity()));
    }

    /** Bisects on the index. It has at least one test, so that the index is checked even for a single element. */
    private static Expr search(Operators operators, Expr array, Expr index, int from, int to) {
        if (to - from == 1) {
            return array.arg(Math.min(from, array.arity() - 1));
        }
        int middle = (from + to) >>> 1;
        Place place = index.place();
        return operators.choose(
                operators.binary(Op.LESS, index, Expr.of(middle, place), place),
                search(operators, array, index, from, middle),
                search(operators, array, index, middle, to),
                place);
    }

    static Expr choose(Operators operators, Expr condition, Expr then, Expr otherwise, Place place) {
        requireSameLength(then, otherwise, place);
        List<Expr> elements = new ArrayList<>();
        for (int i = 0; i < then.arity(); i++) {
            elements.add(operators.choose(condition, then.arg(i), otherwise.arg(i), place));
        }
        return Expr.array(elements, place);
    }

    /** Assigns or compares element by element. */
    static List<Expr> pairwise(Operators operators, Op op, Expr left, Expr right, Place place) {
        requireSameLength(left, operators.as(Type.ARRAY, right), place);
        List<Expr> results = new ArrayList<>();
        for (int i = 0; i < left.arity(); i++) {
            results.add(
                    op == Op.ASSIGN
                            ? operators.assign(left.arg(i), right.arg(i), place)
                            : operators.binary(op, left.arg(i), right.arg(i), place));
        }
        return results;
    }

    private static void requireSameLength(Expr a, Expr b, Place place) {
        if (a.arity() != b.arity()) {
            throw place.error("arrays of the lengths " + a.arity() + " and " + b.arity()
                    + " meet here; only arrays of one fixed length are supported");
        }
    }
}
