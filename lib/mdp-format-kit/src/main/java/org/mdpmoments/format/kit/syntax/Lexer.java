package org.mdpmoments.format.kit.syntax;

import java.util.Locale;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.kit.text.Text;

/** Cuts PRISM text into tokens. */
final class Lexer {
    private static final String[] LONG_SYMBOLS = {"<=>", "->", "=>", "<=", ">=", "!=", ".."};
    private static final String SYMBOLS = "()[]{}<>=!&|+-*/%^?:;,'";

    private final Text text;
    private final String content;
    private int position;

    Lexer(Text text) {
        this.text = text;
        this.content = text.content();
    }

    void seek(int offset) {
        position = offset;
    }

    private char at(int offset) {
        return offset < content.length() ? content.charAt(offset) : '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return c == '_' || Character.isLetter(c);
    }

    private static boolean endsLine(char c) {
        return c == '\n' || c == '\r';
    }

    Token next() {
        boolean startsLine = skipSpace();
        int start = position;
        Place place = text.at(start);
        if (start == content.length()) {
            return new Token(Token.Kind.END, "", place, true);
        }
        char first = at(start);
        if (first == '"') {
            do {
                if (endsLine(at(++position))) {
                    throw place.error("this quotation mark is never closed");
                }
            } while (at(position) != '"');
            return new Token(Token.Kind.QUOTED, content.substring(start + 1, position++), place, startsLine);
        }
        Token.Kind kind;
        if (isLetter(first)) {
            kind = Token.Kind.WORD;
            skipWord();
        } else if (isDigit(first) || (first == '.' && isDigit(at(start + 1)))) {
            kind = Token.Kind.NUMBER;
            skipNumber();
        } else {
            kind = Token.Kind.SYMBOL;
            position += symbolLength(place);
        }
        return new Token(kind, content.substring(start, position), place, startsLine);
    }

    /** Skips comments too, and tells whether a line ended. */
    private boolean skipSpace() {
        boolean lineEnded = false;
        while (position < content.length()) {
            char c = at(position);
            if (c == '/' && at(position + 1) == '/') {
                while (!endsLine(at(position))) {
                    position++;
                }
            } else if (c == ' ' || Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                lineEnded |= endsLine(c);
                position++;
            } else {
                break;
            }
        }
        return lineEnded;
    }

    /** A dot may join two words, as it does in the name of a local variable of a JANI automaton. */
    private void skipWord() {
        while (isLetter(at(position)) || isDigit(at(position)) || (at(position) == '.' && isLetter(at(position + 1)))) {
            position++;
        }
    }

    private void skipNumber() {
        skipDigits();
        if (at(position) == '.' && at(position + 1) != '.') {
            position++;
            skipDigits();
        }
        if (at(position) == 'e' || at(position) == 'E') {
            int digits = position + (at(position + 1) == '-' || at(position + 1) == '+' ? 2 : 1);
            if (isDigit(at(digits))) {
                position = digits;
                skipDigits();
            }
        }
    }

    private void skipDigits() {
        while (isDigit(at(position))) {
            position++;
        }
    }

    private int symbolLength(Place place) {
        for (String symbol : LONG_SYMBOLS) {
            if (content.startsWith(symbol, position)) {
                return symbol.length();
            }
        }
        char c = at(position);
        if (SYMBOLS.indexOf(c) < 0) {
            String shown = c > ' ' && c <= '~' ? "'" + c + "'" : String.format(Locale.ROOT, "U+%04X", (int) c);
            throw place.error("the character " + shown + " has no meaning here");
        }
        return 1;
    }
}
