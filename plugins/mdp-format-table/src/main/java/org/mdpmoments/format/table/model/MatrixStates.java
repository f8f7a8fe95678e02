package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableOptions;

/** Pairs the rows of a matrix with its columns, by name or else by position, and sets aside the columns of no state. */
final class MatrixStates {
    private static final int LATER = -1;

    /** What R prints on a side that has no names. */
    private static final Pattern R_INDEX = Pattern.compile("\\[(\\d+,|,\\d+)]");

    final MatrixMargins margins;

    private final Table table;
    private final MatrixLayout layout;
    private final Findings findings;
    private final Outcomes outcomes;
    private final Map<Long, String> labels = new LinkedHashMap<>();
    private final SortedMap<Integer, String> headings;
    private final Map<Long, Integer> rowStates = new HashMap<>();
    // A column that has no row becomes a state only if something leads there.
    private final SortedMap<Integer, Integer> columnStates = new TreeMap<>();

    /** Gives the outcomes their states and their layout. */
    MatrixStates(Table table, MatrixLayout layout, Outcomes outcomes) {
        this.table = table;
        this.layout = layout;
        this.outcomes = outcomes;
        findings = table.findings;
        headings = new TreeMap<>(layout.columns());
        margins = new MatrixMargins(table, layout);
        Set<String> given = keys();
        table.forEachRowAfter(layout.header(), row -> {
            if (margins.isMatrixRow(row, given.contains(key(row.name(layout.labelColumn()))))) {
                labels.put(row.line(), row.name(layout.labelColumn()));
            } else {
                table.skip(row.line());
            }
            if (labels.size() > MatrixLayout.MAX_STATES) {
                throw findings.fatal(row.line(), "a matrix is limited to " + MatrixLayout.MAX_STATES + " rows");
            }
        });
        findings.throwErrors();
        orient();
        Set<String> keys = keys();
        if (layout.labelColumn() < 0 || labels.values().stream().noneMatch(label -> keys.contains(key(label)))) {
            pairByPosition();
        } else {
            pairByName();
        }
        findings.throwErrors();
    }

    /** The state of the row on this line, or -1. */
    int ofRow(long line) {
        return rowStates.getOrDefault(line, -1);
    }

    int[] columns() {
        return columnStates.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    boolean isKnown(int column) {
        return columnStates.getOrDefault(column, LATER) != LATER;
    }

    /** The state of a column, which is added if it has no row. */
    int ofColumn(int column) {
        return columnStates.compute(
                column,
                (unused, state) -> state == null || state == LATER ? outcomes.states.add(heading(column)) : state);
    }

    private Set<String> keys() {
        return headings.values().stream().map(MatrixStates::key).collect(Collectors.toSet());
    }

    private static String key(String name) {
        return CellNames.fold(CellNames.wholeNumber(name));
    }

    private String heading(int column) {
        return headings.getOrDefault(column, "");
    }

    /** Names such as from_well and to_well say which side has the from-states, and then name one state. */
    private void orient() {
        boolean byColumn = table.given().flag(OutcomeOptions.COLUMNS_ARE_SOURCES);
        String rows = side(labels.values());
        List<String> sidedHeadings = headings.values().stream()
                .filter(name -> !CellNames.side(name).isEmpty())
                .toList();
        String columns = side(sidedHeadings);
        boolean sided =
                !columns.equals(rows) && (!rows.isEmpty() || sidedHeadings.size() >= Math.max(2, labels.size()));
        if (sided) {
            boolean turned = rows.equals("to") || columns.equals("from");
            if (byColumn && !turned) {
                throw findings.fatal("the names say that the rows are the from-states, so leave out "
                        + OptionName.of(OutcomeOptions.COLUMNS_ARE_SOURCES));
            }
            byColumn = turned;
            labels.replaceAll((line, label) -> rows.isEmpty() ? label : CellNames.withoutSide(label));
            headings.replaceAll((column, heading) -> CellNames.withoutSide(heading));
            outcomes.finder = (name, pool) ->
                    Math.max(CellNames.find(name, pool), CellNames.find(CellNames.withoutSide(name), pool));
        }
        outcomes.statesOrientation = sided
                || table.head.stream()
                        .anyMatch(row -> row.line() == layout.header()
                                && Column.key(row.text(layout.labelColumn())).startsWith("from"));
        outcomes.layout = byColumn ? Outcomes.Layout.MATRIX_BY_COLUMN : Outcomes.Layout.MATRIX_BY_ROW;
    }

    private static String side(Collection<String> names) {
        List<String> sides = names.stream().map(CellNames::side).distinct().toList();
        return sides.size() == 1 ? sides.get(0) : "";
    }

    private void addRow(long line, String name) {
        int known = outcomes.states.size();
        int state = outcomes.states.add(name);
        if (state < known) {
            throw findings.fatal(line, "the matrix has a second row for " + Shown.quote(name) + otherModels());
        }
        rowStates.put(line, state);
    }

    /** Advice, if a column to the left of the matrix may tell several apart. */
    private String otherModels() {
        List<Row> rows = table.below(layout.header() - 1);
        int first = rows.get(0).first();
        return rows.size() < 2 || first >= layout.labelColumn() || rows.get(1).isEmpty(first)
                ? "; if another matrix begins here, give each a sheet or a file of its own"
                : "; if the table holds several, pick one as with "
                        + OptionName.of(
                                TableOptions.WHERE,
                                rows.get(0).text(first) + "=" + rows.get(1).text(first));
    }

    private void pairByPosition() {
        List<Integer> columns = new ArrayList<>(headings.keySet());
        if (columns.size() > labels.size()) {
            columns.removeAll(margins.setAside(columns, labels.keySet()));
        }
        if (columns.size() != labels.size()) {
            throw findings.fatal(
                    layout.header() + 1,
                    "a matrix must be square, or have names that pair its rows with its columns, but this one has "
                            + labels.size() + " rows and " + columns.size() + " columns");
        }
        List<String> rowCores = CellNames.cores(List.copyOf(labels.values()));
        List<String> columnCores =
                CellNames.cores(columns.stream().map(this::heading).toList());
        Map<String, Integer> byCore = new HashMap<>();
        IntStream.range(0, columns.size()).forEach(i -> byCore.put(columnCores.get(i), columns.get(i)));
        boolean coresPair = byCore.size() == columns.size() && byCore.keySet().equals(new HashSet<>(rowCores));
        boolean headed = !headings.containsValue("");
        boolean rowsAreNamed = labels.values().stream()
                .anyMatch(label -> !label.isEmpty() && !R_INDEX.matcher(label).matches());
        boolean columnsAreNamed = headed && columns.stream().map(this::heading).noneMatch(R_INDEX.asMatchPredicate());
        outcomes.areNumbered = !rowsAreNamed && !columnsAreNamed;
        int first = outcomes.areNumbered ? table.options.firstNumber() : 1;
        Map<String, Integer> aliases = new HashMap<>();
        for (Map.Entry<Long, String> label : labels.entrySet()) {
            int state = outcomes.states.size();
            int column = coresPair ? byCore.getOrDefault(rowCores.get(state), -1) : columns.get(state);
            String unnamed = columnsAreNamed ? heading(column) : Integer.toString(first + state);
            addRow(label.getKey(), rowsAreNamed ? label.getValue() : unnamed);
            columnStates.put(column, state);
            Stream.of(label.getValue(), heading(column))
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> aliases.put(name, state));
        }
        ToIntBiFunction<String, TextPool> finder = outcomes.finder;
        outcomes.finder = (name, pool) -> {
            int state = finder.applyAsInt(name, pool);
            return state >= 0 ? state : aliases.getOrDefault(name.strip(), -1);
        };
        if (columnsAreNamed && rowsAreNamed) {
            findings.note("the matrix's columns are named unlike its rows, and are "
                    + (coresPair ? "paired with them by what the names share" : "taken to be in the same order"));
        } else if (columnsAreNamed) {
            findings.note("the matrix's rows have no names, and are taken to be in the order of its columns");
        } else if (!rowsAreNamed) {
            findings.note("the matrix has no names, so its states are numbered from " + first + " to "
                    + (first + labels.size() - 1));
        }
    }

    private void pairByName() {
        labels.forEach(this::addRow);
        Set<String> exact = new HashSet<>(headings.values());
        Map<String, Integer> unpaired = new HashMap<>();
        for (String label : labels.values()) {
            if (!exact.contains(label)) {
                unpaired.merge(key(label), outcomes.states.find(label), (one, other) -> LATER);
            }
        }
        BitSet paired = new BitSet();
        List<Integer> rowless = new ArrayList<>();
        headings.forEach((column, heading) -> {
            int state = outcomes.states.find(heading);
            state = state >= 0 ? state : unpaired.getOrDefault(key(heading), LATER);
            if (state < 0) {
                state = groupOf(heading, unpaired.values());
            }
            if (state >= 0 && !paired.get(state)) {
                paired.set(state);
                columnStates.put(column, state);
            } else {
                rowless.add(column);
            }
        });
        rowless.removeAll(margins.setAside(rowless, labels.keySet()));
        rowless.forEach(column -> columnStates.put(column, LATER));
        for (int lone = paired.nextClearBit(0); lone < outcomes.states.size(); lone = paired.nextClearBit(lone + 1)) {
            describeLoneRow(
                    outcomes.states.get(lone),
                    rowless.stream().map(this::heading).toList());
        }
    }

    /** Rating agencies head the column CCC and its row CCC/C. */
    private int groupOf(String heading, Collection<Integer> lone) {
        for (int state : lone) {
            String row = state < 0 ? "" : outcomes.states.get(state);
            if (row.startsWith(heading + "/") || heading.startsWith(row + "/")) {
                findings.note("the column " + Shown.quote(heading) + " is taken as that of " + Shown.quote(row));
                return state;
            }
        }
        return LATER;
    }

    /** A crosstab has states that are only left and others that are only entered; two such with like names are a slip. */
    private void describeLoneRow(String row, List<String> rowless) {
        String cause = "the row " + Shown.quote(row) + " has no column";
        Optional<String> alike = rowless.stream()
                .filter(column -> CellNames.areAlike(row, column))
                .findFirst();
        if (alike.isPresent()) {
            findings.error(
                    layout.header(),
                    cause + ", and the column " + Shown.quote(alike.get())
                            + " has no row; give a state the same name in both, or add a column of zeros for "
                            + Shown.quote(row));
        } else if (rowless.isEmpty()) {
            findings.note(cause + ", but is read as a state");
        } else {
            findings.warn(cause + ", and is taken as another state than the columns that have no row: "
                    + Shown.list(rowless));
        }
    }
}
