package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.number.Numeral;
import org.mdpmoments.format.table.number.Numerals;

/** What stands around a matrix without being a state of it: totals, remarks, and the amounts that states pay. */
final class MatrixMargins {
    /** The columns that hold what states pay, by position. */
    final SortedMap<Integer, String> amountHeadings = new TreeMap<>();

    /** The columns that might, if the user named them. */
    final List<String> rewardHeadings = new ArrayList<>();

    private final Table table;
    private final MatrixLayout layout;

    private final SortedMap<Integer, String> headings;

    MatrixMargins(Table table, MatrixLayout layout) {
        this.table = table;
        this.layout = layout;

        headings = layout.columns();
    }

    /** The totals of a crosstab from pandas are headed All. */
    private boolean isTotal(String name) {
        return CellNames.isTotal(name) || (name.equals("All") && table.given().flag(OutcomeOptions.COUNTS));
    }

    /** A row is part of the matrix for sure if its name heads a column. */
    boolean isMatrixRow(Row row, boolean headsColumn) {
        String label = row.name(layout.labelColumn());
        if (!label.isEmpty() && headsColumn && !isTotal(label)) {
            return true;
        }
        if (row.isComment()) {
            return false;
        }
        boolean hasValue = headings.keySet().stream().anyMatch(column -> MatrixLayout.isEntry(row.text(column)));
        if (!hasValue || isTotal(label.isEmpty() ? row.text(row.first()) : label)) {
            table.findings.note(row.line(), "skipped a row that is not part of the matrix");
            return false;
        }
        if (layout.labelColumn() >= 0 && label.isEmpty() && isInBrackets(row)) {
            table.findings.note(
                    row.line(),
                    "skipped a row of negative or bracketed numbers without a name, such as standard deviations");
            return false;
        }
        if (layout.labelColumn() >= 0 && (label.isEmpty() || CellNames.isErrorValue(label))) {
            table.findings.error(row.line(), "this row of the matrix has no name");
        }
        return true;
    }

    /** Rating agencies print the spread of each row below it in brackets, which a spreadsheet takes for a minus. */
    private boolean isInBrackets(Row row) {
        return headings.keySet().stream().allMatch(column -> {
            Numeral numeral = Numeral.of(row.text(column));
            return row.isEmpty(column) || row.isPlainZero(column) || (numeral != null && numeral.negative());
        });
    }

    /** Of the columns that have no row, those that hold something else than a state: rewards, sums or remarks. */
    Set<Integer> setAside(List<Integer> rowless, Set<Long> lines) {
        List<Row> body =
                table.head.stream().filter(row -> lines.contains(row.line())).toList();
        Set<Integer> aside = new HashSet<>();
        for (int column : rowless) {
            String heading = headings.getOrDefault(column, "");
            List<String> cells = body.stream()
                    .filter(row -> !row.isEmpty(column))
                    .map(row -> row.text(column))
                    .toList();
            if (RewardColumns.usualName(heading).isPresent() || RewardColumns.isWanted(heading, table)) {
                amountHeadings.put(column, heading);
                aside.add(column);
            } else if (MatrixLayout.isAside(heading)
                    || isTotal(heading)
                    || (!cells.isEmpty() && cells.stream().noneMatch(MatrixLayout::isEntry))) {
                table.findings.note("ignored the column " + Shown.quote(heading));
                aside.add(column);
            }
        }
        int firstAmount = amountHeadings.isEmpty() ? Integer.MAX_VALUE : amountHeadings.firstKey();
        for (int i = rowless.size() - 1; i >= 0; i--) {
            int column = rowless.get(i);
            boolean placed = column > firstAmount;
            boolean named = RewardColumns.looksLikeReward(Column.key(headings.getOrDefault(column, "")));
            if (!aside.contains(column) && ((placed && named) || ((placed || named) && rowsOverflow(body, aside)))) {
                amountHeadings.put(column, headings.getOrDefault(column, ""));
                aside.add(column);
            }
        }
        rewardHeadings.addAll(amountHeadings.values());
        if (OutcomeOptions.wantedReward(table.given()).isPresent() && rowsOverflow(body, aside)) {
            rowless.stream()
                    .filter(column -> !aside.contains(column))
                    .forEach(column -> rewardHeadings.add(headings.getOrDefault(column, "")));
        }
        return aside;
    }

    /** Whether the first rows hold more than their due, without the columns set aside. */
    private boolean rowsOverflow(List<Row> body, Set<Integer> aside) {
        Numerals numerals = table.numerals();
        double most = 0;
        double due = 1;
        for (Row row : body) {
            double sum = 0;
            for (int column : headings.keySet()) {
                if (aside.contains(column) || !Numerals.isNumber(row.text(column))) {
                    continue;
                }
                try {
                    double value = numerals.parse(row.number(column), true).doubleValue();
                    sum += value;
                    due = value < -1e-9 ? 0 : due;
                } catch (InputException e) {
                    // Money, most likely.
                    return true;
                }
            }
            most = Math.max(most, sum);
        }
        return most > due + 0.01 && Math.abs(most - 100) > 0.1;
    }
}
