import org.jspecify.annotations.NullMarked;

/** The PRISM language and JANI. */
@NullMarked
module org.mdpmoments.format.language {
    requires org.mdpmoments.api;
    requires com.fasterxml.jackson.core;
    requires org.objectweb.asm;

    provides org.mdpmoments.io.ModelReader with
            org.mdpmoments.format.language.PrismReader,
            org.mdpmoments.format.language.JaniReader;
}
