package org.mdpmoments.format.table.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.workbook.Workbook.Sheet;

/** Picks the sheet to read: the one that the user names, or the only visible one that holds such a table. */
public final class SheetChoice {
    private final Workbook workbook;
    private final TableOptions options;

    public SheetChoice(Workbook workbook, TableOptions options) {
        this.workbook = workbook;
        this.options = options;
    }

    public Table choose() throws IOException {
        Optional<String> named = options.value(TableOptions.SHEET);
        Sheet sheet = named.isPresent() ? named(named.get()) : only();
        Table table = table(sheet, true);
        if (named.isEmpty() && workbook.sheets.size() > 1) {
            table.findings.note("read the sheet " + Shown.quote(sheet.name()) + " of " + workbook.file + "; "
                    + options.kind().mention(TableOptions.SHEET) + " names another");
        }
        return table;
    }

    private Sheet named(String name) {
        List<Sheet> sheets = workbook.sheets;
        Stream<Predicate<Sheet>> matches = Stream.of(
                sheet -> sheet.name().equals(name),
                sheet -> CellNames.clean(sheet.name()).equalsIgnoreCase(CellNames.clean(name)));
        return matches.flatMap(match -> sheets.stream().filter(match))
                .findFirst()
                .or(() -> name.matches("[1-9]\\d{0,5}")
                        ? sheets.stream().skip(Long.parseLong(name) - 1).findFirst()
                        : Optional.empty())
                .orElseThrow(() -> InputException.in(
                        workbook.file, "there is no sheet " + Shown.quote(name) + "; the sheets are " + names(sheets)));
    }

    private Sheet only() throws IOException {
        List<Sheet> filled = new ArrayList<>();
        List<Sheet> fitting = new ArrayList<>();
        for (Sheet sheet : workbook.sheets) {
            if (!sheet.hidden()) {
                Table table = table(sheet, false);
                if (!table.head.isEmpty()) {
                    filled.add(sheet);
                }
                if (fits(table)) {
                    fitting.add(sheet);
                }
            }
        }
        List<Sheet> candidates = fitting.isEmpty() ? filled : fitting;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        String option = options.kind().mention(TableOptions.SHEET);
        throw InputException.in(
                workbook.file,
                candidates.isEmpty()
                        ? "every visible sheet of the workbook is empty"
                        : "cannot tell which sheet to read; give " + option + " with one of " + names(candidates));
    }

    private static boolean fits(Table table) {
        Optional<Header> header = table.header();
        boolean complete = header.isPresent() && header.get().isComplete();
        if (table.options.kind() == TableKind.POLICY || table.options.kind() == TableKind.STATE_REWARDS) {
            // The model's own sheet has states, actions and rewards too.
            return complete && !header.get().isClear(Column.NEXT);
        }
        return complete
                || header.filter(Header::isOfObservations).isPresent()
                || (header.map(Header::clearColumns).orElse(0) < 2
                        && MatrixLayout.isMatrix(table)
                        && MatrixLayout.find(table).isPresent());
    }

    private Table table(Sheet sheet, boolean whole) throws IOException {
        Findings findings = new Findings(workbook.file + ", sheet " + Shown.quote(sheet.name()));
        return new Table(workbook.source, workbook.rows(sheet, whole), Table.NO_DELIMITER, options, findings);
    }

    private static String names(List<Sheet> sheets) {
        return Shown.list(sheets.stream().map(Sheet::name).toList());
    }
}
