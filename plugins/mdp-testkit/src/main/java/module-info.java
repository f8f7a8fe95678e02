import org.jspecify.annotations.NullMarked;

/** A JUnit 5 suite that every evaluator should pass. */
@NullMarked
module org.mdpmoments.testkit {
    requires transitive org.mdpmoments.api;
    requires transitive org.junit.jupiter.api;

    exports org.mdpmoments.testkit;
}
