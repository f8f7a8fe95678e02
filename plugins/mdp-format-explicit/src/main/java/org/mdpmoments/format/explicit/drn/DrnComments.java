package org.mdpmoments.format.explicit.drn;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.draft.ValuationTable;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.format.kit.text.TokenCache;
import org.mdpmoments.numerics.store.Pool;

/**
 * Reads what the comment after a state says of it: its variables as Storm writes them, {@code //[x=1 & !done]}, or its
 * name. Since a comment may say anything, these count only if every state has one.
 */
final class DrnComments {
    static final String NAME = "name:";

    private final ValuationTable table = new ValuationTable(List.of());
    private final TokenCache variables = new TokenCache(table::variable);
    private final TokenCache codes = new TokenCache(table::code);
    private final int yes = table.code("true");
    private final int no = table.code("false");
    private final Pool<String> names = new Pool<>();
    private int valued;
    private boolean malformed;

    void read(TextLines lines, int state) {
        if (state == valued && !malformed && lines.accept('[')) {
            try {
                readValuation(lines, state);
                valued++;
            } catch (InputException e) {
                malformed = true;
            }
        } else if (state == names.size() && lines.accept(NAME)) {
            names.indexOf(lines.rest().strip());
        }
    }

    private void readValuation(TextLines lines, int state) {
        while (!lines.accept(']')) {
            boolean negated = lines.accept('!');
            // Only an element of an array, such as a[0], has a bracket in its name.
            int variable = lines.token("a variable", variables, lines.tokenHas('[') ? "=&" : "=&]");
            if (variable >= AnnouncedCounts.MAX_VARIABLES) {
                throw new InputException("too many variables");
            }
            int code = !negated && lines.accept('=') ? lines.token("a value", codes, "&]") : negated ? no : yes;
            table.set(state, variable, code);
            lines.accept('&');
        }
    }

    void addTo(Draft draft) {
        if (valued == draft.stateCount()) {
            draft.valuations = table;
        } else if (names.size() == draft.stateCount()) {
            draft.stateNames = names.toList();
        }
    }
}
