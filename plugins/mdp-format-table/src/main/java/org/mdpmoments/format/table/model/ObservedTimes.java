package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.number.Dates;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.numerics.store.IntList;

/** The times of observations: numbers, dates, or labels such as 2019/20 that have only an order. */
final class ObservedTimes {
    private static final double SHORTEST_MONTH = 28;
    private static final double HOUR = 1.0 / 24;

    private final Table table;
    private final TextPool cells = new TextPool();
    private final IntList lines = new IntList();
    private List<Rational> values = List.of();
    private Kind kind = Kind.LABELS;

    enum Kind {
        NUMBERS,
        DATES,
        LABELS
    }

    ObservedTimes(Table table) {
        this.table = table;
    }

    /** Registers a cell, and returns its index. */
    int add(Row row, int column) {
        int index = row.addNumber(column, cells);
        if (index == lines.size()) {
            lines.add((int) row.line());
        }
        return index;
    }

    /** Once all cells are known. A table without times has only the empty one. */
    void parse() {
        List<String> texts = cells.stream().map(CellNames::clean).toList();
        int index = 0;
        try {
            Optional<List<Rational>> dates = texts.contains("") ? Optional.empty() : Dates.parse(texts);
            if (dates.isPresent()) {
                kind = Kind.DATES;
                values = dates.get();
            } else if (texts.stream()
                    .allMatch(Pattern.compile("|\\d{4}[-/]\\d\\d").asMatchPredicate())) {
                values = texts.stream()
                        .map(text -> Rational.parse("0" + text.replaceAll("\\D", "")))
                        .toList();
            } else {
                kind = Kind.NUMBERS;
                Numerals numerals = table.numerals();
                cells.stream().forEach(cell -> numerals.observe(cell, false));
                values = new ArrayList<>();
                for (; index < texts.size(); index++) {
                    values.add(numerals.parse(cells.get(index), false));
                }
            }
        } catch (InputException e) {
            String text = texts.get(index);
            String blamed = kind == Kind.NUMBERS ? oddOne(texts, text) : text;
            String cause = kind == Kind.NUMBERS && !Numerals.isNumber(text)
                    ? "each time must be a number, or each a date such as 2024-01-31, but one is " + Shown.quote(blamed)
                    : e.getMessage();
            throw table.findings.fatal(
                    lines.get(texts.indexOf(blamed)),
                    cause + "; if the rows are in order, give " + table.options.adding(Column.TIME, ""));
        }
    }

    /** Among dates, the cell to blame is not the first that is no number. */
    private static String oddOne(List<String> texts, String noNumber) {
        return Dates.isDate(noNumber)
                ? texts.stream().filter(text -> !Dates.isDate(text)).findFirst().orElse(noNumber)
                : noNumber;
    }

    Kind kind() {
        return kind;
    }

    Rational value(int index) {
        return values.get(index);
    }

    /** The time from one cell to another, in days for dates. */
    Rational between(int earlier, int later) {
        Rational gap = value(later).subtract(value(earlier));
        return kind == Kind.DATES ? gap.divide(Rational.of(Dates.SECONDS_IN_DAY)) : gap;
    }

    /** Whether gaps count as equal. Months differ in length, and so do days when the clocks change. */
    boolean areEven(DoubleSummaryStatistics gaps) {
        double shortest = gaps.getMin();
        double slack = kind != Kind.DATES
                ? 0
                : shortest >= SHORTEST_MONTH - 2 * HOUR ? 3 + 2 * HOUR : shortest > 22 * HOUR ? 2 * HOUR : 0;
        return kind == Kind.LABELS || gaps.getMax() <= shortest * (1 + 1e-6) + slack;
    }
}
