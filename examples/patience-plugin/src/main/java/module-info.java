/** A policy for mdp-moments. */
module org.example.patience {
    requires org.mdpmoments.api;

    provides org.mdpmoments.spi.PolicyProvider with
            org.example.patience.Patience;
}
