import org.jspecify.annotations.NullMarked;

/** The rational evaluator. */
@NullMarked
module org.mdpmoments.solver.exact {
    requires org.mdpmoments.api;

    provides org.mdpmoments.spi.Evaluator with
            org.mdpmoments.solver.exact.ExactEvaluator;
}
