package org.mdpmoments.format.kit.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.mdpmoments.InputException;
import org.mdpmoments.io.Source;

/** The whole text of a file or of an option, kept so that errors can quote it. */
public final class Text {
    private static final int MAX_LENGTH = 1 << 27;
    private static final int SNIFFED_LENGTH = 1 << 16;

    private final String name;
    private final String content;

    public Text(String name, String content) {
        this.name = name;
        this.content = content.startsWith("\uFEFF") ? content.substring(1) : content;
    }

    /** The first bytes, a character each, since the file may be no text at all. */
    public static String firstBytes(Source source, int count) throws IOException {
        try (InputStream in = source.open()) {
            return new String(in.readNBytes(count), StandardCharsets.ISO_8859_1);
        }
    }

    public static Text read(Source source) throws IOException {
        String content = start(source, MAX_LENGTH + 1);
        if (content.length() > MAX_LENGTH) {
            throw InputException.in(
                    source.name(), "the text is longer than the limit of " + MAX_LENGTH + " characters");
        }
        return new Text(source.name(), content);
    }

    /** Enough of the start of a file to tell its format; nothing if it is not text. */
    public static Text sniff(Source source) throws IOException {
        try {
            return new Text(source.name(), start(source, SNIFFED_LENGTH));
        } catch (CharacterCodingException | InputException notText) {
            return new Text(source.name(), "");
        }
    }

    private static String start(Source source, int limit) throws IOException {
        StringBuilder content = new StringBuilder();
        char[] buffer = new char[1 << 13];
        try (Reader reader = source.openText()) {
            while (content.length() < limit) {
                int count = reader.read(buffer, 0, Math.min(buffer.length, limit - content.length()));
                if (count < 0) {
                    break;
                }
                content.append(new String(buffer, 0, count));
            }
        }
        return content.toString();
    }

    public String name() {
        return name;
    }

    public String content() {
        return content;
    }

    public Place at(int offset) {
        return new Place(this, Math.max(0, Math.min(offset, content.length())));
    }
}
