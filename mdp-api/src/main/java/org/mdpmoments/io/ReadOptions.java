package org.mdpmoments.io;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mdpmoments.Progress;

/** What the user asked of a file, as typed. Immutable; each {@code with} method returns a changed copy. */
public final class ReadOptions {
    private static final String TARGET = "target";
    private static final String REWARD = "reward";
    private static final String STEPS = "steps";
    private static final String FORMAT = "format";

    private final Map<String, String> values;
    private final boolean everything;
    private final Progress progress;

    private ReadOptions(Map<String, String> values, boolean everything, Progress progress) {
        this.values = values;
        this.everything = everything;
        this.progress = progress;
    }

    public static ReadOptions defaults() {
        return new ReadOptions(Map.of(), false, Progress.NONE);
    }

    /** Sets a {@link FormatOption} by its name; a flag takes the value {@code true}. */
    public ReadOptions with(String name, String value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(name, value);
        return new ReadOptions(Map.copyOf(changed), everything, progress);
    }

    /** State names in a table; a label or an expression in other formats. */
    public ReadOptions withTarget(String target) {
        return with(TARGET, target);
    }

    public ReadOptions withReward(String name) {
        return with(REWARD, name);
    }

    /** Counts steps, or time in a continuous-time model. */
    public ReadOptions withSteps() {
        return with(STEPS, "true");
    }

    /** Names the reader by its id, whatever the file is called. */
    public ReadOptions withFormat(String id) {
        return with(FORMAT, id);
    }

    /** Asks for every label and reward structure, as describing or converting a model needs. */
    public ReadOptions withEverything() {
        return new ReadOptions(values, true, progress);
    }

    public ReadOptions withProgress(Progress listener) {
        return new ReadOptions(values, everything, listener);
    }

    public Optional<String> value(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public boolean flag(String name) {
        return Boolean.parseBoolean(values.get(name));
    }

    public Optional<String> target() {
        return value(TARGET);
    }

    public Optional<String> reward() {
        return value(REWARD);
    }

    public boolean steps() {
        return flag(STEPS);
    }

    public Optional<String> format() {
        return value(FORMAT);
    }

    public boolean everything() {
        return everything;
    }

    public Progress progress() {
        return progress;
    }

    Set<String> formatOptionNames() {
        Set<String> names = new TreeSet<>(values.keySet());
        names.removeAll(Set.of(TARGET, REWARD, STEPS, FORMAT));
        return names;
    }
}
