package org.mdpmoments.format.table.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.model.TransitionCounts.Visit;
import org.mdpmoments.format.table.number.Numerals;

/** Counts the transitions in observed paths such as {@code home > search > cart}, one in each row. */
final class PathReader {
    private static final Pattern ARROW = Pattern.compile("[-=]?>|→");

    private final Table table;
    private final int pathColumn;
    private final TransitionCounts counts;
    private final Numerals numerals;

    private PathReader(Table table, int pathColumn) {
        this.table = table;
        this.pathColumn = pathColumn;
        counts = new TransitionCounts(table, List.of());
        numerals = table.numerals();
    }

    /** The reader of a table in which one column is mostly paths. */
    static Optional<PathReader> of(Table table) {
        List<Row> rows = table.uncommented();
        // A matrix whose states have such names has several in its first row.
        if (rows.isEmpty()
                || rows.get(0).filled().filter(at -> isPath(rows.get(0), at)).count() > 1) {
            return Optional.empty();
        }
        return rows.get(rows.size() - 1)
                .filled()
                .filter(at -> 3 * rows.stream().filter(row -> isPath(row, at)).count() >= rows.size())
                .mapToObj(at -> new PathReader(table, at))
                .findFirst();
    }

    private static boolean isPath(Row row, int column) {
        String[] states = ARROW.split(row.text(column), 3);
        return states.length > 1 && !states[0].isBlank() && !states[1].isBlank();
    }

    OutcomeCells read() {
        String countHeading = table.options.headings().get(Column.COUNT);
        Row first = table.uncommented().stream()
                .filter(row -> isPath(row, pathColumn))
                .findFirst()
                .orElseThrow();
        Set<String> states = table.head.stream()
                .filter(row -> isPath(row, pathColumn))
                .flatMap(this::states)
                .collect(Collectors.toSet());
        // Above the first path may stand titles, the header, and paths of one state with their counts.
        Row top = table.head.stream()
                .filter(row -> row.line() < first.line() && !row.isComment())
                .filter(row -> row.texts().noneMatch(Numerals::isNumber))
                .filter(row -> !states.contains(row.text(pathColumn)))
                .reduce((earlier, later) -> later)
                .orElse(first);
        boolean headed = top.line() < first.line();
        long after = headed ? top.line() : 0;
        int countColumn = headed ? new Header(top, table.options).position(Column.COUNT) : -1;
        int[] numeric = first.filled()
                .filter(at -> at != pathColumn && RewardColumns.holdsAmounts(table, after, at))
                .filter(at -> !headed || Column.ID.claim(Column.key(top.text(at))) == 0)
                .toArray();
        if (countColumn < 0 && numeric.length > 0 && !"".equals(countHeading)) {
            String naming = headed && !top.isEmpty(numeric[0])
                    ? "give " + table.options.adding(Column.COUNT, top.text(numeric[0]))
                    : "head it 'count'";
            throw table.findings.fatal(
                    top.line(),
                    "a column may say how often each path was seen; " + naming + " if so, and else "
                            + table.options.adding(Column.COUNT, ""));
        }
        table.options.noteColumnsOutside(Set.of(Column.COUNT), "a list of paths");
        if (countColumn < 0 && countHeading != null && !countHeading.isEmpty()) {
            new Header(top, table.options).checkStated(table.findings);
        }
        table.forEachRowAfter(after, row -> readRow(row, countColumn));
        return counts.finish(true);
    }

    private Stream<String> states(Row row) {
        return Stream.of(ARROW.split(row.name(pathColumn), -1)).map(CellNames::clean);
    }

    private void readRow(Row row, int countColumn) {
        if (row.isComment() || row.isEmpty(pathColumn)) {
            table.skip(row.line());
            return;
        }
        List<Visit> path = states(row)
                .map(state -> Visit.of(Numerals.isMissing(state) ? "" : state))
                .toList();
        long count = countColumn < 0 ? 1 : count(row, countColumn);
        if (count > 0 && !(path.size() == 1 && CellNames.isTotal(path.get(0).state()))) {
            counts.begin(path.get(0), count, row.line());
            IntStream.range(1, path.size())
                    .forEach(at -> counts.add(path.get(at - 1), path.get(at), count, row.line()));
            counts.stop(path.get(path.size() - 1), count, row.line());
        }
    }

    private long count(Row row, int column) {
        Rational count = numerals.nonNegative(row.number(column), false, "count", row.line())
                .orElse(Rational.ZERO);
        if (count.isInteger() && count.doubleValue() < 1e12) {
            return count.numerator().longValueExact();
        }
        table.findings.error(row.line(), "a count is a whole number below 10^12, not " + Shown.quote(row.text(column)));
        return 0;
    }
}
