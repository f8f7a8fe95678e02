package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.RowSelection;
import org.mdpmoments.format.table.layout.StepCells;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.io.ReadOptions;

/** The columns of a table of outcomes that have no role. One may count the steps, or hide that there are two models. */
final class ExtraColumns {
    private static final Pattern REMARK =
            Pattern.compile("(comment|note|remark|description|cause|reason|event|reaction|outcome|label|reference)s?");
    private static final int SHOWN_VALUES = 12;

    private final Table table;
    private final Header header;
    private final Outcomes outcomes;
    private final List<Integer> positions;
    private final List<String> pooled;
    private int stepColumn;

    /** Of the header's unused columns, those that are not collected as a reward. */
    ExtraColumns(Table table, Header header, Outcomes outcomes, List<Integer> positions) {
        this.table = table;
        this.header = header;
        this.outcomes = outcomes;
        this.positions = positions;
        pooled = table.given()
                .value(TableOptions.POOL)
                .map(names -> List.of(names.split(",", -1)))
                .orElse(List.of());
        boolean declined = "".equals(table.options.headings().get(Column.STEP));
        List<Integer> free =
                positions.stream().filter(at -> !declined && !isPooled(at)).toList();
        stepColumn = header.has(Column.STEP) ? header.position(Column.STEP) : StepCells.find(header.row(), free);
        if (header.has(Column.STEP) && (header.has(Column.RATE) || header.has(Column.HOLDING_TIME))) {
            throw table.findings.fatal(header.line(), "rows can depend on the step only in discrete time");
        }
    }

    private String heading(int position) {
        return header.row().text(position);
    }

    private boolean isPooled(int position) {
        return pooled.stream().anyMatch(name -> header.row().find(name) == position);
    }

    /** Reads the step of the outcome that was just added. A column with anything else in it is just another column. */
    void readStep(Row row) {
        if (stepColumn < 0) {
            return;
        }
        OptionalInt step = StepCells.parse(row.text(stepColumn));
        if (step.isPresent() || row.isEmpty(stepColumn)) {
            outcomes.step.add(step.orElse(Outcomes.EVERY_STEP));
        } else if (header.has(Column.STEP)) {
            throw table.findings.fatal(row.line(), StepCells.notAStep(row.text(stepColumn)));
        } else {
            stepColumn = -1;
            outcomes.step.drain();
        }
    }

    private boolean isRemark(int position) {
        return REMARK.matcher(Column.key(heading(position))).matches();
    }

    /** Once all rows are read: notes the ignored columns, and arranges for them to be held against repeated rows. */
    void finish() {
        boolean rewardIsNamed = table.given().reward().isPresent();
        outcomes.stepName = stepColumn < 0 ? "" : heading(stepColumn);
        List<String> absent = pooled.stream()
                .filter(name -> !positions.contains(header.row().find(name)))
                .toList();
        if (!absent.isEmpty()) {
            table.given().noteUnused(TableOptions.POOL, "no column without a role is headed " + Shown.list(absent));
        }
        List<String> ignored = new ArrayList<>();
        List<Integer> suspects = new ArrayList<>();
        for (int position : positions) {
            boolean otherReward = RewardColumns.looksLikeReward(Column.key(heading(position)));
            boolean skipped = position == stepColumn || isPooled(position) || (otherReward && rewardIsNamed);
            if (!skipped
                    && (outcomes.payoffs.isEmpty() || otherReward)
                    && RewardColumns.holdsAmounts(table, header.line(), position)) {
                table.findings.note(RewardColumns.notCollected(heading(position)));
            } else if (!skipped && !isRemark(position)) {
                ignored.add(heading(position));
            }
            if (!isPooled(position) && !isRemark(position) && !otherReward) {
                suspects.add(position);
            }
        }
        if (!ignored.isEmpty()) {
            table.findings.note(
                    "ignored " + (ignored.size() == 1 ? "the column " : "the columns ") + Shown.list(ignored));
        }
        if (!suspects.isEmpty()) {
            outcomes.onRepeats = repeats -> refuseMergedModels(repeats, suspects);
        }
    }

    private void refuseMergedModels(List<List<Long>> repeats, List<Integer> suspects) {
        if (repeats.isEmpty()) {
            return;
        }
        Set<Long> lines = repeats.stream().flatMap(List::stream).collect(Collectors.toSet());
        Map<Long, Row> rows = new HashMap<>();
        List<TextPool> values = suspects.stream().map(at -> new TextPool()).toList();
        table.forEachRecord(header, row -> {
            if (lines.contains(row.line())) {
                rows.put(row.line(), row.copy());
            }
            for (int i = 0; i < suspects.size() && !row.isComment(); i++) {
                if (!row.isEmpty(suspects.get(i))) {
                    row.addName(suspects.get(i), values.get(i));
                }
            }
        });

        // The column with the fewest values likeliest names the models; one with a value a row only labels rows.
        for (int i : IntStream.range(0, suspects.size())
                .boxed()
                .sorted(Comparator.comparingInt(at -> values.get(at).size()))
                .toList()) {
            int position = suspects.get(i);
            boolean labelsRows =
                    values.get(i).size() >= outcomes.size() && repeats.get(0).size() < outcomes.size();
            for (List<Long> group : labelsRows ? List.<List<Long>>of() : repeats) {
                long distinct = group.stream()
                        .map(line -> Objects.requireNonNull(rows.get(line)).name(position))
                        .filter(cell -> !cell.isEmpty())
                        .distinct()
                        .count();
                if (distinct > 1) {
                    throw table.findings.fatal(group.get(1), merged(heading(position), values.get(i), group.get(0)));
                }
            }
        }
    }

    private String merged(String heading, TextPool values, long firstLine) {
        ReadOptions options = table.given();
        String where =
                options.value(TableOptions.WHERE).map(given -> given + ",").orElse("") + heading + "=";
        String some = values.stream().limit(SHOWN_VALUES).collect(Collectors.joining(","));
        boolean addsUp = outcomes.unit != Outcomes.Unit.FRACTIONS
                || (outcomes.weights.contains(null) && !heading.equals(RowSelection.HEEMOD))
                || MissingMass.of(options) != MissingMass.REFUSE;
        boolean countsSteps = stepColumn < 0
                && outcomes.unit != Outcomes.Unit.RATES
                && values.stream().allMatch(value -> StepCells.parse(value).isPresent());
        String asStep = "; if it counts the steps of one run, give " + table.options.adding(Column.STEP, heading);
        String pool = pooled.stream().map(name -> name + ",").collect(Collectors.joining()) + heading;
        return "the column " + Shown.quote(heading) + " tells this row from that of the same transition on line "
                + firstLine + ", so the table may hold several models; pick one with "
                + OptionName.of(TableOptions.WHERE, where + values.get(0))
                + "; to compare " + (values.size() > SHOWN_VALUES ? "several" : "them all") + ", run a sweep with "
                + OptionName.of(TableOptions.WHERE, where + some)
                + (countsSteps ? asStep : "")
                + (addsUp ? "; to add such rows up, give " + OptionName.of(TableOptions.POOL, pool) : "");
    }
}
