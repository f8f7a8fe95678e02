package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.kit.text.Text;

/** Parses PRISM expressions by precedence climbing. */
public final class ExpressionParser {
    private static final int CONDITIONAL = 1;
    private static final int IMPLICATION = 2;
    private static final int NEGATION = 6;
    private static final int SUM = 9;
    private static final int POWER = 11;
    private static final int MINUS = 12;

    private final Tokens tokens;
    private final boolean isBound;

    private ExpressionParser(Tokens tokens, boolean isBound) {
        this.tokens = tokens;
        this.isBound = isBound;
    }

    public static Syntax parse(Tokens tokens) {
        return new ExpressionParser(tokens, false).expression(CONDITIONAL);
    }

    /** Parses a number that a bracket may follow, as in {@code F<=T (x=1)} and {@code P>=p[F x=1]}. */
    public static Syntax parseBound(Tokens tokens) {
        return new ExpressionParser(tokens, true).expression(SUM);
    }

    /** Parses a text that is one expression and nothing else. */
    public static Syntax parse(Text text) {
        Tokens tokens = new Tokens(text);
        Syntax expression = parse(tokens);
        tokens.expect(Token.Kind.END, "an operator or the end");
        return expression;
    }

    private static int precedence(Token token) {
        return switch (token.kind() == Token.Kind.SYMBOL ? token.text() : "") {
            case "?" -> CONDITIONAL;
            case "=>" -> IMPLICATION;
            case "<=>" -> 3;
            case "|" -> 4;
            case "&" -> 5;
            case "=", "!=" -> 7;
            case "<", "<=", ">", ">=" -> 8;
            case "+", "-" -> SUM;
            case "*", "/" -> 10;
            case "^", "%" -> POWER; // Storm's remainder binds as tightly as a power.
            default -> 0;
        };
    }

    private Syntax expression(int weakest) {
        tokens.descend();
        Syntax left = operand();
        for (int level = precedence(tokens.peek()); level >= weakest; level = precedence(tokens.peek())) {
            Token operator = tokens.next();
            if (level == CONDITIONAL) {
                Syntax then = expression(CONDITIONAL);
                tokens.expect(":");
                left = Syntax.operator(operator, left, then, expression(CONDITIONAL));
            } else if (level == IMPLICATION || operator.is("^")) {
                left = Syntax.operator(operator, left, expression(level));
            } else {
                left = chain(operator, left, level);
            }
        }
        tokens.ascend();
        return left;
    }

    /** A run of one associative operator becomes one node, however long it is. */
    private Syntax chain(Token operator, Syntax first, int level) {
        boolean associative = operator.is("&") || operator.is("|") || operator.is("+") || operator.is("*");
        List<Syntax> operands = new ArrayList<>();
        operands.add(first);
        do {
            operands.add(expression(level + 1));
        } while (associative && tokens.accept(operator.text()));
        return new Syntax(Syntax.Kind.OPERATOR, operator.text(), operands, operator.place());
    }

    private Syntax operand() {
        if (tokens.at("!") || tokens.at("-")) {
            Token operator = tokens.next();
            return Syntax.operator(operator, expression(operator.is("!") ? NEGATION : MINUS));
        }
        if (tokens.accept("(")) {
            Syntax inner = expression(CONDITIONAL);
            tokens.expect(")");
            return inner;
        }
        if (tokens.at(Token.Kind.NUMBER) || tokens.at(Token.Kind.QUOTED)) {
            return Syntax.leaf(tokens.at(Token.Kind.NUMBER) ? Syntax.Kind.NUMBER : Syntax.Kind.LABEL, tokens.next());
        }
        Token name = tokens.expect(Token.Kind.WORD, "an expression");
        if ((!isBound || Binder.isFunction(name.text())) && tokens.accept("(")) {
            return call(name);
        }
        Syntax value = Syntax.leaf(Syntax.Kind.NAME, name);
        // An element of a JANI array. With a space before it, the bracket more likely follows a lost semicolon.
        boolean indexed = tokens.peek().place().offset()
                == name.place().offset() + name.text().length();
        while (indexed && !isBound && tokens.at("[")) {
            Place place = tokens.next().place();
            value = new Syntax(Syntax.Kind.OPERATOR, "aa", List.of(value, expression(CONDITIONAL)), place);
            tokens.expect("]");
        }
        return value;
    }

    private Syntax call(Token name) {
        Token function = name;
        if (name.is("func")) {
            function = tokens.name();
            tokens.expect(",");
        }
        List<Syntax> args = new ArrayList<>();
        do {
            args.add(expression(CONDITIONAL));
        } while (tokens.accept(","));
        tokens.expect(")");
        return new Syntax(Syntax.Kind.CALL, function.text(), args, function.place());
    }
}
