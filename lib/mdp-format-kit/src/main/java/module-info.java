import org.jspecify.annotations.NullMarked;

/** What readers of model files share, ours and those of third parties. */
@NullMarked
@SuppressWarnings("module") // The formats are compiled after this module.
module org.mdpmoments.format.kit {
    requires transitive org.mdpmoments.api;
    requires com.fasterxml.jackson.core;
    requires org.slf4j;

    exports org.mdpmoments.format.kit;
    exports org.mdpmoments.format.kit.archive to
            org.mdpmoments.format.arrays,
            org.mdpmoments.format.table;
    exports org.mdpmoments.format.kit.outcome to
            org.mdpmoments.format.arrays,
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.table;
    exports org.mdpmoments.format.kit.expression to
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.language;
    exports org.mdpmoments.format.kit.property to
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.language;
    exports org.mdpmoments.format.kit.syntax to
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.language;
    exports org.mdpmoments.format.kit.text to
            org.mdpmoments.format.arrays,
            org.mdpmoments.format.explicit,
            org.mdpmoments.format.language,
            org.mdpmoments.format.table;

    uses org.mdpmoments.format.kit.outcome.SideFormat;
}
