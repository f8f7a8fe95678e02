package org.mdpmoments.io;

import java.util.List;
import org.mdpmoments.spi.Plugin;

/** What readers and writers of files have in common. */
public interface FileFormat extends Plugin {
    /** The endings of its file names, in lower case and without the dot. */
    List<String> extensions();

    /** The options of its own that it takes. */
    default List<FormatOption> options() {
        return List.of();
    }
}
