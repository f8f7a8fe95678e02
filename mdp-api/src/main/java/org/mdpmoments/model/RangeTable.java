package org.mdpmoments.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.mdpmoments.Rational;

/**
 * The cells of a {@link RangePolicy}, flat because there may be millions. The cells of a state tile all steps and all
 * amounts: they come in periods that share a first step, and within a period by rising amount, the last without end.
 */
@SuppressWarnings("serial") // The list is an unmodifiable one of the JDK.
final class RangeTable implements Serializable {
    private static final long serialVersionUID = 1L;

    static final int OPEN = Integer.MAX_VALUE;

    private final int[] firstCell; // states + 1
    private final int[] firstStep;
    private final int[] upTo; // a position in cuts, or OPEN
    private final int[] choice;
    private final List<Rational> cuts;
    private final int lastStepChange;

    RangeTable(int[] firstCell, int[] firstStep, int[] upTo, int[] choice, List<Rational> cuts) {
        this.firstCell = firstCell;
        this.firstStep = firstStep;
        this.upTo = upTo;
        this.choice = choice;
        this.cuts = cuts;
        int last = 0;
        for (int step : firstStep) {
            last = Math.max(last, step);
        }
        lastStepChange = last;
    }

    List<Rational> cuts() {
        return cuts;
    }

    int lastStepChange() {
        return lastStepChange;
    }

    boolean varies(int state) {
        return firstCell[state + 1] - firstCell[state] > 1;
    }

    /** Here and below, the amount is known by whether it is above a cut. */
    int choice(int state, long step, Predicate<Rational> isAbove) {
        return firstCell[state] == firstCell[state + 1] ? RangePolicy.NONE : choice[cellAt(state, step, isAbove)];
    }

    /** The cell as a rule, whose choice may be {@link RangePolicy#NONE}. */
    RangePolicy.Rule ruleAt(int state, long step, Predicate<Rational> isAbove) {
        return firstCell[state] == firstCell[state + 1]
                ? RunRange.ALL.rule(RangePolicy.NONE)
                : rule(state, cellAt(state, step, isAbove));
    }

    private int cellAt(int state, long step, Predicate<Rational> isAbove) {
        int high = firstAfter(state, step) - 1;
        int low = firstAfter(state, firstStep[high] - 1L);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (!isAbove.test(cuts.get(upTo[middle]))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The state's first cell that begins after the step. */
    private int firstAfter(int state, long step) {
        int low = firstCell[state];
        int high = firstCell[state + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (firstStep[middle] > step) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    void addRules(int state, List<RangePolicy.Rule> rules) {
        for (int cell = firstCell[state]; cell < firstCell[state + 1]; cell++) {
            if (choice[cell] != RangePolicy.NONE) {
                rules.add(rule(state, cell));
            }
        }
    }

    private RangePolicy.Rule rule(int state, int cell) {
        int next = firstAfter(state, firstStep[cell]);
        return new RangePolicy.Rule(
                firstStep[cell],
                next == firstCell[state + 1] ? OptionalInt.empty() : OptionalInt.of(firstStep[next] - 1),
                cut(cell == firstCell[state] ? OPEN : upTo[cell - 1]),
                cut(upTo[cell]),
                choice[cell]);
    }

    private Optional<Rational> cut(int position) {
        return position == OPEN ? Optional.empty() : Optional.of(cuts.get(position));
    }
}
