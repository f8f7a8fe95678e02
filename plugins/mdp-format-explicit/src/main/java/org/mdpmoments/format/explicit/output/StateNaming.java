package org.mdpmoments.format.explicit.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.draft.ValuationTable;
import org.mdpmoments.format.kit.property.Valuations;
import org.mdpmoments.format.kit.text.TokenCache;

/** Carries the names of states into a draft: as variables if they are like {@code x=1&done=false}, or as they are. */
final class StateNaming {
    private static final int SHOWN = 10;
    private static final int MAX_NAME = 1000;
    private static final Pattern VARIABLE = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Pattern VALUE = Pattern.compile("true|false|0|-?[1-9][0-9]{0,8}");
    private static final Pattern ONE_LINE = Pattern.compile("[^\\s\\p{Cc}]\\P{Cc}*+(?<!\\s)");

    private StateNaming() {}

    static void apply(Draft draft, IntFunction<String> name, OutputFormat format) {
        int states = draft.stateCount();
        if (IntStream.range(0, states).allMatch(state -> name.apply(state).equals(Integer.toString(state)))) {
            return;
        }
        Optional<Valuations> valuations = asValuations(states, name);
        if (valuations.isPresent()) {
            draft.valuations = valuations.get();
            return;
        }
        if (format.has(OutputFormat.Ability.STATE_NAMES)) {
            List<String> names =
                    IntStream.range(0, states).mapToObj(name).distinct().toList();
            if (names.size() == states
                    && names.stream()
                            .allMatch(one -> one.length() <= MAX_NAME
                                    && ONE_LINE.matcher(one).matches())) {
                draft.stateNames = names;
                return;
            }
        }
        draft.notes.add(format.name() + " cannot hold these names of states, so they are numbered in their order: "
                + IntStream.range(0, Math.min(states, SHOWN))
                        .mapToObj(state -> state + " is " + name.apply(state))
                        .collect(Collectors.joining(", "))
                + (states > SHOWN ? ", ..." : ""));
    }

    private static Optional<Valuations> asValuations(int states, IntFunction<String> name) {
        List<String> variables = Arrays.stream(name.apply(0).split("&", -1))
                .map(assignment -> assignment.split("=", -1)[0])
                .distinct()
                .toList();
        if (!variables.stream().allMatch(VARIABLE.asMatchPredicate())) {
            return Optional.empty();
        }
        ValuationTable table = new ValuationTable(variables);
        TokenCache codes = new TokenCache(text -> VALUE.matcher(text).matches() ? table.code(text) : 0);
        List<String> prefixes = IntStream.range(0, variables.size())
                .mapToObj(variable -> (variable == 0 ? "" : "&") + variables.get(variable) + "=")
                .toList();
        for (int state = 0; state < states; state++) {
            if (!parse(name.apply(state), state, prefixes, codes, table)) {
                return Optional.empty();
            }
        }
        return Optional.of(table);
    }

    private static boolean parse(
            String name, int state, List<String> prefixes, TokenCache codes, ValuationTable table) {
        char[] text = name.toCharArray();
        int position = 0;
        for (int variable = 0; variable < prefixes.size(); variable++) {
            if (!name.startsWith(prefixes.get(variable), position)) {
                return false;
            }
            int from = position + prefixes.get(variable).length();
            int end = name.indexOf('&', from);
            position = end < 0 ? text.length : end;
            table.set(state, variable, codes.get(text, from, position));
            Object value = table.value(state, variable);
            if (value == null || (value instanceof Boolean) != (table.value(0, variable) instanceof Boolean)) {
                return false;
            }
        }
        return position == text.length;
    }
}
