import org.jspecify.annotations.NullMarked;

/** The PRISM language and JANI. */
@NullMarked
module org.mdpmoments.format.language {
    requires org.mdpmoments.api;
}
