package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads the transition table of a Gymnasium environment, {@code env.unwrapped.P}, as JSON. */
public final class GymnasiumReader implements ModelReader {
    public GymnasiumReader() {}

    @Override
    public String id() {
        return "gymnasium";
    }

    @Override
    public String description() {
        return "Gymnasium's env.unwrapped.P as JSON, where done ends the run";
    }

    @Override
    public List<String> extensions() {
        return List.of("json");
    }

    @Override
    public List<FormatOption> options() {
        return List.of(MissingMass.OPTION);
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        try {
            return GymnasiumModel.read(source, options);
        } catch (InputException e) {
            if (recognises(source)) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + "\nit was read as Gymnasium's table; for a JANI model, give --format jani", e);
        }
    }

    /** JANI has no key that is a number, and no list of lists at the top. */
    @Override
    public boolean recognises(Source source) throws IOException {
        try (InputStream in = source.open()) {
            // Read as bytes, since the file may be no text at all. This leaves the ASCII of any Unicode encoding.
            String opening = new String(in.readNBytes(1 << 12), StandardCharsets.ISO_8859_1).replaceAll("[^!-~]", "");
            return opening.matches("(\\{\"?[0-9]+\"?:|\\[)[\\[{].*|\\{\"[^\"]*\":\\{\"[^\"]*\":\\[\\[[0-9].*");
        }
    }
}
