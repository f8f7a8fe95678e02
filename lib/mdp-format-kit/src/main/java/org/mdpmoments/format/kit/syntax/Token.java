package org.mdpmoments.format.kit.syntax;

import org.mdpmoments.format.kit.text.Place;

/**
 * A word, number, quoted name or symbol of the PRISM language.
 *
 * @param text is without the quotes for a quoted name
 */
public record Token(Kind kind, String text, Place place, boolean startsLine) {
    /** What sort of token it is. */
    public enum Kind {
        WORD,
        NUMBER,
        QUOTED,
        SYMBOL,
        END
    }

    /** Whether it is this word or symbol. */
    public boolean is(String expected) {
        return kind != Kind.QUOTED && text.equals(expected);
    }

    String describe() {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return kind == Kind.END ? "the end of the text" : kind == Kind.QUOTED ? '"' + shown + '"' : "'" + shown + "'";
    }
}
