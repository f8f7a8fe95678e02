package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import org.mdpmoments.format.explicit.input.Opening;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.property.PropertyOptions;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads PRISM's explicit files, and Storm's variant of them. */
public final class TraReader extends NamedFormat.Reader {
    static final FormatOption MODEL_TYPE =
            new FormatOption("model-type", "TYPE", "the kind of a .tra file that does not say: dtmc or ctmc");
    static final FormatOption LABELS_FILE =
            new FormatOption("labels-file", "FILE", "the labels of a .tra file, if they are not beside it");
    static final FormatOption REWARD_FILES = new FormatOption(
            "reward-files", "FILE,...", "the reward files of a .tra file, in place of those found beside it");

    public TraReader() {
        super(
                "tra",
                "PRISM's explicit files (DTMC, CTMC, MDP), and Storm's variant of them (also Markov automata)",
                PropertyOptions.and(PayTargets.OPTION, MODEL_TYPE, LABELS_FILE, REWARD_FILES),
                "tra",
                "pexp");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        return TraReading.read(source, options);
    }

    /** Without a heading, the counts must be followed by a longer line, which tells the file from a matrix. */
    @Override
    public boolean recognises(Source source) throws IOException {
        return Opening.matches(
                source,
                "#\\s*Transitions \\(\\w+\\)\\s"
                        + "|(?i:dtmc|ctmc|mdp|ma)\\s+\\d+[ \\t]"
                        + "|\\d+ \\d+ *\\R\\d+ (?:\\d+ [\\d.]|[\\d.eE/-]+:\\d)"
                        + "|\\d+ \\d+ \\d+ *\\R\\d+ (?:\\d+ \\d+ [\\d.]|[\\d.eE/-]+:\\d)");
    }
}
