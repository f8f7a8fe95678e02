package org.mdpmoments.app.option;

import java.util.List;

/** The options that say how to solve. */
public final class SolverOptions {
    public static final Option ORDER = Option.of(
                    Option.Group.METHOD, "--order", "N", "The number of moments (default: 4).")
            .orShort("-k");
    public static final Option GIVE_UP = Option.of(
            Option.Group.METHOD,
            "--give-up",
            "LOSS",
            "Give up this much of the mean, such as 2% or 0.5, for less variance.");
    public static final Option BUDGET = Option.of(
            Option.Group.METHOD, "--budget", "SECONDS", "How long to search for trades of mean for variance.");
    public static final Option EVALUATOR = Option.of(
            Option.Group.METHOD, "--evaluator", "ID", "An id that 'mdp plugins' lists, or auto (the default).");
    public static final Option PRECISION = Option.of(
            Option.Group.METHOD, "--precision", "E", "The relative width of floating-point bounds (default: 1e-6).");

    private SolverOptions() {}

    /** The options that pose a question and say how to solve it, and some more. */
    public static List<Option> and(Option... more) {
        return Option.join(QuestionOptions.and(ORDER, EVALUATOR, PRECISION), more);
    }
}
