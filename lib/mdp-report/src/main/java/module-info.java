import org.jspecify.annotations.NullMarked;

/** Results as documents: text for the terminal, self-contained HTML pages, and JSON. */
@NullMarked
@SuppressWarnings("module") // The command line is compiled after this module.
module org.mdpmoments.report {
    requires transitive org.mdpmoments.frontier;
    requires transitive org.mdpmoments.sim;
    requires org.mdpmoments.distribution;
    requires com.fasterxml.jackson.core;

    exports org.mdpmoments.report to
            org.mdpmoments.app;
    exports org.mdpmoments.report.document to
            org.mdpmoments.app;
    exports org.mdpmoments.report.text to
            org.mdpmoments.app;
}
