package org.mdpmoments.format.kit;

import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;

/**
 * The option to pay a target's state reward once, on arrival. It is added to the lump of each branch that enters the
 * target, in continuous time too, and so is discounted with that step.
 */
public final class PayTargets {
    /** The option that a reader lists if its format has state rewards. */
    public static final FormatOption OPTION =
            new FormatOption("pay-targets", "", "pay a target's state reward once, with the step that arrives there");

    private PayTargets() {}

    /** Whether the options ask for it. */
    public static boolean isAsked(ReadOptions options) {
        return options.flag(OPTION.name());
    }

    /** Tells the user, if the option was given, that it found nothing to pay. */
    public static void noteNothingPaid(ReadOptions options) {
        options.noteUnused(OPTION.name(), "no target has a state reward that this question collects");
    }
}
