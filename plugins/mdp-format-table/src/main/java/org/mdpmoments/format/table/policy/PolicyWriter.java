package org.mdpmoments.format.table.policy;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;

/** Writes a policy as a table, with only the columns that it needs. */
public final class PolicyWriter {
    private PolicyWriter() {}

    public static void write(Policy policy, Model model, OutputStream out, String delimiter) throws IOException {
        if (!policy.inputs().isEmpty()) {
            // Policy.rulesFor needs the problem, which a format is not given.
            if (!(policy instanceof RangePolicy rules)) {
                throw new InputException(
                        "a policy that looks at the run so far can be saved only as its rules for one problem");
            }
            writeRanges(rules, model, out, delimiter);
            return;
        }
        // A file starts in the memory of its first row. A policy that is silent in memory 0 never leaves it.
        boolean speaks = IntStream.range(0, model.stateCount())
                .anyMatch(state -> !policy.moves(state, 0).isEmpty());
        int memories = speaks ? policy.memoryCount() : 1;
        boolean randomises = IntStream.range(0, memories)
                .anyMatch(memory -> IntStream.range(0, model.stateCount())
                        .anyMatch(state -> policy.moves(state, memory).size() > 1));
        IntFunction<String> memoryName = memoryNames(policy);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        String header =
                "state,action" + (randomises ? ",probability" : "") + (memories > 1 ? ",memory,next_memory" : "");
        text.write(header.replace(",", delimiter) + "\n");
        for (int memory = 0; memory < memories; memory++) {
            for (int state = 0; state < model.stateCount(); state++) {
                for (Policy.Move move : policy.moves(state, memory)) {
                    text.write(stateAndAction(model, state, move.choice(), delimiter));
                    if (randomises) {
                        text.write(delimiter + RewardText.format(move.probability()));
                    }
                    if (memories > 1) {
                        text.write(delimiter + CellNames.field(memoryName.apply(memory)));
                        text.write(delimiter + CellNames.field(memoryName.apply(move.nextMemory())));
                    }
                    text.write('\n');
                }
            }
        }
        text.flush();
    }

    private static String stateAndAction(Model model, int state, int choice, String delimiter) {
        String name = model.stateName(state);
        return (name.isEmpty() ? "\"\"" : CellNames.field(name))
                + delimiter
                + CellNames.field(model.actionName(state, choice));
    }

    private static void writeRanges(RangePolicy policy, Model model, OutputStream out, String delimiter)
            throws IOException {
        Map<Column, Function<RangePolicy.Rule, String>> columns = new EnumMap<>(Column.class);
        if (policy.dependsOnStep()) {
            columns.put(Column.FIRST_STEP, rule -> Integer.toString(rule.firstStep()));
            columns.put(
                    Column.LAST_STEP,
                    rule -> rule.lastStep().isEmpty()
                            ? ""
                            : Integer.toString(rule.lastStep().getAsInt()));
        }
        if (policy.dependsOnAmount()) {
            columns.put(
                    Column.AMOUNT_ABOVE,
                    rule -> rule.above().map(RewardText::format).orElse(""));
            columns.put(
                    Column.AMOUNT_UP_TO,
                    rule -> rule.upTo().map(RewardText::format).orElse(""));
        }
        policy.watchedReward()
                .filter(name -> !name.isEmpty())
                .ifPresent(name -> columns.put(Column.AMOUNT_OF, rule -> CellNames.field(name)));
        policy.rounding()
                .ifPresent(rounding -> columns.put(
                        rounding.up() ? Column.ROUND_UP_TO : Column.ROUND_DOWN_TO,
                        rule -> RewardText.format(rounding.unit())));
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        text.write("state" + delimiter + "action");
        for (Column column : columns.keySet()) {
            text.write(delimiter + column.heading());
        }
        for (int state = 0; state < model.stateCount(); state++) {
            for (RangePolicy.Rule rule : policy.rules(state)) {
                text.write("\n" + stateAndAction(model, state, rule.choice(), delimiter));
                for (Function<RangePolicy.Rule, String> cell : columns.values()) {
                    text.write(delimiter + cell.apply(rule));
                }
            }
        }
        text.write('\n');
        text.flush();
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
