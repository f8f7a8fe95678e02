package org.mdpmoments.format.table.cell;

import java.io.IOException;
import java.util.function.Predicate;

/** The rows of a file or a sheet, over which any number of passes can be made. */
@FunctionalInterface
public interface Rows {
    /** Passes on each row, even a blank one, until the action returns false. A row is valid only during the call. */
    void forEach(Predicate<Row> action) throws IOException;
}
