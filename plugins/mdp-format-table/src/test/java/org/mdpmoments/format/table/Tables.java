package org.mdpmoments.format.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Reads tables as users do, through the installed plugins, and describes the result in one line. */
final class Tables {
    static final ModelFiles FILES = ModelFiles.installed();

    private Tables() {}

    /** Options such as {@code target=end} or {@code steps}. */
    static ReadOptions options(String... settings) {
        ReadOptions options = ReadOptions.defaults();
        for (String setting : settings) {
            String[] sides = setting.split("=", 2);
            options = options.with(sides[0], sides.length == 1 ? "true" : sides[1]);
        }
        return options;
    }

    static Source bytes(String name, byte[] content) {
        try {
            return Source.of(name, new ByteArrayInputStream(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static LoadedModel read(String text, String... settings) {
        return read(Source.of("model.csv", text), settings);
    }

    static LoadedModel read(Source source, String... settings) {
        return FILES.read(source, options(settings));
    }

    static String refusal(String text, String... settings) {
        return refusal(Source.of("model.csv", text), settings);
    }

    static String refusal(Source source, String... settings) {
        try {
            throw new AssertionError("read as " + describe(read(source, settings)));
        } catch (InputException e) {
            return OptionName.asFlags(e.getMessage(), value -> value);
        }
    }

    static String describe(String text, String... settings) {
        return describe(read(text, settings));
    }

    /** As {@code a go@hold: b 1/2 $lump+rate; ... | targets}, with the start first and the others by name. */
    static String describe(LoadedModel loaded) {
        Problem problem = loaded.problem();
        Model model = problem.model();
        List<String> choices = new ArrayList<>();
        Comparator<Integer> order = Comparator.<Integer, Boolean>comparing(
                        state -> !problem.start().containsKey(state))
                .thenComparing(model::stateName);
        for (int state :
                IntStream.range(0, model.stateCount()).boxed().sorted(order).toList()) {
            int end = problem.isTarget(state) ? 0 : model.firstChoice(state + 1);
            for (int choice = model.firstChoice(state); choice < end; choice++) {
                choices.add((model.stateName(state) + " " + model.actionName(state, choice)).strip()
                        + (model.isContinuousTime() ? "@" + law(model.holdingTime(choice)) : "") + ": "
                        + IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1))
                                .mapToObj(branch -> branch(problem, branch))
                                .sorted()
                                .collect(Collectors.joining(", ")));
            }
        }
        return String.join("; ", choices) + " | "
                + problem.target().stream().mapToObj(model::stateName).sorted().collect(Collectors.joining(" "));
    }

    private static String branch(Problem problem, int branch) {
        Model model = problem.model();
        Reward reward = problem.reward().reward(branch);
        String pay = " $" + law(reward.lump()) + (reward.rate().isZero() ? "" : "+" + reward.rate() + "t");
        return model.stateName(model.successor(branch)) + " " + model.probability(branch)
                + (reward.equals(Reward.TIME) ? "" : pay);
    }

    private static String law(Distribution law) {
        return law instanceof Distribution.Constant constant
                ? constant.value().toString()
                : law.toString().replaceAll("\\w+=", "");
    }

    /** As {@code a 1/3, b 2/3}, by name. */
    static String start(LoadedModel loaded) {
        return loaded.problem().start().entrySet().stream()
                .map(each -> loaded.model().stateName(each.getKey()) + " " + each.getValue())
                .sorted()
                .collect(Collectors.joining(", "));
    }

    /** The notes, as the command line spells them. */
    static String notes(LoadedModel loaded) {
        return OptionName.asFlags(String.join("\n", loaded.notes()), value -> value);
    }
}
