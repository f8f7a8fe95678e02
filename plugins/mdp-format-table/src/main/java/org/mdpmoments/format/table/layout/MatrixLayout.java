package org.mdpmoments.format.table.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.number.Numerals;

/**
 * Where a matrix stands in a table: which row, if any, names its columns, and which column names its rows.
 *
 * @param header the line after which the rows of the matrix come
 * @param labelColumn -1 if the rows have no names
 * @param columns the heading of each column by position, which is empty where there is none
 */
public record MatrixLayout(long header, int labelColumn, SortedMap<Integer, String> columns) {
    public static final int MAX_STATES = 100_000;
    private static final int MAX_TITLE_ROWS = 30;
    private static final int SAMPLED_CELLS = 200;
    private static final int SCORED_CELLS = 50;
    private static final Pattern FRACTION = Pattern.compile("0?[.,]0*+\\d+|[\\d.,]+ ?%|\\d+/\\d+");
    private static final Set<String> REMARKS =
            Set.of("comment", "comments", "note", "notes", "remark", "remarks", "description", "check");

    /** The first and last column in which a row has a value. */
    private record Extent(long line, int first, int last) {}

    /** Whether a cell is something that a matrix holds, or a spreadsheet's failure to compute it. */
    public static boolean isValue(String cell) {
        return Numerals.isNumber(cell) || Numerals.isRest(cell) || CellNames.isErrorValue(cell);
    }

    /** Whether a cell is a value, or the NA that a row of no observations has. */
    public static boolean isEntry(String cell) {
        return isValue(cell) || Numerals.isUndefined(cell);
    }

    /** Whether a heading stands over sums or remarks, unless a state has that name. */
    public static boolean isAside(String heading) {
        return CellNames.isTotal(heading) || REMARKS.contains(Column.key(heading));
    }

    public static Optional<MatrixLayout> find(Table table) {
        Set<String> hashNames = new HashSet<>();
        List<Row> head = new ArrayList<>();
        for (Row row : table.head) {
            if (!row.isComment() || hashNames.contains(row.text(0))) {
                head.add(row);
                row.filled().filter(at -> row.startsWith(at, '#')).forEach(at -> hashNames.add(row.text(at)));
            }
        }
        for (int i = 0; i < Math.min(head.size() - 1, MAX_TITLE_ROWS); i++) {
            Optional<MatrixLayout> named = byMatchingNames(head.get(i), head.subList(i + 1, head.size()));
            if (named.isPresent()) {
                return named;
            }
        }
        return head.stream().anyMatch(MatrixLayout::hasNumber) ? byShape(head, extents(table)) : Optional.empty();
    }

    private static boolean hasNumber(Row row) {
        return row.texts().limit(SAMPLED_CELLS).anyMatch(Numerals::isNumber);
    }

    /** Names are distinct, and are not the fractions that a row of probabilities would have. */
    private static boolean couldBeHeader(Row row, Set<String> rowNames) {
        Set<String> seen = new HashSet<>();
        boolean cornerAndNumbers =
                !row.isEmpty(0) && !isValue(row.text(0)) && row.texts().skip(1).allMatch(Numerals::isNumber);
        return row.texts()
                .allMatch(cell -> seen.add(cell)
                        && !CellNames.isErrorValue(cell)
                        && (cornerAndNumbers
                                || rowNames.contains(cell)
                                || !FRACTION.matcher(cell).matches()));
    }

    /** The layout in which one column repeats the names of the header. */
    private static Optional<MatrixLayout> byMatchingNames(Row header, List<Row> below) {
        List<Row> body = below.stream()
                .filter(row -> row.count() > 1 && !CellNames.isTotal(row.text(row.first())))
                .filter(row -> hasNumber(row) || Numerals.isRest(row.text(row.last())))
                .toList();
        // One such as 50/50 is a name if a row begins with it, beside a name in words or where it cannot be a value.
        boolean areNames = header.texts().skip(header.isEmpty(0) ? 0 : 1).anyMatch(name -> !isValue(name))
                || repeatsAsNames(header, body);
        Set<String> rowNames = body.stream()
                .filter(row -> areNames)
                .map(row -> row.text(row.first()))
                .collect(Collectors.toSet());
        if (body.isEmpty() || !couldBeHeader(header, rowNames)) {
            return Optional.empty();
        }
        Set<String> headings = header.filled().mapToObj(at -> key(header, at)).collect(Collectors.toSet());
        Row top = body.get(0);
        int[] candidates = top.filled()
                .filter(column -> column == top.first() || !Numerals.isNumber(top.text(column)))
                .limit(SAMPLED_CELLS)
                .toArray();
        for (int column : candidates) {
            Set<String> labels = body.stream().map(row -> key(row, column)).collect(Collectors.toSet());
            boolean mostlyText =
                    2 * body.stream().filter(row -> !isValue(row.text(column))).count() > body.size();
            long matches = labels.stream().filter(headings::contains).count();
            // R leaves out the corner, so that each heading stands one cell too far to the left.
            boolean lacksCorner = column == header.first()
                    && (labels.contains(key(header, column)) || Numerals.isNumber(header.text(column)))
                    && body.stream().allMatch(row -> row.last() == header.last() + 1);
            boolean cornerFits = header.isEmpty(column)
                    || (!Numerals.isNumber(header.text(column)) && (mostlyText || isCorner(header, column, labels)));
            boolean match = mostlyText
                    ? matches > 0
                    : 2 * matches > body.size()
                            && labels.size() == body.size()
                            && labels.stream()
                                    .noneMatch(label -> FRACTION.matcher(label).matches() && !headings.contains(label));
            if (match && (lacksCorner || cornerFits)) {
                return Optional.of(
                        new MatrixLayout(header.line(), column, headings(header, lacksCorner ? 1 : 0, column)));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether the numbers of a header without a corner begin the rows below. A symmetric matrix that leaves its zeros
     * empty looks the same, but has an empty diagonal or rows that sum to 1.
     */
    private static boolean repeatsAsNames(Row header, List<Row> body) {
        Set<String> names = header.texts().collect(Collectors.toSet());
        return body.size() > 1
                && body.stream().allMatch(row -> names.contains(row.text(row.first())) && row.size() > names.size())
                && IntStream.range(0, body.size())
                        .anyMatch(at -> !body.get(at).isEmpty(body.get(at).first() + 1 + at))
                && body.stream().anyMatch(row -> sum(row) > 1.05);
    }

    private static double sum(Row row) {
        return row.filled().mapToDouble(at -> Numerals.estimate(row.number(at))).sum();
    }

    // Over the values 0, 1 and C, the first of the states start, 0, 1 is no corner: it leaves a column too few.
    private static boolean isCorner(Row header, int column, Set<String> labels) {
        return !labels.contains(key(header, column)) && (labels.size() > 1 || header.count() == 2);
    }

    private static String key(Row row, int column) {
        return CellNames.fold(CellNames.wholeNumber(CellNames.withoutSide(row.name(column))));
    }

    private static SortedMap<Integer, String> headings(Row header, int shift, int labelColumn) {
        SortedMap<Integer, String> columns = new TreeMap<>();
        header.filled().forEach(column -> columns.put(column + shift, header.name(column)));
        columns.remove(labelColumn);
        return columns;
    }

    private static List<Extent> extents(Table table) {
        List<Extent> extents = new ArrayList<>();
        table.forEachRowAfter(0, row -> {
            int first = row.first();
            int last = row.last();
            if (row.isComment() || CellNames.isTotal(row.text(first))) {
                table.skip(row.line());
                return;
            }
            while (first <= last && !isEntry(row.text(first))) {
                first++;
            }
            while (first < last && !isEntry(row.text(last))) {
                last--;
            }
            if (first <= last) {
                extents.add(new Extent(row.line(), first, last));
            } else {
                table.skip(row.line());
            }
            if (extents.size() > MAX_STATES + 1) {
                throw table.findings.fatal("no header such as state,action,next,probability,reward was found, and a"
                        + " matrix is limited to " + MAX_STATES + " rows");
            }
        });
        return extents;
    }

    /** The layout that makes the values square, where no names match. */
    private static Optional<MatrixLayout> byShape(List<Row> head, List<Extent> extents) {
        Row header = null;
        for (Row row : head.subList(0, Math.min(head.size() - 1, MAX_TITLE_ROWS))) {
            long rows =
                    extents.stream().filter(extent -> extent.line > row.line()).count();
            long names = names(row);
            boolean hasCorner = !isValue(row.text(row.first()));
            if (names > 1 && (names == rows || (names == rows + 1 && hasCorner)) && couldBeHeader(row, Set.of())) {
                header = row;
            }
            if (hasNumber(row) && (!hasCorner || row.last() - row.first() >= rows)) {
                break;
            }
        }
        long after = header == null ? 0 : header.line();
        List<Extent> body =
                extents.stream().filter(extent -> extent.line > after).toList();
        List<Row> rows = head.stream()
                .filter(row -> body.stream().limit(head.size()).anyMatch(extent -> extent.line == row.line()))
                .toList();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        int left = rows.stream().mapToInt(Row::first).min().orElseThrow();
        long texts = rows.stream()
                .filter(row -> !row.isEmpty(left) && !isValue(row.text(left)))
                .count();
        boolean textLabels = 2 * texts > rows.size();
        return header == null ? headless(body, rows, left, textLabels) : headed(header, body, left, textLabels);
    }

    private static long names(Row header) {
        return header.texts().filter(heading -> !isAside(heading)).count();
    }

    private static Optional<MatrixLayout> headed(Row header, List<Extent> body, int left, boolean textLabels) {
        long names = names(header);
        boolean lacksCorner = names == body.size()
                && left == header.first()
                && body.stream().allMatch(extent -> extent.last == header.last() + 1);
        boolean labelled = textLabels || lacksCorner || left < header.first();
        if (!labelled && names != body.size() && Column.STATE.claim(Column.key(header.text(left))) == 0) {
            return Optional.empty();
        }
        int labelColumn = labelled || names != body.size() ? left : -1;
        return Optional.of(
                new MatrixLayout(header.line(), labelColumn, headings(header, lacksCorner ? 1 : 0, labelColumn)));
    }

    private static Optional<MatrixLayout> headless(List<Extent> body, List<Row> rows, int left, boolean textLabels) {
        int size = body.size();
        int right = body.stream().mapToInt(Extent::last).max().orElseThrow();
        List<String> firsts = rows.stream().map(row -> row.text(left)).toList();
        boolean numberLabels = right - left == size
                && firsts.stream().allMatch(label -> label.matches("\\d+"))
                && firsts.stream().anyMatch(label -> !label.matches("[01]"))
                && new HashSet<>(firsts).size() == firsts.size();
        boolean labelled = textLabels || numberLabels;
        int first = labelled
                ? left + 1
                : body.stream().mapToInt(Extent::first).min().orElseThrow();
        if (right - first + 1 != size) {
            // Where zeros are left empty, the values need not reach the edges.
            first = labelled ? first : 0;
            int end = first + size;
            if (right >= end || !rows.stream().allMatch(row -> row.size() == end)) {
                return Optional.empty();
            }
        }
        SortedMap<Integer, String> columns = new TreeMap<>();
        IntStream.range(first, first + size).forEach(column -> columns.put(column, ""));
        return Optional.of(new MatrixLayout(body.get(0).line - 1, labelled ? left : -1, columns));
    }

    /** Whether most rows hold nothing but a label and values, and some row has two values. */
    public static boolean isMatrix(Table table) {
        List<Row> rows = table.uncommented();
        List<Row> numeric = rows.stream()
                .filter(row -> values(row) > 0
                        && values(row) >= row.filled().limit(SCORED_CELLS).count() - 1)
                .toList();
        return 2 * numeric.size() >= rows.size() && numeric.stream().anyMatch(row -> values(row) > 1);
    }

    public static long values(Row row) {
        return row.texts().limit(SCORED_CELLS).filter(MatrixLayout::isValue).count();
    }

    /** Whether a name below the header heads another column, as in a matrix and in no list of ages or observations. */
    public static boolean headsItsStates(Table table, Row header) {
        Map<String, Integer> columns = new HashMap<>();
        header.filled().filter(at -> !isValue(header.text(at))).forEach(at -> columns.put(header.text(at), at));
        return table.below(header.line()).stream()
                .anyMatch(row ->
                        row.filled().limit(SCORED_CELLS).anyMatch(at -> columns.getOrDefault(row.text(at), -1) > at));
    }
}
