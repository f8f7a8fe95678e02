package org.mdpmoments.format.arrays.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.NumberArray;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.io.ReadOptions;

/** Decides which array of an archive is which, by the options and else by the usual names. */
final class ArrayRoles {
    private static final List<String> TRANSITIONS =
            List.of("p", "q", "t", "transitions", "transition", "matrix", "transition_matrix");
    private static final List<String> COSTS = List.of("c", "cost", "costs");
    private static final List<String> REWARDS = List.of("r", "reward", "rewards", "c", "cost", "costs");
    private static final List<String> DISCOUNTS = List.of("beta", "gamma", "discount");

    final Findings findings;
    final NumberArray transitions;
    final Optional<NumberArray> rewards;

    /** Whether the transitions have a row for each of QuantEcon's {@code s_indices} and {@code a_indices}. */
    final boolean paired;

    final ArrayFile archive;
    private final List<String> unused;

    ArrayRoles(ArrayFile archive, ReadOptions options) throws IOException {
        this.archive = archive;
        findings = archive.findings;
        unused = new ArrayList<>(archive.names());
        boolean unnamed = unused.equals(List.of("arr_0", "arr_1"));
        paired = unused.containsAll(Axes.PAIRS) && unused.removeAll(Axes.PAIRS);
        ArrayModel.SIDE_MATRICES.forEach(option -> options.value(option).ifPresent(unused::remove));
        noteDiscount();
        Optional<String> stated = wanted(options).filter(name -> unused.contains(name) || !isUsualName(name));
        Optional<NumberArray> statedRewards =
                stated.isEmpty() ? Optional.empty() : Optional.of(takeReward(stated.get(), options));
        transitions = take(transitionsName(options, unnamed));
        rewards = statedRewards.isPresent() ? statedRewards : usualRewards(options, unnamed);
        if (!unused.isEmpty()) {
            findings.note("arrays that are not used: " + String.join(", ", unused));
        }
    }

    /** One array alone. */
    ArrayRoles(ArrayFile archive, NumberArray matrix) {
        this.archive = archive;
        findings = archive.findings;
        transitions = matrix;
        rewards = Optional.empty();
        paired = false;
        unused = List.of();
    }

    /** The reward that the user names, unless another file may hold it. */
    private Optional<String> wanted(ReadOptions options) {
        boolean beside = Stream.of(OutcomeOptions.STATE_REWARDS, OutcomeOptions.REWARD_MATRIX, OutcomeOptions.OFFSPRING)
                .anyMatch(option -> options.value(option).isPresent());
        return OutcomeOptions.wantedReward(options).filter(name -> !beside || unused.contains(name));
    }

    private static boolean isUsualName(String name) {
        return name.equals("reward") || name.equals("cost");
    }

    boolean isCost() {
        return rewards.isPresent() && among(COSTS, rewards.get().name);
    }

    /** The name of the reward structure; empty if there is none. */
    String rewardName() {
        return rewards.map(array -> isCost() ? "cost" : among(REWARDS, array.name) ? "reward" : array.name)
                .orElse("");
    }

    private static boolean among(List<String> usual, String name) {
        return usual.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    }

    private List<String> unusedAmong(List<String> usual) {
        return unused.stream().filter(name -> among(usual, name)).toList();
    }

    private NumberArray take(String name) throws IOException {
        unused.remove(name);
        return archive.get(name);
    }

    private NumberArray takeReward(String name, ReadOptions options) throws IOException {
        if (archive.names().contains(name)) {
            return take(name);
        }
        List<String> known = new ArrayList<>(unused);
        List<String> moves =
                options.peek(ArrayModel.TRANSITIONS.name()).map(List::of).orElse(unusedAmong(TRANSITIONS));
        known.removeAll(moves.size() == 1 ? moves : List.of());
        throw findings.fatal(InputException.unknown("reward", name, known).getMessage() + "; " + OptionName.of("steps")
                + " counts steps");
    }

    private void noteDiscount() throws IOException {
        for (String name : unusedAmong(DISCOUNTS)) {
            NumberArray array = take(name);
            long bits = array.size() == 1 ? array.readAll()[0] : 0;
            boolean usable = bits != 0 && Double.isFinite(array.type().approximate(bits));
            findings.note("the file's " + name + " is not applied by itself; a discount takes "
                    + OptionName.of(
                            "discount", usable ? Shown.number(array.type().exact(bits)) : "G"));
        }
    }

    private String transitionsName(ReadOptions options, boolean unnamed) throws IOException {
        Optional<String> stated = options.value(ArrayModel.TRANSITIONS.name());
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
                findings.file(),
                "cannot tell which array holds the transitions; save it as P, or name it with "
                        + OptionName.of(ArrayModel.TRANSITIONS.name()) + "; the arrays are: "
                        + String.join(", ", archive.names()));
    }

    private Optional<NumberArray> usualRewards(ReadOptions options, boolean unnamed) throws IOException {
        String wanted = wanted(options).orElse("");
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
            return Optional.of(takeReward(wanted, options));
        }
        if (unused.isEmpty() || OutcomeOptions.settleReward(options) || areScalars(unused)) {
            return Optional.empty();
        }
        throw InputException.in(
                findings.file(),
                "cannot tell which array holds the rewards; name it with " + OptionName.of("reward")
                        + ", or count steps with " + OptionName.of("steps") + "; the candidates are: "
                        + String.join(", ", usual.isEmpty() ? unused : usual));
    }

    private boolean areScalars(List<String> names) throws IOException {
        for (String name : names) {
            if (among(REWARDS, name) || archive.get(name).size() > 1) {
                return false;
            }
        }
        return true;
    }
}
