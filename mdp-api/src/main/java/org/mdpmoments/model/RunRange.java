package org.mdpmoments.model;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/**
 * The runs from a first to a last step, both included, with {@code above < amount <= upTo}; a null end is open. Two
 * equal ends stand for that one amount.
 */
record RunRange(
        int firstStep,
        int lastStep,
        @Nullable Rational above,
        @Nullable Rational upTo) {
    static final int NO_LAST_STEP = Integer.MAX_VALUE;
    static final RunRange ALL = new RunRange(0, NO_LAST_STEP, null, null);

    RunRange withSteps(int first, int last) {
        return new RunRange(first, last, above, upTo);
    }

    RunRange withAmounts(@Nullable Rational lower, @Nullable Rational upper) {
        return new RunRange(firstStep, lastStep, lower, upper);
    }

    Optional<Rational> onlyAmount() {
        return upTo != null && upTo.equals(above) ? Optional.of(upTo) : Optional.empty();
    }

    boolean holds(Rational amount) {
        return (above == null || amount.compareTo(above) > 0) && (upTo == null || amount.compareTo(upTo) <= 0);
    }

    boolean limitsSteps() {
        return firstStep > 0 || lastStep < NO_LAST_STEP;
    }

    boolean limitsAmounts() {
        return above != null || upTo != null;
    }

    RangePolicy.Rule rule(int choice) {
        return new RangePolicy.Rule(
                firstStep,
                lastStep == NO_LAST_STEP ? OptionalInt.empty() : OptionalInt.of(lastStep),
                Optional.ofNullable(above),
                Optional.ofNullable(upTo),
                choice);
    }
}
