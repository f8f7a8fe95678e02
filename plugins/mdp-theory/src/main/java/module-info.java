import org.jspecify.annotations.NullMarked;

/** Optimality at every order, audits of given policies, tail bounds and countable state spaces. */
@NullMarked
@SuppressWarnings("deprecation")
module org.mdpmoments.theory {
    requires transitive org.mdpmoments.api;
    requires org.slf4j;

    exports org.mdpmoments.theory;

    provides org.mdpmoments.theory.CountablePlugin with
            org.mdpmoments.theory.example.StubbornFault;
}
