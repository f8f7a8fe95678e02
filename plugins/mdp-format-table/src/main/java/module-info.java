import org.jspecify.annotations.NullMarked;

/** Tables, matrices, workbooks and policy files. */
@NullMarked
module org.mdpmoments.format.table {
    requires org.mdpmoments.api;
    requires de.siegmar.fastcsv;

    provides org.mdpmoments.io.ModelReader with
            org.mdpmoments.format.table.TableReader;
    provides org.mdpmoments.io.PolicyFormat with
            org.mdpmoments.format.table.PolicyTableFormat;
}
