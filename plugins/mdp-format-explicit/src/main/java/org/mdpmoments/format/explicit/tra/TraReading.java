package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.draft.DraftQuestion;
import org.mdpmoments.format.explicit.input.FileNames;
import org.mdpmoments.format.kit.property.ListedInquiry;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a {@code .tra} file with the files beside it, or a {@code .pexp} file that holds them all. */
final class TraReading {
    private static final Logger LOG = LoggerFactory.getLogger(TraReading.class);
    private static final int MAX_STRUCTURES = 10_000;

    private final ReadOptions options;
    private final ListedInquiry inquiry;
    private final Draft draft;
    private final TransitionFile transitions;
    private final List<Structure> structures = new ArrayList<>();
    private final List<String> filesRead = new ArrayList<>();

    private static final class Structure {
        final String key;
        Draft.Rewards rewards = new Draft.Rewards("");
        boolean hasStates;
        boolean hasTransitions;

        Structure(String key) {
            this.key = key;
        }
    }

    @FunctionalInterface
    private interface Part {
        void read(ExportPart section, Draft draft) throws IOException;
    }

    private TraReading(TextLines lines, ReadOptions options) throws IOException {
        this.options = options;
        inquiry = new ListedInquiry(lines.file(), options);
        draft = new Draft(lines.file());
        transitions = new TransitionFile(new ExportPart(lines), draft);
    }

    static LoadedModel read(Source source, ReadOptions options) throws IOException {
        try (TextLines lines = TextLines.of(source, options.progress())) {
            TraReading reading = new TraReading(lines, options);
            reading.transitions.read(options.value(TraReader.MODEL_TYPE.name()));
            boolean combined =
                    reading.readFurtherSections(lines) || source.extension().equals("pexp");
            reading.readCompanions(combined ? Optional.empty() : source.path());
            return reading.finish();
        }
    }

    private boolean readFurtherSections(TextLines lines) throws IOException {
        int stateRewards = 0;
        boolean any = false;
        for (ExportPart section = new ExportPart(lines); !section.isEmpty; section = new ExportPart(lines)) {
            any = true;
            switch (section.heading) {
                case "Labels" -> StateFiles.readLabels(section, draft);
                case "States" -> StateFiles.readValuations(section, draft);
                case "State rewards" -> readRewards(section, Integer.toString(++stateRewards), true);
                case "Transition rewards" -> readRewards(section, Integer.toString(stateRewards), false);
                default -> throw lines.error("expected states, labels or rewards after the transitions");
            }
        }
        return any;
    }

    private void readCompanions(Optional<Path> model) throws IOException {
        Optional<Companions> beside = model.isEmpty() ? Optional.empty() : Optional.of(new Companions(model.get()));
        options.value(TraReader.LABELS_FILE.name())
                .map(Path::of)
                .or(() -> beside.flatMap(found -> found.withEnding(".lab")))
                .ifPresent(file -> readPart(file, StateFiles::readLabels));
        beside.flatMap(found -> found.withEnding(".sta")).ifPresent(file -> readPart(file, StateFiles::readValuations));
        List<Companions.Rewards> rewards = options.value(TraReader.REWARD_FILES.name())
                .map(TraReading::listedRewards)
                .or(() -> beside.map(
                        found -> transitions.isStorm() ? found.stormRewards() : found.prismRewards(draft.stateCount())))
                .orElse(List.of());
        for (Companions.Rewards file : rewards) {
            readPart(
                    file.file(),
                    (section, unused) -> readRewards(section, file.key(), isOfStates(file.file(), section)));
        }
    }

    private static List<Companions.Rewards> listedRewards(String list) {
        return Arrays.stream(list.split(",", -1))
                .filter(name -> !name.isBlank())
                .map(name -> Path.of(name.strip()))
                .map(file -> new Companions.Rewards(
                        file, FileNames.plainName(file).replaceFirst("(\\.(state|trans|tra))?\\.[^.]*$", "")))
                .toList();
    }

    private boolean isOfStates(Path file, ExportPart section) {
        if (section.heading.endsWith(" rewards")) {
            return section.heading.equals("State rewards");
        }
        String name = FileNames.plainName(file);
        if (transitions.isStorm()) {
            if (section.isEmpty) {
                throw InputException.in(file.toString(), "it is empty; remove it if there are no such rewards");
            }
            return section.lines.rest().strip().split("\\s+", -1).length == 2;
        }
        if (!name.endsWith(".srew") && !name.endsWith(".trew")) {
            throw InputException.in(file.toString(), "the name of a reward file has to end in .srew or .trew");
        }
        return name.endsWith(".srew");
    }

    private void readPart(Path file, Part part) {
        LOG.debug("reading {} with {}", file, draft.file);
        Source source = Source.of(file);
        try (TextLines lines = TextLines.of(source, options.progress())) {
            part.read(new ExportPart(lines), draft);
            if (lines.next()) {
                throw lines.error("expected the end of the file, not another part of a model");
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        filesRead.add(String.valueOf(file.getFileName()));
    }

    private void readRewards(ExportPart section, String key, boolean ofStates) throws IOException {
        Structure structure = structure(key, section.rewardName);
        if (ofStates ? structure.hasStates : structure.hasTransitions) {
            throw InputException.in(
                    section.lines.file(),
                    "the reward structure '" + structure.rewards.name() + "' has such rewards already, from another"
                            + " file; name the right files with " + OptionName.of("reward-files"));
        }
        structure.hasStates |= ofStates;
        structure.hasTransitions |= !ofStates;
        if (!ofStates && draft.time == Draft.Time.URGENT) {
            throw InputException.in(section.lines.file(), "this format gives a Markov automaton only state rewards");
        }
        if (inquiry.mayNeed(structure.rewards.name())) {
            new RewardFile(section, draft, transitions, structure.rewards).read(ofStates);
        } else {
            section.skip();
        }
    }

    private Structure structure(String key, String name) {
        Structure found = structures.stream()
                .filter(known -> (name.isEmpty() || known.rewards.name().isEmpty())
                        ? known.key.equals(key)
                        : known.rewards.name().equals(name))
                .findFirst()
                .orElseGet(() -> {
                    structures.add(new Structure(key));
                    return structures.get(structures.size() - 1);
                });
        if (structures.size() > MAX_STRUCTURES) {
            throw InputException.in(draft.file, "there are more than " + MAX_STRUCTURES + " reward structures");
        }
        found.rewards = name.isEmpty() ? found.rewards : found.rewards.named(name);
        return found;
    }

    private LoadedModel finish() throws IOException {
        draft.rewardsAreOrdered = !transitions.isStorm();
        for (Structure structure : structures) {
            boolean unnamed = structure.rewards.name().isEmpty();
            draft.rewards.add(unnamed ? structure.rewards.named(structure.key) : structure.rewards);
            // With a gap in the numbers, a position would mean another structure than it did in the model.
            draft.rewardsAreOrdered &=
                    structure.key.equals(Integer.toString(draft.rewards.size())) || structure.key.isEmpty();
        }
        if (!filesRead.isEmpty()) {
            draft.notes.add(0, "also read " + String.join(", ", filesRead));
        }
        return DraftQuestion.of(draft, inquiry);
    }
}
