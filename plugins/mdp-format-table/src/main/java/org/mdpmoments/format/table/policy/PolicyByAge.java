package org.mdpmoments.format.table.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.StepCells;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.model.Model;

/**
 * Spells out a policy for a model whose rows depend on the step, and whose states have copies such as {@code well@61}.
 * A plain name stands for all copies that have no rows of their own; with a column {@code age} or {@code cycle}, for
 * those from that value to the state's next.
 */
final class PolicyByAge {
    private static final int ALWAYS = Integer.MIN_VALUE;

    private final Model model;
    private final Header header;
    private final int stateColumn;
    private final int ageColumn;
    private final Set<Integer> listed = new HashSet<>();
    private final Map<Integer, TreeSet<Integer>> changes = new HashMap<>(); // by the state's first copy

    private PolicyByAge(Header header, Model model) {
        this.model = model;
        this.header = header;
        stateColumn = header.position(Column.STATE);
        ageColumn = StepCells.find(header.row(), header.unused());
    }

    /** The table itself, unless it has such plain names. */
    static Table expand(Table table, Header header, Model model) {
        PolicyByAge policy = new PolicyByAge(header, model);
        if (table.head.stream().noneMatch(row -> policy.firstCopy(row) >= 0)) {
            return table;
        }
        if (header.has(Column.STEP) && !model.stateName(0).endsWith("@0")) {
            throw table.findings.fatal(
                    header.line(),
                    "a policy's 'step' counts from 0, but the model's rows do not; give the model's own values, under the heading 'cycle'");
        }
        table.forEachRowAfter(header.line(), row -> {
            int first = policy.firstCopy(row);
            if (first < 0) {
                model.findState(row.name(policy.stateColumn)).ifPresent(policy.listed::add);
            } else if (row.isEmpty(policy.ageColumn) || policy.age(row) != ALWAYS) {
                policy.checkOrigin(row, first, table.findings);
                policy.changes.computeIfAbsent(first, state -> new TreeSet<>()).add(policy.age(row));
            } else {
                table.findings.error(row.line(), StepCells.notAStep(row.text(policy.ageColumn)));
            }
        });
        table.findings.throwErrors();
        return table.mapped(policy::rows);
    }

    /** Cycles that are counted from the start of the run would be taken for ages long past. */
    private void checkOrigin(Row row, int firstCopy, Findings findings) {
        String name = model.stateName(firstCopy);
        String origin = model.stateName(0);
        int first =
                StepCells.parse(origin.substring(origin.lastIndexOf('@') + 1)).orElse(ALWAYS);
        if (age(row) != ALWAYS
                && age(row) < first
                && !StepCells.isAge(header.row().text(ageColumn))) {
            findings.error(
                    row.line(),
                    "cycle " + age(row) + " comes before the model's first rows, which are those of " + first
                            + "; give the model's own values, as in " + Shown.quote(name));
        }
    }

    /** The earliest copy that a plain name stands for, or -1. */
    private int firstCopy(Row row) {
        String name = row.line() > header.line() ? row.name(stateColumn) : "";
        int state = name.isEmpty() ? -1 : model.findState(name).orElse(-1);
        return state >= 0 && model.stateName(state).startsWith(CellNames.wholeNumber(name) + "@") ? state : -1;
    }

    private int age(Row row) {
        return StepCells.parse(row.text(ageColumn)).orElse(ALWAYS);
    }

    private List<Row> rows(Row row) {
        int first = firstCopy(row);
        if (first < 0) {
            return List.of(row);
        }
        String name = model.stateName(first);
        String stem = name.substring(0, name.lastIndexOf('@') + 1);
        Integer until = Objects.requireNonNull(changes.get(first)).higher(age(row));
        int earliest = Integer.parseInt(name.substring(stem.length()));
        List<Row> rows = new ArrayList<>();
        for (int step = Math.max(age(row), earliest); until == null || step < until; step++) {
            int copy = model.findState(stem + step).orElse(-1);
            if (copy < 0) {
                // The last copy stands for all later steps too, so it cannot tell them apart; this reports one as
                // unknown.
                return step == age(row) ? List.of(withState(row, stem + step)) : rows;
            }
            if (!listed.contains(copy)) {
                rows.add(withState(row, stem + step));
            }
        }
        return rows;
    }

    private Row withState(Row row, String state) {
        return Row.of(
                row.line(),
                IntStream.range(0, row.size()).mapToObj(column -> column == stateColumn ? state : row.number(column)));
    }
}
