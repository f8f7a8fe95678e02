package org.mdpmoments.format.explicit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** Parses a target over the labels and variables of an explicit model. Operators bind as in the PRISM language. */
final class TargetExpression {
    private static final int MAX_DEPTH = 100;
    private static final int NEGATION_LEVEL = 4;
    private static final List<List<String>> LEVELS = List.of(
            List.of("=>"),
            List.of("<=>"),
            List.of("|"),
            List.of("&"),
            List.of("=", "!="),
            List.of("<", "<=", ">", ">="),
            List.of("+", "-"),
            List.of("*", "/"));
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|[0-9]*+\\.?[0-9]++(?:[eE][-+]?[0-9]++)?"
            + "|[0-9]++|[\\p{L}_][\\p{L}\\w.]*+|<=>|=>|<=|>=|!=|\\S");

    private final String text;
    private final Draft draft;
    private final Matcher tokens;
    private String token = "";
    private int column;
    private int depth;

    /** The value in a state: a Boolean, a Rational or a String. */
    @FunctionalInterface
    private interface Term {
        Object in(int state);
    }

    private TargetExpression(String text, Draft draft) {
        this.text = text;
        this.draft = draft;
        tokens = TOKEN.matcher(text);
        advance();
    }

    /** The states of a label, of a list of state numbers, or of an expression. */
    static BitSet states(String target, Draft draft) {
        BitSet label = draft.labels.get(target.strip());
        if (label != null) {
            return label;
        }
        TargetExpression parser = new TargetExpression(target, draft);
        try {
            return target.matches("[0-9,\\s]++") ? parser.listedStates() : parser.satisfyingStates();
        } catch (ArithmeticException | NumberFormatException e) {
            throw InputException.in(draft.file, "in the target " + target + ": " + e.getMessage());
        }
    }

    private BitSet listedStates() {
        BitSet states = new BitSet();
        do {
            if (!token.matches("[0-9]{1,9}") || Integer.parseInt(token) >= draft.stateCount()) {
                throw error("expected a state from 0 to " + (draft.stateCount() - 1));
            }
            states.set(Integer.parseInt(advance()));
        } while (accept(","));
        expect("");
        return states;
    }

    private BitSet satisfyingStates() {
        Term term = conditional();
        expect("");
        BitSet states = new BitSet();
        for (int state = 0; state < draft.stateCount(); state++) {
            states.set(state, Operators.truth(term.in(state)));
        }
        return states;
    }

    private Term conditional() {
        return nested(() -> {
            Term condition = binary(0);
            if (!accept("?")) {
                return condition;
            }
            Term then = conditional();
            expect(":");
            Term otherwise = conditional();
            return state -> (Operators.truth(condition.in(state)) ? then : otherwise).in(state);
        });
    }

    private Term nested(Supplier<Term> inner) {
        if (++depth > MAX_DEPTH) {
            throw error("it is nested more than " + MAX_DEPTH + " deep");
        }
        Term term = inner.get();
        depth--;
        return term;
    }

    private Term binary(int level) {
        if (level == LEVELS.size()) {
            return primary();
        }
        if (level == NEGATION_LEVEL && accept("!")) {
            Term negated = nested(() -> binary(level));
            return state -> !Operators.truth(negated.in(state));
        }
        Term first = binary(level + 1);
        List<String> operators = new ArrayList<>();
        List<Term> operands = new ArrayList<>();
        while (LEVELS.get(level).contains(token)) {
            operators.add(advance());
            // Implication alone groups to the right.
            operands.add(level == 0 ? nested(() -> binary(0)) : binary(level + 1));
        }
        return operators.isEmpty() ? first : chain(first, operators, operands);
    }

    /** A loop and not a tree, so that a long disjunction needs no deep stack. */
    private static Term chain(Term first, List<String> operators, List<Term> operands) {
        return state -> {
            Object value = first.in(state);
            for (int i = 0; i < operands.size(); i++) {
                value = switch (operators.get(i)) {
                    case "&" ->
                        Operators.truth(value)
                                && Operators.truth(operands.get(i).in(state));
                    case "|" ->
                        Operators.truth(value)
                                || Operators.truth(operands.get(i).in(state));
                    case "=>" ->
                        !Operators.truth(value)
                                || Operators.truth(operands.get(i).in(state));
                    default ->
                        Operators.apply(operators.get(i), value, operands.get(i).in(state));
                };
            }
            return value;
        };
    }

    private Term primary() {
        if (accept("-")) {
            return chain(constant(Rational.ZERO), List.of("-"), List.of(nested(this::primary)));
        }
        if (accept("(")) {
            Term inner = conditional();
            expect(")");
            return inner;
        }
        if (token.matches("\\.?[0-9].*")) {
            return constant(Rational.parse(advance()));
        }
        if (token.equals("true") || token.equals("false")) {
            return constant(Boolean.valueOf(advance()));
        }
        if (token.length() > 1 && token.startsWith("\"")) {
            return label(token.substring(1, token.length() - 1), "label", List.of());
        }
        if (!token.matches("[\\p{L}_].*")) {
            throw error("expected a label, a variable or a number");
        }
        if (Operators.FUNCTIONS.contains(token)
                && text.substring(tokens.end()).stripLeading().startsWith("(")) {
            return call(advance());
        }
        List<String> variables = draft.valuations.variables();
        return variables.contains(token)
                ? variable(advance())
                : label(
                        token,
                        variables.isEmpty() ? "label (the file gives no variables)" : "label or variable",
                        variables);
    }

    private static Term constant(Object value) {
        return state -> value;
    }

    private Term call(String function) {
        expect("(");
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(conditional());
        } while (accept(","));
        expect(")");
        return state -> Operators.call(
                function, arguments.stream().map(argument -> argument.in(state)).toList());
    }

    private Term variable(String name) {
        int variable = draft.valuations.variables().indexOf(name);
        return state -> {
            Object value = draft.valuations.value(state, variable);
            if (value == null) {
                throw new ArithmeticException(name + " has no value in state " + state);
            }
            return value;
        };
    }

    private Term label(String name, String kind, List<String> alsoKnown) {
        BitSet states = draft.labels.get(name);
        if (states == null) {
            List<String> known = new ArrayList<>(draft.labels.keySet());
            known.addAll(alsoKnown);
            throw error(String.valueOf(InputException.unknown(kind, name, known).getMessage()));
        }
        advance();
        return states::get;
    }

    /** Moves on, and returns the token that it leaves. The end of the text is the empty token. */
    private String advance() {
        String left = token;
        boolean found = tokens.find();
        token = found ? tokens.group() : "";
        column = 1 + (found ? tokens.start() : text.length());
        return left;
    }

    private boolean accept(String wanted) {
        boolean seen = token.equals(wanted);
        if (seen) {
            advance();
        }
        return seen;
    }

    private void expect(String wanted) {
        if (!accept(wanted)) {
            throw error(wanted.isEmpty() ? "unexpected '" + token + "'" : "expected '" + wanted + "'");
        }
    }

    private InputException error(String cause) {
        return InputException.in(draft.file, "in the target " + text + ", column " + column + ": " + cause);
    }
}
