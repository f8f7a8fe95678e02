package org.mdpmoments.format.table.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.model.Reward;

/** One column of what each state pays, as text. */
final class StateAmounts {
    private final Payoff payoff;
    private final Table table;
    private final Map<Integer, OutcomeCells.Cell> cells = new LinkedHashMap<>();

    StateAmounts(Payoff payoff, Table table) {
        this.payoff = payoff;
        this.table = table;
    }

    void add(int state, Row row, int position) {
        OutcomeCells.Cell earlier = cells.put(state, new OutcomeCells.Cell(row.number(position), row.line()));
        if (earlier != null) {
            table.findings.error(row.line(), "the state already has a reward on line " + earlier.line());
        }
    }

    int size() {
        return cells.size();
    }

    Payoff parse(Numerals numerals) {
        cells.values().forEach(cell -> numerals.observe(cell.text(), false));
        cells.values().removeIf(cell -> cell.text().isEmpty());
        cells.forEach((state, cell) -> table.onLine(
                cell.line(),
                () -> payoff.byState.put(
                        state,
                        Numerals.isNothing(cell.text())
                                ? Reward.ZERO.lump()
                                : RewardText.parse(cell.text(), numerals))));
        table.findings.throwErrors();
        return payoff;
    }
}
