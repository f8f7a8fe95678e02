package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.io.ReadOptions;

/** Settles whether the weights are probabilities, per cent, counts or rates, and tells the user where it inferred that. */
final class WeightUnits {
    private static final int LISTED = 20;

    private WeightUnits() {}

    /** Leaves the unit at FRACTIONS, COUNTS or RATES. */
    static void settle(Outcomes outcomes, OutcomeGroups groups, ReadOptions options) {
        Findings findings = outcomes.findings;
        boolean counts = options.flag(OutcomeOptions.COUNTS);
        boolean percent = options.flag(OutcomeOptions.PERCENT);
        boolean rates = outcomes.areRates()
                || OutcomeOptions.matrixOfRates(options)
                        .orElseGet(() -> outcomes.layout.isMatrix() && hasNegativeDiagonal(outcomes));
        if (counts && rates) {
            throw findings.fatal(OptionName.of(OutcomeOptions.COUNTS) + " does not apply to rates");
        }
        RowSums sums = new RowSums(outcomes, groups);
        boolean repaired = MissingMass.of(options) != MissingMass.REFUSE;
        if (outcomes.unit == Outcomes.Unit.FREQUENCIES) {
            // Dividing the rows of a survival matrix by their sums would abolish death.
            boolean mayBeShort = !sums.areWhole && sums.most <= 1 + RowSums.ROUNDED;
            boolean joint = Math.abs(sums.total - 1) <= RowSums.ROUNDED;
            counts |= !percent && !(mayBeShort && (repaired || !(joint || sums.areAll(1, RowSums.ROUNDED))));
        }
        counts |= outcomes.unit == Outcomes.Unit.COUNTS && !rates;
        if (percent && counts) {
            options.noteUnused(OutcomeOptions.PERCENT, "each row is divided by its sum");
        }
        // Observed sequences that exit have their end already.
        if (repaired && outcomes.ends.isEmpty() && (counts || (rates && !hasNegativeDiagonal(outcomes)))) {
            options.noteUnused(
                    MissingMass.OPTION.name(),
                    (counts ? "counts" : "rates without a diagonal") + " have no sum to miss");
        }
        if (counts && !rates) {
            outcomes.unit = Outcomes.Unit.COUNTS;
            findings.note(sums.areWhole ? observations(outcomes, groups, sums) : "each row is divided by its sum");
            return;
        }
        boolean looksLikePercent = sums.areAll(100, RowSums.ROUNDED)
                || (repaired && !sums.hasRest && sums.least > 2 && Math.abs(sums.most / 100 - 1) <= RowSums.ROUNDED);
        if (!outcomes.percentIsApplied && (percent || (!rates && looksLikePercent))) {
            outcomes.weights.replaceAll(value -> value == null ? null : value.divide(Rational.of(100)));
            if (!percent) {
                findings.note("the numbers are read as per cent, since rows sum to 100");
            }
        }
        outcomes.unit = rates ? Outcomes.Unit.RATES : Outcomes.Unit.FRACTIONS;
    }

    /** What a formula such as 1 - a - b leaves over by rounding does not make a generator. */
    private static boolean hasNegativeDiagonal(Outcomes outcomes) {
        return IntStream.range(0, outcomes.size()).filter(outcomes::isLoop).anyMatch(outcome -> {
            Rational value = outcomes.weightOf(outcome);
            return value != null && value.doubleValue() <= -outcomes.noise;
        });
    }

    private static String observations(Outcomes outcomes, OutcomeGroups groups, RowSums sums) {
        double[] counts = new double[groups.choiceCount()];
        Arrays.setAll(counts, choice -> sums.of(groups.ofChoice(choice)));
        List<Integer> rows = IntStream.range(0, counts.length)
                .filter(choice -> counts[choice] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(choice -> counts[choice]))
                .toList();
        return "the chain is estimated from counts, and all bounds are for the estimated chain: they leave out the"
                + " error of sampling; the observations of each row, fewest first: "
                + rows.stream()
                        .limit(LISTED)
                        .map(choice -> outcomes.describe(groups.ofChoice(choice)[0]) + ": " + (long) counts[choice])
                        .collect(Collectors.joining("; "))
                + (rows.size() > LISTED ? "; and " + (rows.size() - LISTED) + " more rows" : "");
    }
}
