package org.mdpmoments.report.text;

import java.util.List;
import org.mdpmoments.numerics.text.NumberText;

/** The name of a state within a sentence. */
public final class StateLabels {
    private static final int LONGEST = 40;
    private static final int LONGEST_ON_PAGE = 240;

    private StateLabels() {}

    /** Whether the name lists so many variables, as in {@code x=0&y=1}, that {@link #brief} shortens it. */
    public static boolean isLong(String name) {
        List<String> parts = variables(name);
        return name.length() > LONGEST && parts.size() > 3 && parts.stream().allMatch(part -> part.contains("="));
    }

    /** The name between two {@code quote}s. Of many variables, it keeps the first few that are not 0 or false. */
    public static String brief(String name, String quote) {
        if (!isLong(name)) {
            return quote + name + quote;
        }
        List<String> all = variables(name);
        List<String> set = all.stream()
                .filter(part -> !part.endsWith("=0") && !part.endsWith("=false"))
                .toList();
        String blank = name.contains("=false") ? (name.contains("=0") ? "0 or false" : "false") : "0";
        if (set.isEmpty()) {
            return "the state with all " + all.size() + " variables " + blank;
        }
        int shown = 1;
        while (shown < set.size() && String.join("&", set.subList(0, shown + 1)).length() <= LONGEST * 3 / 4) {
            shown++;
        }
        return quote + String.join("&", set.subList(0, shown)) + "&..." + quote + " ("
                + NumberText.count(all.size() - shown, "more variable") + (shown == set.size() ? " at " + blank : "")
                + ")";
    }

    /** Shortened in the middle, where it would swell a page. */
    public static String clipped(String name) {
        return clipped(name, LONGEST_ON_PAGE);
    }

    public static String clipped(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most / 2)) + "…"
                        + text.substring(text.offsetByCodePoints(text.length(), -most / 2));
    }

    private static List<String> variables(String name) {
        return List.of(name.split("&", -1));
    }
}
