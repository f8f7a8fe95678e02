package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.text.Text;

/** The tokens of a text, read on demand, with the steps that every parser takes. */
public final class Tokens {
    private final Lexer lexer;
    private final List<Token> ahead = new ArrayList<>();
    private Token current;
    private int depth;

    public Tokens(Text text) {
        this.lexer = new Lexer(text);
        this.current = lexer.next();
    }

    public Token peek() {
        return current;
    }

    /** A token after the next one, counted from 1. */
    public Token peek(int distance) {
        while (ahead.size() < distance) {
            ahead.add(lexer.next());
        }
        return ahead.get(distance - 1);
    }

    public Token next() {
        Token taken = current;
        current = ahead.isEmpty() ? lexer.next() : ahead.remove(0);
        return taken;
    }

    /** Goes on from another offset in the text. */
    public void seek(int offset) {
        ahead.clear();
        lexer.seek(offset);
        current = lexer.next();
    }

    public boolean at(String text) {
        return peek().is(text);
    }

    public boolean at(Token.Kind kind) {
        return peek().kind() == kind;
    }

    /** Takes the next token if it is this word or symbol. */
    public boolean accept(String text) {
        boolean found = at(text);
        if (found) {
            next();
        }
        return found;
    }

    public Token expect(String text) {
        if (!at(text)) {
            throw unexpected("'" + text + "'");
        }
        return next();
    }

    public Token expect(Token.Kind kind, String description) {
        if (!at(kind)) {
            throw unexpected(description);
        }
        return next();
    }

    public Token name() {
        if (at("true") || at("false")) {
            throw unexpected("a name");
        }
        return expect(Token.Kind.WORD, "a name");
    }

    public InputException unexpected(String expected) {
        return peek().place().error("expected " + expected + ", but found " + peek().describe());
    }

    /** Counts a level of nesting, and refuses too many. */
    public void descend() {
        if (++depth > Expr.MAX_DEPTH) {
            throw peek().place().error(Expr.TOO_DEEP);
        }
    }

    public void ascend() {
        depth--;
    }
}
