package org.mdpmoments.format.arrays.model;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.ListedArray;
import org.mdpmoments.format.arrays.file.NumberArray;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.outcome.OutcomeModel;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.numerics.store.IntList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns arrays of transitions and rewards into a model. Memory grows with the transitions that are not 0. */
public final class ArrayModel {
    public static final FormatOption AXES =
            new FormatOption("axes", "A,S,S|S,A,S|S,S,A", "which axis of an array of transitions is the action's");
    public static final FormatOption TRANSITIONS =
            new FormatOption("transitions", "NAME", "the array that holds the transitions, if it is not P or Q");

    /** The options that take the name of another array as well as that of a file. */
    static final List<String> SIDE_MATRICES = List.of(OutcomeOptions.OFFSPRING, OutcomeOptions.REWARD_MATRIX);

    private static final Logger LOG = LoggerFactory.getLogger(ArrayModel.class);
    private static final int BYTES_PER_TRANSITION = 72;
    private static final double SINGLE_ROUNDING = 1e-6;

    private final ArrayRoles roles;
    private final Axes axes;
    private final Outcomes outcomes;
    private final OutcomeNumbers values;
    private final boolean placesMissingMass;
    private final int[] firstEntry; // rows + 1
    private int[] successors = new int[0];
    private int[] weights = new int[0];

    private ArrayModel(ArrayRoles roles, ReadOptions options) throws IOException {
        this.roles = roles;
        axes = new Axes(roles, options);
        outcomes = new Outcomes(roles.findings);
        values = new OutcomeNumbers(outcomes);
        placesMissingMass = MissingMass.of(options).addsOutcome();
        firstEntry = new int[axes.rows + 1];
        boolean turned = options.flag(OutcomeOptions.COLUMNS_ARE_SOURCES);
        outcomes.layout = !axes.isSquare()
                ? Outcomes.Layout.CHOICES
                : turned ? Outcomes.Layout.MATRIX_BY_COLUMN : Outcomes.Layout.MATRIX_BY_ROW;
        outcomes.areFloats = !(roles.transitions instanceof ListedArray listed) || listed.hasOnlyFloats();
        outcomes.noise = roles.transitions.type().isShortFloat() ? SINGLE_ROUNDING : outcomes.noise;
        LOG.debug(
                "{}: the transitions are {} of shape {}",
                roles.findings.file(),
                roles.transitions.name,
                roles.transitions.shape);
    }

    public static LoadedModel read(ArrayFile file, ReadOptions options) throws IOException {
        ArrayRoles roles = new ArrayRoles(file, options);
        Outcomes outcomes = new ArrayModel(roles, options).list();
        Map<String, Outcomes> atHand = new HashMap<>();
        for (String option : SIDE_MATRICES) {
            Optional<String> name = options.value(option).filter(file.names()::contains);
            if (name.isPresent()) {
                atHand.put(option, matrix(file, name.get(), options));
            }
        }
        if (file.firstNumber == 1 && outcomes.areNumbered) {
            file.findings.note("the states are numbered from 1");
        }
        // The array R is the structure 'reward'.
        boolean renamed = roles.rewards.isPresent() && options.reward().equals(Optional.of(roles.rewards.get().name));
        return OutcomeModel.load(outcomes, renamed ? options.withReward(roles.rewardName()) : options, atHand);
    }

    /** The cells of a square matrix that goes with a model. */
    public static Outcomes matrix(ArrayFile file, String name, ReadOptions options) throws IOException {
        NumberArray array = file.get(name);
        if (array.shape.size() != 2 || !array.shape.get(0).equals(array.shape.get(1))) {
            throw array.error("has the shape " + array.shapeText() + ", but a square matrix is needed");
        }
        boolean turned = options.flag(OutcomeOptions.COLUMNS_ARE_SOURCES);
        ReadOptions sides = ReadOptions.defaults().with(OutcomeOptions.COLUMNS_ARE_SOURCES, Boolean.toString(turned));
        return new ArrayModel(new ArrayRoles(file, array), sides).list();
    }

    private Outcomes list() throws IOException {
        nameStates();
        if (roles.rewards.isEmpty() && roles.transitions.shape.size() == 3) {
            roles.findings.note(
                    "the array holds several matrices, which are taken as actions to choose from, not as periods");
        }
        readTransitions();
        ArrayRewards rewards = roles.rewards.isEmpty()
                ? null
                : new ArrayRewards(roles.rewards.get(), roles, axes, firstEntry, successors);
        if (rewards != null) {
            outcomes.payoffs.add(rewards.payoff);
        }
        int zero = outcomes.addWeight(Rational.ZERO);
        int end = 0;
        for (int first = 0; first < axes.rows; first = end) {
            while (end < axes.rows && axes.state(end) == axes.state(first)) {
                end++;
            }
            boolean mayBeTerminal = firstEntry[first] == firstEntry[end] && !axes.isChain() && !placesMissingMass;
            for (int row = first; row < end; row++) {
                boolean leftOut = rewards == null
                        ? mayBeTerminal
                        : rewards.forbid(row) || (mayBeTerminal && !rewards.payFor(row));
                if (!leftOut) {
                    addRow(row, zero, rewards);
                }
            }
        }
        return outcomes;
    }

    private void nameStates() {
        List<String> names = roles.archive.stateNames;
        outcomes.areNumbered = names.size() != axes.states || new HashSet<>(names).size() != axes.states;
        if (outcomes.areNumbered && !names.isEmpty()) {
            roles.findings.note("the file's names are not used, since they are not one for each state");
        }
        for (int state = 0; state < axes.states; state++) {
            outcomes.states.add(
                    outcomes.areNumbered ? Integer.toString(state + roles.archive.firstNumber) : names.get(state));
        }
    }

    /** Sorts them by row; within one, storage has them by successor. */
    private void readTransitions() throws IOException {
        NumberArray transitions = roles.transitions;
        Axes.Strides strides = axes.strides(transitions);
        IntList triples = new IntList();
        transitions.forEachNonZero((position, bits) -> {
            if (triples.size() % (3 << 16) == 0) {
                Interruption.check();
                roles.findings.requireMemory(triples.size() / 3, BYTES_PER_TRANSITION);
            }
            int row = axes.row(strides, position);
            firstEntry[row]++;
            triples.add(row);
            triples.add(axes.next(strides, position));
            triples.add(values.weight(transitions, position, bits));
        });
        for (int row = 0; row < axes.rows; row++) {
            firstEntry[row + 1] += firstEntry[row];
        }
        successors = new int[triples.size() / 3];
        weights = new int[successors.length];
        for (int at = triples.size() - 3; at >= 0; at -= 3) {
            int entry = --firstEntry[triples.get(at)];
            successors[entry] = triples.get(at + 1);
            weights[entry] = triples.get(at + 2);
        }
    }

    /** A row of zeros gets one outcome of weight 0, so that it is seen to sum to 0. */
    private void addRow(int row, int zero, @Nullable ArrayRewards rewards) {
        int state = axes.state(row);
        int action = axes.isChain()
                ? 0
                : outcomes.actions.add(Integer.toString(axes.action(row) + roles.archive.firstNumber));
        boolean empty = firstEntry[row] == firstEntry[row + 1];
        for (int entry = firstEntry[row]; entry < firstEntry[row + 1] + (empty ? 1 : 0); entry++) {
            outcomes.add(state, action, empty ? state : successors[entry], empty ? zero : weights[entry], 0);
            if (rewards != null) {
                rewards.pay(row, empty ? -1 : entry, values);
            }
        }
    }
}
