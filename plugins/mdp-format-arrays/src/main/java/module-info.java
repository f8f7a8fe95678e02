import org.jspecify.annotations.NullMarked;

/** NumPy arrays and Gymnasium transition tables. */
@NullMarked
module org.mdpmoments.format.arrays {
    requires com.fasterxml.jackson.core;
    requires org.mdpmoments.api;

    provides org.mdpmoments.io.ModelReader with
            org.mdpmoments.format.arrays.GymnasiumReader,
            org.mdpmoments.format.arrays.NpzReader;
}
