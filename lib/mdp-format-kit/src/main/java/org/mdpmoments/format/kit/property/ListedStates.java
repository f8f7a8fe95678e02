package org.mdpmoments.format.kit.property;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Interpreter;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.expression.Variable;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.model.Model;

/** Evaluates conditions on a model whose states are listed. Only the labels and variables that they use are read. */
final class ListedStates {
    private final Model model;
    private final Symbols scope;
    private final Place whole;
    private final List<Variable> used = new ArrayList<>();
    private final List<IntUnaryOperator> columns = new ArrayList<>();

    ListedStates(Model model, Symbols scope, Place whole) {
        this.model = model;
        this.scope = scope;
        this.whole = whole;
    }

    /** Takes the place of any label of this name so far: an export may include those of its properties file. */
    void label(String name, Supplier<IntPredicate> states) {
        scope.labels().replace(name, () -> truth(name, states.get()));
    }

    void variables(Valuations valuations) {
        for (int i = 0; i < valuations.variables().size(); i++) {
            int variable = i;
            String name = valuations.variables().get(i);
            scope.values().replace(name, () -> variable(name, state -> valuations.value(state, variable)));
        }
    }

    private Expr truth(String name, IntPredicate holds) {
        return column(Variable.of(name, Type.BOOL), state -> holds.test(state) ? 1 : 0);
    }

    private Expr column(Variable variable, IntUnaryOperator values) {
        used.add(variable);
        columns.add(values);
        return Expr.of(variable, whole);
    }

    /** The type is that of the first value; a state whose value is of another counts as having none. */
    private Expr variable(String name, IntFunction<@Nullable Object> values) {
        Class<?> kind = null;
        boolean integers = true;
        BitSet missing = new BitSet();
        Map<String, Integer> words = new LinkedHashMap<>();
        for (int state = 0; state < model.stateCount(); state++) {
            Object value = values.apply(state);
            kind = kind == null && value != null ? value.getClass() : kind;
            if (value == null || !value.getClass().equals(kind)) {
                missing.set(state);
            } else if (value instanceof Rational number) {
                integers &= number.isInteger() && Math.abs(number.doubleValue()) <= Integer.MAX_VALUE;
            } else if (value instanceof String word) {
                words.putIfAbsent(word, words.size());
            }
        }
        Variable variable = words.isEmpty()
                ? Variable.of(name, Boolean.class.equals(kind) ? Type.BOOL : integers ? Type.INT : Type.REAL)
                : Variable.enumerated(name, List.copyOf(words.keySet()));
        Expr value = column(variable, state -> missing.get(state) ? 0 : code(values.apply(state), variable, words));
        return missing.isEmpty()
                ? value
                : scope.operators()
                        .choose(
                                truth(name, missing::get),
                                Expr.failure(variable.type(), name + " has no value", whole),
                                value,
                                whole);
    }

    private int code(@Nullable Object value, Variable variable, Map<String, Integer> words) {
        if (value instanceof Rational number) {
            return variable.type() == Type.INT
                    ? (int) number.doubleValue()
                    : scope.operators().reals().idOf(number);
        }
        return value instanceof Boolean truth ? (truth ? 1 : 0) : words.getOrDefault(value, 0);
    }

    /** For each condition, the states in which it holds. */
    List<BitSet> satisfying(List<Expr> conditions) {
        long[] words = new long[Variable.layOut(used, 0)];
        Interpreter interpreter = scope.operators().interpreter();
        List<BitSet> holds =
                Stream.generate(BitSet::new).limit(conditions.size()).toList();
        for (int state = 0; state < model.stateCount(); state++) {
            Interruption.check();
            for (int i = 0; i < used.size(); i++) {
                used.get(i).set(words, columns.get(i).applyAsInt(state));
            }
            try {
                for (int i = 0; i < conditions.size(); i++) {
                    if (interpreter.evaluate(conditions.get(i), words, words) != 0) {
                        holds.get(i).set(state);
                    }
                }
            } catch (Interpreter.Failure failure) {
                throw failure.explained(" in state " + model.stateName(state));
            }
        }
        return holds;
    }
}
