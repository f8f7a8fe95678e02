import org.jspecify.annotations.NullMarked;

/** The whole distribution of the return, horizons, deadlines and CVaR. */
@NullMarked
@SuppressWarnings("module") // The app is compiled after this one.
module org.mdpmoments.distribution {
    requires transitive org.mdpmoments.api;
    requires org.apache.commons.numbers.gamma;
    requires org.slf4j;

    exports org.mdpmoments.distribution;
    exports org.mdpmoments.distribution.result to
            org.mdpmoments.app;
}
