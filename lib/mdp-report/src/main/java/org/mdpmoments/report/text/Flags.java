package org.mdpmoments.report.text;

import org.mdpmoments.OptionName;

/** The options that a library's message names, as they are typed into a shell. */
public final class Flags {
    private Flags() {}

    public static String spell(String message) {
        return OptionName.asFlags(
                message,
                value -> value.matches("[\\p{L}\\w.,=/%+:@-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }
}
