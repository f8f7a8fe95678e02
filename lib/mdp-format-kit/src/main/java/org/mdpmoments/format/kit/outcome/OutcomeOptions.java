package org.mdpmoments.format.kit.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.PropertyResolver;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;

/** The options that every table and array takes. */
public final class OutcomeOptions {
    public static final String COLUMNS_ARE_SOURCES = "columns-are-sources";
    public static final String COUNTS = "counts";
    public static final String PERCENT = "percent";
    public static final String MATRIX = "matrix";
    public static final String STATE_REWARDS = "state-rewards";
    public static final String REWARD_MATRIX = "reward-matrix";
    public static final String OFFSPRING = "offspring";

    private static final Pattern PROPERTY_REWARD = Pattern.compile("R\\s*\\{\\s*\"([^\"]+)\"");

    private OutcomeOptions() {}

    /** These, after the reader's own. */
    public static List<FormatOption> after(List<FormatOption> own) {
        List<FormatOption> all = new ArrayList<>(own);
        all.addAll(List.of(
                MissingMass.OPTION,
                PayTargets.OPTION,
                new FormatOption(COUNTS, "", "the numbers are counts or weights: divide each row by its sum"),
                new FormatOption(PERCENT, "", "the numbers are per cent, without the sign"),
                new FormatOption(COLUMNS_ARE_SOURCES, "", "in a square matrix, columns are the from-states"),
                new FormatOption(MATRIX, "probabilities|rates", "the file is a matrix of these"),
                new FormatOption(STATE_REWARDS, "FILE", "a reward or cost for each state"),
                new FormatOption(REWARD_MATRIX, "FILE", "a reward for each transition, laid out like the matrix"),
                new FormatOption(
                        OFFSPRING, "FILE", "a fertility matrix: count the offspring, a Poisson number a step")));
        all.addAll(PropertyResolver.OPTIONS);
        return List.copyOf(all);
    }

    /** Whether the matrix holds rates, if the user said. */
    public static Optional<Boolean> matrixOfRates(ReadOptions options) {
        return options.value(MATRIX).map(word -> switch (word.toLowerCase(Locale.ROOT)) {
            case "rates" -> true;
            case "probabilities" -> false;
            default ->
                throw new InputException(
                        OptionName.of(MATRIX) + " takes probabilities or rates, not " + Shown.quote(word));
        });
    }

    /** The reward that the user names, by itself or in a property. */
    public static Optional<String> wantedReward(ReadOptions options) {
        return options.reward()
                .or(() -> options.value("property")
                        .map(PROPERTY_REWARD::matcher)
                        .filter(Matcher::find)
                        .map(found -> found.group(1)));
    }

    /** Whether the options say what to collect, so that the file need not. */
    public static boolean settleReward(ReadOptions options) {
        return options.steps()
                || wantedReward(options).isPresent()
                || Stream.of(STATE_REWARDS, REWARD_MATRIX, OFFSPRING)
                        .anyMatch(name -> options.peek(name).isPresent());
    }
}
