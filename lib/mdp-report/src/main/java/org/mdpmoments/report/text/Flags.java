package org.mdpmoments.report.text;

import org.mdpmoments.OptionName;

/** The options that a library's message names, as they are typed into a shell. */
public final class Flags {
    private Flags() {}

    public static String spell(String message) {
        return OptionName.asFlags(message, Flags::quoted);
    }

    /** For a POSIX shell, so that pasting it runs nothing that a name may hold. */
    public static String quoted(String word) {
        return word.matches("[\\p{L}\\w.,=/%+:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
