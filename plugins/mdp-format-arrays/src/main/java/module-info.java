import org.jspecify.annotations.NullMarked;

/** NumPy arrays and Gymnasium transition tables. */
@NullMarked
module org.mdpmoments.format.arrays {
    requires org.mdpmoments.api;
}
