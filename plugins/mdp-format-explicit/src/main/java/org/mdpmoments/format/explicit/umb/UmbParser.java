package org.mdpmoments.format.explicit.umb;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.input.Archive;
import org.mdpmoments.format.explicit.input.Opening;
import org.mdpmoments.format.kit.property.ListedInquiry;
import org.mdpmoments.format.kit.text.JsonValue;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.Source;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** Reads a UMB archive, version 1 of the specification at github.com/pmc-tools/umb. */
final class UmbParser {
    static final String INDEX = "index.json";
    static final String STATE_TO_CHOICES = "state-to-choices.bin";
    static final String CHOICE_TO_BRANCHES = "choice-to-branches.bin";
    static final String TARGETS = "branch-to-target.bin";
    static final String PROBABILITIES = "branch-to-probability.bin";
    static final String EXIT_RATES = "state-to-exit-rate.bin";
    static final String INITIAL = "state-is-initial.bin";
    static final String MARKOVIAN = "state-is-markovian.bin";

    static final List<String> ENTITIES = List.of("states", "choices", "branches");

    /** An annotation of our own, for states whose names are not the values of variables. */
    static final String NAMES_GROUP = "names";

    static final String NAMES_ID = "state";

    private static final int MAX_INDEX = 1 << 22;
    private static final long MAX_UNUSED = 1L << 26;
    private static final int UNUSED_PER_ITEM = 1 << 10;
    private static final int BYTES_PER_ITEM = 16;

    private final JsonValue index;
    private final JsonValue system;
    private final Draft draft;
    private final UmbParts parts;
    private final int states;
    private final int choices;
    private final int branches;
    private final List<Runnable> afterReading = new ArrayList<>();

    private UmbParser(String file, JsonValue index) {
        this.index = index;
        if (index.at("format-version").count() != 1) {
            throw index.at("format-version").error("only version 1 of UMB is supported");
        }
        system = index.at("transition-system");
        draft = new Draft(file);
        parts = new UmbParts(file);
        states = system.at("#states").count();
        choices = system.at("#choices").count();
        branches = system.at("#branches").count();
    }

    static Draft read(Source source, ListedInquiry inquiry) throws IOException {
        UmbParser parser = new UmbParser(source.name(), readIndex(source));
        parser.wantTransitions();
        parser.wantTimes();
        parser.wantActions();
        parser.wantLabels();
        parser.wantRewards(inquiry);
        parser.wantNames();
        long items = (long) parser.states + parser.choices + parser.branches;
        long possible = Math.min(items, Runtime.getRuntime().maxMemory() / BYTES_PER_ITEM);
        parser.parts.read(
                source,
                MAX_UNUSED + UNUSED_PER_ITEM * possible,
                inquiry.options().progress());
        parser.afterReading.forEach(Runnable::run);
        return parser.draft;
    }

    private static JsonValue readIndex(Source source) throws IOException {
        if (!Opening.isTarOf(source, "")) {
            throw InputException.in(
                    source.name(), "it is no UMB file, which is a tar archive, plain or packed with gzip or xz");
        }
        try (Archive archive = new Archive(source)) {
            long allowance = Runtime.getRuntime().maxMemory();
            while (archive.next()) {
                if (archive.name().equals(INDEX)) {
                    byte[] json = new UmbEntry(source.name(), archive).bytes(MAX_INDEX);
                    return JsonValue.parse(
                            new Text(source.name() + ": " + INDEX, new String(json, StandardCharsets.UTF_8)));
                }
                allowance -= archive.size();
                if (allowance < 0) {
                    throw InputException.in(source.name(), "more than the memory can hold comes before its " + INDEX);
                }
            }
        }
        throw InputException.in(source.name(), "the archive has no " + INDEX);
    }

    private void wantTransitions() {
        if (system.at("#players").count() > 1
                || system.at("#observations").countOr(0) > 0
                || !system.has("branch-probability-type")) {
            throw InputException.in(
                    draft.file,
                    "games, partially observable models and models without probabilities are not supported; supported"
                            + " are DTMC, CTMC, MDP, CTMDP and Markov automata");
        }
        AnnouncedCounts.requirePlausible(draft.file, Math.max(states, choices), branches);
        UmbType type = UmbType.ofNumbers(system.at("branch-probability-type"));
        parts.want(TARGETS, entry -> entry.indices(branches, Long.BYTES, states, draft.successor));
        parts.want(PROBABILITIES, entry -> entry.numbers(branches, type, draft.numbers, draft.weight));
        afterReading.add(() -> {
            if (branches > 0) {
                require(TARGETS);
                require(PROBABILITIES);
            }
        });
        wantOffsets(STATE_TO_CHOICES, states, choices, draft.firstChoice);
        wantOffsets(CHOICE_TO_BRANCHES, choices, branches, draft.firstBranch);
    }

    private void require(String name) {
        if (!parts.has(name)) {
            throw InputException.in(draft.file, name + " is missing from the archive");
        }
    }

    private void wantOffsets(String name, int ranges, int total, IntList into) {
        parts.want(name, entry -> entry.offsets(ranges, total, into));
        afterReading.add(() -> {
            if (!parts.has(name) && ranges == total) {
                IntStream.rangeClosed(0, ranges).forEach(into::add);
            } else {
                require(name);
            }
        });
    }

    private void wantTimes() {
        draft.time = switch (system.at("time").string()) {
            case "discrete" -> Draft.Time.DISCRETE;
            case "stochastic" -> Draft.Time.STOCHASTIC;
            case "urgent-stochastic" -> Draft.Time.URGENT;
            default -> throw system.at("time").error("the time has to be discrete, stochastic or urgent-stochastic");
        };
        if (draft.time == Draft.Time.DISCRETE) {
            return;
        }
        UmbType type = UmbType.ofNumbers(system.at("exit-rate-type"));
        BitSet markovian = new BitSet();
        BitSet invalid = new BitSet();
        IntList rates = new IntList();
        parts.want(MARKOVIAN, entry -> entry.bits(states, markovian));
        // The rate of a state that is not Markovian may be anything, and which states are may be known only later.
        parts.want(EXIT_RATES, entry -> entry.numbers(states, type, draft.numbers, rates, invalid::set));
        afterReading.add(() -> {
            if (draft.time == Draft.Time.STOCHASTIC) {
                markovian.set(0, states);
            }
            if (!markovian.isEmpty()) {
                require(EXIT_RATES);
            }
            invalid.and(markovian);
            if (!invalid.isEmpty()) {
                throw InputException.in(
                        draft.file, EXIT_RATES + " has no finite number at position " + invalid.nextSetBit(0));
            }
            markovian.stream().forEach(state -> setRate(state, rates.getOrZero(state)));
        });
    }

    private void setRate(int state, int rate) {
        int first = draft.firstChoice.get(state);
        int end = draft.firstChoice.get(state + 1);
        for (int choice = first;
                choice < (draft.time == Draft.Time.URGENT ? Math.min(first + 1, end) : end);
                choice++) {
            draft.exitRate.setSparse(choice, rate);
            if (rate == 0) {
                draft.races.set(choice);
                for (int branch = draft.firstBranch.get(choice); branch < draft.firstBranch.get(choice + 1); branch++) {
                    draft.weight.setSparse(branch, 0);
                }
            }
        }
    }

    /** A chain labels its branches; a choice takes the label if they all have the same. */
    private void wantActions() {
        boolean byChoice = system.at("#choice-actions").countOr(0) > 0;
        int count = system.at(byChoice ? "#choice-actions" : "#branch-actions").countOr(0);
        if (count == 0) {
            return;
        }
        String folder = byChoice ? "actions/choices/" : "actions/branches/";
        IntList values = new IntList();
        parts.want(
                folder + "values.bin",
                entry -> entry.indices(byChoice ? choices : branches, Integer.BYTES, count, values));
        Supplier<List<String>> strings = parts.wantStrings(folder, count);
        afterReading.add(() -> {
            List<String> names = strings.get();
            Map<Integer, Integer> known = new HashMap<>();
            Function<Integer, Integer> label =
                    action -> draft.actions.indexOf(names.isEmpty() ? action.toString() : names.get(action));
            for (int choice = 0; choice < choices && (byChoice || !names.isEmpty()); choice++) {
                int action = byChoice ? values.getOrZero(choice) : sharedAction(values, choice);
                draft.action.setSparse(choice, action < 0 ? 0 : known.computeIfAbsent(action, label));
            }
        });
    }

    private int sharedAction(IntList byBranch, int choice) {
        int first = draft.firstBranch.get(choice);
        for (int branch = first; branch < draft.firstBranch.get(choice + 1); branch++) {
            if (byBranch.getOrZero(branch) != byBranch.getOrZero(first)) {
                return -1;
            }
        }
        return byBranch.getOrZero(first);
    }

    private void wantLabels() {
        BitSet initial = new BitSet();
        parts.want(INITIAL, entry -> entry.bits(states, initial));
        for (JsonValue annotation : index.at("annotations").at("aps").members()) {
            String name = nameOf(annotation);
            if (draft.labels.containsKey(name)
                    || !annotation.at("type").at("type").string().equals("bool")) {
                throw annotation.error("a label has to be of type bool, with a name of its own");
            }
            BitSet label = draft.label(name);
            wantValues(valuesFile("aps", annotation.key(), "states"), entry -> entry.bits(states, label));
        }
        afterReading.add(() -> {
            AnnouncedCounts.requireCount(
                    draft.file, "initial states", system.at("#initial-states").count(), initial.cardinality());
            draft.initial = initial;
        });
    }

    static String valuesFile(String group, String id, String entity) {
        return folder(group, id, entity) + "values.bin";
    }

    static String folder(String group, String id, String entity) {
        return "annotations/" + group + "/" + id + "/" + entity + "/";
    }

    private static String nameOf(JsonValue annotation) {
        return annotation.has("alias") ? annotation.get("alias").string() : annotation.key();
    }

    private void wantValues(String name, UmbParts.Decoder decoder) {
        parts.want(name, decoder);
        afterReading.add(() -> {
            if (!parts.has(name)) {
                draft.notes.add("the archive has no " + name + ", which makes all of these values 0 or false");
            }
        });
    }

    private void wantRewards(ListedInquiry inquiry) {
        JsonValue structures = index.at("annotations").at("rewards");
        JsonValue tool = index.at("file-data").at("tool");
        draft.rewardsAreOrdered = tool.text().equals("PRISM") || tool.text().equals("mdp-moments");
        if (tool.text().equals("PRISM")) {
            // PRISM's symbolic engines put the mean reward of parallel branches on one of them, and 0 on the others.
            afterReading.add(() -> {
                if (draft.hasBranchRewards() && draft.hasParallelBranches()) {
                    draft.notes.add(
                            "warning: several transitions join the same two states, and PRISM exports their rewards correctly only with -explicit or -exact");
                }
            });
        }
        for (JsonValue structure : structures.members()) {
            Draft.Rewards rewards = new Draft.Rewards(nameOf(structure));
            draft.rewards.add(rewards);
            if (inquiry.mayNeed(rewards.name())) {
                wantReward(structure, rewards);
            }
        }
    }

    private void wantReward(JsonValue description, Draft.Rewards rewards) {
        if (description.has("probability-type")) {
            throw description.error("a random reward is not supported in this format");
        }
        UmbType type = UmbType.ofNumbers(description.at("type"));
        for (JsonValue node : description.at("applies-to").items()) {
            int entity = ENTITIES.indexOf(node.string());
            if (entity < 0) {
                throw node.error("a reward applies to states, choices or branches");
            }
            int count = List.of(states, choices, branches).get(entity);
            IntList into = List.of(rewards.byState(), rewards.byChoice(), rewards.byBranch())
                    .get(entity);
            wantValues(
                    valuesFile("rewards", description.key(), node.string()),
                    entry -> entry.numbers(count, type, draft.numbers, into));
        }
    }

    private void wantNames() {
        JsonValue valuations = index.at("valuations").at("states");
        if (!valuations.isNull()) {
            PackedValuations packed = new PackedValuations(draft.file, valuations, states, parts);
            afterReading.add(() -> draft.valuations = packed.finish());
        }
        JsonValue description = index.at("annotations").at(NAMES_GROUP).at(NAMES_ID);
        if (description.at("#strings").countOr(0) == states) {
            IntList values = new IntList();
            parts.want(
                    valuesFile(NAMES_GROUP, NAMES_ID, "states"),
                    entry -> entry.indices(states, Long.BYTES, states, values));
            Supplier<List<String>> strings = parts.wantStrings(folder(NAMES_GROUP, NAMES_ID, "states"), states);
            afterReading.add(() -> {
                List<String> given = strings.get();
                Pool<String> names = new Pool<>();
                IntStream.range(0, given.size()).forEach(state -> names.indexOf(given.get(values.getOrZero(state))));
                draft.stateNames = names.size() == states ? names.toList() : null;
            });
        }
    }
}
