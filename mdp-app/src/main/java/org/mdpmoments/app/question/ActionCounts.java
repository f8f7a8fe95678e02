package org.mdpmoments.app.question;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.app.output.TextTable;
import org.mdpmoments.numerics.text.NumberText;

/** In how many states each action is taken, for a policy that is too long to list. */
final class ActionCounts {
    private static final int MOST_SHOWN = 10;

    private final Map<String, int[]> counts = new LinkedHashMap<>();

    void add(String action) {
        counts.computeIfAbsent(action, unused -> new int[1])[0]++;
    }

    /** The commonest first. */
    TextTable table() {
        List<Map.Entry<String, int[]>> sorted = counts.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue()[0]))
                .toList();
        int shown = sorted.size() == MOST_SHOWN + 1 ? sorted.size() : Math.min(MOST_SHOWN, sorted.size());
        TextTable table = new TextTable().alignRight(1).row("action", "states");
        for (Map.Entry<String, int[]> entry : sorted.subList(0, shown)) {
            table.row(entry.getKey(), NumberText.grouped(entry.getValue()[0]));
        }
        if (shown < sorted.size()) {
            long rest = sorted.stream()
                    .skip(shown)
                    .mapToLong(entry -> entry.getValue()[0])
                    .sum();
            table.row("(" + NumberText.count(sorted.size() - shown, "other action") + ")", NumberText.grouped(rest));
        }
        return table;
    }
}
