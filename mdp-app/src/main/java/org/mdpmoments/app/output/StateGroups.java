package org.mdpmoments.app.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Words;

/** A table in which states of which the same is said share a row, and numbered ones form ranges such as "2 to 19". */
public final class StateGroups {
    private static final Pattern LAST_NUMBER = Pattern.compile("(?:0|[1-9]\\d{0,8})$");
    private static final int SHORTEST_RANGE = 3;
    private static final int STATES_WIDTH = 40;
    private static final int TEXT_WIDTH = 60;

    private final Map<List<String>, List<String>> statesByCells = new LinkedHashMap<>();

    public void add(String state, List<String> cells) {
        statesByCells.computeIfAbsent(cells, unused -> new ArrayList<>()).add(state);
    }

    /** How many names and ranges a reader would have to take in. */
    public int entries() {
        return statesByCells.values().stream()
                .mapToInt(states -> ranges(states).size())
                .sum();
    }

    public Table table(List<String> headings) {
        Table table = new Table(headings);
        statesByCells.forEach((cells, states) -> {
            List<List<String>> columns = new ArrayList<>();
            columns.add(lines(ranges(states), ",", STATES_WIDTH));
            cells.forEach(cell -> columns.add(lines(List.of(cell.split("(?<=,) ", -1)), "", TEXT_WIDTH)));
            int height = columns.stream().mapToInt(List::size).max().orElseThrow();
            for (int i = 0; i < height; i++) {
                int line = i;
                table.row(columns.stream()
                        .map(column -> line < column.size() ? column.get(line) : "")
                        .toList());
            }
        });
        return table;
    }

    private static List<String> lines(List<String> items, String separator, int width) {
        List<String> lines = new ArrayList<>();
        String line = items.get(0);
        for (String item : items.subList(1, items.size())) {
            if (line.length() + item.length() + 2 > width) {
                lines.add(line + separator);
                line = item;
            } else {
                line += separator + " " + item;
            }
        }
        lines.add(line);
        return lines;
    }

    /** A range has every whole number between its ends, so it never speaks for a state that was not given. */
    private static List<String> ranges(List<String> names) {
        List<String> entries = new ArrayList<>();
        Map<String, SortedSet<Integer>> numbersByStem = new LinkedHashMap<>();
        for (String name : names) {
            Matcher number = LAST_NUMBER.matcher(name);
            if (name.contains(", ") || name.contains(" to ")) {
                entries.add(Words.quoted(name));
            } else if (number.find() && !name.startsWith(".", number.start() - 1)) {
                numbersByStem
                        .computeIfAbsent(name.substring(0, number.start()), unused -> new TreeSet<>())
                        .add(Integer.valueOf(number.group()));
            } else {
                entries.add(name);
            }
        }
        numbersByStem.forEach((stem, numbers) -> {
            while (!numbers.isEmpty()) {
                int first = numbers.first();
                int last = first;
                while (numbers.contains(last + 1)) {
                    last++;
                }
                last = last - first + 1 < SHORTEST_RANGE ? first : last;
                entries.add(stem + first + (last == first ? "" : " to " + (stem.endsWith("=") ? "" : stem) + last));
                numbers.headSet(last + 1).clear();
            }
        });
        return entries;
    }
}
