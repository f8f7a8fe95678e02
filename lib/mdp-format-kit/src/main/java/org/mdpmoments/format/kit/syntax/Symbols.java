package org.mdpmoments.format.kit.syntax;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Functions;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.io.ReadOptions;

/** The constants, formulas, variables and labels of a model and of its properties. */
public final class Symbols {
    private static final long MAX_WORK = 20_000_000;

    private final Operators operators = new Operators();
    private final Functions functions = new Functions(operators);
    private final Namespace values = new Namespace("name");
    private final Namespace labels = new Namespace("label");
    private final Map<String, Syntax> formulas = new LinkedHashMap<>();
    private final OpenConstants open;
    private int depth;
    private long work;

    private record Constant(
            Symbols scope,
            String name,
            Type type,
            Place place,
            @Nullable Definition value) implements Definition {
        @Override
        public Expr bind() {
            Operators operators = scope.operators;
            Expr e = value == null ? scope.open.value(name, place, operators) : value.bind();
            return type == Type.ARRAY ? operators.as(type, e) : Expr.constant(type, operators.constant(type, e), place);
        }
    }

    /** Takes the values of open constants from the options. */
    public Symbols(ReadOptions options) {
        this.open = new OpenConstants(options);
    }

    public Operators operators() {
        return operators;
    }

    public Functions functions() {
        return functions;
    }

    public Namespace values() {
        return values;
    }

    public Namespace labels() {
        return labels;
    }

    /** A constant without a definition takes its value from the user. */
    public void defineConstant(String name, Type type, Place place, @Nullable Definition value) {
        values.define(name, place, new Constant(this, name, type, place, value));
        open.declare(name, type, place, value == null);
    }

    /** Fails if the user gave a value of the wrong type, or one to a name that is no open constant and has no use. */
    public void checkGivenConstants(String file, Predicate<String> mayBeUsedLater) {
        open.check(file, operators, mayBeUsedLater);
    }

    /** A question need not declare its constants. */
    @Nullable
    Expr undeclaredConstant(String name) {
        return open.undeclared(name, operators);
    }

    void defineFormula(Token name, Syntax body) {
        values.define(name.text(), name.place(), new Binder(this).later(body));
        formulas.put(name.text(), body);
    }

    /** Fails if a formula is circular, even one that nothing uses. */
    public void checkFormulas() {
        Set<String> checked = new HashSet<>();
        for (Map.Entry<String, Syntax> formula : formulas.entrySet()) {
            checkFormula(formula.getKey(), formula.getValue().place(), new LinkedHashSet<>(), checked);
        }
    }

    private void checkFormula(String name, Place use, Set<String> path, Set<String> checked) {
        Syntax body = formulas.get(name);
        if (body != null && !checked.contains(name)) {
            Namespace.enter(name, use, path);
            checkFormulasIn(body, path, checked);
            path.remove(name);
            checked.add(name);
        }
    }

    private void checkFormulasIn(Syntax syntax, Set<String> path, Set<String> checked) {
        descend(syntax.place());
        if (syntax.kind() == Syntax.Kind.NAME) {
            checkFormula(syntax.text(), syntax.place(), path, checked);
        }
        for (Syntax arg : syntax.args()) {
            checkFormulasIn(arg, path, checked);
        }
        ascend();
    }

    @Nullable
    Syntax formula(String name) {
        return formulas.get(name);
    }

    /** Counts a step down into an expression, through definitions too, and refuses too deep or too many. */
    public void descend(Place place) {
        if (++depth > Expr.MAX_DEPTH) {
            throw place.error(Expr.TOO_DEEP + ", or is defined in terms of itself");
        }
        if (++work > MAX_WORK) {
            throw place.error("written out in full, the model has more than the limit of " + MAX_WORK + " terms");
        }
    }

    public void ascend() {
        depth--;
    }
}
