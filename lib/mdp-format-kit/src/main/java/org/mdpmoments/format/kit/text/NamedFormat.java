package org.mdpmoments.format.kit.text;

import java.util.List;
import org.mdpmoments.io.FileFormat;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ModelReader;

/** What a built-in reader or writer says of itself. */
public abstract class NamedFormat implements FileFormat {
    private final String id;
    private final String description;
    private final List<String> extensions;

    protected NamedFormat(String id, String description, String... extensions) {
        this.id = id;
        this.description = description;
        this.extensions = List.of(extensions);
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<String> extensions() {
        return extensions;
    }

    /** A reader that applies the target and the reward itself. */
    public abstract static class Reader extends NamedFormat implements ModelReader {
        private final List<FormatOption> options;

        protected Reader(String id, String description, List<FormatOption> options, String... extensions) {
            super(id, description, extensions);
            this.options = options;
        }

        @Override
        public final List<FormatOption> options() {
            return options;
        }

        @Override
        public final boolean resolvesQuestion() {
            return true;
        }
    }
}
