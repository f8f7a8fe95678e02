package org.mdpmoments.format.kit.syntax;

import org.mdpmoments.format.kit.expression.Type;

/** The declarations that model files and property files have in common: constants, formulas and labels. */
public final class Declarations {
    private Declarations() {}

    /** Reads a declaration into the scope, if one comes next. */
    public static boolean accept(Tokens tokens, Symbols scope) {
        if (tokens.at("const") || tokens.at("rate") || tokens.at("prob")) {
            constant(tokens, scope);
        } else if (tokens.accept("formula")) {
            Token name = tokens.name();
            tokens.expect("=");
            scope.defineFormula(name, ExpressionParser.parse(tokens));
        } else if (tokens.accept("label")) {
            Token name = tokens.expect(Token.Kind.QUOTED, "a name in double quotes");
            tokens.expect("=");
            scope.labels().define(name.text(), name.place(), new Binder(scope).later(ExpressionParser.parse(tokens)));
        } else {
            return false;
        }
        tokens.expect(";");
        return true;
    }

    private static void constant(Tokens tokens, Symbols scope) {
        Type type = Type.INT;
        tokens.accept("const");
        if (tokens.peek(1).kind() == Token.Kind.WORD) {
            type = switch (tokens.peek().text()) {
                case "int" -> Type.INT;
                case "bool" -> Type.BOOL;
                case "double", "rate", "prob" -> Type.REAL;
                default -> throw tokens.unexpected("int, double or bool");
            };
            tokens.next();
        }
        Token name = tokens.name();
        Definition value = tokens.accept("=") ? new Binder(scope).later(ExpressionParser.parse(tokens)) : null;
        scope.defineConstant(name.text(), type, name.place(), value);
    }
}
