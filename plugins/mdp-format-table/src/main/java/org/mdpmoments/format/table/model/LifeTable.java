package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.StepCells;
import org.mdpmoments.format.table.layout.Table;

/**
 * A table with a row for each age and a column for each transition, headed as in {@code well_to_ill}, {@code HU} or
 * {@code p12}; or a plain life table, whose {@code qx} leads from alive to dead. It is read as one of outcomes.
 */
final class LifeTable {
    private static final Pattern TRANSITION = Pattern.compile(
            "(?:[pP][_.])?(.+?)(?:[_. ]to[_. ]| ?-?> ?| ?→ ?)(.+)|(?:p[_.]?)?(\\p{Lu})(\\p{Lu})|[pP][_.]?(\\d)(\\d)");
    private static final Set<String> DEATH = Set.of("qx", "q(x)", "q_x");

    private final Row headings;
    private final int shift;
    private final int ageColumn;
    private final boolean isPlain;
    private final List<Integer> kept = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();

    /** A negative column stands for the rest of the state's mass. */
    private record Transition(String from, String to, int column) {}

    private LifeTable(Table table, Row headings) {
        this.headings = headings;
        shift = table.hasRowNames(new Header(headings, table.options)) ? 1 : 0;
        int death = headings.filled()
                .filter(at -> DEATH.contains(headings.text(at).toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(-1);
        isPlain = death >= 0;
        ageColumn = StepCells.find(headings, headings.filled().boxed().toList());

        headings.filled().forEach(at -> {
            Matcher name = TRANSITION.matcher(headings.text(at));
            if (at == death) {
                transitions.add(new Transition("alive", "dead", at));
            } else if (death < 0 && name.matches() && !headings.text(at).equals("ID")) {
                int first = name.group(1) != null ? 1 : name.group(3) != null ? 3 : 5;
                transitions.add(new Transition(name.group(first), name.group(first + 1), at));
            } else if (death < 0 || !headings.text(at).matches("(?i)\\w?[a-z](x|\\(x\\))")) {
                kept.add(at);
            }
        });
        for (String state :
                transitions.stream().map(Transition::from).distinct().toList()) {
            if (transitions.stream().noneMatch(given -> given.from.equals(state) && given.to.equals(state))) {
                transitions.add(new Transition(state, state, -1));
            }
        }
    }

    /** The table of outcomes that a life table stands for; empty for any other table. */
    static Optional<Table> melt(Table table) {
        Optional<LifeTable> found = table.head.stream()
                .filter(row -> row.texts().anyMatch(StepCells::isHeading))
                .findFirst()
                .filter(row -> !MatrixLayout.headsItsStates(table, row))
                .map(row -> new LifeTable(table, row))
                .filter(life -> !life.transitions.isEmpty());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        LifeTable life = found.get();
        life.refuseUnknownTransitions(table);
        life.refuseAbridged(table);
        String listed = life.transitions.stream()
                .map(each -> each.from + " > " + each.to + (each.column < 0 ? " (the rest)" : ""))
                .collect(Collectors.joining(", "));
        table.findings.note("read a column for each transition: " + listed);
        return Optional.of(table.mapped(life::outcomes));
    }

    /** To leave out a transition under a heading that is not understood would give its mass to staying. */
    private void refuseUnknownTransitions(Table table) {
        for (int at : kept) {
            String heading = headings.text(at);
            boolean fractions = table.below(headings.line()).stream()
                    .anyMatch(row -> row.text(at + shift).matches("0?[.,]\\d+|.*\\d[eE]-\\d+"));
            boolean known =
                    RewardColumns.looksLikeReward(Column.key(heading)) || RewardColumns.isWanted(heading, table);
            if (fractions && !known && !isPlain) {
                throw table.findings.fatal(
                        headings.line(),
                        "the column " + Shown.quote(heading)
                                + " may be a transition; head it FROM_to_TO, or take it out");
            }
        }
    }

    /** There, qx is the chance of dying within the whole group of ages, not within one step. */
    private void refuseAbridged(Table table) {
        IntSummaryStatistics ages = table.below(headings.line()).stream()
                .flatMapToInt(row -> StepCells.parse(row.text(ageColumn + shift)).stream())
                .distinct()
                .summaryStatistics();
        if (isPlain && ages.getCount() > 0 && ages.getMax() - ages.getMin() >= ages.getCount()) {
            throw table.findings.fatal(
                    headings.line(), "this life table is abridged, and one with single years of age is needed");
        }
    }

    private List<Row> outcomes(Row row) {
        if (row.line() == headings.line()) {
            return List.of(outcome(row, 0, "state", "next", "probability"));
        }
        boolean isData = row.line() > headings.line()
                && !row.isComment()
                && (StepCells.parse(row.text(ageColumn + shift)).isPresent()
                        || transitions.stream()
                                .anyMatch(each ->
                                        each.column >= 0 && MatrixLayout.isEntry(row.text(each.column + shift))));
        return transitions.stream()
                .filter(each -> isData)
                .map(each -> outcome(
                        row, shift, each.from, each.to, each.column < 0 ? "C" : row.number(each.column + shift)))
                .toList();
    }

    private Row outcome(Row row, int offset, String... own) {
        return Row.of(row.line(), Stream.concat(Stream.of(own), kept.stream().map(at -> row.number(at + offset))));
    }
}
