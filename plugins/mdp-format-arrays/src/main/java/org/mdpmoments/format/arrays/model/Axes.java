package org.mdpmoments.format.arrays.model;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.NumberArray;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.io.ReadOptions;

/**
 * Which axis of the transitions is which. A row is one state with one action; rows are numbered in the model's order,
 * by state and then by action.
 */
final class Axes {
    static final List<String> PAIRS = List.of("s_indices", "a_indices");

    private static final List<String> ORDERS = List.of("ASS", "SAS", "SSA");
    private static final int BYTES_PER_ROW = 100;

    final int states;
    final int rows;

    private final NumberArray transitions;
    private final Findings findings;
    private final int actions;
    private final int actionAxis; // -1 in a matrix
    private final int stateAxis;
    private final int nextAxis;
    private final long[] pairs; // by row, for state-action pairs: the state and the action; else empty
    private final int[] listedAt; // by row: its position among the pairs as the file lists them
    private final int[] rowOfListed;

    /** Where an array keeps the element for a row and a successor: the sum of each index times its stride. */
    record Strides(long state, long action, long next) {}

    Axes(ArrayRoles roles, ReadOptions options) throws IOException {
        transitions = roles.transitions;
        findings = roles.findings;
        List<Integer> shape = transitions.shape;
        boolean paired = roles.paired;
        if (shape.size() != 2 && (paired || shape.size() != 3)) {
            throw wrongShape();
        }
        boolean transposed = options.flag(OutcomeOptions.COLUMNS_ARE_SOURCES);
        Optional<String> stated = options.value(ArrayModel.AXES.name());
        if ((shape.size() == 2 && stated.isPresent()) || (paired && transposed)) {
            throw transitions.error("has the shape " + transitions.shapeText() + ", to which "
                    + OptionName.of(stated.isPresent() ? ArrayModel.AXES.name() : OutcomeOptions.COLUMNS_ARE_SOURCES)
                    + " does not apply");
        }
        actionAxis = shape.size() == 2
                ? -1
                : chooseOrder(stated, roles.archive.firstNumber == 1).indexOf('A');
        int first = actionAxis == 0 ? 1 : 0;
        int second = actionAxis == 0 || actionAxis == 1 ? 2 : 1;
        stateAxis = transposed ? second : first;
        nextAxis = transposed ? first : second;
        states = shape.get(nextAxis);
        actions = actionAxis < 0 ? 1 : shape.get(actionAxis);
        findings.requireMemory(Math.max((long) shape.get(stateAxis) * actions, states), BYTES_PER_ROW);
        rows = shape.get(stateAxis) * actions;
        if (!paired && shape.get(stateAxis) != states) {
            throw wrongShape();
        }

        long[] listed = paired ? readPairs(roles.archive) : new long[0];
        listedAt = IntStream.range(0, listed.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> listed[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        pairs = Arrays.stream(listedAt).mapToLong(i -> listed[i]).toArray();
        rowOfListed = new int[listed.length];
        for (int row = 0; row < listed.length; row++) {
            rowOfListed[listedAt[row]] = row;
            if (row > 0 && pairs[row] == pairs[row - 1]) {
                findings.error(
                        0, "s_indices and a_indices list state " + state(row) + ", action " + action(row) + " twice");
            }
        }
    }

    private InputException wrongShape() {
        return transitions.error("has the shape " + transitions.shapeText() + "; for S states and A actions, expected"
                + " (A, S, S), (S, A, S), (S, S, A), (S, S), or (L, S) with s_indices and a_indices");
    }

    private String chooseOrder(Optional<String> stated, boolean isMatlab) {
        List<Integer> shape = transitions.shape;
        List<String> fitting = ORDERS.stream()
                .filter(order -> shape.get(order.indexOf('S')).equals(shape.get(order.lastIndexOf('S'))))
                .toList();
        if (fitting.isEmpty()) {
            throw wrongShape();
        }
        String usual =
                switch (transitions.name) {
                    case "P" -> isMatlab ? "SSA" : "ASS";
                    case "Q" -> isMatlab ? "" : "SAS";
                    default -> "";
                };
        String has = "has the shape " + transitions.shapeText();
        String options = fitting.stream()
                .map(order -> OptionName.of(ArrayModel.AXES.name(), spelt(order)))
                .collect(Collectors.joining(" or "));
        if (stated.isPresent()) {
            String order = stated.get().toUpperCase(Locale.ROOT).replaceAll("[(), ]", "");
            if (!fitting.contains(order)) {
                throw transitions.error(has + ", which allows " + options + ", but not " + stated.get());
            }
            return order;
        }
        if (fitting.size() == 1 || transitions.size() == 1) {
            if (!fitting.contains(usual)) {
                findings.note(transitions.name + " " + has + ", so its axes are taken as " + spelt(fitting.get(0)));
            }
            return fitting.get(0);
        }
        if (usual.isEmpty()) {
            throw transitions.error(has + ", so any axis may be the action's; say which with " + options);
        }
        findings.note("there are as many actions as states, so only the name " + transitions.name
                + " says that its axes" + " are " + spelt(usual) + " (" + OptionName.of(ArrayModel.AXES.name())
                + " overrides that); rewards with two axes are taken as S,A");
        return usual;
    }

    private static String spelt(String order) {
        return order.replaceAll("\\B", ",");
    }

    private long[] readPairs(ArrayFile archive) throws IOException {
        long[] listed = new long[rows];
        for (String name : PAIRS) {
            NumberArray array = archive.get(name);
            if (!array.shape.equals(List.of(rows))) {
                throw array.error(
                        "has the shape " + array.shapeText() + ", but " + transitions.name + " has " + rows + " rows");
            }
            int[] indices = archive.indices(name, name.equals(PAIRS.get(0)) ? states : Integer.MAX_VALUE);
            Arrays.setAll(listed, i -> (listed[i] << Integer.SIZE) | indices[i]);
        }
        return listed;
    }

    boolean isChain() {
        return actionAxis < 0 && pairs.length == 0;
    }

    boolean isSquare() {
        return pairs.length == 0;
    }

    int state(int row) {
        return isSquare() ? row / actions : (int) (pairs[row] >> Integer.SIZE);
    }

    int action(int row) {
        return isSquare() ? row % actions : (int) pairs[row];
    }

    /** The strides of an array that is shaped like the transitions. */
    Strides strides(NumberArray array) {
        return new Strides(
                array.stride(stateAxis), actionAxis < 0 ? 0 : array.stride(actionAxis), array.stride(nextAxis));
    }

    long position(Strides strides, int row, int next) {
        return (isSquare() ? state(row) * strides.state + action(row) * strides.action : listedAt[row] * strides.state)
                + next * strides.next;
    }

    /** The row of a position in the transitions. */
    int row(Strides strides, long position) {
        int state = (int) (position / strides.state % (rows / actions));
        int action = actionAxis < 0 ? 0 : (int) (position / strides.action % actions);
        return isSquare() ? state * actions + action : rowOfListed[state];
    }

    int next(Strides strides, long position) {
        return (int) (position / strides.next % states);
    }

    Strides rewardStrides(NumberArray rewards) {
        List<Integer> shape = rewards.shape;
        int perState = rows / actions;
        if (shape.equals(transitions.shape)) {
            return strides(rewards);
        } else if (actionAxis >= 0 && shape.equals(List.of(states, actions))) {
            return new Strides(rewards.stride(0), rewards.stride(1), 0);
        } else if (List.of(List.of(perState), List.of(perState, 1), List.of(1, perState))
                .contains(shape)) {
            return new Strides(1, 0, 0);
        } else if (actionAxis >= 0 && shape.equals(List.of(actions, states))) {
            findings.note(rewards.name + " has the shape " + rewards.shapeText() + ", so its axes are taken as A,S");
            return new Strides(rewards.stride(1), rewards.stride(0), 0);
        }
        throw rewards.error("has the shape " + rewards.shapeText() + "; expected (" + perState + ")"
                + (actionAxis < 0 ? "" : ", (" + states + ", " + actions + ")") + " or that of " + transitions.name
                + ", "
                + transitions.shapeText());
    }
}
