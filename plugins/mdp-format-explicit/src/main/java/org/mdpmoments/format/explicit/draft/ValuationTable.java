package org.mdpmoments.format.explicit.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.property.Valuations;
import org.mdpmoments.numerics.store.IntList;

/** Valuations read from text: for each variable, a column of indices into the distinct values. */
public final class ValuationTable implements Valuations {
    private final List<String> variables;
    private final List<Object> values = new ArrayList<>();
    private final Map<Object, Integer> codes = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();

    /** Most variables take few values, so a code takes a byte until one does not fit. 0 stands for no value. */
    private static final class Column {
        private static final int WIDE = 0xFF;

        private byte[] narrow = new byte[0];
        private final IntList wide = new IntList();

        void set(int state, int code) {
            if (state >= narrow.length) {
                narrow = Arrays.copyOf(narrow, (int) Math.min(Integer.MAX_VALUE - 16, state * 3L / 2 + 16));
            }
            narrow[state] = (byte) Math.min(code, WIDE);
            wide.setSparse(state, code < WIDE ? 0 : code);
        }

        int get(int state) {
            int code = state < narrow.length ? narrow[state] & WIDE : 0;
            return code == WIDE ? wide.getOrZero(state) : code;
        }
    }

    public ValuationTable(List<String> variables) {
        this.variables = new ArrayList<>();
        variables.forEach(this::addVariable);
    }

    /** Returns the number of the new variable. */
    public int addVariable(String name) {
        variables.add(name);
        columns.add(new Column());
        return columns.size() - 1;
    }

    /** The code of {@code true}, {@code false} or a number; anything else is a NumberFormatException. */
    public int code(String text) {
        Object value = text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : Rational.parse(text);
        return codes.computeIfAbsent(value, added -> {
            values.add(added);
            return values.size();
        });
    }

    public void set(int state, int variable, int code) {
        columns.get(variable).set(state, code);
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public @Nullable Object value(int state, int variable) {
        int code = columns.get(variable).get(state);
        return code == 0 ? null : values.get(code - 1);
    }
}
