package org.mdpmoments.format.kit.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.format.kit.text.Place;

/** A typed expression with its names resolved and its constants folded. Subtrees may be shared. */
public final class Expr {
    /** The deepest nesting that any reader takes. */
    public static final int MAX_DEPTH = 10_000;

    public static final String TOO_DEEP = "this is nested deeper than the limit of " + MAX_DEPTH + " levels";

    private static final int MAX_SIZE = 2_000_000;

    private final Op op;
    private final Type type;
    private final int value;
    private final @Nullable Object subject; // a variable, or the reason of a failure
    private final Expr[] args;
    private final Place place;
    private final int size;
    private final int depth;

    Expr(Op op, Type type, int value, @Nullable Object subject, Place place, Expr... args) {
        long nodes = 1;
        int deepest = 0;
        for (Expr arg : args) {
            nodes += arg.size;
            deepest = Math.max(deepest, arg.depth);
        }
        if (deepest >= MAX_DEPTH) {
            throw place.error(TOO_DEEP);
        }
        if (nodes > MAX_SIZE) {
            throw place.error("written out in full, this has more than the limit of " + MAX_SIZE + " terms");
        }
        this.op = op;
        this.type = type;
        this.value = value;
        this.subject = subject;
        this.args = args;
        this.place = place;
        this.size = (int) nodes;
        this.depth = deepest + 1;
    }

    public static Expr constant(Type type, int value, Place place) {
        return new Expr(Op.CONSTANT, type, value, null, place);
    }

    public static Expr of(boolean value, Place place) {
        return constant(Type.BOOL, value ? 1 : 0, place);
    }

    public static Expr of(int value, Place place) {
        return constant(Type.INT, value, place);
    }

    public static Expr of(Variable variable, Place place) {
        return new Expr(Op.VARIABLE, variable.type(), 0, variable, place);
    }

    /** Stands for a value that must not be needed; evaluating it is an error with this reason. */
    public static Expr failure(Type type, String reason, Place place) {
        return new Expr(Op.FAIL, type, 0, reason, place, of(false, place));
    }

    public static Expr array(List<Expr> elements, Place place) {
        return new Expr(Op.ARRAY, Type.ARRAY, 0, null, place, elements.toArray(new Expr[0]));
    }

    /** The same expression, with errors about it as a whole pointing to where it is used. */
    public Expr at(Place use) {
        return op == Op.ARRAY ? this : new Expr(op, type, value, subject, use, args);
    }

    public Op op() {
        return op;
    }

    public Type type() {
        return type;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Whether this is false, or the number 0 of either type. */
    public boolean isZero() {
        return isConstant() && value == 0;
    }

    public int value() {
        return value;
    }

    public Variable variable() {
        return (Variable) Objects.requireNonNull(subject);
    }

    String reason() {
        return String.valueOf(subject);
    }

    public int arity() {
        return args.length;
    }

    public Expr arg(int index) {
        return args[index];
    }

    public Place place() {
        return place;
    }

    /** The number of nodes, with shared subtrees written out. */
    public int size() {
        return size;
    }

    /** The operands of a conjunction, in the order of evaluation; none for the constant true. */
    public List<Expr> conjuncts() {
        List<Expr> parts = new ArrayList<>();
        addConjuncts(parts);
        return parts;
    }

    private void addConjuncts(List<Expr> parts) {
        if (op == Op.AND) {
            args[0].addConjuncts(parts);
            args[1].addConjuncts(parts);
        } else if (!isConstant() || value == 0) {
            parts.add(this);
        }
    }

    /** Adds the variables that are read ({@link Op#VARIABLE}) or written ({@link Op#ASSIGN}). */
    public void collect(Op use, Set<Variable> variables) {
        if (op == use) {
            variables.add(variable());
        }
        for (Expr arg : args) {
            arg.collect(use, variables);
        }
    }
}
