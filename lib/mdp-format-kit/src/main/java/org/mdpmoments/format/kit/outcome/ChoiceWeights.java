package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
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

    /**
     * How a choice is completed.
     *
     * @param rest the weight of its row marked C
     * @param missing the weight of one more outcome, which exits or stays
     * @param scale a factor on all of its weights
     */
    record Balance(Rational rest, Rational missing, Rational scale) {
        static final Balance AS_GIVEN = scaled(Rational.ONE);

        static Balance scaled(Rational scale) {
            return new Balance(Rational.ZERO, Rational.ZERO, scale);
        }
    }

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
        String advice = orientation.advice(missingMass);
        if (!advice.isEmpty()) {
            findings.warn(advice);
        }
        if (missingMass == MissingMass.EXIT
                && outcomes.layout == Outcomes.Layout.MATRIX_BY_COLUMN
                && outcomes.payoffs.stream().noneMatch(payoff -> payoff.name.equals(SideRewards.OFFSPRING))
                && orientation.mayBeProjection()) {
            findings.note("the first row is read as survival; if it holds fertility, " + Orientation.SPLIT_PROJECTION);
        }
    }

    /** Null if the outcomes of the choice are in error, or are to be left out. */
    @Nullable
    Balance balance(int[] choice, boolean needsNoRows) {
        boolean sound = !outcomes.damaged.get(outcomes.source.get(choice[0]));
        if (outcomes.areFloats
                && outcomes.unit == Outcomes.Unit.FRACTIONS
                && !missingMass.addsOutcome()
                && Math.abs(sums.of(outcomes, choice) - 1) < SURELY_NEAR_ONE) {
            return sound ? Balance.AS_GIVEN : null;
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
            case COUNTS -> sum.isZero() ? null : Balance.scaled(sum.reciprocal());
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
        int[] given = Arrays.stream(choice)
                .filter(outcome -> !outcomes.isImpossible(outcome))
                .toArray();
        return given.length >= Math.max(2, columns)
                && Arrays.stream(given)
                        .allMatch(outcome -> outcomes.undefinedWeights.get(outcomes.weight.get(outcome)));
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

    private @Nullable Balance balanceProbabilities(int[] choice, Rational sum, boolean hasRest, boolean needsNoRows) {
        if (sum.isOne()) {
            return Balance.AS_GIVEN;
        }
        if (hasRest && sum.compareTo(Rational.ONE) < 0) {
            return new Balance(Rational.ONE.subtract(sum), Rational.ZERO, Rational.ONE);
        }
        boolean zeroIsARow =
                outcomes.layout != Outcomes.Layout.ROWS || (missingMass.addsOutcome() && outcomes.actions.size() == 1);
        if (sum.isZero() && (needsNoRows || !zeroIsARow)) {
            return null;
        }
        Balance balance = repair(choice, sum, Rational.ONE);
        // To rescale such a row would rescale all others too, and lose the mass that they are missing.
        if (balance == null && missingMass.addsOutcome() && isPrintedRounding(choice, sum, Rational.ONE)) {
            findings.note(outcomes.line(choice[0]), "rescaled a row that rounding put above 1");
            return Balance.scaled(sum.reciprocal());
        }
        if (balance == null && sum.compareTo(Rational.ONE) > 0 && orientation.mayBeProjection()) {
            findings.warn("this may be a projection matrix, with fertility in its first row; "
                    + Orientation.SPLIT_PROJECTION);
        }
        if (balance == null) {
            String absorbing = "; if the state is absorbing, put 1 on the diagonal or give "
                    + OptionName.of("target", outcomes.states.get(outcomes.source.get(choice[0])));
            refuse(
                    choice,
                    "the probabilities sum to " + Shown.number(sum) + ", not 1",
                    sums.least > 2 || (sums.areWhole && sums.most > 1)
                            ? unitAdvice()
                            : isAllRounding() && !sum.isZero()
                                    ? "; if that is rounding, give "
                                            + OptionName.of(MissingMass.OPTION.name(), "rescale")
                                    : (sum.isZero() ? absorbing : "")
                                            + missingMass.advice(sum, Rational.ONE)
                                            + weightAdvice());
        }
        return balance;
    }

    /** Where some rows are a little above 1, those a little below are not meant to lose mass either. */
    private boolean isAllRounding() {
        return sums.areAll(1, RowSums.ROUNDED) && sums.most - 1 > SURELY_NEAR_ONE;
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

    private String weightAdvice() {
        return sums.least > 1 + RowSums.ROUNDED && !sums.hasRest
                ? "; if the numbers are weights, give " + OptionName.of(OutcomeOptions.COUNTS)
                : "";
    }

    private @Nullable Balance balanceRates(int[] choice, Rational sum, Rational diagonal, boolean hasRest) {
        if (diagonal.isZero() && (diagonalIsOptional || hasRest || sum.isZero())) {
            return sum.isZero() ? null : Balance.AS_GIVEN;
        }
        boolean rounded = !diagonal.isZero() && isPrintedRounding(choice, sum, diagonal);
        Balance balance =
                diagonal.isZero() || (rounded && sum.compareTo(diagonal) > 0) ? null : repair(choice, sum, diagonal);
        if (balance == null && !rounded) {
            refuse(
                    choice,
                    "a negative diagonal makes this a generator, whose rates sum to 0 for each state, but these sum to "
                            + Shown.number(sum.subtract(diagonal)),
                    "; C on the diagonal stands for the right value"
                            + (diagonal.isZero() ? "" : missingMass.advice(sum, diagonal)));
            return null;
        }
        if (balance == null || (balance.equals(Balance.AS_GIVEN) && !sum.equals(diagonal))) {
            findings.note(
                    outcomes.line(choice[0]),
                    "the diagonal misses minus the sum of the other rates by no more than rounding, so that sum is used");
        }
        return balance == null ? Balance.AS_GIVEN : balance;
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
        long printed = Arrays.stream(choice)
                .filter(outcome -> !outcomes.isImpossible(outcome))
                .count();
        double miss = sum.subtract(due).abs().doubleValue();
        return miss < printed * halfLastPlace && miss <= 5 * RowSums.ROUNDED * due.doubleValue();
    }

    private @Nullable Balance repair(int[] choice, Rational sum, Rational due) {
        MissingMass.Repair repair = missingMass.repair(sum, due, outcomes.noise).orElse(null);
        if (repair != null && !repair.note().isEmpty()) {
            findings.note(outcomes.line(choice[0]), repair.note());
        }
        return repair == null ? null : new Balance(Rational.ZERO, repair.missing(), repair.scale());
    }

    private void refuse(int[] choice, String cause, String remedies) {
        warnOfOrientation();
        findings.error(
                outcomes.line(choice[0]),
                outcomes.describe(choice[0]) + ": " + cause + (orientation.otherFitsBetter() ? "" : remedies));
    }
}
