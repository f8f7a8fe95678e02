package org.mdpmoments.io;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Progress;

/**
 * What the user asked of a file, as typed. Immutable; each {@code with} method returns a changed copy.
 *
 * <p>No option is dropped in silence: {@link ModelFiles} notes each one that the format did not use. To look an option
 * up is to use it, so look it up where it takes effect, and {@link #peek} elsewhere.
 */
public final class ReadOptions {
    static final String TARGET = "target";
    static final String REWARD = "reward";
    static final String STEPS = "steps";
    static final String FORMAT = "format";
    static final String CONSTANTS = "const";
    static final String PROPERTY = "property";

    private final Map<String, String> values;
    private final Extent extent;
    private final Progress progress;
    private final @Nullable OptionUse use;

    /** How much of a model is wanted. */
    private enum Extent {
        QUESTION,
        EVERYTHING,
        BEYOND_TARGETS
    }

    private ReadOptions(Map<String, String> values, Extent extent, Progress progress, @Nullable OptionUse use) {
        this.values = values;
        this.extent = extent;
        this.progress = progress;
        this.use = use;
    }

    /** No option set. */
    public static ReadOptions defaults() {
        return new ReadOptions(Map.of(), Extent.QUESTION, Progress.NONE, null);
    }

    /** Sets a {@link FormatOption} by its name; a flag takes the value {@code true}. */
    public ReadOptions with(String name, String value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(name, value);
        return new ReadOptions(Map.copyOf(changed), extent, progress, use);
    }

    /** State names in a table; a label or an expression in other formats. */
    public ReadOptions withTarget(String target) {
        return with(TARGET, target);
    }

    /** Collects the reward structure of this name. */
    public ReadOptions withReward(String name) {
        return with(REWARD, name);
    }

    /** Sets one more open constant of a model, to a value such as {@code 4}, {@code 1/3} or {@code true}. */
    public ReadOptions withConstant(String name, String value) {
        String earlier = values.containsKey(CONSTANTS) ? values.get(CONSTANTS) + "," : "";
        return with(CONSTANTS, earlier + name + "=" + value);
    }

    /** A property, by its name or as text such as {@code R{"time"}min=? [F "done"]}, in place of target and reward. */
    public ReadOptions withProperty(String property) {
        return with(PROPERTY, property);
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
        return everything() ? this : new ReadOptions(values, Extent.EVERYTHING, progress, use);
    }

    /** Asks for {@link #everything}, and for the choices of targets too, as {@code Problem.withFirstReturn} needs. */
    public ReadOptions withTargetChoices() {
        return new ReadOptions(values, Extent.BEYOND_TARGETS, progress, use);
    }

    /** Reports the progress of reading to the listener. */
    public ReadOptions withProgress(Progress listener) {
        return new ReadOptions(values, extent, listener, use);
    }

    /** The value of the option with this name, if it was set. The option then counts as used. */
    public Optional<String> value(String name) {
        if (use != null) {
            use.lookedUp(name);
        }
        return peek(name);
    }

    /** The same without counting as a use: for advice, or to tell whether the user has said something. */
    public Optional<String> peek(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** Tells the user why an option, or a part of its value, had no effect. Nothing is said if it was not set. */
    public void noteUnused(String name, String reason) {
        if (use != null && values.containsKey(name)) {
            use.hadNoEffect(name, reason);
        }
    }

    /**
     * The given constants by name, in their order. None of them counts as used until {@link #constant} takes it.
     *
     * @throws InputException if they are not a list of {@code NAME=VALUE}, or one is given twice
     */
    public Map<String, String> constants() {
        Map<String, String> given = new LinkedHashMap<>();
        for (String setting : peek(CONSTANTS).orElse("").split(",", -1)) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 && !setting.isBlank()) {
                throw new InputException(
                        OptionName.of(CONSTANTS) + " takes NAME=VALUE, separated by commas, not '" + setting + "'");
            }
            if (parts.length == 2 && given.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new InputException(OptionName.of(CONSTANTS) + " gives " + parts[0].strip() + " twice");
            }
        }
        return given;
    }

    /** The value of one constant, if it was given. It then counts as used. */
    public Optional<String> constant(String name) {
        if (use != null) {
            use.tookConstant(name);
        }
        return Optional.ofNullable(constants().get(name));
    }

    /** The given constants that nothing has taken yet, while {@link ModelFiles} reads a file; otherwise all of them. */
    public List<String> unusedConstants() {
        return constants().keySet().stream()
                .filter(name -> use == null || !use.hasTaken(name))
                .toList();
    }

    /** Whether the option with this name was set to {@code true}. */
    public boolean flag(String name) {
        return Boolean.parseBoolean(value(name).orElse(""));
    }

    /** The target as typed, if one was given. */
    public Optional<String> target() {
        return value(TARGET);
    }

    /** The name of the reward structure, if one was named. */
    public Optional<String> reward() {
        return value(REWARD);
    }

    /** Whether steps, or time, are to be counted. */
    public boolean steps() {
        return flag(STEPS);
    }

    /** The id of the reader, if one was named. */
    public Optional<String> format() {
        return value(FORMAT);
    }

    /** Whether every label and reward structure is wanted. */
    public boolean everything() {
        return extent != Extent.QUESTION;
    }

    /** Whether the choices of targets, and the states that they lead to, must be read like any others. */
    public boolean keepsTargetChoices() {
        return extent == Extent.BEYOND_TARGETS;
    }

    /** Where a reader reports its progress. */
    public Progress progress() {
        return progress;
    }

    /** A copy that records what a format uses. */
    ReadOptions watchedBy(OptionUse watcher) {
        return new ReadOptions(values, extent, progress, watcher);
    }

    /** The names of the options that were set, in alphabetical order; a fresh set. */
    Set<String> names() {
        return new TreeSet<>(values.keySet());
    }

    @Override
    public String toString() {
        return "ReadOptions" + new TreeMap<>(values);
    }
}
