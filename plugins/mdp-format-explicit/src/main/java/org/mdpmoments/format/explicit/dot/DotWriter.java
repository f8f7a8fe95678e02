package org.mdpmoments.format.explicit.dot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelWriter;

/** Draws a model for Graphviz. */
public final class DotWriter extends NamedFormat implements ModelWriter {
    public DotWriter() {
        super("dot", "a Graphviz picture, with every outcome and its reward", "dot", "gv");
    }

    @Override
    public List<String> write(LoadedModel model, Path file) throws IOException {
        return DotOutput.write(model.problem(), file);
    }
}
