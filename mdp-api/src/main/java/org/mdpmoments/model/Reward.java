package org.mdpmoments.model;

import java.io.Serializable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;

/**
 * What one branch pays: {@code lump + rate * T}, where T is the holding time of its choice. The lump, the holding time
 * and the choice of branch are independent. In discrete time T is 1.
 */
public record Reward(Distribution lump, Rational rate) implements Serializable {
    public static final Reward ZERO = of(Rational.ZERO);

    /** Pays the time that passes: 1 a step in discrete time. */
    public static final Reward TIME = of(Rational.ZERO, Rational.ONE);

    /** Pays a constant when the branch is taken. */
    public static Reward of(Rational lump) {
        return of(lump, Rational.ZERO);
    }

    /** The same for a double, which stands for its shortest decimal; NaN is an {@link InputException}. */
    public static Reward of(double lump) {
        if (!Double.isFinite(lump)) {
            throw new InputException("a reward is " + lump);
        }
        return of(Rational.ofDecimal(lump));
    }

    /** Pays a constant, and the rate for each unit of the holding time. */
    public static Reward of(Rational lump, Rational rate) {
        return new Reward(new Distribution.Constant(lump), rate);
    }

    /** Pays a fresh draw each time that the branch is taken. */
    public static Reward of(Distribution lump) {
        return new Reward(lump, Rational.ZERO);
    }

    // Written out because the generated methods are linked on first use, which every start would pay for.
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Reward other && lump.equals(other.lump) && rate.equals(other.rate);
    }

    @Override
    public int hashCode() {
        return 31 * lump.hashCode() + rate.hashCode();
    }

    @Override
    public String toString() {
        String paid = lump.sureValue()
                .map(NumberText::exact)
                .orElseGet(() -> lump.parameters().stream()
                        .map(NumberText::exact)
                        .collect(Collectors.joining(", ", lump.family() + "(", ")")));
        return rate.isZero() ? paid : paid + " + " + NumberText.exact(rate) + " * time";
    }
}
