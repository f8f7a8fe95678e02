package org.mdpmoments.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes one format of model.
 *
 * <p>Write through {@link OutputFiles}, so that a failure leaves the old file as it was.
 */
public interface ModelWriter extends FileFormat {
    /**
     * Writes the model, with as much of the question as the format can hold, through {@link OutputFiles}.
     *
     * @return notes for the user, such as the options needed to ask the same question of the new file
     * @throws org.mdpmoments.InputException if the format cannot keep the distribution of the return
     */
    List<String> write(LoadedModel model, Path file) throws IOException;
}
