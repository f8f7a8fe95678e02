/** An evaluator for mdp-moments on EJML's sparse LU. */
module org.example.lu {
    requires org.mdpmoments.api;
    requires ejml.core;
    requires ejml.dsparse;

    provides org.mdpmoments.spi.Evaluator with
            org.example.lu.LuEvaluator;
}
