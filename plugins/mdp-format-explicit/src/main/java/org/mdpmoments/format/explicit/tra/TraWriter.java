package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelWriter;

/** Writes PRISM's explicit files. */
public final class TraWriter extends NamedFormat implements ModelWriter {
    public TraWriter() {
        super("tra", "PRISM's explicit files, side by side (.tra) or in one (.pexp)", "tra", "pexp");
    }

    @Override
    public List<String> write(LoadedModel model, Path file) throws IOException {
        return TraOutput.write(model, file);
    }
}
