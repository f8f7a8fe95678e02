package org.mdpmoments.format.kit;

import java.util.Locale;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.IndexedModelBuilder;

/** What the user says that a row means whose weights miss their due: 1, or minus the diagonal of a generator. */
public enum MissingMass {
    /** The row is an error, unless it is within 1e-5 of its due. */
    REFUSE,
    /** What is missing leaves the model. */
    EXIT,
    /** What is missing stays in the state. */
    STAY,
    /** The row is divided by its sum, which rounding may also have put up to 5% above its due. */
    RESCALE;

    /** The option that a reader lists to offer these rules. */
    public static final FormatOption OPTION =
            new FormatOption("missing-mass", "exit|stay|rescale", "what a row that does not sum to 1 means");

    private static final Rational MOST_ROUNDED_SHARE = Rational.of(105, 100);

    /**
     * How a row is brought to its due.
     *
     * @param missing the weight of one more outcome, which exits or stays; 0 for none
     * @param scale a factor on the weights that the row has
     * @param note what to tell the user, or empty
     */
    public record Repair(Rational missing, Rational scale, String note) {
        /** Leaves the row as it is; the model's builder divides it by a sum that is within 1e-5 of 1. */
        public static final Repair NONE = new Repair(Rational.ZERO, Rational.ONE, "");
    }

    /**
     * The rule that the options ask for.
     *
     * @throws InputException if {@link #OPTION} has another value than those it lists
     */
    public static MissingMass of(ReadOptions options) {
        String word = options.value(OPTION.name()).orElse("refuse");
        for (MissingMass rule : values()) {
            if (rule.name().equals(word.toUpperCase(Locale.ROOT))) {
                return rule;
            }
        }
        throw new InputException(OptionName.of(OPTION.name()) + " takes exit, stay or rescale, not '" + word + "'");
    }

    /** Whether what is missing becomes an outcome of its own. */
    public boolean addsOutcome() {
        return this == EXIT || this == STAY;
    }

    /**
     * Brings a row to its due.
     *
     * @param sum the sum of its weights, not negative
     * @param due what they should sum to, positive
     * @param noise the share of the due that the file's number type may lose, such as 1e-14 for doubles
     * @return empty if neither rounding nor this rule allows the row; {@link #advice} then ends the message
     */
    public Optional<Repair> repair(Rational sum, Rational due, double noise) {
        Rational share = sum.divide(due);
        boolean near = IndexedModelBuilder.isNearOne(share);
        // Once the user says what missing mass means, even one in a million counts: it may be the only way out.
        if (addsOutcome() && Rational.ONE.subtract(share).doubleValue() > noise) {
            String note = near ? "a shortfall below 1e-5 is taken as missing mass, not as rounding" : "";
            return Optional.of(new Repair(due.subtract(sum), Rational.ONE, note));
        }
        if (near) {
            return Optional.of(Repair.NONE);
        }
        if (this == RESCALE && canRescale(share)) {
            return Optional.of(new Repair(Rational.ZERO, share.reciprocal(), "rescaled a row that misses its sum"));
        }
        return Optional.empty();
    }

    /** The rules that would take a row that this one refuses, as the end of a message; empty if there are none. */
    public String advice(Rational sum, Rational due) {
        Rational share = sum.divide(due);
        String rescale = OptionName.of(OPTION.name(), "rescale");
        if (share.compareTo(Rational.ONE) > 0) {
            return canRescale(share) ? "; if that is rounding, give " + rescale : "";
        }
        return "; if that is meant, say what happens otherwise with " + OptionName.of(OPTION.name(), "exit")
                + (sum.isZero() ? " or " : ", ") + OptionName.of(OPTION.name(), "stay")
                + (sum.isZero() ? "" : " or " + rescale);
    }

    private static boolean canRescale(Rational share) {
        return share.signum() > 0 && share.compareTo(MOST_ROUNDED_SHARE) <= 0;
    }
}
