import org.jspecify.annotations.NullMarked;

/** Models, policies, results, service interfaces and the loop over orders. */
@NullMarked
@SuppressWarnings("module") // The solver modules are compiled after this one.
module org.mdpmoments.api {
    requires transitive org.jspecify;
    requires transitive org.mdpmoments.numerics;
    requires org.slf4j;
    requires org.tukaani.xz;

    exports org.mdpmoments.io;
    exports org.mdpmoments.model;
    exports org.mdpmoments.solve;
    exports org.mdpmoments.spi;
    exports org.mdpmoments.internal to
            org.mdpmoments.app,
            org.mdpmoments.distribution,
            org.mdpmoments.format.kit,
            org.mdpmoments.frontier,
            org.mdpmoments.theory;
    exports org.mdpmoments.internal.derive to
            org.mdpmoments.distribution,
            org.mdpmoments.frontier,
            org.mdpmoments.theory;

    uses org.mdpmoments.io.ModelReader;
    uses org.mdpmoments.io.ModelWriter;
    uses org.mdpmoments.io.PolicyFormat;
    uses org.mdpmoments.spi.Engine;
    uses org.mdpmoments.spi.Evaluator;
    uses org.mdpmoments.spi.ModelProvider;
    uses org.mdpmoments.spi.PolicyProvider;
    uses org.mdpmoments.spi.Runner;
}
