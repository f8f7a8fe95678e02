import org.jspecify.annotations.NullMarked;

/** Tables, matrices, workbooks and policy files. */
@NullMarked
module org.mdpmoments.format.table {
    requires org.mdpmoments.api;
}
