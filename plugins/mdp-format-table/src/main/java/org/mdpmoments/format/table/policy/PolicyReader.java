package org.mdpmoments.format.table.policy;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PolicyBuilder;

/** Reads a policy from a table of states and actions, with probabilities, memory or ranges where it has such columns. */
public final class PolicyReader {
    private static final int MAX_MOVES = 100_000;

    private final Model model;
    private final Header header;
    private final Table table;
    private final Findings findings;
    private final Numerals numerals;
    private final Map<Place, List<Entry>> entries = new LinkedHashMap<>();
    private final @Nullable RangeRows ranges;
    private @Nullable Map<String, Integer> byCleanName;

    private record Place(int state, String memory) {}

    private record Entry(long line, String action, String probability, String nextMemory) {}

    private PolicyReader(Table table, Header header, Model model) {
        this.model = model;
        this.header = header;
        this.table = table;
        findings = table.findings;
        numerals = table.numerals();
        ranges = RangeRows.areNamedBy(header) ? new RangeRows(table, header, model) : null;
    }

    public static Policy read(Table table, Model model) {
        Findings findings = table.findings;
        String naming = TableKind.POLICY.mention(TableOptions.COLUMNS, "state=HEADING,action=HEADING");
        Header header = table.header()
                .orElseThrow(() -> findings.fatal(
                        table.head.isEmpty()
                                ? "the file is empty"
                                : "a policy needs the header state,action; add it, or name the columns with "
                                        + naming));
        header.check(findings);
        if (header.has(Column.MEMORY) != header.has(Column.NEXT_MEMORY)) {
            throw findings.fatal(
                    header.line(),
                    "a policy with memory needs both 'memory' and 'next_memory', but " + header.headings());
        }
        if (header.isClear(Column.NEXT) && header.has(Column.PROBABILITY)) {
            throw findings.fatal(header.line(), "this is a model, not a policy: " + header.headings());
        }
        PolicyReader reader = new PolicyReader(table, header, model);
        Set<Column> used =
                EnumSet.range(Column.STATE, reader.ranges == null ? Column.AMOUNT_UP_TO : Column.ROUND_DOWN_TO);
        used.remove(Column.NEXT);
        table.options.noteColumnsOutside(used, "this policy");
        PolicyByAge.expand(table, header, model).forEachRecord(header, reader::readRow);
        return reader.ranges == null ? reader.build() : reader.ranges.build();
    }

    private void readRow(Row row) {
        int stateColumn = header.position(Column.STATE);
        int actionColumn = header.position(Column.ACTION);
        int state = findState(row, stateColumn);
        String name = row.name(stateColumn);
        boolean isRemark = state < 0
                ? row.isComment()
                        || (row.isEmpty(actionColumn)
                                && (row.count() == 1 || name.isEmpty() || CellNames.isTotal(name)))
                        || header.isRepeatedBy(row)
                : row.isComment() && stateColumn != 0 && actionColumn != 0;
        if (isRemark) {
            table.skip(row.line());
        } else if (name.isEmpty() && state < 0) {
            findings.error(row.line(), "the state is empty; repeat it in each of its rows");
        } else {
            table.onLine(row.line(), () -> add(row, state >= 0 ? state : model.state(name), actionColumn));
        }
    }

    /** By the exact text first, since a model from elsewhere may have names that cleaning would change. */
    private int findState(Row row, int column) {
        for (String name : spellings(row, column)) {
            OptionalInt state = model.findState(name);
            if (state.isPresent()) {
                return state.getAsInt();
            }
        }
        if (byCleanName == null) {
            byCleanName = new HashMap<>();
            for (int state = 0; state < model.stateCount(); state++) {
                byCleanName.merge(key(model.stateName(state)), state, (one, other) -> -1);
            }
        }
        return byCleanName.getOrDefault(row.key(column), -1);
    }

    private static String key(String name) {
        return CellNames.wholeNumber(CellNames.clean(name));
    }

    private static List<String> spellings(Row row, int column) {
        String name = row.name(column);
        return List.of(SpreadsheetText.restore(row.raw(column)), name, CellNames.wholeNumber(name), row.text(column));
    }

    private void add(Row row, int state, int actionColumn) {
        List<String> actions = IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                .mapToObj(choice -> model.actionName(state, choice))
                .toList();
        String typed = row.name(actionColumn);
        Optional<String> action =
                spellings(row, actionColumn).stream().filter(actions::contains).findFirst();
        if (action.isEmpty()) {
            List<String> alike = actions.stream()
                    .filter(known -> key(known).equals(key(typed)))
                    .toList();
            action = alike.size() == 1 ? Optional.of(alike.get(0)) : action;
        }
        boolean isSilent = Numerals.isNothing(typed) || Numerals.isMissing(typed);
        // No action says nothing about the state, which is an error only if a run gets there and has a choice.
        if (action.isEmpty() && isSilent && actions.size() != 1) {
            return;
        }
        String name =
                action.orElseGet(() -> isSilent ? actions.get(0) : model.actionName(state, model.choice(state, typed)));
        if (ranges != null) {
            ranges.add(row, state, model.choice(state, name));
            return;
        }
        String memory = memory(row, Column.MEMORY);
        String nextMemory = memory(row, Column.NEXT_MEMORY);
        if (memory.isEmpty() && header.has(Column.MEMORY)) {
            throw new InputException("the memory is empty; give it in each row");
        }
        String probability = row.number(header.position(Column.PROBABILITY));
        numerals.observe(probability, true);
        List<Entry> moves = entries.computeIfAbsent(new Place(state, memory), unused -> new ArrayList<>(1));
        if (moves.size() == MAX_MOVES) {
            throw new InputException("the state has more than the limit of " + MAX_MOVES + " rows");
        }
        moves.add(new Entry(row.line(), name, probability, nextMemory.isEmpty() ? memory : nextMemory));
    }

    private String memory(Row row, Column column) {
        String name = row.name(header.position(column));
        if (CellNames.isErrorValue(name)) {
            throw new InputException(Shown.quote(name) + " is a spreadsheet's error value, not a name");
        }
        return CellNames.wholeNumber(name);
    }

    private Policy build() {
        boolean rowsAreMissing = findings.hasErrors();
        checkMemories();

        PolicyBuilder builder = Policy.builder(model);
        entries.forEach((place, given) -> {
            List<Rational> shares = shares(place, given, rowsAreMissing);
            for (int i = 0; i < shares.size(); i++) {
                Entry entry = given.get(i);
                builder.choose(
                        place.memory, model.stateName(place.state), entry.action, shares.get(i), entry.nextMemory);
            }
        });
        findings.throwErrors();
        return builder.build();
    }

    /** A policy has no way to warn, and a mistyped memory would be one in which it says nothing. */
    private void checkMemories() {
        Map<String, String> byKey = new HashMap<>();
        Set<String> complete = new HashSet<>(); // those that are entered, and have rows
        entries.values().forEach(given -> given.forEach(entry -> complete.add(entry.nextMemory)));
        complete.retainAll(entries.keySet().stream().map(Place::memory).collect(Collectors.toSet()));
        entries.forEach((place, given) -> given.forEach(entry -> {
            for (String memory : List.of(place.memory, entry.nextMemory)) {
                String other = byKey.computeIfAbsent(CellNames.fold(memory), unused -> memory);
                if (!other.equals(memory) && !complete.containsAll(List.of(memory, other))) {
                    findings.error(
                            entry.line,
                            "the memories " + Shown.quote(other) + " and " + Shown.quote(memory)
                                    + " differ only in letter case, spacing or a full stop");
                }
            }
        }));
    }

    /** The probability of each entry; none if there is an error, or if a sum could be off because of one. */
    private List<Rational> shares(Place place, List<Entry> given, boolean rowsAreMissing) {
        Entry first = given.get(0);
        String where = "state " + Shown.quote(model.stateName(place.state))
                + (place.memory.isEmpty() ? "" : " with memory " + Shown.quote(place.memory));
        if (given.stream().allMatch(entry -> entry.probability.isEmpty())) {
            given.stream()
                    .filter(entry -> !entry.action.equals(first.action) || !entry.nextMemory.equals(first.nextMemory))
                    .findFirst()
                    .ifPresent(entry -> findings.error(
                            entry.line,
                            where + " already has a move on line " + first.line
                                    + "; to randomise, give each a value in a column 'probability'"));
            return List.of(Rational.ONE);
        }
        List<Rational> shares = new ArrayList<>();
        int rest = -1;
        for (Entry entry : given) {
            boolean isRest = rest < 0 && Numerals.isRest(entry.probability);
            rest = isRest ? shares.size() : rest;
            Rational share = isRest
                    ? Rational.ZERO
                    : numerals.nonNegative(entry.probability, true, "probability", entry.line)
                            .orElse(null);
            if (share == null) {
                return List.of();
            }
            shares.add(share);
        }
        if (rowsAreMissing) {
            return List.of();
        }
        boolean percentages = header.heading(Column.PROBABILITY).contains("%");
        Rational sum = shares.stream().reduce(Rational.ZERO, Rational::add);
        Rational scale = percentages && sum.compareTo(Rational.of(2)) > 0 ? Rational.of(1, 100) : Rational.ONE;
        shares.replaceAll(scale::multiply);
        sum = sum.multiply(scale);
        if (rest >= 0
                && percentages
                && scale.isOne()
                && !sum.isZero()
                && given.stream().noneMatch(entry -> Numerals.showsPercent(entry.probability))) {
            findings.error(first.line, Numerals.PERCENT_DOUBT);
            return List.of();
        }
        if (rest >= 0 && sum.compareTo(Rational.ONE) < 0) {
            shares.set(rest, Rational.ONE.subtract(sum));
        } else if (!IndexedModelBuilder.isNearOne(sum)) {
            findings.error(
                    first.line,
                    "the probabilities of the actions in " + where + " sum to " + Shown.number(sum) + ", not 1");
            return List.of();
        }
        return shares;
    }
}
