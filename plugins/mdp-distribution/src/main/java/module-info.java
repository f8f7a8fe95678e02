import org.jspecify.annotations.NullMarked;

/** The whole distribution of the return, horizons, deadlines and CVaR. */
@NullMarked
module org.mdpmoments.distribution {
    requires transitive org.mdpmoments.api;
    requires org.slf4j;

    exports org.mdpmoments.distribution;

    provides org.mdpmoments.spi.Engine with
            org.mdpmoments.distribution.engine.BackwardInductionEngine,
            org.mdpmoments.distribution.engine.DistributionEngine,
            org.mdpmoments.distribution.engine.FilterEngine,
            org.mdpmoments.distribution.engine.QuotientEngine,
            org.mdpmoments.distribution.engine.ReachabilityEngine,
            org.mdpmoments.distribution.engine.RewritingEngine,
            org.mdpmoments.distribution.engine.ThresholdEngine,
            org.mdpmoments.distribution.engine.TotalRewardEngine,
            org.mdpmoments.distribution.engine.UniformisationEngine,
            org.mdpmoments.distribution.engine.UnrollingEngine;
}
