package org.mdpmoments.format.explicit.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.property.Valuations;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** Valuations read from text: for each variable, a column of indices into the distinct values. */
public final class ValuationTable implements Valuations {
    private final Pool<String> variables = new Pool<>();
    private final Pool<Object> values = new Pool<>();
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
        variables.forEach(this::variable);
    }

    /** The number of a variable, which is added if it is new. */
    public int variable(String name) {
        int variable = variables.indexOf(name);
        if (variable == columns.size()) {
            columns.add(new Column());
        }
        return variable;
    }

    /** The code of {@code true}, {@code false} or a number; anything else is a NumberFormatException. */
    public int code(String text) {
        Object value = text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : Rational.parse(text);
        return 1 + values.indexOf(value);
    }

    public void set(int state, int variable, int code) {
        columns.get(variable).set(state, code);
    }

    @Override
    public List<String> variables() {
        return variables.view();
    }

    @Override
    public @Nullable Object value(int state, int variable) {
        int code = columns.get(variable).get(state);
        return code == 0 ? null : values.get(code - 1);
    }
}
