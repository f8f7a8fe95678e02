package org.mdpmoments.format.explicit.umb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelWriter;

/** Writes the unified Markov binary format. */
public final class UmbWriter extends NamedFormat implements ModelWriter {
    public UmbWriter() {
        super("umb", "the unified Markov binary format, with exact fractions where doubles would round", "umb");
    }

    @Override
    public List<String> write(LoadedModel model, Path file) throws IOException {
        return UmbOutput.write(model, file);
    }
}
