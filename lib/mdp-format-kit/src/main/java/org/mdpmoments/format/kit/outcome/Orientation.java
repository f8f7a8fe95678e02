package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.numerics.store.IntList;

/** Holds the sums of a matrix's columns against those of its rows, since fields differ on which are the from-states. */
final class Orientation {
    static final String SPLIT_PROJECTION =
            "keep only survival in this matrix, move the fertility to one of the same layout, and give "
                    + OptionName.of(OutcomeOptions.COLUMNS_ARE_SOURCES) + " "
                    + OptionName.of(MissingMass.OPTION.name(), "exit")
                    + " for the lifetime, and " + OptionName.of(OutcomeOptions.OFFSPRING, "FILE")
                    + " too for the offspring";

    private static final double NEAR = 1e-5;

    private final Outcomes outcomes;
    private final RowSums rowSums;
    private final Fit asRead;
    private final Fit turned;

    /** From worst to best. */
    private enum Fit {
        NONE,
        SHORT,
        ROUNDED,
        EXACT
    }

    Orientation(Outcomes outcomes, RowSums rowSums) {
        this.outcomes = outcomes;
        this.rowSums = rowSums;
        boolean open = outcomes.layout.isMatrix() && outcomes.unit != Outcomes.Unit.COUNTS;
        Fit other = open ? fit(outcomes.next) : Fit.NONE;
        turned = other != Fit.NONE && isSymmetric() ? Fit.NONE : other;
        asRead = turned == Fit.NONE ? Fit.NONE : fit(outcomes.source);
    }

    private Fit fit(IntList side) {
        int actions = outcomes.actions.size();
        double[] sums = new double[outcomes.states.size() * actions];
        double[] diagonals = new double[sums.length];
        BitSet listed = new BitSet();
        for (int outcome = 0; outcome < outcomes.size(); outcome++) {
            double weight = rowSums.value(outcome);
            if (Double.isNaN(weight)) {
                return Fit.NONE;
            }
            int row = side.get(outcome) * actions + outcomes.action.get(outcome);
            double[] part = weight < 0 ? diagonals : sums;
            part[row] += Math.abs(weight);
            listed.set(row);
            listed.set(outcomes.source.get(outcome) * actions + outcomes.action.get(outcome));
        }
        double unit = Math.abs(Arrays.stream(sums).max().orElse(0) / 100 - 1) <= RowSums.ROUNDED ? 100 : 1;
        double least = 1;
        double most = 1;
        for (int row = listed.nextSetBit(0); row >= 0; row = listed.nextSetBit(row + 1)) {
            double due = outcomes.areRates() ? diagonals[row] : unit;
            double share = sums[row] == due ? 1 : sums[row] / due;
            least = Math.min(least, share);
            most = Math.max(most, share);
        }
        double off = Math.max(1 - least, most - 1);
        if (off <= RowSums.ROUNDED) {
            return off <= NEAR ? Fit.EXACT : Fit.ROUNDED;
        }
        return most - 1 <= RowSums.ROUNDED ? Fit.SHORT : Fit.NONE;
    }

    /** By a checksum; it decides no more than whether to say something. */
    private boolean isSymmetric() {
        long difference = 0;
        for (int outcome = 0; outcome < outcomes.size(); outcome++) {
            long from = outcomes.source.get(outcome);
            long to = outcomes.next.get(outcome);
            Rational weight = Objects.requireNonNull(outcomes.weightOf(outcome));
            difference += weight.isZero() ? 0 : (2L * weight.hashCode() + 1) * (mix(from, to) - mix(to, from));
        }
        return difference == 0;
    }

    private static long mix(long from, long to) {
        return new SplittableRandom((from << Integer.SIZE) | to).nextLong();
    }

    /** Whether later stages contribute to the first row, the other rows can be survival, and few sums are 1 as read. */
    boolean mayBeProjection() {
        boolean byRow = outcomes.layout == Outcomes.Layout.MATRIX_BY_ROW;
        int stages = outcomes.states.size();
        // Any two rows of probabilities would pass.
        if (!outcomes.layout.isMatrix()
                || outcomes.unit != Outcomes.Unit.FRACTIONS
                || outcomes.actions.size() > 1
                || (byRow && stages < 3)) {
            return false;
        }
        double[] survival = new double[stages];
        double[] sums = new double[stages];
        boolean breeds = false;
        for (int outcome = 0; outcome < outcomes.size(); outcome++) {
            double weight = rowSums.value(outcome);
            boolean inFirstRow = (byRow ? outcomes.source : outcomes.next).get(outcome) == 0;
            int column = (byRow ? outcomes.next : outcomes.source).get(outcome);
            sums[outcomes.source.get(outcome)] += weight;
            survival[column] += inFirstRow ? 0 : weight;
            breeds |= inFirstRow && column > 0 && weight > 0;
        }
        long whole = Arrays.stream(sums)
                .filter(sum -> Math.abs(sum - 1) <= RowSums.ROUNDED)
                .count();
        return breeds && Arrays.stream(survival).allMatch(sum -> sum <= 1 + RowSums.ROUNDED) && 2 * whole < stages;
    }

    /** Whether to mend the rows as they are read would be to answer for the transpose. */
    boolean otherFitsBetter() {
        return turned.compareTo(asRead) > 0;
    }

    /** What to say of the other way round, if that fits as well or better. */
    Optional<String> advice(MissingMass rule) {
        boolean byRow = outcomes.layout == Outcomes.Layout.MATRIX_BY_ROW;
        if (turned == Fit.NONE || !(otherFitsBetter() || (byRow && turned == asRead && !outcomes.statesOrientation))) {
            return Optional.empty();
        }
        String sum = (turned == Fit.SHORT ? "at most " : turned == Fit.ROUNDED ? "nearly " : "")
                + (outcomes.areRates() ? "0" : "1");
        String remedy = (byRow ? "give " : "leave out ") + OptionName.of(OutcomeOptions.COLUMNS_ARE_SOURCES);
        if (rule == MissingMass.REFUSE && turned != Fit.EXACT) {
            remedy += (byRow ? " " : " and give ")
                    + OptionName.of(MissingMass.OPTION.name(), turned == Fit.SHORT ? "exit" : "rescale");
        }
        return Optional.of(
                otherFitsBetter()
                        ? "it is the " + (byRow ? "columns" : "rows") + " that sum to " + sum + ", so " + remedy
                        : "the columns too sum to " + sum + "; if they are the from-states"
                                + (turned == Fit.SHORT ? ", as in a survival matrix, " : ", ") + remedy);
    }
}
