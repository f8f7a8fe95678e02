/** A program that uses the installed mdp-moments library. */
module org.example.user {
    requires org.mdpmoments.api;
    requires org.mdpmoments.sim;
    requires org.mdpmoments.theory;
}
