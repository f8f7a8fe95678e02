package org.mdpmoments.format.table.model;

import java.io.IOException;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.format.table.text.RowWriter;
import org.mdpmoments.io.DecodedText;

/** Keeps a missing value such as NA from becoming a target unseen, in a table of outcomes. */
final class MissingNames {
    private MissingNames() {}

    /** Such a name is a state if it has rows, is named as a target, or stands in a file that we may have written. */
    static void check(Outcomes outcomes, Table table, Header header) {
        Findings findings = table.findings;
        BitSet missing = new BitSet();
        IntStream.range(0, outcomes.states.size())
                .filter(state -> Numerals.isMissing(outcomes.states.get(state)))
                .forEach(missing::set);
        Stream.of(table.given().peek("target").orElse("").split(",", -1))
                .mapToInt(outcomes::findState)
                .filter(state -> state >= 0)
                .forEach(missing::clear);
        missing.andNot(Objects.requireNonNullElse(outcomes.markedTargets, new BitSet()));
        for (int outcome = 0; outcome < outcomes.size() && !missing.isEmpty(); outcome++) {
            int state = outcomes.source.get(outcome);
            if (missing.get(state)) {
                String name = Shown.quote(outcomes.states.get(state));
                findings.note(outcomes.line(outcome), name + " has rows, and so is read as a state");
                missing.clear(state);
            }
        }
        // Releases wrote such a target as a bare cell, and their files must open.
        boolean isSaved = !missing.isEmpty() && outcomes.payoffs.size() < 2 && isAsWritten(table, header);
        for (int outcome = 0; outcome < outcomes.size() && !missing.isEmpty(); outcome++) {
            int state = outcomes.next.get(outcome);
            String name = outcomes.states.get(state);
            if (missing.get(state) && isSaved) {
                findings.warn(findings.file() + ", line " + outcomes.line(outcome) + ": " + Shown.quote(name)
                        + " is taken as a state's name, since the file is spelled as mdp writes tables;"
                        + " if it is a missing value, fill it in");
                missing.clear(state);
            } else if (missing.get(state)) {
                findings.error(
                        outcomes.line(outcome),
                        "the next state is " + Shown.quote(name) + ", a missing value; fill it in, or give "
                                + OptionName.of("target", name) + " if a run ends there");
            }
        }
    }

    /** Whether each line of the file is what {@link OutcomeWriter} makes of the same values. */
    private static boolean isAsWritten(Table table, Header header) {
        String delimiter = RowWriter.delimiter(table.source.name());
        if (table.delimiter != delimiter.charAt(0)) {
            return false;
        }
        List<Column> columns = EnumSet.range(Column.STATE, Column.IS_TARGET).stream()
                .filter(column -> header.has(column) && column != Column.COUNT)
                .toList();
        Numerals numerals = new Numerals('.', ',', "", new Findings(""));
        try (DecodedText text = table.source.openText()) {
            Iterator<String> lines = text.lines().iterator();
            table.forEachRowAfter(0, row -> {
                String written = columns.stream()
                        .map(column -> row.line() == 1 ? column.heading() : written(row, header, column, numerals))
                        .collect(Collectors.joining(delimiter));
                if (!written.lines().allMatch(line -> lines.hasNext() && line.equals(lines.next()))) {
                    throw new InputException("spelled otherwise");
                }
            });
            return !lines.hasNext();
        } catch (InputException spelledOtherwise) {
            return false;
        } catch (IOException e) {
            throw table.source.unreadable(e);
        }
    }

    private static String written(Row row, Header header, Column column, Numerals numerals) {
        int at = header.position(column);
        if (column.compareTo(Column.NEXT) <= 0) {
            return CellNames.field(row.name(at));
        }
        boolean mayBeEmpty = column.compareTo(Column.START_WEIGHT) >= 0 || row.isEmpty(header.position(Column.NEXT));
        return mayBeEmpty && row.isEmpty(at) ? "" : RewardText.format(RewardText.parse(row.text(at), numerals));
    }
}
