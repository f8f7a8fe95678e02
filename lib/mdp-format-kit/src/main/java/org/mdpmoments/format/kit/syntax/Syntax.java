package org.mdpmoments.format.kit.syntax;

import java.util.List;
import org.mdpmoments.format.kit.text.Place;

/** An expression as it was written: a leaf, an operator or a call, with no name resolved yet. */
public record Syntax(Kind kind, String text, List<Syntax> args, Place place) {
    /** What the text of a node is. */
    public enum Kind {
        NUMBER,
        NAME,
        LABEL,
        OPERATOR,
        CALL
    }

    static Syntax leaf(Kind kind, Token token) {
        return new Syntax(kind, token.text(), List.of(), token.place());
    }

    static Syntax operator(Token token, Syntax... args) {
        return new Syntax(Kind.OPERATOR, token.text(), List.of(args), token.place());
    }
}
