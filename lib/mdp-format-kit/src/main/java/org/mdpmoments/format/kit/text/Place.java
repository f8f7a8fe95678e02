package org.mdpmoments.format.kit.text;

import org.mdpmoments.InputException;

/** A position in a text. Line and column are worked out only when an error needs them. */
public record Place(Text text, int offset) {
    private static final int CONTEXT = 70;

    /** A file as a whole, whose errors have no line. */
    public static Place whole(String file) {
        return new Place(new Text(file, ""), -1);
    }

    public boolean isWhole() {
        return offset < 0;
    }

    /** An error that gives file, line, column and cause, and quotes the line. */
    public InputException error(String cause) {
        if (isWhole()) {
            return InputException.in(text.name(), cause);
        }
        String content = text.content();
        int line = 1;
        int start = 0;
        for (int i = 0; i < offset; i++) {
            char c = content.charAt(i);
            if (c == '\n' || (c == '\r' && !content.startsWith("\n", i + 1))) {
                line++;
                start = i + 1;
            }
        }
        return new InputException(
                text.name() + ", line " + line + ", column " + (offset - start + 1) + ": " + cause + quotation(start));
    }

    /** An error for an unknown name, with the known ones. */
    public InputException unknown(String kind, String name, Iterable<String> known) {
        return error(String.valueOf(InputException.unknown(kind, name, known).getMessage()));
    }

    private String quotation(int lineStart) {
        String content = text.content();
        int from = Math.max(lineStart, offset - CONTEXT);
        while (from < offset && Character.isWhitespace(content.charAt(from))) {
            from++;
        }
        StringBuilder line = new StringBuilder();
        for (int i = from; i < content.length() && i < offset + CONTEXT; i++) {
            char c = content.charAt(i);
            if (c == '\n' || c == '\r') {
                break;
            }
            line.append(Character.isISOControl(c) ? ' ' : c);
        }
        return "\n    " + line + "\n    " + " ".repeat(offset - from) + "^";
    }
}
