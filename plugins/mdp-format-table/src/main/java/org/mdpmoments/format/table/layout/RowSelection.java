package org.mdpmoments.format.table.layout;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;

/** Narrows a table that holds several models, such as one for each strategy or year, to the one that the user picks. */
public final class RowSelection {
    private static final int MOST_VALUES = 1_000;

    /** The column of heemod's tables, in which a row that only one strategy has holds for all. */
    public static final String HEEMOD = ".model";

    private final Table table;
    private final Header header;
    private final String heading;
    private final String value;
    private final int shift;
    private final int column;
    private final Map<List<String>, Integer> occurrences = new HashMap<>();

    private RowSelection(Table table, Row headings, String heading, String value) {
        this.table = table;
        this.heading = heading;
        this.value = CellNames.wholeNumber(CellNames.clean(value));
        header = new Header(headings, table.options);
        shift = table.hasRowNames(header) ? 1 : 0;
        column = headings.find(heading);
    }

    /** The table without the other rows and without the column. A file beside the model need not have that column. */
    public static Table apply(Table table) {
        Optional<String> pairs = table.given().value(TableOptions.WHERE);
        if (pairs.isEmpty() || table.options.kind() == TableKind.POLICY) {
            return table;
        }
        Table narrowed = table;
        for (String pair : pairs.get().split(",(?=[^,=]*=)", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length != 2) {
                throw new InputException(
                        OptionName.of(TableOptions.WHERE) + " takes pairs such as arm=drug, not " + Shown.quote(pair));
            }
            Optional<Row> headings = narrowed.head.stream()
                    .filter(row -> row.find(sides[0]) >= 0)
                    .findFirst();
            if (headings.isPresent()) {
                narrowed = new RowSelection(narrowed, headings.get(), sides[0].strip(), sides[1]).narrow();
            } else if (table.options.kind() == TableKind.MODEL) {
                String known =
                        narrowed.header().map(found -> "; " + found.headings()).orElse("");
                throw table.findings.fatal("no column is headed " + Shown.quote(sides[0]) + known);
            }
        }
        return narrowed;
    }

    private Table narrow() {
        Set<String> values = new LinkedHashSet<>();
        table.forEachRowAfter(header.line(), row -> {
            String cell = cell(row);
            if (!cell.isEmpty() && !row.isComment() && (values.size() < MOST_VALUES || cell.equals(value))) {
                values.add(cell);
            } else if (cell.isEmpty() && row.count() > 1 && !row.isComment()) {
                table.findings.note(
                        row.line(), "a row with no " + Shown.quote(heading) + " holds for all of its values");
            }
            if (heading.equals(HEEMOD)) {
                occurrences.merge(subject(row), 1, Integer::sum);
            }
        });
        if (!values.contains(value) && !(table.options.kind() != TableKind.MODEL && heading.equals(HEEMOD))) {
            throw table.findings.fatal(
                    "no row has " + Shown.quote(value) + " under " + Shown.quote(heading) + "; the values are "
                            + Shown.list(values) + (value.contains(",") ? "; only a sweep takes several" : ""));
        }
        if (occurrences.containsValue(1)) {
            table.findings.note("as in heemod, a row that only one " + HEEMOD + " has holds for all");
        }
        return table.mapped(row -> keeps(row) ? List.of(row) : List.of());
    }

    private String cell(Row row) {
        Row whole = row.size() > header.row().size() + shift && table.delimiter != Table.NO_DELIMITER
                ? row.withBracketsJoined(table.delimiter)
                : row;
        return whole.key(column + shift);
    }

    private List<String> subject(Row row) {
        return Stream.of(Column.STATE, Column.NEXT)
                .filter(header::has)
                .map(role -> row.name(header.position(role) + shift))
                .toList();
    }

    private boolean keeps(Row row) {
        if (row.line() <= header.line()) {
            row.removeCell(row.line() == header.line() ? column : row.size());
            return true;
        }
        String cell = cell(row);
        boolean kept = cell.isEmpty()
                || cell.equals(value)
                || (!occurrences.isEmpty() && occurrences.getOrDefault(subject(row), 0) == 1);
        if (kept && !row.isComment()) {
            row.removeCell(column + shift);
        }
        return kept;
    }
}
