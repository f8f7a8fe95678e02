import org.jspecify.annotations.NullMarked;

/** PRISM explicit files, DRN, UMB and Graphviz. */
@NullMarked
module org.mdpmoments.format.explicit {
    requires org.mdpmoments.api;

    provides org.mdpmoments.io.ModelReader with
            org.mdpmoments.format.explicit.TraReader;
}
