import org.jspecify.annotations.NullMarked;

/** The rational evaluator. */
@NullMarked
module org.mdpmoments.solver.exact {
    requires org.mdpmoments.api;
}
