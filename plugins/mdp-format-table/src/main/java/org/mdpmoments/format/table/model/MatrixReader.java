package org.mdpmoments.format.table.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.number.Numeral;
import org.mdpmoments.format.table.number.Numerals;

/** Reads the cells of a matrix, once {@link MatrixStates} has paired its rows with its columns. */
final class MatrixReader {
    private final Table table;
    private final MatrixLayout layout;
    private final Findings findings;
    private final OutcomeCells cells;
    private final Outcomes outcomes;
    private final MatrixStates states;
    private final MissingMass missingMass;
    private final Map<Integer, StateAmounts> amountColumns = new TreeMap<>();
    private final BitSet blankRows = new BitSet();

    MatrixReader(Table table, MatrixLayout layout) {
        this.table = table;
        this.layout = layout;
        findings = table.findings;
        missingMass = MissingMass.of(table.given());
        cells = new OutcomeCells(table);
        outcomes = cells.outcomes;
        states = new MatrixStates(table, layout, outcomes);
    }

    OutcomeCells read() {
        RewardColumns.choose(states.margins.amountHeadings, table, layout.header(), false)
                .forEach((column, payoff) -> amountColumns.put(column, new StateAmounts(payoff, table)));
        outcomes.otherRewards.addAll(states.margins.rewardHeadings);
        cells.stateAmounts.addAll(amountColumns.values());
        int[] columns = states.columns();
        Map<Integer, Long> sources = new TreeMap<>();
        table.forEachRowAfter(layout.header(), row -> {
            int state = states.ofRow(row.line());
            if (state >= 0) {
                sources.put(state, row.line());
                readRow(row, state, columns);
            }
        });
        if (isByColumn()) {
            sources.clear();
            Arrays.stream(columns)
                    .filter(states::isKnown)
                    .forEach(column -> sources.put(states.ofColumn(column), layout.header() + 1));
        }
        // So that a state with nothing but zeros is seen to sum to 0.
        sources.forEach((state, line) -> {
            if (blankRows.get(state)) {
                findings.note(line, "a row of empty cells is taken as no row");
            } else {
                outcomes.add(state, 0, state, cells.weights.add("0"), line);
            }
        });
        return cells;
    }

    private boolean isByColumn() {
        return outcomes.layout == Outcomes.Layout.MATRIX_BY_COLUMN;
    }

    private void readRow(Row row, int state, int[] columns) {
        for (int column : columns) {
            if (row.isEmpty(column) || row.isPlainZero(column) || Numerals.isNothing(row.text(column))) {
                continue;
            }
            int other = states.ofColumn(column);
            int weight = row.addNumber(column, cells.weights);
            outcomes.add(isByColumn() ? other : state, 0, isByColumn() ? state : other, weight, row.line());
            Numeral diagonal = other == state ? Numeral.of(row.text(column)) : null;
            cells.areProbabilities &= diagonal == null || !diagonal.negative();
        }
        // As pandas writes the row of a state that was never left.
        blankRows.set(
                state,
                !isByColumn()
                        && !missingMass.addsOutcome()
                        && Arrays.stream(columns).allMatch(row::isEmpty));
        amountColumns.forEach((column, amounts) -> amounts.add(state, row, column));
        for (int column = layout.columns().lastKey() + 1; column < row.size(); column++) {
            if (column != layout.labelColumn() && Numerals.isNumber(row.text(column))) {
                if (missingMass == MissingMass.REFUSE
                        && !table.given().flag(OutcomeOptions.COUNTS)
                        && table.options.kind() == TableKind.MODEL
                        && !row.isSplitAtSpaces()) {
                    findings.note(row.line(), "numbers to the right of the matrix are ignored");
                } else {
                    findings.error(row.line(), "there is a number to the right of the matrix's last column");
                }
                break;
            }
        }
    }
}
