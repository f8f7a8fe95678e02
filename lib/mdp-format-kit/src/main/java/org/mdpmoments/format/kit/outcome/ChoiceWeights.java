package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.MissingMass.Repair;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.numerics.text.NumberText;

/** Checks the probabilities, counts or rates of each choice, and says what has to be done for them to add up. */
final class ChoiceWeights {
    private static final int MAX_SUM_BITS = 100_000;
    private static final double SURELY_NEAR_ONE = 0.9e-5;
    private static final int FEWEST_PRINTED_PLACES = 3;
    private static final int MOST_PRINTED_PLACES = 12;

    private final Outcomes outcomes;
    private final Findings findings;
    private final MissingMass missingMass;
    private final boolean diagonalIsOptional;
    private final RowSums sums;
    private final Orientation orientation;
    private double halfLastPlace = Double.NaN;
    private long columns = -1;

    ChoiceWeights(Outcomes outcomes, RowSums sums, ReadOptions options) {
        this.outcomes = outcomes;
        this.sums = sums;
        findings = outcomes.findings;
        missingMass = MissingMass.of(options);
        diagonalIsOptional = !outcomes.layout.isMatrix()
                || OutcomeOptions.matrixOfRates(options).isPresent();
        orientation = new Orientation(outcomes, sums);
    }

    /** Says so, beside the result or the errors, if the matrix fits as well the other way round. */
    void warnOfOrientation() {
        orientation.advice(missingMass).ifPresent(findings::warn);
        if (missingMass == MissingMass.EXIT
                && outcomes.layout == Outcomes.Layout.MATRIX_BY_COLUMN
                && outcomes.payoffs.stream().noneMatch(payoff -> payoff.name.equals(SideRewards.OFFSPRING))
                && orientation.mayBeProjection()) {
            findings.note("the first row is read as survival; if it holds fertility, " + Orientation.SPLIT_PROJECTION);
        }
    }

    /**
     * How the choice is completed; what it misses goes to its row marked C, if it has one. Null if its outcomes are in
     * error, or are to be left out.
     */
    @Nullable
    Repair balance(int[] choice, boolean needsNoRows) {
        boolean sound = !outcomes.damaged.get(outcomes.source.get(choice[0]));
        if (outcomes.areFloats
                && outcomes.unit == Outcomes.Unit.FRACTIONS
                && !missingMass.addsOutcome()
                && Math.abs(sums.of(choice) - 1) < SURELY_NEAR_ONE) {
            return sound ? Repair.NONE : null;
        }
        if (isUndefined(choice)) {
            findings.note(outcomes.line(choice[0]), "a row of nothing but NA or NaN is taken as no row");
            return null;
        }
        Rational sum = Rational.ZERO;
        Rational diagonal = Rational.ZERO;
        int rests = 0;
        for (int i = 0; i < choice.length; i++) {
            int outcome = choice[i];
            Rational value = outcomes.weightOf(outcome);
            if (value != null && value.signum() >= 0) {
                sum = sum.add(value);
            } else if (value != null && outcomes.areRates() && outcomes.isLoop(outcome)) {
                diagonal = diagonal.subtract(value);
            } else {
                String fault = fault(outcome, value, rests);
                rests += value == null && !outcomes.weightFaults.containsKey(outcomes.weight.get(outcome)) ? 1 : 0;
                if (fault != null) {
                    findings.error(outcomes.line(outcome), fault);
                    sound = false;
                }
            }
            if (i % 8 == 7 && sum.denominator().bitLength() > MAX_SUM_BITS) {
                throw findings.fatal(
                        outcomes.line(outcome),
                        outcomes.describe(outcome) + ": the common denominator is past the limit of " + MAX_SUM_BITS
                                + " bits");
            }
        }
        if (!sound) {
            return null;
        }
        return switch (outcomes.unit) {
            case RATES -> balanceRates(choice, sum, diagonal, rests > 0);
            case COUNTS -> sum.isZero() ? null : new Repair(Rational.ZERO, sum.reciprocal(), "");
            default -> balanceProbabilities(choice, sum, rests > 0, needsNoRows);
        };
    }

    /** Whether the choice has NA towards every state that anything leads to; one NA alone is a gap in the data. */
    private boolean isUndefined(int[] choice) {
        if (outcomes.undefinedWeights.isEmpty()) {
            return false;
        }
        if (columns < 0) {
            columns = IntStream.range(0, outcomes.size())
                    .filter(outcome -> !outcomes.isImpossible(outcome))
                    .map(outcomes.next::get)
                    .distinct()
                    .count();
        }
        int[] given = outcomes.possible(choice);
        return given.length >= Math.max(2, columns)
                && Arrays.stream(given).map(outcomes.weight::get).allMatch(outcomes.undefinedWeights::get);
    }

    private @Nullable String fault(int outcome, @Nullable Rational value, int earlierRests) {
        boolean counts = outcomes.unit == Outcomes.Unit.COUNTS;
        if (value != null) {
            if (outcomes.unit == Outcomes.Unit.FRACTIONS && value.doubleValue() >= -outcomes.noise) {
                findings.note(
                        outcomes.line(outcome),
                        "a probability between -" + NumberText.rounded(outcomes.noise, 1) + " and 0 is taken as 0");
                return null;
            }
            return outcomes.describe(outcome) + ": the "
                    + (outcomes.areRates() ? "rate " : counts ? "count " : "probability ") + Shown.number(value)
                    + " is negative";
        }
        String unreadable = outcomes.weightFaults.get(outcomes.weight.get(outcome));
        if (unreadable != null) {
            return unreadable;
        }
        if (counts) {
            return "among counts, there is no rest for C to stand for";
        }
        if (outcomes.areRates() && !outcomes.isLoop(outcome)) {
            return "among rates, C can stand only for the diagonal of a generator";
        }
        return earlierRests == 0 ? null : outcomes.describe(outcome) + ": only one probability can be C, the rest";
    }

    private @Nullable Repair balanceProbabilities(int[] choice, Rational sum, boolean hasRest, boolean needsNoRows) {
        if (sum.isOne()) {
            return Repair.NONE;
        }
        if (hasRest && sum.compareTo(Rational.ONE) < 0) {
            return new Repair(Rational.ONE.subtract(sum), Rational.ONE, "");
        }
        boolean zeroIsARow =
                outcomes.layout != Outcomes.Layout.ROWS || (missingMass.addsOutcome() && outcomes.actions.size() == 1);
        if (sum.isZero() && (needsNoRows || !zeroIsARow)) {
            return null;
        }
        Repair repair = missingMass.repair(sum, Rational.ONE, outcomes.noise).orElse(null);
        if (repair != null) {
            return repair;
        }
        // To rescale such a row would rescale all others too, and lose the mass that they are missing.
        if (missingMass.addsOutcome() && isPrintedRounding(choice, sum, Rational.ONE)) {
            return new Repair(Rational.ZERO, sum.reciprocal(), "rescaled a row that rounding put above 1");
        }
        if (sum.compareTo(Rational.ONE) > 0 && orientation.mayBeProjection()) {
            findings.warn("this may be a projection matrix, with fertility in its first row; "
                    + Orientation.SPLIT_PROJECTION);
        }
        refuse(choice, "the probabilities sum to " + Shown.number(sum) + ", not 1", advice(choice, sum));
        return null;
    }

    private String advice(int[] choice, Rational sum) {
        if (sums.least > 2 || (sums.areWhole && sums.most > 1)) {
            return unitAdvice();
        }
        // Where some rows are a little above 1, those a little below are not meant to lose mass either.
        if (sums.areAll(1, RowSums.ROUNDED) && sums.most - 1 > SURELY_NEAR_ONE && !sum.isZero()) {
            return "; if that is rounding, give " + OptionName.of(MissingMass.OPTION.name(), "rescale");
        }
        String absorbing = "; if the state is absorbing, put 1 on the diagonal or give "
                + OptionName.of("target", outcomes.states.get(outcomes.source.get(choice[0])));
        String weights = "; if the numbers are weights, give " + OptionName.of(OutcomeOptions.COUNTS);
        boolean areAllAbove = sums.least > 1 + RowSums.ROUNDED && !sums.hasRest;
        return (sum.isZero() ? absorbing : "") + missingMass.advice(sum, Rational.ONE) + (areAllAbove ? weights : "");
    }

    private String unitAdvice() {
        String counts = "; if the numbers are counts or weights, give " + OptionName.of(OutcomeOptions.COUNTS);
        return sums.most > 100 * (1 + RowSums.ROUNDED) || sums.least < 2
                ? counts
                : counts + "; if they are per cent, give " + OptionName.of(OutcomeOptions.PERCENT)
                        + (sums.hasRest || missingMass != MissingMass.REFUSE
                                ? ""
                                : " " + OptionName.of(MissingMass.OPTION.name(), "exit") + ", or stay or rescale");
    }

    private @Nullable Repair balanceRates(int[] choice, Rational sum, Rational diagonal, boolean hasRest) {
        if (diagonal.isZero() && (diagonalIsOptional || hasRest || sum.isZero())) {
            return sum.isZero() ? null : Repair.NONE;
        }
        boolean rounded = !diagonal.isZero() && isPrintedRounding(choice, sum, diagonal);
        boolean mayRepair = !diagonal.isZero() && !(rounded && sum.compareTo(diagonal) > 0);
        Repair repair =
                mayRepair ? missingMass.repair(sum, diagonal, outcomes.noise).orElse(null) : null;
        if (repair == null && !rounded) {
            refuse(
                    choice,
                    "a negative diagonal makes this a generator, whose rates sum to 0 for each state, but these sum to "
                            + Shown.number(sum.subtract(diagonal)),
                    "; C on the diagonal stands for the right value"
                            + (diagonal.isZero() ? "" : missingMass.advice(sum, diagonal)));
            return null;
        }
        String note =
                "the diagonal misses minus the sum of the other rates by no more than rounding, so that sum is used";
        boolean isReplaced = repair == null || (repair.equals(Repair.NONE) && !sum.equals(diagonal));
        return isReplaced ? new Repair(Rational.ZERO, Rational.ONE, note) : repair;
    }

    /** Whether a sum misses its due by less than printing each of its numbers to the file's last place can cause. */
    private boolean isPrintedRounding(int[] choice, Rational sum, Rational due) {
        if (Double.isNaN(halfLastPlace)) {
            int places = 0;
            for (Rational value : outcomes.weights) {
                while (value != null
                        && places <= MOST_PRINTED_PLACES
                        && !value.multiply(Rational.of(10).pow(places)).isInteger()) {
                    places++;
                }
            }
            halfLastPlace = places < FEWEST_PRINTED_PLACES ? 0 : 0.499 * Math.pow(10, -places);
        }
        int printed = outcomes.possible(choice).length;
        double miss = sum.subtract(due).abs().doubleValue();
        return miss < printed * halfLastPlace && miss <= 5 * RowSums.ROUNDED * due.doubleValue();
    }

    private void refuse(int[] choice, String cause, String remedies) {
        warnOfOrientation();
        findings.error(
                outcomes.line(choice[0]),
                outcomes.describe(choice[0]) + ": " + cause + (orientation.otherFitsBetter() ? "" : remedies));
    }
}
