package org.mdpmoments.format.table.policy;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.io.SpreadsheetText;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicy.Rule;
import org.mdpmoments.model.RangePolicyBuilder;

/** The rows of a policy that has ranges of the step or of the amount collected. An empty end of a range is open. */
final class RangeRows {
    private final Model model;
    private final Header header;
    private final Table table;
    private final Numerals numerals;
    private final Map<Integer, List<Entry>> byState = new HashMap<>();
    private final Map<Column, Stated> shared = new EnumMap<>(Column.class);

    /** Numbers stay text until the whole file has shown which decimal mark it uses. */
    private record Entry(long line, int choice, String firstStep, String lastStep, String above, String upTo) {}

    /** What a column says of the whole policy. */
    private record Stated(long line, String text) {}

    RangeRows(Table table, Header header, Model model) {
        this.model = model;
        this.header = header;
        this.table = table;
        numerals = table.numerals();
        if (header.has(Column.MEMORY)) {
            throw table.findings.fatal(header.line(), "a policy has either ranges or a memory, not both");
        }
        if (header.has(Column.STEP) && (header.has(Column.FIRST_STEP) || header.has(Column.LAST_STEP))) {
            throw table.findings.fatal(header.line(), "give either 'step', or 'first_step' and 'last_step'");
        }
    }

    static boolean areNamedBy(Header header) {
        return Stream.of(Column.STEP, Column.FIRST_STEP, Column.LAST_STEP, Column.AMOUNT_ABOVE, Column.AMOUNT_UP_TO)
                .anyMatch(header::has);
    }

    void add(Row row, int state, int choice) {
        String probability = row.number(header.position(Column.PROBABILITY));
        if (!probability.isEmpty() && Numerals.estimate(probability) != 1) {
            throw new InputException("a policy with ranges cannot randomise; leave out the probability");
        }
        share(Column.AMOUNT_OF, row, SpreadsheetText.restore(row.text(header.position(Column.AMOUNT_OF))));
        share(Column.ROUND_UP_TO, row, number(row, Column.ROUND_UP_TO));
        share(Column.ROUND_DOWN_TO, row, number(row, Column.ROUND_DOWN_TO));
        byState.computeIfAbsent(state, unused -> new ArrayList<>(1))
                .add(new Entry(
                        row.line(),
                        choice,
                        number(row, header.has(Column.STEP) ? Column.STEP : Column.FIRST_STEP),
                        number(row, Column.LAST_STEP),
                        number(row, Column.AMOUNT_ABOVE),
                        number(row, Column.AMOUNT_UP_TO)));
    }

    private String number(Row row, Column column) {
        String cell = row.number(header.position(column));
        numerals.observe(cell, false);
        return cell;
    }

    private void share(Column column, Row row, String text) {
        Stated first = text.isEmpty() ? null : shared.putIfAbsent(column, new Stated(row.line(), text));
        if (first != null && !first.text.equals(text)) {
            throw new InputException("'" + column.heading() + "' holds for the whole policy, and is "
                    + Shown.quote(first.text) + " on line " + first.line);
        }
    }

    RangePolicy build() {
        RangePolicyBuilder builder = RangePolicy.builderFor(model);
        shared.forEach((column, stated) -> table.onLine(stated.line, () -> {
            if (column == Column.AMOUNT_OF) {
                builder.watching(stated.text);
            } else if (column == Column.ROUND_DOWN_TO && shared.containsKey(Column.ROUND_UP_TO)) {
                throw new InputException("a policy rounds either up or down, not both");
            } else {
                builder.rounding(
                        new RangePolicy.Rounding(numerals.parse(stated.text, false), column == Column.ROUND_UP_TO));
            }
        }));
        long[] lineInHand = {header.line()};
        RangePolicy policy;
        try {
            policy = builder.build(state -> {
                List<Entry> entries = byState.getOrDefault(state, List.of());
                lineInHand[0] = entries.isEmpty() ? lineInHand[0] : entries.get(0).line;
                return rules(entries);
            });
        } catch (InputException overlap) {
            throw table.findings.fatal(lineInHand[0], String.valueOf(overlap.getMessage()));
        }
        table.findings.throwErrors();
        return policy;
    }

    private List<Rule> rules(List<Entry> entries) {
        List<Rule> rules = new ArrayList<>();
        entries.forEach(entry -> table.onLine(entry.line, () -> rules.add(rule(entry))));
        if (header.has(Column.STEP)) { // As in a model's table, the rows of a step hold until later ones replace them.
            NavigableSet<Integer> steps = new TreeSet<>();
            rules.forEach(rule -> steps.add(rule.firstStep()));
            rules.replaceAll(rule -> until(steps.higher(rule.firstStep()), rule));
        }
        return rules;
    }

    private static Rule until(@Nullable Integer next, Rule rule) {
        return next == null
                ? rule
                : new Rule(rule.firstStep(), OptionalInt.of(next - 1), rule.above(), rule.upTo(), rule.choice());
    }

    private Rule rule(Entry entry) {
        int first = step(entry.firstStep).orElse(0);
        OptionalInt last = step(entry.lastStep);
        if (last.orElse(first) < first) {
            throw new InputException("the last step, " + last.getAsInt() + ", comes before the first, " + first);
        }
        Optional<Rational> above = amount(entry.above);
        Optional<Rational> upTo = amount(entry.upTo);
        if (above.isPresent() && upTo.isPresent() && above.get().compareTo(upTo.get()) >= 0) {
            throw new InputException("no amount is above " + CellNames.clean(entry.above) + " and at most "
                    + CellNames.clean(entry.upTo));
        }
        return new Rule(first, last, above, upTo, entry.choice);
    }

    private Optional<Rational> amount(String cell) {
        return cell.isEmpty() ? Optional.empty() : Optional.of(numerals.parse(cell, false));
    }

    private OptionalInt step(String cell) {
        Rational step = amount(cell).orElse(null);
        if (step == null) {
            return OptionalInt.empty();
        }
        if (!step.isInteger() || step.signum() < 0 || step.numerator().bitLength() >= Integer.SIZE) {
            throw new InputException(
                    "a step is a whole number from 0 to 2^31 - 1, not " + Shown.quote(CellNames.clean(cell)));
        }
        return OptionalInt.of(step.numerator().intValue());
    }
}
