package org.mdpmoments.format.table.policy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.format.table.text.RowWriter;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;

/** Writes a policy as a table, with only the columns that it needs. */
public final class PolicyWriter {
    private PolicyWriter() {}

    public static void write(Policy policy, Model model, OutputStream out, String delimiter) throws IOException {
        if (policy.inputs().isEmpty()) {
            writeMoves(policy, model, out, delimiter);
        } else if (policy
                instanceof RangePolicy rules) { // Policy.rulesFor needs the problem, which a format is not given.
            writeRanges(rules, model, out, delimiter);
        } else {
            throw new InputException(
                    "a policy that looks at the run so far can be saved only as its rules for one problem");
        }
    }

    private static void writeMoves(Policy policy, Model model, OutputStream out, String delimiter) throws IOException {
        // A file starts in the memory of its first row. A policy that is silent in memory 0 never leaves it.
        boolean speaks = IntStream.range(0, model.stateCount())
                .anyMatch(state -> !policy.moves(state, 0).isEmpty());
        int memories = speaks ? policy.memoryCount() : 1;
        boolean randomises = IntStream.range(0, memories)
                .anyMatch(memory -> IntStream.range(0, model.stateCount())
                        .anyMatch(state -> policy.moves(state, memory).size() > 1));
        IntFunction<String> memoryName = memoryNames(policy);
        Set<Column> columns = EnumSet.of(Column.STATE, Column.ACTION);
        columns.addAll(randomises ? List.of(Column.PROBABILITY) : List.of());
        columns.addAll(memories > 1 ? List.of(Column.MEMORY, Column.NEXT_MEMORY) : List.of());
        RowWriter row = new RowWriter(out, delimiter, columns);
        for (int memory = 0; memory < memories; memory++) {
            row.put(Column.MEMORY, CellNames.field(memoryName.apply(memory)));
            for (int state = 0; state < model.stateCount(); state++) {
                for (Policy.Move move : policy.moves(state, memory)) {
                    row.put(Column.PROBABILITY, randomises ? RewardText.format(move.probability()) : "");
                    row.put(
                            Column.NEXT_MEMORY,
                            memories > 1 ? CellNames.field(memoryName.apply(move.nextMemory())) : "");
                    writeChoice(row, model, state, move.choice());
                }
            }
        }
        row.flush();
    }

    private static void writeChoice(RowWriter row, Model model, int state, int choice) throws IOException {
        String name = model.stateName(state);
        row.put(Column.STATE, name.isEmpty() ? "\"\"" : CellNames.field(name));
        row.put(Column.ACTION, CellNames.field(model.actionName(state, choice)));
        row.writeRow();
    }

    private static void writeRanges(RangePolicy policy, Model model, OutputStream out, String delimiter)
            throws IOException {
        Map<Column, String> shared = new EnumMap<>(Column.class);
        policy.watchedReward()
                .filter(name -> !name.isEmpty())
                .ifPresent(name -> shared.put(Column.AMOUNT_OF, CellNames.field(name)));
        policy.rounding()
                .ifPresent(to ->
                        shared.put(to.up() ? Column.ROUND_UP_TO : Column.ROUND_DOWN_TO, RewardText.format(to.unit())));
        Set<Column> columns = EnumSet.of(Column.STATE, Column.ACTION);
        columns.addAll(policy.dependsOnStep() ? List.of(Column.FIRST_STEP, Column.LAST_STEP) : List.of());
        columns.addAll(policy.dependsOnAmount() ? List.of(Column.AMOUNT_ABOVE, Column.AMOUNT_UP_TO) : List.of());
        columns.addAll(shared.keySet());
        RowWriter row = new RowWriter(out, delimiter, columns);
        shared.forEach(row::put);
        for (int state = 0; state < model.stateCount(); state++) {
            for (RangePolicy.Rule rule : policy.rules(state)) {
                OptionalInt last = rule.lastStep();
                row.put(Column.FIRST_STEP, Integer.toString(rule.firstStep()));
                row.put(Column.LAST_STEP, last.isEmpty() ? "" : Integer.toString(last.getAsInt()));
                row.put(
                        Column.AMOUNT_ABOVE,
                        rule.above().map(RewardText::format).orElse(""));
                row.put(Column.AMOUNT_UP_TO, rule.upTo().map(RewardText::format).orElse(""));
                writeChoice(row, model, state, rule.choice());
            }
        }
        row.flush();
    }

    /** The policy's own names, unless reading would change one or confuse two. */
    private static IntFunction<String> memoryNames(Policy policy) {
        Set<String> keys = new HashSet<>();
        boolean usable = IntStream.range(0, policy.memoryCount())
                .mapToObj(policy::memoryName)
                .allMatch(name -> CellNames.isStable(name)
                        && CellNames.wholeNumber(name).equals(name)
                        && keys.add(CellNames.fold(name)));
        return usable ? policy::memoryName : Integer::toString;
    }
}
