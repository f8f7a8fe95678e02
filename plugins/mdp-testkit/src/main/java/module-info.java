import org.jspecify.annotations.NullMarked;

/** The JUnit 5 suites that every evaluator, model, policy and format should pass. */
@NullMarked
module org.mdpmoments.testkit {
    requires transitive org.mdpmoments.api;
    requires transitive org.junit.jupiter.api;

    exports org.mdpmoments.testkit;
}
