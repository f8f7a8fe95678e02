import org.jspecify.annotations.NullMarked;

/** The whole distribution of the return, horizons, deadlines and CVaR. */
@NullMarked
module org.mdpmoments.distribution {
    requires transitive org.mdpmoments.api;
    requires org.apache.commons.numbers.gamma;
    requires org.slf4j;

    exports org.mdpmoments.distribution;

    provides org.mdpmoments.spi.Engine with
            org.mdpmoments.distribution.AnyProblemEngine;
}
