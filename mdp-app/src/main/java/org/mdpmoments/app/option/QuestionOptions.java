package org.mdpmoments.app.option;

import java.util.List;

/** The options that pose a question of a model file. */
public final class QuestionOptions {
    public static final Option TARGET = Option.of(
            Option.Group.QUESTION,
            "--target",
            "X",
            "Where a run ends: state names in a table; else a label or an expression.");
    public static final Option REWARD = Option.of(
            Option.Group.QUESTION, "--reward", "NAME", "The reward structure to collect (default: the only one).");
    public static final Option STEPS =
            Option.flag(Option.Group.QUESTION, "--steps", "Count steps, or time in a continuous-time model.");
    public static final Option MAX =
            Option.flag(Option.Group.QUESTION, "--max", "The return is a reward (the default).");
    public static final Option MIN = Option.flag(
            Option.Group.QUESTION, "--min", "The return is a cost (the default for a table with a cost column).");
    public static final Option START = Option.of(
            Option.Group.QUESTION,
            "--start",
            "A[=w,B=w]",
            "The start state; or weights by name, as a vector, or in a file.");
    public static final Option DISCOUNT = Option.of(
            Option.Group.QUESTION, "--discount", "G", "Multiply the reward of step t by G^t; no target is needed.");
    public static final Option DISCOUNT_RATE = Option.of(
            Option.Group.QUESTION,
            "--discount-rate",
            "R",
            "Such as 3.5% or 0.035: a step, or a unit of continuous time.");
    public static final Option HORIZON = Option.of(
            Option.Group.QUESTION, "--horizon", "N", "End the run after N steps, or at time N; no target is needed.");
    public static final Option CORRECTION = Option.of(
            Option.Group.QUESTION,
            "--correction",
            "RULE",
            "Weight the cycles up to the horizon: half-cycle, simpson or end.");
    public static final Option CHANCE_OF = Option.of(
            Option.Group.QUESTION,
            "--chance-of",
            "GOAL",
            "First make a return such as '<=8' or '>=12' as likely as can be.");
    public static final Option CVAR = Option.of(
            Option.Group.QUESTION,
            "--cvar",
            "S",
            "First make the mean of the worst share S of runs as good as can be.");
    public static final Option LIKELIEST =
            Option.flag(Option.Group.QUESTION, "--likeliest", "First make reaching the target as likely as can be.");
    public static final Option GIVEN_REACHED =
            Option.flag(Option.Group.QUESTION, "--given-reached", "Count only the runs that reach the target.");
    public static final Option FIRST_RETURN =
            Option.flag(Option.Group.QUESTION, "--first-return", "A start inside the target takes at least one step.");
    public static final Option POLICY = Option.of(
            Option.Group.QUESTION, "--policy", "FILE", "A policy: a table of state and action, or plugin:ID.");
    public static final Option FORMAT = Option.of(
            Option.Group.FILES,
            "--format",
            "ID",
            "The model's format, where its name does not tell; see 'mdp plugins'.");

    private QuestionOptions() {}

    /** The options that every question takes, and some more. */
    public static List<Option> and(Option... more) {
        return Option.join(
                List.of(
                        TARGET,
                        REWARD,
                        STEPS,
                        MAX,
                        MIN,
                        START,
                        FIRST_RETURN,
                        DISCOUNT,
                        DISCOUNT_RATE,
                        HORIZON,
                        CORRECTION,
                        GIVEN_REACHED,
                        CHANCE_OF,
                        CVAR,
                        LIKELIEST,
                        FORMAT,
                        OutputOptions.JSON),
                more);
    }
}
