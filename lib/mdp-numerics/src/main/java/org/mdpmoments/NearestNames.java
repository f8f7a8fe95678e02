package org.mdpmoments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lists the names that a mistyped one may have meant, by Levenshtein distance. */
final class NearestNames {
    private static final int SHOWN = 20;
    private static final int SEARCHED = 100_000;
    private static final int COMPARED_LENGTH = 40;

    private record Candidate(String name, int distance) {}

    private NearestNames() {}

    static String describe(String typed, Iterable<String> known) {
        List<Candidate> candidates = new ArrayList<>();
        for (String name : known) {
            if (candidates.size() == SEARCHED) {
                break;
            }
            candidates.add(new Candidate(name, distance(comparable(typed), comparable(name))));
        }
        if (candidates.isEmpty()) {
            return "there are none";
        }
        candidates.sort(Comparator.comparingInt(Candidate::distance));
        String nearest = candidates.stream().limit(SHOWN).map(Candidate::name).collect(Collectors.joining(", "));
        return (candidates.size() > SHOWN ? "the nearest are: " : "available: ") + nearest;
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    }

    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
