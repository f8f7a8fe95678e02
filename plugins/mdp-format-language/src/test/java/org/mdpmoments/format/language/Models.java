package org.mdpmoments.format.language;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

/** Reads models from text through the installed readers, as a user's file would be. */
final class Models {
    private Models() {}

    /** Options as names and values in turn. */
    static ReadOptions options(String... pairs) {
        ReadOptions options = ReadOptions.defaults();
        for (int i = 0; i < pairs.length; i += 2) {
            options = options.with(pairs[i], pairs[i + 1]);
        }
        return options;
    }

    static LoadedModel read(String name, String text, ReadOptions options) {
        return ModelFiles.installed().read(Source.of(name, text), options);
    }

    static LoadedModel prism(String text, String... options) {
        return read("m.prism", text, options(options));
    }

    /** Single quotes stand for double ones. */
    static LoadedModel jani(String text, String... options) {
        return read("m.jani", text.replace('\'', '"'), options(options));
    }

    /** The exact mean and variance. */
    static String moments(LoadedModel loaded) {
        Moments moments =
                Solver.using("exact").withOrder(2).solve(loaded.problem()).start();
        return moments.mean().exact().orElseThrow() + " "
                + moments.variance().exact().orElseThrow();
    }

    static List<String> stateNames(LoadedModel loaded) {
        Model model = loaded.model();
        return IntStream.range(0, model.stateCount()).mapToObj(model::stateName).toList();
    }

    /** Each choice of a state, as its name and its branches. */
    static List<String> choices(LoadedModel loaded, int state) {
        Model model = loaded.model();
        List<String> choices = new ArrayList<>();
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            StringBuilder text = new StringBuilder("[" + model.actionName(state, choice) + "]");
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                text.append(' ').append(model.probability(branch)).append(':');
                text.append(model.stateName(model.successor(branch)));
            }
            choices.add(text.toString());
        }
        return choices;
    }

    static String resource(String name) {
        try (InputStream in = Models.class.getResourceAsStream("/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
