package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads NumPy arrays, as the MDP toolbox and QuantEcon lay them out. */
public final class NpzReader implements ModelReader {
    static final FormatOption AXES =
            new FormatOption("axes", "A,S,S|S,A,S|S,S,A", "which axis of an array of transitions is the action's");
    static final FormatOption TRANSITIONS =
            new FormatOption("transitions", "NAME", "the array that holds the transitions, if it is not P or Q");
    static final FormatOption COLUMNS_ARE_SOURCES =
            new FormatOption("columns-are-sources", "", "in a square matrix, columns are the from-states");

    public NpzReader() {}

    @Override
    public String id() {
        return "npz";
    }

    @Override
    public String description() {
        return "NumPy arrays: the MDP toolbox's P and R, QuantEcon's Q and R, or a chain's matrix";
    }

    @Override
    public List<String> extensions() {
        return List.of("npz", "npy");
    }

    @Override
    public List<FormatOption> options() {
        return List.of(AXES, TRANSITIONS, COLUMNS_ARE_SOURCES, MissingMass.OPTION);
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        try (NpzArchive archive = new NpzArchive(source)) {
            return new ArrayModel(new ArrayRoles(archive, options), options).read();
        }
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        try (InputStream in = source.open()) {
            String opening = new String(in.readNBytes(300), StandardCharsets.ISO_8859_1);
            return opening.startsWith(NpyArray.MAGIC) || opening.matches("(?s)PK.{28}[^/\\x00]+\\.npy.*");
        }
    }
}
