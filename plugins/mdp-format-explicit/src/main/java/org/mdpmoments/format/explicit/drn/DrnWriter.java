package org.mdpmoments.format.explicit.drn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelWriter;

/** Writes Storm's direct encoding. */
public final class DrnWriter extends NamedFormat implements ModelWriter {
    public DrnWriter() {
        super("drn", "Storm's direct encoding, which has rewards on states and actions only", "drn");
    }

    @Override
    public List<String> write(LoadedModel model, Path file) throws IOException {
        return DrnOutput.write(model, file);
    }
}
