package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.io.ReadOptions;

/** Decides which array of an archive is which, by the options and else by the usual names. */
final class ArrayRoles {
    private static final List<String> TRANSITIONS = List.of("p", "q", "t", "transitions", "transition");
    private static final List<String> COSTS = List.of("c", "cost", "costs");
    private static final List<String> REWARDS = List.of("r", "reward", "rewards", "c", "cost", "costs");
    private static final List<String> DISCOUNTS = List.of("beta", "gamma", "discount");

    final Findings findings;
    final NpyArray transitions;
    final Optional<NpyArray> rewards;

    /** QuantEcon's {@code s_indices} and {@code a_indices}, or nothing. */
    final List<NpyArray> pairs = new ArrayList<>();

    private final NpzArchive archive;
    private final List<String> unused;

    ArrayRoles(NpzArchive archive, ReadOptions options) throws IOException {
        this.archive = archive;
        findings = new Findings(archive.file());
        unused = new ArrayList<>(archive.names());
        boolean unnamed = unused.equals(List.of("arr_0", "arr_1"));
        if (unused.containsAll(List.of("s_indices", "a_indices"))) {
            pairs.add(take("s_indices"));
            pairs.add(take("a_indices"));
        }
        noteDiscount();
        Optional<String> stated = options.reward().filter(name -> unused.contains(name) || !isUsualName(name));
        Optional<NpyArray> statedRewards = stated.isEmpty() ? Optional.empty() : Optional.of(take(stated.get()));
        transitions = take(transitionsName(options, unnamed));
        rewards = statedRewards.isPresent() ? statedRewards : usualRewards(options, unnamed);
        if (!unused.isEmpty()) {
            findings.note("arrays that are not used: " + String.join(", ", unused));
        }
    }

    private static boolean isUsualName(String name) {
        return name.equals("reward") || name.equals("cost");
    }

    boolean isCost() {
        return rewards.isPresent() && COSTS.contains(rewards.get().name.toLowerCase(Locale.ROOT));
    }

    /** The name of the reward structure; empty if there is none. */
    String rewardName() {
        return rewards.map(array -> isCost() ? "cost" : among(REWARDS, array.name) ? "reward" : array.name)
                .orElse("");
    }

    private static boolean among(List<String> usual, String name) {
        return usual.contains(name.toLowerCase(Locale.ROOT));
    }

    private List<String> unusedAmong(List<String> usual) {
        return unused.stream().filter(name -> among(usual, name)).toList();
    }

    private NpyArray take(String name) throws IOException {
        unused.remove(name);
        return archive.get(name);
    }

    private void noteDiscount() throws IOException {
        for (String name : unusedAmong(DISCOUNTS)) {
            NpyArray array = take(name);
            long bits = array.size() == 1 ? array.readAll()[0] : 0;
            boolean usable = bits != 0 && Double.isFinite(array.type.approximate(bits));
            findings.note("the file's " + name + " is not applied by itself; a discount takes --discount "
                    + (usable ? ChoiceRows.shown(array.type.exact(bits)) : "G"));
        }
    }

    private String transitionsName(ReadOptions options, boolean unnamed) throws IOException {
        Optional<String> stated = options.value(NpzReader.TRANSITIONS.name());
        if (stated.isPresent()) {
            return stated.get();
        }
        List<String> usual = unusedAmong(TRANSITIONS);
        if (usual.size() == 1 || unused.size() == 1) {
            return (usual.isEmpty() ? unused : usual).get(0);
        }
        if (unnamed) {
            int more = archive.get("arr_0").shape.size()
                    - archive.get("arr_1").shape.size();
            if (more != 0) {
                return more > 0 ? "arr_0" : "arr_1";
            }
        }
        throw InputException.in(
                archive.file(),
                "cannot tell which array holds the transitions; save it as P, as in np.savez(file, P=P, R=R), or name"
                        + " it with --transitions; the arrays are: " + String.join(", ", archive.names()));
    }

    private Optional<NpyArray> usualRewards(ReadOptions options, boolean unnamed) throws IOException {
        String wanted = options.reward().orElse("");
        List<String> usual = (unnamed ? unused : unusedAmong(REWARDS))
                .stream()
                        .filter(name -> wanted.isEmpty() || wanted.equals("cost") == among(COSTS, name))
                        .toList();
        if (usual.size() == 1) {
            if (unnamed) {
                findings.note("the arrays have no names; " + usual.get(0) + " is taken as the rewards");
            }
            return Optional.of(take(usual.get(0)));
        }
        if (!wanted.isEmpty()) {
            return Optional.of(take(wanted));
        }
        if (unused.isEmpty() || options.steps()) {
            return Optional.empty();
        }
        throw InputException.in(
                archive.file(),
                "cannot tell which array holds the rewards; name it with --reward, or count steps with --steps; the"
                        + " candidates are: " + String.join(", ", usual.isEmpty() ? unused : usual));
    }
}
