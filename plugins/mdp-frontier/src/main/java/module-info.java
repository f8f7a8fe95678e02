import org.jspecify.annotations.NullMarked;

/** Policies that trade mean for variance. */
@NullMarked
module org.mdpmoments.frontier {
    requires transitive org.mdpmoments.api;
    requires org.slf4j;

    exports org.mdpmoments.frontier;
}
