import org.jspecify.annotations.NullMarked;

/** Exact and double-double numbers, graphs and linear systems. It knows no decision process. */
@NullMarked
@SuppressWarnings("module") // All other modules are compiled after this one.
module org.mdpmoments.numerics {
    requires transitive org.jspecify;
    requires org.slf4j;

    exports org.mdpmoments;
    exports org.mdpmoments.graph;
    exports org.mdpmoments.numerics.modular to
            org.mdpmoments.api,
            org.mdpmoments.distribution,
            org.mdpmoments.solver.exact,
            org.mdpmoments.theory;
    exports org.mdpmoments.numerics.linear to
            org.mdpmoments.api,
            org.mdpmoments.distribution,
            org.mdpmoments.frontier,
            org.mdpmoments.solver.exact,
            org.mdpmoments.solver.iterative,
            org.mdpmoments.theory;
    exports org.mdpmoments.numerics.settings to
            org.mdpmoments.api,
            org.mdpmoments.distribution,
            org.mdpmoments.format.language,
            org.mdpmoments.frontier,
            org.mdpmoments.sim,
            org.mdpmoments.solver.exact,
            org.mdpmoments.solver.iterative,
            org.mdpmoments.theory;
    exports org.mdpmoments.numerics.store to
            org.mdpmoments.api,
            org.mdpmoments.app,
            org.mdpmoments.distribution,
            org.mdpmoments.format.arrays,
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.kit,
            org.mdpmoments.format.table,
            org.mdpmoments.frontier,
            org.mdpmoments.sim,
            org.mdpmoments.solver.exact,
            org.mdpmoments.solver.iterative,
            org.mdpmoments.theory;
    exports org.mdpmoments.numerics.text to
            org.mdpmoments.api,
            org.mdpmoments.app,
            org.mdpmoments.distribution,
            org.mdpmoments.format.arrays,
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.kit,
            org.mdpmoments.format.language,
            org.mdpmoments.format.table,
            org.mdpmoments.frontier,
            org.mdpmoments.report,
            org.mdpmoments.sim,
            org.mdpmoments.solver.exact,
            org.mdpmoments.solver.iterative,
            org.mdpmoments.theory;
}
