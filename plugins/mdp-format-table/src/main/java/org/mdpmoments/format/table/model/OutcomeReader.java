package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.numerics.store.IntList;

/** Reads a table that has one row for each outcome. */
final class OutcomeReader {
    private static final Set<String> YES = Set.of("1", "1.0", "yes", "y", "true", "x");
    private static final Set<String> NO = Set.of("", "0", "0.0", "no", "n", "false");

    private final Header header;
    private final Table table;
    private final Findings findings;
    private final OutcomeCells cells;
    private final Outcomes outcomes;
    private final ExtraColumns extras;
    private final List<RewardColumns.Pair> rewards;
    private final int stateColumn;
    private final int actionColumn;
    private final int nextColumn;
    private final int weightColumn;
    private final int holdingColumn;
    private final boolean describesStates;
    private final boolean keepsZeroRows;
    private final boolean hashStartsNames;
    private final boolean mergesWholeNumbers;
    private boolean skippedHashRow;
    private boolean sawHashName;

    private OutcomeReader(Table table, Header header, boolean hashStartsNames, boolean mergesWholeNumbers) {
        this.header = header;
        this.hashStartsNames = hashStartsNames;
        this.mergesWholeNumbers = mergesWholeNumbers;
        this.table = table;
        findings = table.findings;
        rewards = RewardColumns.of(header, table);
        cells = new OutcomeCells(table);
        outcomes = cells.outcomes;
        boolean turned = table.given().flag(OutcomeOptions.COLUMNS_ARE_SOURCES);
        stateColumn = header.position(turned ? Column.NEXT : Column.STATE);
        actionColumn = header.position(Column.ACTION);
        nextColumn = header.position(turned ? Column.STATE : Column.NEXT);
        weightColumn = header.position(weight(header));
        // R lists the cells of a matrix under these headings, which do not say which is the from-state.
        if (Column.key(header.heading(Column.STATE)).equals("var1")) {
            outcomes.layout = turned ? Outcomes.Layout.MATRIX_BY_COLUMN : Outcomes.Layout.MATRIX_BY_ROW;
        }
        holdingColumn = header.position(Column.HOLDING_TIME);
        describesStates = header.has(Column.IS_TARGET) || header.has(Column.START_WEIGHT);
        // In a chain, a state whose rows are all 0 then has all of its mass missing.
        keepsZeroRows = actionColumn < 0 && MissingMass.of(table.given()).addsOutcome();
        outcomes.unit = header.has(Column.RATE)
                ? Outcomes.Unit.RATES
                : header.has(Column.COUNT) ? Outcomes.Unit.FREQUENCIES : Outcomes.Unit.FRACTIONS;
        cells.areProbabilities &= header.has(Column.PROBABILITY);
        cells.isHeadedPercent = header.row().text(weightColumn).matches("(?is).*(%|percent).*");
        List<Integer> others = new ArrayList<>(header.unused());
        others.removeAll(rewards.stream().map(RewardColumns.Pair::lump).toList());
        extras = new ExtraColumns(table, header, outcomes, others);
        outcomes.markedTargets = header.has(Column.IS_TARGET) ? new BitSet() : null;
        rewards.forEach(pair -> outcomes.payoffs.add(pair.payoff()));
    }

    static OutcomeCells read(Table table, Header header) {
        Findings findings = table.findings;
        header.check(findings);
        for (Column clash : List.of(Column.PROBABILITY, Column.HOLDING_TIME)) {
            if (header.has(Column.RATE) && header.has(clash)) {
                throw findings.fatal(
                        header.line(),
                        "a table cannot have both 'rate' and '" + clash.heading() + "'; leave one out, or give "
                                + OptionName.of(TableOptions.COLUMNS, "rate=") + " or "
                                + OptionName.of(TableOptions.COLUMNS, clash.heading() + "="));
            }
        }
        Column weight = weight(header);
        if (OutcomeOptions.matrixOfRates(table.given())
                .filter(rates -> rates != (weight == Column.RATE) && header.isClear(weight))
                .isPresent()) {
            throw findings.fatal(
                    header.line(),
                    OptionName.of(OutcomeOptions.MATRIX) + " does not fit a table with the column "
                            + Shown.quote(header.heading(weight)));
        }
        table.options.noteColumnsOutside(EnumSet.range(Column.STATE, Column.STEP), "a table of outcomes");
        // Two spellings show only once the names are known. They are rare, so the table is then read again.
        OutcomeReader reader = new OutcomeReader(table, header, false, false).readRows();
        if (reader.skippedHashRow && (reader.sawHashName || reader.outcomes.size() == 0)) {
            reader = new OutcomeReader(table, header, true, false).readRows();
        }
        if (hasTwoSpellings(reader.outcomes.states) || hasTwoSpellings(reader.outcomes.actions)) {
            findings.note("names such as 1 and 1.0 are taken to be the same");
            reader = new OutcomeReader(table, header, reader.hashStartsNames, true).readRows();
        }
        reader.noteColumns();
        MissingNames.check(reader.outcomes, table, header);
        return reader.cells;
    }

    private static Column weight(Header header) {
        return header.has(Column.RATE) ? Column.RATE : header.has(Column.COUNT) ? Column.COUNT : Column.PROBABILITY;
    }

    static boolean hasTwoSpellings(TextPool names) {
        return names.stream().anyMatch(name -> {
            String whole = CellNames.wholeNumber(name);
            return !whole.equals(name) && names.find(whole) >= 0;
        });
    }

    private OutcomeReader readRows() {
        findings.forgetLines();
        table.forEachRecord(header, this::readRow);
        return this;
    }

    private void noteColumns() {
        extras.finish();
        outcomes.otherRewards.addAll(RewardColumns.candidates(header, table));
        for (Column column : List.of(Column.ACTION, Column.REWARD)) {
            if (header.has(column) && !header.isClear(column)) {
                findings.note(
                        "the column " + Shown.quote(header.heading(column)) + " is read as the " + column.heading());
            }
        }
    }

    private void readRow(Row row) {
        sawHashName |= row.startsWith(nextColumn, '#') && !CellNames.isErrorValue(row.text(nextColumn));
        if (row.isComment() && isSkippedComment(row)) {
            table.skip(row.line());
            return;
        }
        if (row.isEmpty(stateColumn) || row.isEmpty(nextColumn) || row.isEmpty(weightColumn)) {
            readIncomplete(row);
            return;
        }
        if (row.startsWithLetter(weightColumn) && header.isRepeatedBy(row)) {
            table.skip(row.line(), "a repeat of the header");
            return;
        }
        int state = name(row, stateColumn, outcomes.states);
        if (describesStates) {
            describe(state, row);
        }
        boolean isZero = row.isPlainZero(weightColumn);
        if (isZero && !keepsZeroRows) {
            return;
        }
        outcomes.add(
                state,
                actionColumn < 0 ? 0 : name(row, actionColumn, outcomes.actions),
                isZero ? state : name(row, nextColumn, outcomes.states),
                row.addNumber(weightColumn, cells.weights),
                row.line());
        addAmounts(row);
    }

    private void addAmounts(Row row) {
        extras.readStep(row);
        addAmount(row, holdingColumn, outcomes.holdingTime);
        for (RewardColumns.Pair pair : rewards) {
            addAmount(row, pair.lump(), pair.payoff().lump);
            addAmount(row, pair.rate(), pair.payoff().rate);
        }
    }

    private void addAmount(Row row, int column, IntList values) {
        if (column >= 0) {
            values.add(row.addNumber(column, cells.amounts));
        }
    }

    private boolean isSkippedComment(Row row) {
        if (row.isEmpty(stateColumn) || row.isEmpty(nextColumn) || !MatrixLayout.isValue(row.text(weightColumn))) {
            return true;
        }
        boolean isHash = row.startsWith(0, '#');
        if (isHash && hashStartsNames) {
            return false;
        }
        skippedHashRow |= isHash;
        findings.note(row.line(), "skipped as a comment; if it is an outcome, put its first cell in double quotes");
        return true;
    }

    private int name(Row row, int column, TextPool names) {
        if ((row.startsWith(column, '#') || row.startsWith(column, 'E')) && CellNames.isErrorValue(row.text(column))) {
            findings.error(row.line(), Shown.quote(row.text(column)) + " is a spreadsheet's error value, not a name");
        }
        return mergesWholeNumbers ? names.add(row.key(column)) : row.addName(column, names);
    }

    private void readIncomplete(Row row) {
        boolean hasState = !row.isEmpty(stateColumn);
        boolean hasMove = !row.isEmpty(nextColumn) || !row.isEmpty(actionColumn);
        boolean hasNumber = !row.isEmpty(weightColumn)
                || rewards.stream().anyMatch(pair -> !row.isEmpty(pair.lump()) || !row.isEmpty(pair.rate()));
        if (hasState && !hasMove && !hasNumber && describesStates && row.count() > 1) {
            describe(name(row, stateColumn, outcomes.states), row);
        } else if ((!hasMove && !(hasState && hasNumber)) || isTotal(row)) {
            table.skip(row.line(), "a row that is not an outcome");
        } else if (!hasMove && row.isEmpty(weightColumn) && PayTargets.isAsked(table.given())) {
            // A state with a reward and nowhere to go.
            int state = name(row, stateColumn, outcomes.states);
            describe(state, row);
            outcomes.add(state, 0, state, cells.weights.add("1"), row.line());
            addAmounts(row);
        } else {
            int missing = !hasState ? stateColumn : row.isEmpty(nextColumn) ? nextColumn : weightColumn;
            findings.error(
                    row.line(),
                    "the cell under " + Shown.quote(header.row().text(missing)) + " is empty"
                            + (hasState ? "" : "; repeat the state in each of its rows"));
            if (hasState || outcomes.size() > 0) {
                outcomes.damaged.set(
                        hasState ? name(row, stateColumn, outcomes.states) : outcomes.source.get(outcomes.size() - 1));
            }
        }
    }

    private boolean isTotal(Row row) {
        List<String> labels = IntStream.of(stateColumn, actionColumn, nextColumn)
                .filter(column -> !row.isEmpty(column))
                .mapToObj(row::name)
                .toList();
        return labels.size() == 1 && CellNames.isTotal(labels.get(0)) && outcomes.states.find(labels.get(0)) < 0;
    }

    private void describe(int state, Row row) {
        String mark = row.text(header.position(Column.IS_TARGET)).toLowerCase(Locale.ROOT);
        if (outcomes.markedTargets != null && YES.contains(mark)) {
            outcomes.markedTargets.set(state);
        } else if (!NO.contains(mark)) {
            findings.error(row.line(), "is_target takes 1, 0, yes, no, true or false, not " + Shown.quote(mark));
        }
        String weight = row.number(header.position(Column.START_WEIGHT));
        if (!weight.isEmpty()) {
            OutcomeCells.Cell earlier =
                    cells.startWeights.putIfAbsent(state, new OutcomeCells.Cell(weight, row.line()));
            if (earlier != null && !earlier.text().equals(weight)) {
                findings.error(row.line(), "the state has another start_weight on line " + earlier.line());
            }
        }
    }
}
