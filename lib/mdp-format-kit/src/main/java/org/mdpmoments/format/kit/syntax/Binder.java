package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Op;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.text.Place;

/** Resolves the names of written expressions, under the renamings that a copied module has gone through. */
public final class Binder {
    private static final List<String> FUNCTIONS = List.of("min", "max", "floor", "ceil", "round", "pow", "mod", "log");

    private final Symbols scope;
    private final Map<String, String> renaming;
    private final boolean bareLabels;
    private final Map<String, Expr> renamedFormulas = new HashMap<>();

    private record Later(Binder binder, Syntax syntax) implements Definition {
        @Override
        public Expr bind() {
            return binder.bind(syntax);
        }
    }

    public Binder(Symbols scope) {
        this(scope, Map.of());
    }

    public Binder(Symbols scope, Map<String, String> renaming) {
        this(scope, renaming, false);
    }

    private Binder(Symbols scope, Map<String, String> renaming, boolean bareLabels) {
        this.scope = scope;
        this.renaming = renaming;
        this.bareLabels = bareLabels;
    }

    /** For a question, in which a name that is no variable, constant or formula may be a label, or have a given value. */
    public static Binder withBareLabels(Symbols scope) {
        return new Binder(scope, Map.of(), true);
    }

    static boolean isFunction(String name) {
        return FUNCTIONS.contains(name) || name.equals("func");
    }

    public String rename(String name) {
        return renaming.getOrDefault(name, name);
    }

    public Definition later(Syntax syntax) {
        return new Later(this, syntax);
    }

    public Expr bind(Syntax syntax, Type type) {
        return scope.operators().as(type, bind(syntax));
    }

    public Expr bind(Syntax syntax) {
        scope.descend(syntax.place());
        Expr e =
                switch (syntax.kind()) {
                    case NUMBER -> scope.operators().number(syntax.text(), syntax.place());
                    case NAME -> name(syntax.text(), syntax.place());
                    case LABEL -> scope.operators().as(Type.BOOL, scope.labels().get(syntax.text(), syntax.place()));
                    case OPERATOR -> apply(syntax.text(), syntax);
                    case CALL -> apply(function(syntax), syntax);
                };
        scope.ascend();
        return e;
    }

    private Expr name(String name, Place place) {
        if (name.equals("true") || name.equals("false")) {
            return Expr.of(name.equals("true"), place);
        }
        if (bareLabels && !scope.values().has(name)) {
            if (!scope.labels().has(name)) {
                Expr given = scope.undeclaredConstant(name);
                if (given != null) {
                    return given.at(place);
                }
                List<String> known = new ArrayList<>(scope.values().names());
                String kind = known.isEmpty() ? "label (the file gives no variables)" : "label or variable";
                known.addAll(scope.labels().names());
                throw place.unknown(kind, name, known);
            }
            return scope.operators().as(Type.BOOL, scope.labels().get(name, place));
        }
        Syntax formula = renaming.isEmpty() || renaming.containsKey(name) ? null : scope.formula(name);
        if (formula == null) {
            return scope.values().get(rename(name), place);
        }
        // A formula is written out before a module is copied, so the names inside it are renamed.
        Expr renamed = renamedFormulas.get(name);
        if (renamed == null) {
            renamed = bind(formula);
            renamedFormulas.put(name, renamed);
        }
        return renamed;
    }

    private String function(Syntax call) {
        String name = rename(call.text());
        int count = call.args().size();
        if (!FUNCTIONS.contains(name)) {
            throw call.place().unknown("function", name, FUNCTIONS);
        }
        int arity = name.equals("floor") || name.equals("ceil") || name.equals("round") ? 1 : 2;
        if (count != arity && !name.equals("min") && !name.equals("max")) {
            throw call.place()
                    .error(name + " takes " + (arity == 1 ? "one argument" : "two arguments") + ", not " + count);
        }
        return name;
    }

    private Expr apply(String operator, Syntax syntax) {
        List<Expr> args = new ArrayList<>();
        for (Syntax arg : syntax.args()) {
            int location = args.size() == 1 && operator.endsWith("=") ? valueNamed(args.get(0), arg) : -1;
            args.add(location < 0 ? bind(arg) : Expr.of(location, arg.place()));
        }
        return scope.functions().apply(operator, args, syntax.place());
    }

    /** The location that a name means when it is compared with a JANI automaton, or -1. */
    private static int valueNamed(Expr compared, Syntax name) {
        return compared.op() == Op.VARIABLE
                        && compared.type() == Type.INT
                        && name.args().isEmpty()
                ? compared.variable().valueNames().indexOf(name.text())
                : -1;
    }
}
