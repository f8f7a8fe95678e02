package org.mdpmoments;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a library's error or note names an option: as the Java call that sets it, such as {@code
 * ReadOptions.with("missing-mass", "exit")} or {@code Problem.withHorizon(...)}. A host can spell it its own way; the
 * command line prints {@code --missing-mass exit}.
 */
public final class OptionName {
    private static final String OF_A_FORMAT = "ReadOptions.with";
    private static final String ANY_VALUE = "...";

    /** A whole call for an option without a value; else the method that takes the value. */
    private static final Map<String, String> JAVA = Map.ofEntries(
            entry("all-orders", "AllOrders.solve(...)"),
            entry("all-states", "Solver.withScope(EVERY_STATE)"),
            entry("at", "ReturnDistribution.atMost"),
            entry("budget", "FrontierSearch.withBudget"),
            entry("correction", "Problem.withCorrection"),
            entry("cvar", "Problem.withCvar"),
            entry("discount", "Problem.withDiscount"),
            entry("discount-rate", "Problem.withDiscountRate"),
            entry("evaluator", "Solver.withEvaluator"),
            entry("first-return", "Problem.withFirstReturn()"),
            entry("given-reached", "Problem.withGivenReached(true)"),
            entry("horizon", "Problem.withHorizon"),
            entry("likeliest", "PrimaryObjective.Likeliest()"),
            entry("max", "Problem.withDirection(MAX)"),
            entry("min", "Problem.withDirection(MIN)"),
            entry("order", "Solver.withOrder"),
            entry("policy", "Solver.answer(problem, policy)"),
            entry("precision", "Solver.withPrecision"),
            entry("reward", "withReward"),
            entry("start", "Problem.withStart"),
            entry("state-limit", "CountableSolver.withStateLimit"),
            entry("steps", "withSteps()"),
            entry("target", "withTarget"),
            entry("to", "ModelFiles.write(model, file, formatId)"),
            entry("unit", "ReturnLaw.withUnit"));

    private static final Set<String> TAKE_FRACTIONS = Set.of("at", "discount", "discount-rate", "horizon", "unit");
    private static final Set<String> TAKE_NUMBERS = Set.of("cvar", "order", "precision");

    private OptionName() {}

    /** Compiled only once a message may name an option. */
    private static final class Mention {
        static final String QUOTED = "\"((?:[^\\\\\"]|\\\\.)*+)\"";
        static final Pattern PATTERN = Pattern.compile(
                "((?:[A-Z]\\w++\\.\\w++)|with\\w++)\\((?:\"([^\"]++)\", )?(?:" + QUOTED + "|Rational\\.parse\\("
                        + QUOTED + "\\)|([^()\"]*+))\\)",
                Pattern.DOTALL);
        static final Map<String, String> NAMES = new HashMap<>();

        static {
            JAVA.forEach((name, call) -> NAMES.put(call, name));
        }
    }

    /** Names an option, which is given as on the command line but without the leading dashes. */
    public static String of(String name) {
        String java = JAVA.getOrDefault(name, OF_A_FORMAT);
        return java.endsWith(")") ? java : call(name, ANY_VALUE);
    }

    /** Names an option with the value to give it. */
    public static String of(String name, String value) {
        String quoted = '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        if (TAKE_FRACTIONS.contains(name)) {
            return call(name, "Rational.parse(" + quoted + ")");
        }
        return call(name, TAKE_NUMBERS.contains(name) && value.matches("[0-9][0-9.eE-]*") ? value : quoted);
    }

    private static String call(String name, String argument) {
        String java = JAVA.get(name);
        return java == null || java.endsWith(")")
                ? OF_A_FORMAT + "(\"" + name + "\", " + argument + ")"
                : java + "(" + argument + ")";
    }

    /** The message with each option as {@code --name value}, where {@code quoting} spells the value. */
    public static String asFlags(String message, UnaryOperator<String> quoting) {
        boolean mayMention = message.contains(OF_A_FORMAT);
        for (String java : JAVA.values()) {
            mayMention |= message.contains(java);
        }
        return mayMention
                ? Mention.PATTERN.matcher(message).replaceAll(found -> Matcher.quoteReplacement(flag(found, quoting)))
                : message;
    }

    private static String flag(MatchResult call, UnaryOperator<String> quoting) {
        if (Mention.NAMES.containsKey(call.group())) {
            return "--" + Mention.NAMES.get(call.group());
        }
        String name = call.group(1).equals(OF_A_FORMAT) ? call.group(2) : Mention.NAMES.get(call.group(1));
        if (name == null) {
            return call.group();
        }
        if (ANY_VALUE.equals(call.group(5))) {
            return "--" + name;
        }
        String value = call.group(3) != null ? call.group(3) : call.group(4) != null ? call.group(4) : call.group(5);
        return "--" + name + " " + quoting.apply(value.replaceAll("(?s)\\\\(.)", "$1"));
    }
}
