package org.mdpmoments.format.kit.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.io.Source;

/** Reads a text line by line and token by token, in place, with errors that show the line and the column. */
public final class TextLines implements Closeable {
    public static final int MAX_LINE = 1 << 23;

    private static final int MAX_IDLE_LINES = 1_000_000;
    private static final int SHOWN = 60;

    private final String file;
    private final Reader in;
    private final Progress progress;
    private char[] text = new char[1 << 16];
    private int filled;
    private int lineStart;
    private int lineEnd;
    private int nextLine;
    private int position;
    private int tokenStart;
    private int number;
    private int idleLines;
    private boolean afterReturn;
    private boolean held;

    public TextLines(String file, Reader in, Progress progress) {
        this.file = file;
        this.in = in;
        this.progress = progress;
    }

    public static TextLines of(Source source, Progress progress) throws IOException {
        return new TextLines(source.name(), source.openText(), progress);
    }

    public String file() {
        return file;
    }

    public int lineNumber() {
        return number;
    }

    /** Moves to the next line that is not blank. */
    public boolean next() throws IOException {
        if (held) {
            held = false;
            position = lineStart;
            return more();
        }
        while (readLine()) {
            if (more()) {
                return true;
            }
            skipLine();
        }
        return false;
    }

    /** Makes {@link #next} give this line again. */
    public void hold() {
        held = true;
    }

    /** Passes over a line that says nothing. Counting them ends an archive that unpacks to such lines for ever. */
    public void skipLine() {
        if (++idleLines > MAX_IDLE_LINES) {
            throw InputException.at(
                    file, number, "more than " + MAX_IDLE_LINES + " lines in a row are blank or comments");
        }
    }

    /** Moves to the next line, even a blank one. */
    public boolean readLine() throws IOException {
        lineStart = nextLine;
        if (afterReturn && (lineStart < filled || fill()) && text[lineStart] == '\n') {
            lineStart++;
        }
        int length = 0;
        do {
            int end = lineStart + length;
            while (end < filled && text[end] != '\n' && text[end] != '\r') {
                end++;
            }
            length = end - lineStart;
        } while (lineStart + length == filled && fill());
        lineEnd = lineStart + length;
        position = lineStart;
        tokenStart = lineStart;
        afterReturn = lineEnd < filled && text[lineEnd] == '\r';
        nextLine = Math.min(lineEnd + 1, filled);
        if (lineStart == filled) {
            return false;
        }
        if ((++number & 0xFFFF) == 0) {
            Interruption.check();
            progress.report("reading " + file, number, 0);
        }
        return true;
    }

    private boolean fill() throws IOException {
        filled -= lineStart;
        if (filled >= MAX_LINE) {
            throw InputException.at(file, number + 1L, "the line is past the limit of " + MAX_LINE + " characters");
        }
        if (lineStart > 0) {
            System.arraycopy(text, lineStart, text, 0, filled);
            lineStart = 0;
        } else if (filled == text.length) {
            text = Arrays.copyOf(text, 2 * filled);
        }
        int count = in.read(text, filled, text.length - filled);
        filled += Math.max(count, 0);
        return count > 0;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\uFEFF';
    }

    /** Skips spaces, and says whether the line has more. */
    public boolean more() {
        while (position < lineEnd && isSpace(text[position])) {
            position++;
        }
        tokenStart = position;
        return position < lineEnd;
    }

    public boolean sees(char c) {
        return more() && text[position] == c;
    }

    public boolean seesDigit() {
        return more() && text[position] >= '0' && text[position] <= '9';
    }

    public boolean has(char c) {
        for (int i = position; i < lineEnd; i++) {
            if (text[i] == c) {
                return true;
            }
        }
        return false;
    }

    public boolean accept(char c) {
        boolean seen = sees(c);
        position += seen ? 1 : 0;
        return seen;
    }

    public boolean accept(String word) {
        if (!more() || word.length() > lineEnd - position) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (text[position + i] != word.charAt(i)) {
                return false;
            }
        }
        position += word.length();
        return true;
    }

    public void expect(char c) {
        if (!accept(c)) {
            throw error("expected '" + c + "'");
        }
    }

    public void skipRest() {
        position = lineEnd;
    }

    public void expectEnd() {
        if (more()) {
            throw error("expected the end of the line");
        }
    }

    /** Reads a whole number from 0. */
    public int count(String what) {
        more();
        long value = 0;
        while (position < lineEnd && text[position] >= '0' && text[position] <= '9') {
            value = 10 * value + (text[position++] - '0');
            if (value >= Integer.MAX_VALUE) {
                throw error(what + " is past the limit of " + (Integer.MAX_VALUE - 1));
            }
        }
        if (position == tokenStart || (position < lineEnd && !endsToken(text[position], ":="))) {
            throw error("expected " + what + ", a whole number from 0");
        }
        idleLines = 0;
        return (int) value;
    }

    public int state(int states) {
        int state = count("a state");
        if (state >= states) {
            throw error("there is no state " + state + ": the model has " + states + ", numbered from 0");
        }
        return state;
    }

    /** Reads up to a space or one of the stops. A NumberFormatException of the cache is shown at this place. */
    public int token(String what, TokenCache cache, String stops) {
        scan(what, stops);
        try {
            return cache.get(text, tokenStart, position);
        } catch (NumberFormatException e) {
            throw error(clip(String.valueOf(e.getMessage()), 0, 2 * SHOWN));
        }
    }

    public String word(String what, String stops) {
        scan(what, stops);
        return new String(text, tokenStart, position - tokenStart);
    }

    private void scan(String what, String stops) {
        more();
        while (position < lineEnd && !endsToken(text[position], stops)) {
            position++;
        }
        if (position == tokenStart) {
            throw error("expected " + what);
        }
    }

    private static boolean endsToken(char c, String stops) {
        return isSpace(c) || stops.indexOf(c) >= 0;
    }

    /** Reads a text in double quotes. */
    public String quoted() {
        expect('"');
        int from = position;
        while (position < lineEnd && text[position] != '"') {
            position++;
        }
        if (position == lineEnd) {
            throw error("the closing \" is missing");
        }
        return new String(text, from, position++ - from);
    }

    /** Whether the next word, up to a space, has this character. */
    public boolean tokenHas(char c) {
        more();
        for (int i = position; i < lineEnd && !isSpace(text[i]); i++) {
            if (text[i] == c) {
                return true;
            }
        }
        return false;
    }

    public String whole() {
        return new String(text, lineStart, lineEnd - lineStart);
    }

    /** What is left of the line, which stays unread. */
    public String rest() {
        return new String(text, position, lineEnd - position);
    }

    /** An error at the token that was last read or looked at. */
    public InputException error(String cause) {
        int column = tokenStart - lineStart;
        int from = Math.max(0, column - SHOWN);
        String shown = clip(whole(), from, column + SHOWN);
        return new InputException(file + ", line " + number + ", column " + (column + 1) + ": " + cause + "\n    "
                + shown + "\n    " + " ".repeat(column - from) + "^");
    }

    private static String clip(String line, int from, int to) {
        return line.substring(from, Math.min(to, line.length())).replaceAll("\\p{Cc}", " ")
                + (to < line.length() ? "..." : "");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
