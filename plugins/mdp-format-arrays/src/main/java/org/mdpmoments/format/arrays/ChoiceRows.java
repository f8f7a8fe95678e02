package org.mdpmoments.format.arrays;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Builds a model from rows of probabilities, state by state: checks each sum, places missing mass, finds targets. */
final class ChoiceRows {
    private static final double SURELY_NEAR_ONE = 0.9e-5;
    private static final double DOUBLE_ROUNDING = 1e-14;
    private static final int STATES_SHOWN = 10;

    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final Findings findings;
    private final ReadOptions options;
    private final MissingMass missingMass;
    private final List<String> names;
    private final boolean hasRewards;
    private final BitSet named = new BitSet();
    private final BitSet active = new BitSet(); // the states that can leave or pay
    private final List<Rational> probabilities = new ArrayList<>();
    private final List<Rational> rewards = new ArrayList<>();
    private int[] successors = new int[16];
    private double roughSum;
    private int state;
    private boolean exits;
    private Rational lastReward = Rational.ZERO;
    private int lastRewardIndex;

    /** A shortfall up to this is rounding, even where the user says what missing mass means. */
    double rounding = DOUBLE_ROUNDING;

    /** Advice on a row that does not sum to 1. */
    Supplier<String> advice = () -> "";

    /** The reward's name is empty if steps are counted. */
    ChoiceRows(Findings findings, ReadOptions options, List<String> names, String rewardName) {
        this.findings = findings;
        this.options = options;
        this.names = names;
        missingMass = MissingMass.of(options);
        hasRewards = !rewardName.isEmpty();
        if (hasRewards) {
            builder.addRewardStructure(rewardName);
        }
        options.target().ifPresent(this::nameTargets);
    }

    private void nameTargets(String list) {
        Map<String, Integer> states = new HashMap<>();
        IntStream.range(0, names.size()).forEach(number -> states.put(names.get(number), number));
        if (missingMass == MissingMass.EXIT) {
            states.put(exitName(), names.size());
        }
        for (String typed : list.split(",", -1)) {
            Integer target = states.get(typed.strip());
            if (target == null) {
                throw InputException.in(
                        findings.file(),
                        "unknown target state '" + typed.strip() + "'; give states, comma-separated, from "
                                + names.get(0) + " to " + names.get(names.size() - 1));
            }
            named.set(target);
        }
        exits = named.get(names.size());
    }

    private String exitName() {
        String name = "exit";
        while (names.contains(name)) {
            name += "_";
        }
        return name;
    }

    boolean placesMissingMass() {
        return missingMass == MissingMass.EXIT || missingMass == MissingMass.STAY;
    }

    /** Adds an outcome to the open row, and says whether its probability is one. */
    boolean add(int next, Rational probability, Rational reward) {
        double value = probability.doubleValue();
        if (probability.signum() > 0) {
            if (probabilities.size() == successors.length) {
                successors = Arrays.copyOf(successors, 2 * successors.length);
            }
            successors[probabilities.size()] = next;
            probabilities.add(probability);
            rewards.add(reward);
            roughSum += value;
        } else if (probability.signum() < 0 && value >= -rounding) {
            findings.note("a probability between -" + rounding + " and 0 is taken as 0");
        }
        return value >= -rounding;
    }

    void dropRow() {
        probabilities.clear();
        rewards.clear();
        roughSum = 0;
    }

    /** Closes the row. Its missing mass, if the user places it, pays the given reward. */
    void endRow(String action, Rational rewardOfMissing, int line, Supplier<String> place) {
        boolean needless = probabilities.isEmpty() && named.get(state);
        boolean plain = !placesMissingMass() && Math.abs(roughSum - 1) < SURELY_NEAR_ONE;
        if (!needless && (plain || balance(rewardOfMissing, line, place))) {
            for (int i = 0; i < probabilities.size(); i++) {
                int branch = builder.addBranch(successors[i], builder.weightIndex(probabilities.get(i)));
                if (hasRewards) {
                    builder.setReward(0, branch, rewardIndex(rewards.get(i)));
                }
                if (successors[i] != state || !rewards.get(i).isZero()) {
                    active.set(state);
                }
            }
            builder.endChoice(builder.actionIndex(action));
        }
        dropRow();
    }

    private int rewardIndex(Rational reward) {
        if (!reward.equals(lastReward)) {
            lastReward = reward;
            lastRewardIndex = builder.rewardIndex(Reward.of(reward));
        }
        return lastRewardIndex;
    }

    private boolean balance(Rational rewardOfMissing, int line, Supplier<String> place) {
        Rational sum = probabilities.stream().reduce(Rational.ZERO, Rational::add);
        Rational missing = Rational.ONE.subtract(sum);
        if (placesMissingMass() && missing.doubleValue() > rounding) {
            if (IndexedModelBuilder.isNearOne(sum)) {
                findings.note("a shortfall below 1e-5 is taken as missing mass, not as rounding");
            }
            exits |= missingMass == MissingMass.EXIT;
            return add(missingMass == MissingMass.EXIT ? names.size() : state, missing, rewardOfMissing);
        }
        if (IndexedModelBuilder.isNearOne(sum)) {
            return true;
        }
        if (missingMass == MissingMass.RESCALE && missing.signum() > 0 && !sum.isZero()) {
            findings.note("rows that sum to less than 1 were rescaled");
            probabilities.replaceAll(probability -> probability.divide(sum));
            return true;
        }
        String hint = advice.get();
        if (hint.isEmpty() && missing.signum() > 0 && missingMass == MissingMass.REFUSE) {
            hint = "; if that is meant, say what happens otherwise with --missing-mass exit, stay or rescale";
        }
        findings.error(line, place.get() + ": the probabilities sum to " + shown(sum) + ", not 1" + hint);
        return false;
    }

    static String shown(Rational value) {
        BigDecimal decimal = value.toDecimal(12).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString();
    }

    void endState() {
        builder.endState();
        options.progress().report("reading " + findings.file(), ++state, names.size());
    }

    /** Builds the model. The given states end a run whatever other targets there are. */
    LoadedModel finish(BitSet ends, Direction direction) {
        findings.throwErrors();
        BitSet targets = (BitSet) named.clone();
        if (options.target().isEmpty()) {
            targets.set(0, names.size());
            targets.andNot(active);
        }
        targets.or(ends);
        String exit = exits ? exitName() : "";
        if (exits) {
            targets.set(builder.endState());
        }
        builder.rescalingNote().ifPresent(findings::note);
        Model model = builder.build(number -> number < names.size() ? names.get(number) : exit);
        findings.note(
                targets.isEmpty()
                        ? "no state is taken as a target"
                        : (targets.cardinality() == 1 ? "target: " : "targets: ") + list(model, targets.stream()));
        String stuck =
                list(model, IntStream.range(0, names.size()).filter(s -> model.choiceCount(s) == 0 && !targets.get(s)));
        if (!stuck.isEmpty()) {
            findings.note("deadlock (no action and not a target, so a run stays there and collects nothing): " + stuck);
        }
        Problem problem = Problem.of(model).withTarget(targets).withDirection(direction);
        return new LoadedModel(
                options.steps() ? problem.withSteps() : problem, !targets.isEmpty(), false, findings.notes());
    }

    private static String list(Model model, IntStream states) {
        int[] all = states.toArray();
        return Arrays.stream(all).limit(STATES_SHOWN).mapToObj(model::stateName).collect(Collectors.joining(", "))
                + (all.length > STATES_SHOWN ? " and " + (all.length - STATES_SHOWN) + " more" : "");
    }
}
