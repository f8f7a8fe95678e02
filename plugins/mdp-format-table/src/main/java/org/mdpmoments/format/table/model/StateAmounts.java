package org.mdpmoments.format.table.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.model.Reward;

/** One column of what each state pays, as text. */
final class StateAmounts {
    private final Payoff payoff;
    private final Findings findings;
    private final Map<Integer, OutcomeCells.Cell> cells = new LinkedHashMap<>();

    StateAmounts(Payoff payoff, Findings findings) {
        this.payoff = payoff;
        this.findings = findings;
    }

    void add(int state, Row row, int position) {
        OutcomeCells.Cell earlier = cells.put(state, new OutcomeCells.Cell(row.number(position), row.line()));
        if (earlier != null) {
            findings.error(row.line(), "the state already has a reward on line " + earlier.line());
        }
    }

    int size() {
        return cells.size();
    }

    Payoff parse(Numerals numerals) {
        cells.values().forEach(cell -> numerals.observe(cell.text(), false));
        cells.forEach((state, cell) -> {
            try {
                if (!cell.text().isEmpty()) {
                    payoff.byState.put(
                            state,
                            Numerals.isNothing(cell.text())
                                    ? Reward.ZERO.lump()
                                    : RewardText.parse(cell.text(), numerals));
                }
            } catch (InputException e) {
                findings.error(cell.line(), e.getMessage());
            }
        });
        findings.throwErrors();
        return payoff;
    }
}
