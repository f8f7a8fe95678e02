import org.jspecify.annotations.NullMarked;

/** The floating-point evaluator, with proven bounds. */
@NullMarked
module org.mdpmoments.solver.iterative {
    requires org.mdpmoments.api;
}
