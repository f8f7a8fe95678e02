package org.mdpmoments.io;

import java.io.IOException;

/** Reads one format of model. Bad input is an {@link org.mdpmoments.InputException} that names file, line and cause. */
public interface ModelReader extends FileFormat {
    /**
     * Reads the model and resolves the target and reward of the options, which only the format can interpret. Labels,
     * rewards and states that the question does not need may be left out, unless {@link ReadOptions#everything} is set.
     */
    LoadedModel read(Source source, ReadOptions options) throws IOException;

    /** Whether the content looks like this format. Asked when the file's name does not settle which reader to use. */
    default boolean recognises(Source source) throws IOException {
        return false;
    }
}
