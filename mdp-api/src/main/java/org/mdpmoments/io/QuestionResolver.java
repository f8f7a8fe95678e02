package org.mdpmoments.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/**
 * Has a reader read a model, and sees to it that every option is used, refused or noted as unused.
 *
 * <p>The target, the reward and the steps are applied here, unless the reader says that it resolves them and did look
 * them up. A reader compiled before it could say so may have a language of its own for them. So a name that the model
 * lacks is left to a reader that looked at the option, and refused for one that did not.
 */
final class QuestionResolver {
    private static final List<String> HOST_OPTIONS =
            List.of(ReadOptions.TARGET, ReadOptions.REWARD, ReadOptions.STEPS, ReadOptions.FORMAT);

    private final ModelReader reader;
    private final Source source;
    private final ReadOptions options;
    private final OptionUse use = new OptionUse();

    QuestionResolver(ModelReader reader, Source source, ReadOptions options) {
        this.reader = reader;
        this.source = source;
        this.options = options;
    }

    LoadedModel read(List<String> hostNotes) throws IOException {
        refuseUndeclared();
        LoadedModel loaded;
        try {
            loaded = resolved(reader.read(source, options.watchedBy(use)));
        } catch (InputException e) {
            // A model builder's complaint cannot know the file.
            boolean placed =
                    reader.resolvesQuestion() || String.valueOf(e.getMessage()).contains(source.name());
            throw placed ? e : new InputException(source.name() + ": " + e.getMessage(), e);
        }
        // A note would leave the answer to another question.
        if (options.peek(ReadOptions.PROPERTY).isPresent() && !use.wasLookedUp(ReadOptions.PROPERTY)) {
            throw doesNotApply(ReadOptions.PROPERTY);
        }
        HOST_OPTIONS.forEach(use::lookedUp);
        return loaded.withNotes(hostNotes).withNotes(use.notes(options, source.name()));
    }

    private void refuseUndeclared() {
        if (options.steps() && options.reward().isPresent()) {
            throw new InputException(
                    OptionName.of("reward") + " and " + OptionName.of("steps") + " cannot be combined");
        }
        for (String name : options.names()) {
            if (!HOST_OPTIONS.contains(name)
                    && reader.options().stream()
                            .noneMatch(option -> option.name().equals(name))) {
                throw doesNotApply(name);
            }
        }
    }

    private InputException doesNotApply(String option) {
        return InputException.in(
                source.name(), OptionName.of(option) + " does not apply to the format '" + reader.id() + "'");
    }

    private Optional<String> leftToHost(String option) {
        return reader.resolvesQuestion() && use.wasLookedUp(option) ? Optional.empty() : options.peek(option);
    }

    private LoadedModel resolved(LoadedModel loaded) {
        Problem problem = loaded.problem();
        if (options.steps() && leftToHost(ReadOptions.STEPS).isPresent()) {
            problem = problem.withSteps();
        }
        try {
            problem = leftToHost(ReadOptions.REWARD).map(problem::withReward).orElse(problem);
        } catch (InputException e) {
            refuseUnless(use.wasLookedUp(ReadOptions.REWARD), e);
        }
        Optional<String> target = leftToHost(ReadOptions.TARGET);
        try {
            problem = target.isEmpty()
                    ? problem
                    : problem.withTarget(states(target.get().strip(), loaded.model()));
        } catch (InputException e) {
            refuseUnless(use.wasLookedUp(ReadOptions.TARGET) && loaded.hasTarget(), e);
        }
        return new LoadedModel(
                problem,
                loaded.hasTarget() || target.isPresent(),
                loaded.directionIsStated(),
                loaded.notes(),
                loaded.payingDeadlocks());
    }

    private static void refuseUnless(boolean leftToReader, InputException cause) {
        if (!leftToReader) {
            throw cause;
        }
    }

    /** A label, bare or in double quotes; else one state; else states with commas between them. */
    private static BitSet states(String text, Model model) {
        String label = text.replaceFirst("^\"(.*)\"$", "$1");
        if (model.labelNames().contains(label)) {
            return model.label(label);
        }
        BitSet states = new BitSet();
        for (String name : model.findState(label).isPresent() ? List.of(label) : List.of(text.split("\\s*,\\s*", -1))) {
            OptionalInt state = model.findState(name);
            if (state.isEmpty()) {
                List<String> known = new ArrayList<>(model.labelNames());
                IntStream.range(0, model.stateCount())
                        .mapToObj(model::stateName)
                        .forEach(known::add);
                throw InputException.unknown("target", name, known);
            }
            states.set(state.getAsInt());
        }
        return states;
    }
}
