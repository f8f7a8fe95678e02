package org.mdpmoments.format.explicit.output;

import java.util.HashMap;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.numerics.text.NumberText;

/** The numbers of a flattened draft as text, each made once. */
public final class DraftText {
    private final Draft draft;
    private final Map<Long, String> texts = new HashMap<>();

    public DraftText(Draft draft) {
        this.draft = draft;
    }

    public String number(int index) {
        return product(index, 0);
    }

    /** A probability, or in a CTMC a rate. */
    public String weight(int choice, int branch) {
        return product(
                draft.weight.getOrZero(branch),
                draft.time == Draft.Time.STOCHASTIC ? draft.exitRate.getOrZero(choice) : 0);
    }

    /** Whether some number so far had no decimal. */
    public boolean hadFractions() {
        return texts.values().stream().anyMatch(text -> text.contains("/"));
    }

    private String product(int index, int factor) {
        return texts.computeIfAbsent((long) factor * draft.numbers.size() + index, unused -> {
            Rational value = draft.numbers.get(index);
            return NumberText.exact(factor == 0 ? value : value.multiply(draft.numbers.get(factor)));
        });
    }
}
