package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Direction;

/** Turns arrays of transitions and rewards into a model. Memory grows with the transitions that are not 0. */
final class ArrayModel {
    private static final int BYTES_PER_TRANSITION = 48;
    private static final double SINGLE_ROUNDING = 1e-6;
    private static final double NEAR_ONE = 1e-5;

    private final ArrayRoles roles;
    private final Findings findings;
    private final NpyArray transitions;
    private final Axes axes;
    private final ChoiceRows rows;
    private final Axes.Strides rewardStrides;
    private final Dtype rewardType;
    private long[] cells = new long[16]; // the cell of each entry in the upper half, its position in bits in the lower
    private long[] bits = new long[16];
    private int entries;
    private long[] rewardBits = new long[1]; // by entry if they depend on the successor, else as stored
    private @Nullable String transposeAdvice;

    ArrayModel(ArrayRoles roles, ReadOptions options) throws IOException {
        this.roles = roles;
        findings = roles.findings;
        transitions = roles.transitions;
        axes = new Axes(roles, options);
        rewardStrides = roles.rewards.map(axes::rewardStrides).orElse(new Axes.Strides(0, 0, 0));
        rewardType = roles.rewards.orElse(transitions).type;
        List<String> names =
                IntStream.range(0, axes.states).mapToObj(Integer::toString).toList();
        rows = new ChoiceRows(findings, options, names, roles.rewardName());
        rows.advice = this::transposeAdvice;
        if (transitions.type.isShortFloat()) {
            rows.rounding = SINGLE_ROUNDING;
        }
    }

    LoadedModel read() throws IOException {
        readTransitions();
        if (roles.rewards.isPresent()) {
            NpyArray rewards = roles.rewards.get();
            rewardBits = rewardStrides.next() == 0 ? rewards.readAll() : readAtEntries(rewards);
        }
        int row = 0;
        int entry = 0;
        for (int state = 0; state < axes.states; state++) {
            boolean allZero = entry == entries || axes.state(row(entry)) != state;
            for (; row < axes.rows && axes.state(row) == state; row++) {
                int first = entry;
                while (entry < entries && row(entry) == row) {
                    entry++;
                }
                addRow(row, first, entry, allZero);
            }
            rows.endState();
        }
        return rows.finish(new BitSet(), roles.isCost() ? Direction.MIN : Direction.MAX);
    }

    private void readTransitions() throws IOException {
        Axes.Strides strides = axes.strides(transitions);
        transitions.forEachNonZero((position, value) -> {
            if (entries == cells.length) {
                findings.requireMemory(entries, BYTES_PER_TRANSITION);
                cells = Arrays.copyOf(cells, entries + entries / 2);
                bits = Arrays.copyOf(bits, cells.length);
            }
            cells[entries] = pack(axes.cell(strides, position), entries);
            bits[entries++] = value;
        });
        Arrays.sort(cells, 0, entries);
    }

    private static long pack(int upper, int lower) {
        return ((long) upper << Integer.SIZE) | lower;
    }

    private int row(int entry) {
        return (int) (cells[entry] >> Integer.SIZE) / axes.states;
    }

    private int next(int entry) {
        return (int) (cells[entry] >> Integer.SIZE) % axes.states;
    }

    /** Keeps only the rewards of transitions that can happen; the others may be anything. */
    private long[] readAtEntries(NpyArray rewards) throws IOException {
        long[] wanted = new long[entries];
        Arrays.setAll(wanted, entry -> pack(axes.position(rewardStrides, row(entry), next(entry)), entry));
        Arrays.sort(wanted);
        long[] found = new long[entries];
        rewards.forEachNonZero(new NpyArray.Visitor() {
            private int passed;

            @Override
            public void visit(int position, long value) {
                for (; passed < entries && wanted[passed] >> Integer.SIZE <= position; passed++) {
                    found[(int) wanted[passed]] = wanted[passed] >> Integer.SIZE == position ? value : 0;
                }
            }
        });
        return found;
    }

    private void addRow(int row, int first, int end, boolean stateIsAllZero) {
        boolean bySuccessor = rewardStrides.next() != 0;
        long ofRow = bySuccessor ? 0 : rewardBits[axes.position(rewardStrides, row, 0)];
        boolean forbidden = forbids(ofRow);
        for (int entry = first; entry < end && bySuccessor; entry++) {
            forbidden |= forbids(rewardBits[entry]);
        }
        boolean terminal =
                stateIsAllZero && rewardType.approximate(ofRow) == 0 && !axes.isChain() && !rows.placesMissingMass();
        if (forbidden || terminal || !isReward(ofRow, row, 0)) {
            return;
        }
        boolean valid = true;
        for (int entry = first; entry < end; entry++) {
            long reward = bySuccessor ? rewardBits[entry] : ofRow;
            valid &= isReward(reward, row, next(entry)) && addEntry(entry, rewardType.exact(reward));
        }
        if (valid) {
            String action = axes.isChain() ? "" : Integer.toString(axes.action(row));
            rows.endRow(action, rewardType.exact(ofRow), 0, () -> transitions.name + ", " + axes.describe(row));
        } else {
            rows.dropRow();
        }
    }

    private boolean forbids(long reward) {
        return rewardType.approximate(reward) == (roles.isCost() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    private boolean isReward(long reward, int row, int next) {
        double value = rewardType.approximate(reward);
        if (!Double.isFinite(value)) {
            findings.error(
                    0,
                    roles.rewards.orElseThrow().elementText(axes.position(rewardStrides, row, next)) + " is " + value
                            + "; expected a number, or " + (roles.isCost() ? "inf" : "-inf") + " to forbid the action");
        }
        return Double.isFinite(value);
    }

    private boolean addEntry(int entry, Rational reward) {
        long probability = bits[(int) cells[entry]];
        double value = transitions.type.approximate(probability);
        if (Double.isFinite(value) && rows.add(next(entry), transitions.type.exact(probability), reward)) {
            return true;
        }
        int position = axes.position(axes.strides(transitions), row(entry), next(entry));
        findings.error(0, transitions.elementText(position) + " is " + value + ", which is no probability");
        return false;
    }

    private String transposeAdvice() {
        if (transposeAdvice == null) {
            double[] sums = new double[axes.rows];
            for (int entry = 0; entry < entries && axes.isSquare(); entry++) {
                sums[axes.rowIn(next(entry), row(entry))] += transitions.type.approximate(bits[(int) cells[entry]]);
            }
            transposeAdvice = Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) <= NEAR_ONE)
                    ? "; the other axis of states sums to 1, so switch --columns-are-sources"
                    : "";
        }
        return transposeAdvice;
    }
}
