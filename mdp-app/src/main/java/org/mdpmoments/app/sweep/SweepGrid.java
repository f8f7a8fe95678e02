package org.mdpmoments.app.sweep;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Words;

/** The combinations of values that a sweep goes through. The last axis changes fastest. */
record SweepGrid(List<Axis> axes) implements Serializable {
    static final String CONSTANTS = "--const";

    /** The options whose values can be swept. */
    static final List<Option> OPTIONS = List.of(
            QuestionOptions.DISCOUNT,
            QuestionOptions.DISCOUNT_RATE,
            QuestionOptions.HORIZON,
            QuestionOptions.CVAR,
            QuestionOptions.CHANCE_OF);

    private static final String ROWS = "--where";
    private static final int MOST_POINTS = 1_000_000;
    private static final Pattern PLAIN = Pattern.compile("[\\w./+-]+");

    /** A constant of the model, or an option. At a point, the flag gets the prefix and one of the values. */
    record Axis(String name, String flag, String prefix, List<String> values) implements Serializable {}

    static SweepGrid parse(Arguments arguments) {
        Map<String, List<String>> constants = new LinkedHashMap<>();
        List<String> current = null;
        for (String option : arguments.all(CONSTANTS)) {
            for (String item : option.split(",", -1)) {
                int sign = item.indexOf('=');
                if (sign >= 0) {
                    String name = plain(item.substring(0, sign), item);
                    current = new ArrayList<>();
                    if (constants.put(name, current) != null) {
                        throw new InputException(CONSTANTS + " names " + Words.quoted(name) + " twice");
                    }
                } else if (current == null) {
                    throw new InputException(CONSTANTS + " takes NAME=VALUES, not " + Words.quoted(item));
                }
                addValues(item.substring(sign + 1), item, current);
            }
        }
        List<Axis> axes = new ArrayList<>();
        constants.forEach((name, values) -> axes.add(new Axis(name, CONSTANTS, name + "=", distinct(values))));
        arguments.all(ROWS).forEach(pairs -> addColumns(pairs, axes));
        OPTIONS.forEach(option ->
                arguments.text(option).ifPresent(text -> axes.add(axis(option, text.strip(), constants.keySet()))));
        if (axes.isEmpty()) {
            throw new InputException(
                    "a sweep needs values to go through, such as --const K=2:2:16 or --horizon 10:10:50");
        }
        if (axes.stream().mapToDouble(axis -> axis.values.size()).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
            throw tooMany();
        }
        return new SweepGrid(List.copyOf(axes));
    }

    /** The values of a table's column are names, so none is taken as a range. */
    private static void addColumns(String pairs, List<Axis> axes) {
        for (String pair : pairs.split(",(?=[^,=]*=)", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length != 2) {
                throw new InputException(ROWS + " takes COLUMN=VALUES, not " + Words.quoted(pair));
            }
            axes.add(new Axis(sides[0].strip(), ROWS, sides[0] + "=", distinct(List.of(sides[1].split(",", -1)))));
        }
    }

    /** A goal's column is named for its relation, so that a sweep of the other side cannot resume this one. */
    private static Axis axis(Option option, String text, Set<String> constants) {
        Optional<Threshold.Relation> relation = Arrays.stream(Threshold.Relation.values())
                .filter(known -> option.equals(QuestionOptions.CHANCE_OF) && text.startsWith(known.symbol()))
                .findFirst();
        String prefix = relation.map(Threshold.Relation::symbol).orElse("");
        List<String> values = new ArrayList<>();
        for (String item :
                text.substring(prefix.length()).replace("," + prefix, ",").split(",", -1)) {
            boolean takesPerCent = option.equals(QuestionOptions.CVAR) || option.equals(QuestionOptions.DISCOUNT_RATE);
            addValues(takesPerCent ? withoutPerCent(item, option) : item, option.flag() + " " + text, values);
        }
        String name =
                relation.map(Words::keyword).orElse(option.flag().substring(2)).replace('-', '_');
        return new Axis(constants.contains(name) ? name + "_option" : name, option.flag(), prefix, distinct(values));
    }

    private static String withoutPerCent(String range, Option option) {
        return Arrays.stream(range.split(":", -1))
                .map(part -> part.contains("%") ? text(Arguments.share(option.flag(), part)) : part)
                .collect(Collectors.joining(":"));
    }

    private static List<String> distinct(List<String> values) {
        return List.copyOf(new LinkedHashSet<>(values));
    }

    private static InputException tooMany() {
        return new InputException("a sweep can have at most " + NumberText.count(MOST_POINTS, "point"));
    }

    private static String plain(String text, String whole) {
        if (!PLAIN.matcher(text.strip()).matches()) {
            throw new InputException(whole + ": expected NAME=VALUE, NAME=FROM:TO or NAME=FROM:STEP:TO");
        }
        return text.strip();
    }

    /** Ranges are stepped exactly, so 0.1:0.1:0.3 ends at 0.3. */
    private static void addValues(String text, String whole, List<String> values) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2 && parts.length != 3) {
            values.add(plain(text, whole));
            return;
        }
        Rational from = Arguments.number(whole, parts[0]);
        Rational step = parts.length == 2 ? Rational.ONE : Arguments.number(whole, parts[1]);
        Rational span = Arguments.number(whole, parts[parts.length - 1]).subtract(from);
        if (step.isZero() || span.divide(step).signum() < 0) {
            throw new InputException(
                    whole + ": the step does not lead from the first value to the last; a range is FROM:STEP:TO");
        }
        BigInteger steps = span.divide(step).floor();
        if (steps.compareTo(BigInteger.valueOf(MOST_POINTS - values.size())) >= 0) {
            throw tooMany();
        }
        for (int i = 0; i <= steps.intValue(); i++) {
            values.add(text(from.add(step.multiply(Rational.of(i)))));
        }
    }

    /** Never with an exponent, since the rows of earlier runs are found by this text. */
    private static String text(Rational value) {
        String exact = NumberText.exact(value);
        return exact.contains("e") ? new BigDecimal(exact).toPlainString() : exact;
    }

    int size() {
        return axes.stream().mapToInt(axis -> axis.values.size()).reduce(1, (a, b) -> a * b);
    }

    List<String> names() {
        return axes.stream().map(Axis::name).toList();
    }

    /** One value for each axis. */
    List<String> point(int number) {
        String[] values = new String[axes.size()];
        int rest = number;
        for (int i = axes.size() - 1; i >= 0; i--) {
            List<String> axis = axes.get(i).values;
            values[i] = axis.get(rest % axis.size());
            rest /= axis.size();
        }
        return List.of(values);
    }

    Map<String, String> named(List<String> point) {
        Map<String, String> named = new LinkedHashMap<>();
        for (int i = 0; i < axes.size(); i++) {
            named.put(axes.get(i).name, point.get(i));
        }
        return named;
    }

    /** The command line that solves one point. */
    Arguments argumentsAt(int number, Arguments arguments) {
        List<String> values = point(number);
        Map<String, String> byFlag = new LinkedHashMap<>();
        for (int i = 0; i < axes.size(); i++) {
            byFlag.merge(axes.get(i).flag, axes.get(i).prefix + values.get(i), (earlier, next) -> earlier + "," + next);
        }
        Arguments changed = arguments;
        for (Map.Entry<String, String> given : byFlag.entrySet()) {
            changed = changed.with(given.getKey(), given.getValue());
        }
        return changed;
    }
}
