package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Progress;
import org.mdpmoments.format.explicit.input.FileNames;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.io.Source;

/**
 * Finds the files that go with a {@code .tra} file.
 *
 * <p>PRISM numbers the reward files of {@code m.tra} as {@code m1.srew}, {@code m2.srew}, ... if there are several, so
 * {@code m1.srew} may as well belong to {@code m1.tra}. The number of states decides, then the pattern of names.
 */
final class Companions {
    private static final Pattern PRISM_REWARDS = Pattern.compile("(.*)\\.[st]rew");
    private static final Pattern STORM_REWARDS = Pattern.compile("(?:\\.(.+?))??(?:\\.(?:state|trans|tra))?\\.rew");

    private final Path model;
    private final String base;
    private final Map<String, Path> files = new TreeMap<>(); // by name, unpacked and with the ending in lower case
    private final Map<String, Integer> stateCounts = new HashMap<>();

    /** A file of rewards. Files with one key make one structure, unless their headers name different ones. */
    record Rewards(Path file, String key) {}

    Companions(Path model) throws IOException {
        this.model = model;
        String name = FileNames.plainName(model);
        base = name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
        Path folder = Objects.requireNonNull(model.toAbsolutePath().getParent());
        if (Files.isDirectory(folder) && Files.isReadable(folder)) {
            try (Stream<Path> beside = Files.list(folder)) {
                beside.filter(Files::isRegularFile)
                        .sorted()
                        .map(file -> model.resolveSibling(file.getFileName()))
                        .forEach(file -> files.merge(FileNames.plainName(file), file, this::packedLikeTheModel));
            }
        }
    }

    private Path packedLikeTheModel(Path first, Path second) {
        return FileNames.packing(second).equals(FileNames.packing(model)) ? second : first;
    }

    String base() {
        return base;
    }

    Optional<Path> withEnding(String ending) {
        return Optional.ofNullable(files.get(base + ending));
    }

    /** Storm's are {@code m.state.rew} and {@code m.trans.rew}, or {@code m.NAME.trans.rew} and the like. */
    List<Rewards> stormRewards() {
        List<Rewards> found = new ArrayList<>();
        files.forEach((name, file) -> {
            if (name.equals(base + ".srew") || name.equals(base + ".trew")) {
                found.add(new Rewards(file, ""));
            } else if (name.startsWith(base)) {
                Matcher parts = STORM_REWARDS.matcher(name.substring(base.length()));
                if (parts.matches() && !ofLongerName(name)) {
                    found.add(new Rewards(file, Objects.requireNonNullElse(parts.group(1), "")));
                }
            }
        });
        return found;
    }

    private boolean ofLongerName(String name) {
        for (int dot = name.indexOf('.', base.length() + 1); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            if (files.containsKey(name.substring(0, dot) + ".tra")) {
                return true;
            }
        }
        return false;
    }

    /** The reward files of a PRISM model with this many states, in the order of their numbers. */
    List<Rewards> prismRewards(int states) {
        List<Rewards> found = new ArrayList<>();
        files.forEach((name, file) -> {
            Matcher parts = PRISM_REWARDS.matcher(name);
            if (parts.matches() && mayOwn(base, parts.group(1)) && owns(name, parts.group(1), states)) {
                found.add(new Rewards(file, parts.group(1).substring(base.length())));
            }
        });
        found.sort(Comparator.comparingInt(rewards -> rewards.key().length()));
        return found;
    }

    /** Refuses to write a model beside old files that it would be read with, or over those of another model. */
    void requireRoomFor(Set<Path> parts, int states) {
        for (Path part : parts) {
            Matcher rewards = PRISM_REWARDS.matcher(FileNames.plainName(part));
            if (rewards.matches()) {
                requireNoRival(FileNames.plainName(part), rewards.group(1));
            }
        }
        List<Path> old =
                new ArrayList<>(prismRewards(states).stream().map(Rewards::file).toList());
        Stream.of(".sta", ".srew", ".trew").forEach(ending -> withEnding(ending).ifPresent(old::add));
        Set<String> names = parts.stream().map(FileNames::plainName).collect(Collectors.toSet());
        String stale = old.stream()
                .filter(file -> !names.contains(FileNames.plainName(file)))
                .map(file -> String.valueOf(file.getFileName()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!stale.isEmpty()) {
            throw InputException.in(
                    model.toString(),
                    "not written, since it would be read together with older files beside it; remove them or choose another name: "
                            + stale);
        }
    }

    private void requireNoRival(String name, String stem) {
        for (String rival : rivals(stem)) {
            int states = stateCount(rival + ".tra");
            if (rival.equals(stem) || (stateCount(name) == states && claim(rival, stem, states) > 0)) {
                throw InputException.in(
                        model.toString(),
                        "not written, since its " + name + " would be confused with a file of " + rival
                                + ".tra; choose another name");
            }
        }
    }

    /** The other models whose reward files may have this stem. */
    private List<String> rivals(String stem) {
        return IntStream.rangeClosed(1, stem.length())
                .mapToObj(length -> stem.substring(0, length))
                .filter(rival -> !rival.equals(base) && mayOwn(rival, stem) && files.containsKey(rival + ".tra"))
                .toList();
    }

    private static boolean mayOwn(String owner, String stem) {
        return stem.startsWith(owner) && stem.substring(owner.length()).matches("([1-9][0-9]{0,3})?");
    }

    private boolean owns(String name, String stem, int states) {
        int declared = stateCount(name);
        List<String> rivals = rivals(stem).stream()
                .filter(rival -> declared < 0 || stateCount(rival + ".tra") == declared)
                .toList();
        if (declared >= 0 && declared != states) {
            // A file that only this model can claim is read, so that the mismatch is reported.
            return rivals.isEmpty() && claim(base, stem, states) > 0;
        }
        int ours = claim(base, stem, states);
        if (rivals.stream().anyMatch(rival -> claim(rival, stem, states) > ours)) {
            return false;
        }
        for (String rival : rivals) {
            if (claim(rival, stem, states) == ours) {
                throw InputException.in(
                        model.toString(),
                        name + " may belong to this model or to " + rival + ".tra; name the reward files with "
                                + OptionName.of("reward-files") + ", or keep the two models in different folders");
            }
        }
        return true;
    }

    /** How well the stem fits what PRISM would have written for the owner, from 0 to 2. */
    private int claim(String owner, String stem, int states) {
        int run = 0;
        boolean someHasNoModel = false;
        while (hasRewards(owner + (run + 1), states)) {
            run++;
            someHasNoModel |= stateCount(owner + run + ".tra") != states;
        }
        if (stem.equals(owner)) {
            return someHasNoModel ? 1 : 2;
        }
        return someHasNoModel && Integer.parseInt(stem.substring(owner.length())) <= run ? 2 : 0;
    }

    private boolean hasRewards(String stem, int states) {
        return stateCount(stem + ".srew") == states || stateCount(stem + ".trew") == states;
    }

    /** The first number of a file's header; -1 if there is no such file or it cannot be made out. */
    private int stateCount(String name) {
        Path file = files.get(name);
        return file == null ? -1 : stateCounts.computeIfAbsent(name, unused -> readStateCount(file));
    }

    private static int readStateCount(Path file) {
        try (TextLines lines = TextLines.of(Source.of(file), Progress.NONE)) {
            new ExportPart(lines).start("a header");
            return lines.count("the number of states");
        } catch (IOException | InputException e) {
            return -1; // If the file is ours, reading it in earnest reports the cause.
        }
    }
}
