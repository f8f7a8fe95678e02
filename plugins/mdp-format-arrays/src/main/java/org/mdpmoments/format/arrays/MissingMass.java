package org.mdpmoments.format.arrays;

import java.util.List;
import java.util.Locale;
import org.mdpmoments.InputException;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;

/** What a row that sums to less than 1 means. */
enum MissingMass {
    REFUSE,
    EXIT,
    STAY,
    RESCALE;

    static final FormatOption OPTION =
            new FormatOption("missing-mass", "exit|stay|rescale", "what a row that sums to less than 1 means");

    static MissingMass of(ReadOptions options) {
        return options.value(OPTION.name())
                .map(word -> switch (word.toLowerCase(Locale.ROOT)) {
                    case "exit" -> EXIT;
                    case "stay" -> STAY;
                    case "rescale" -> RESCALE;
                    default -> throw InputException.unknown("--missing-mass", word, List.of("exit", "stay", "rescale"));
                })
                .orElse(REFUSE);
    }
}
