import org.jspecify.annotations.NullMarked;

/** The mdp command. */
@NullMarked
@SuppressWarnings("deprecation") // Plugins of the released kind are still found.
module org.mdpmoments.app {
    requires org.mdpmoments.api;
    requires org.mdpmoments.sim;
    requires org.mdpmoments.theory;
    requires org.mdpmoments.distribution;
    requires org.mdpmoments.frontier;
    requires org.mdpmoments.report;
    requires org.mdpmoments.format.kit;
    requires info.picocli;
    requires org.slf4j;
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;

    uses org.mdpmoments.theory.CountablePlugin;
}
