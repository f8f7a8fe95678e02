package org.mdpmoments.app;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The options of all commands. Formats add their own; see {@link FormatOptions}. */
enum Option {
    TARGET(Group.QUESTION, "--target", "X", "Where a run ends: state names in a table; else a label or an expression."),
    REWARD(Group.QUESTION, "--reward", "NAME", "The reward structure to collect (default: the only one)."),
    STEPS(Group.QUESTION, "--steps", "", "Count steps, or time in a continuous-time model."),
    MAX(Group.QUESTION, "--max", "", "The return is a reward (the default)."),
    MIN(Group.QUESTION, "--min", "", "The return is a cost (the default for a table with a cost column)."),
    START(Group.QUESTION, "--start", "A[=w,B=w]", "The start state, or a distribution over states."),
    DISCOUNT(Group.QUESTION, "--discount", "G", "Multiply the reward of step t by G^t; no target is needed."),
    GIVEN_REACHED(Group.QUESTION, "--given-reached", "", "Count only the runs that reach the target."),
    POLICY(Group.QUESTION, "--policy", "FILE", "A policy: a table of state and action."),

    SET(Group.QUESTION, "--set", "A=1,B=2", "Parameters of the model."),
    NAMED_POLICY(Group.QUESTION, "--policy", "NAME", "One of the model's own policies, in place of the optimal one."),

    ORDER(Group.METHOD, "--order", "N", "The number of moments (default: 4)."),
    ALL_ORDERS(Group.METHOD, "--all-orders", "", "Go on past N until the policy is optimal at every order."),
    GIVE_UP(Group.METHOD, "--give-up", "LOSS", "Give up this much of the mean, such as 2% or 0.5, for less variance."),
    BUDGET(Group.METHOD, "--budget", "SECONDS", "How long to search for trades of mean for variance."),
    TIME_LIMIT(Group.METHOD, "--time-limit", "SECONDS", "How long to wait for each further evaluator (default: 20)."),
    STATE_LIMIT(Group.METHOD, "--state-limit", "N", "Explore at most this many states (default: 200,000)."),
    EVALUATOR(Group.METHOD, "--evaluator", "ID", "exact, iterative, a plugin's id, or auto (the default)."),
    PRECISION(Group.METHOD, "--precision", "E", "The relative width of floating-point bounds (default: 1e-6)."),

    RUNS(Group.SIMULATION, "--runs", "N", "The number of runs (default: a million; 100,000 for a report alone)."),
    SEED(Group.SIMULATION, "--seed", "S", "The seed (default: a fresh one, which is printed)."),
    STEP_LIMIT(Group.SIMULATION, "--step-limit", "N", "Cut a run off after this many steps (default: 4e7)."),
    STEP_BUDGET(Group.SIMULATION, "--step-budget", "N", "Begin no more runs after this many steps in all."),
    THREADS(Group.EXECUTION, "--threads", "T", "The number of threads (default: one a core)."),
    RUNNER(Group.EXECUTION, "--runner", "ID", "Where independent pieces run: threads (the default) or a plugin's id."),

    JSON(Group.OUTPUT, "--json", "", "Print JSON for scripts."),
    ALL_STATES(Group.OUTPUT, "--all-states", "", "List every state, not only the start or a selection."),
    TAIL(Group.OUTPUT, "--tail", "X", "Bound the chance of a return of X or beyond; '>=X' or '<=X' picks the side."),
    POLICY_OUT(Group.OUTPUT, "--policy-out", "FILE", "Write the policy, as --policy reads it."),
    POINT(Group.OUTPUT, "--point", "N", "The point of the frontier that --policy-out writes, from 1."),
    OUTPUT(Group.OUTPUT, "--output", "FILE.csv", "Write the results as a table."),
    RESTART(Group.OUTPUT, "--restart", "", "Discard what an earlier sweep left for --output, instead of resuming."),
    REPORT(Group.OUTPUT, "--report", "FILE.html", "Write a self-contained page with plots."),

    FORMAT(Group.FILES, "--format", "ID", "The model's format, where its name does not tell; see 'mdp plugins'."),

    PLUGINS(Group.GENERAL, "--plugins", "DIR", "Load the plugin jars in a folder; MDP_PLUGINS does the same."),
    VERBOSE(Group.GENERAL, "--verbose", "", "Log each phase, and show stack traces."),
    HELP(Group.GENERAL, "--help", "", "Show this help.");

    /** The sections of the help. */
    enum Group {
        QUESTION("The question"),
        METHOD("Solving"),
        SIMULATION("Simulation"),
        EXECUTION("Execution"),
        OUTPUT("Output"),
        FILES("Reading files"),
        GENERAL("General");

        final String heading;

        Group(String heading) {
            this.heading = heading;
        }
    }

    final Group group;
    final String flag;
    final String valueLabel;
    final String description;

    Option(Group group, String flag, String valueLabel, String description) {
        this.group = group;
        this.flag = flag;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    /** The options that pose a question of a model file, and some more. */
    static Set<Option> questionAnd(Option... more) {
        Set<Option> options = EnumSet.of(TARGET, REWARD, STEPS, MAX, MIN, START, DISCOUNT, GIVEN_REACHED, FORMAT, JSON);
        Collections.addAll(options, more);
        return options;
    }

    /** The options that pose a question and say how to solve it, and some more. */
    static Set<Option> solvingAnd(Option... more) {
        Set<Option> options = questionAnd(more);
        Collections.addAll(options, ORDER, EVALUATOR, PRECISION);
        return options;
    }

    /** The options that pose a question and say how to solve and simulate it, and some more. */
    static Set<Option> simulatingAnd(Option... more) {
        Set<Option> options = solvingAnd(more);
        Collections.addAll(options, RUNS, SEED, STEP_LIMIT, STEP_BUDGET, THREADS, RUNNER);
        return options;
    }

    List<String> names() {
        return switch (this) {
            case ORDER -> List.of("-k", flag);
            case VERBOSE -> List.of("-v", flag);
            case HELP -> List.of("-h", flag);
            default -> List.of(flag);
        };
    }

    boolean isRepeatable() {
        return this == TAIL || this == SET || this == PLUGINS;
    }
}
