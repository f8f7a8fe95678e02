import org.jspecify.annotations.NullMarked;

/** The discrete-event simulator and the statistical cross-check. */
@NullMarked
module org.mdpmoments.sim {
    requires org.mdpmoments.api;
}
