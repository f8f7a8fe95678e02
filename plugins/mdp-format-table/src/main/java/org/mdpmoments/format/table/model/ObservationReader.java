package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.StepCells;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.model.TransitionCounts.Visit;
import org.mdpmoments.format.table.number.Numerals;

/** Counts the transitions in observed sequences: a row for each observed state, or for each observed transition. */
final class ObservationReader {

    private final Table table;
    private final Header header;
    private final Findings findings;
    private final List<RewardColumns.Pair> rewards;
    private final TransitionCounts counts;
    private final TextPool ids = new TextPool();
    private final ObservedTimes times;
    private final List<Observation> observations = new ArrayList<>();
    private final Map<Visit, Visit> distinct = new HashMap<>();
    private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    private final boolean listsTransitions;

    private record Observation(int id, int time, Visit visit, long line) {}

    private ObservationReader(Table table, Header header) {
        this.table = table;
        this.header = header;
        findings = table.findings;
        header.check(findings);
        if (!header.has(Column.STATE)) {
            int guess = header.unused().get(0);
            throw findings.fatal(
                    header.line(),
                    "say which column has the observed state, as with "
                            + table.options.adding(Column.STATE, header.row().text(guess)) + "; "
                            + header.headings());
        }
        listsTransitions = header.isClear(Column.NEXT);
        rewards = RewardColumns.of(header, table);
        counts = new TransitionCounts(table, rewards);
        times = new ObservedTimes(table);
        if (counts.areRates() && header.has(Column.STEP)) {
            throw findings.fatal(header.line(), "rows can depend on the step only in discrete time");
        }
    }

    static OutcomeCells read(Table table, Header header) {
        ObservationReader reader = new ObservationReader(table, header);
        table.forEachRecord(header, reader::readRow);
        CellNames.warnOfLookalikes(reader.ids, "ids", table.findings);
        reader.followSequences();
        OutcomeCells cells = reader.counts.finish(false);
        cells.outcomes.stepName = header.heading(Column.STEP);
        cells.outcomes.otherRewards.addAll(RewardColumns.candidates(header, table));
        reader.describe();
        return cells;
    }

    private String name(Row row, Column column) {
        String name = row.key(header.position(column));
        if (CellNames.isErrorValue(name)) {
            findings.error(row.line(), Shown.quote(name) + " is a spreadsheet's error value, not a name");
        }
        return Numerals.isMissing(name) ? "" : name;
    }

    private boolean lacks(Row row, Column key) {
        String cell = row.text(header.position(key));
        return header.has(key) && (cell.isEmpty() || Numerals.isMissing(cell));
    }

    private void readRow(Row row) {
        if (row.isComment() || header.isRepeatedBy(row)) {
            table.skip(row.line());
            return;
        }
        boolean lacksKey = lacks(row, Column.ID) || lacks(row, Column.TIME);
        // Elsewhere than under the id or the time, Total may be a state or a value of another column.
        boolean mayBeTotal =
                lacksKey || row.first() == header.position(Column.ID) || row.first() == header.position(Column.TIME);
        if ((lacksKey && row.isEmpty(header.position(Column.STATE)))
                || (mayBeTotal && row.startsWithLetter(row.first()) && CellNames.isTotal(row.name(row.first())))) {
            table.skip(row.line(), "a row that is not an observation");
            return;
        }
        OptionalInt step = header.has(Column.STEP)
                ? StepCells.parse(row.text(header.position(Column.STEP)))
                : OptionalInt.of(Outcomes.EVERY_STEP);
        Visit visit = new Visit(
                name(row, Column.STATE),
                name(row, Column.ACTION),
                step.orElse(0),
                amounts(row, RewardColumns.Pair::lump),
                amounts(row, RewardColumns.Pair::rate));
        if (step.isEmpty()) {
            findings.error(row.line(), StepCells.notAStep(row.text(header.position(Column.STEP))));
        } else if (lacksKey && !listsTransitions) {
            findings.error(row.line(), "an observation needs its id and its time; repeat them in each row");
        } else {
            findings.requireMemory(observations.size(), 64);
            int time = times.add(row, header.position(Column.TIME));
            observations.add(new Observation(
                    ids.add(name(row, Column.ID)), time, distinct.computeIfAbsent(visit, first -> first), row.line()));
            if (listsTransitions) {
                counts.add(visit, Visit.of(name(row, Column.NEXT)), 1, row.line());
            }
        }
    }

    private List<String> amounts(Row row, ToIntFunction<RewardColumns.Pair> part) {
        return rewards.isEmpty()
                ? List.of()
                : rewards.stream()
                        .map(pair -> row.number(part.applyAsInt(pair)))
                        .toList();
    }

    private void followSequences() {
        findings.throwErrors();
        // Transitions show where sequences begin only by ids that repeat.
        if (listsTransitions && (ids.find("") >= 0 || ids.size() == observations.size())) {
            findings.note("no id tells where sequences begin, so the start is the first row's state, unless "
                    + OptionName.of("start") + " says otherwise");
            return;
        }
        times.parse();
        observations.sort(Comparator.comparingInt(Observation::id)
                .thenComparing(each -> times.value(each.time))
                .thenComparingInt(each -> each.visit.step()));
        int from = 0;
        for (int to = 1; to <= observations.size(); to++) {
            if (to == observations.size() || observations.get(to).id != observations.get(from).id) {
                follow(observations.subList(from, to));
                from = to;
            }
        }
    }

    private void follow(List<Observation> sequence) {
        sequence.stream()
                .filter(each -> !each.visit.state().isEmpty())
                .findFirst()
                .ifPresent(first -> counts.begin(first.visit, 1, first.line));
        if (!listsTransitions) {
            for (int i = 1; i < sequence.size(); i++) {
                pair(sequence.get(i - 1), sequence.get(i));
            }
            Observation last = sequence.get(sequence.size() - 1);
            counts.stop(last.visit, 1, last.line);
        }
    }

    private void pair(Observation before, Observation now) {
        Rational gap = times.between(before.time, now.time);
        long steps = header.has(Column.STEP) ? (long) now.visit.step() - before.visit.step() : 1;
        boolean atOnce = header.has(Column.TIME) ? gap.isZero() : steps == 0;
        if (atOnce && header.has(Column.ID) && now.visit.equals(before.visit)) {
            findings.note(now.line, "skipped a repeat of an observation");
        } else if (atOnce) {
            String remedy = header.has(Column.ID)
                    ? "; to go by the order of the rows, give " + table.options.adding(Column.TIME, "")
                    : "; name the column that tells sequences apart with " + table.options.adding(Column.ID, "HEADING");
            boolean hasRemedy = header.has(Column.TIME) || !header.has(Column.ID);
            findings.error(
                    now.line,
                    "line " + before.line + " has an observation at the same time" + (hasRemedy ? remedy : ""));
        } else if (steps < 1) {
            findings.error(
                    now.line,
                    Shown.quote(header.heading(Column.STEP)) + " must grow by 1 a step, but does not from line "
                            + before.line);
        } else if (steps > 1) {
            findings.warn("where " + Shown.quote(header.heading(Column.STEP))
                    + " is unevenly spaced or grows by more than 1, the transition is left out");
        } else {
            gaps.accept(gap.doubleValue());
            counts.add(before.visit, now.visit, 1, before.line);
            if (counts.areRates()
                    && times.kind() != ObservedTimes.Kind.LABELS
                    && !now.visit.state().isEmpty()) {
                counts.hold(before.visit, gap);
            }
        }
    }

    private void describe() {
        if (counts.areRates()) {
            findings.note("each rate is the number of transitions divided by the time spent in the state"
                    + (times.kind() == ObservedTimes.Kind.DATES ? ", in days" : "")
                    + "; this takes the times as those of the jumps, and not of visits that found a jump made. All bounds are for the"
                    + " estimated chain: they leave out the error of sampling");
        } else if (gaps.getCount() > 0 && !times.areEven(gaps)) {
            findings.warn(
                    "the observations are unevenly spaced in time, yet each is taken as one step after the one before; "
                            + OptionName.of(OutcomeOptions.MATRIX, "rates") + " counts the time between them");
        }
        Set<Column> used = EnumSet.range(Column.STATE, listsTransitions ? Column.NEXT : Column.ACTION);
        used.addAll(EnumSet.range(Column.REWARD, Column.COST_RATE));
        used.addAll(EnumSet.range(Column.STEP, Column.TIME));
        table.options.noteColumnsOutside(used, "observations");
        List<String> ignored = header.row()
                .filled()
                .filter(at -> used.stream().noneMatch(role -> header.position(role) == at)
                        && rewards.stream().noneMatch(pair -> pair.lump() == at))
                .mapToObj(header.row()::text)
                .toList();
        if (!ignored.isEmpty()) {
            findings.note("all rows are pooled, whatever they have under " + Shown.list(ignored) + "; "
                    + OptionName.of(TableOptions.WHERE) + " picks one value");
        }
        String clock = header.heading(Column.TIME);
        if (StepCells.isHeading(clock) && !header.has(Column.STEP) && !counts.areRates()) {
            findings.note("the transitions at all values of " + Shown.quote(clock) + " are pooled; "
                    + table.options.adding(Column.STEP, clock) + " counts them at each");
        }
    }
}
