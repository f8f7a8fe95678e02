package org.mdpmoments.io;

import java.io.BufferedReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** The text of a {@link Source}. */
public final class DecodedText extends BufferedReader {
    /** The most characters that {@link #readLine} returns. Reading by blocks has no such limit. */
    public static final int MAX_LINE = 16_000_000;

    private static final int BUFFER = 1 << 16;

    private final TextDecoder decoder;
    private long lines;

    DecodedText(TextDecoder decoder) {
        super(decoder, BUFFER);
        this.decoder = decoder;
    }

    /** Whether some of the text decoded so far was not UTF-8, and was taken as Windows-1252. */
    public boolean guessedEncoding() {
        return decoder.guessed();
    }

    @Override
    public @Nullable String readLine() throws IOException {
        lines++;
        decoder.endAfter(MAX_LINE + 2L * BUFFER);
        String line = super.readLine();
        decoder.endAfter(Long.MAX_VALUE);
        if (line != null && line.length() > MAX_LINE) {
            throw InputException.at(
                    decoder.name(), lines, "the line is longer than the limit of " + MAX_LINE + " characters");
        }
        return line;
    }
}
