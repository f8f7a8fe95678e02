package org.mdpmoments.distribution.layer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.solve.Moment;

/**
 * The backward recursion V_x(s) = best over choices of the sum of p * V_(x - jump)(next), for x = 0, 1, 2, ...
 *
 * <p>A layer costs at most one pass over the branches, on all cores, and a window of layers is kept. States are skipped
 * while nothing that they read changes. All values must be at least 0.
 * Nothing is then subtracted, and a best of values is as accurate as they are, so {@link #bounds} hold.
 */
public final class Sweep {
    /** A pick is kept until another is better by this many roundings, or noise would fill a policy with changes. */
    private static final int PATIENCE = 64;

    private final LayerModel model;
    private final boolean maximise;
    private final int states;
    private final double[] values; // a ring of layers
    private final int[] offset; // by branch, from the current layer's row
    private final List<Pass> passes = new ArrayList<>();
    private final int[] terminals;
    private final double[] terminalValue; // by position among the terminals
    private int[] picks = {}; // by state, if they are kept
    private double errorBelow;
    private double closeness;
    private final int[] blockOf; // by state
    private final long[] changedAt; // by block: the last layer whose values differed from those before
    private long fixedAt; // the last layer in which a terminal's value changed
    private long layer = -1;
    private int base;
    private double error = 2 * Rounding.UNIT; // of the values given

    /** Solves one free cycle in each layer. */
    @FunctionalInterface
    public interface CycleRule {
        /** Gives each state of the cycle its value through {@link #set}, and returns the error that this added. */
        double solve(Sweep sweep);
    }

    /** A value for each state in the layers below 0. */
    @FunctionalInterface
    public interface Below {
        double value(int state, int layer);
    }

    /** One stage. */
    private final class Pass {
        final List<StateBlock> blocks;
        final List<CycleRule> cycles;
        long branches;
        int widest;

        Pass(FreeSteps.Stage stage, Function<int[], CycleRule> rules, int firstNumber) {
            blocks = StateBlock.cut(model, stage.singles(), firstNumber, blockOf);
            cycles = stage.cycles().stream().map(rules).toList();
            for (int state : stage.singles()) {
                for (int choice = model.firstChoice[state]; choice < model.firstChoice[state + 1]; choice++) {
                    int width = model.firstBranch[choice + 1] - model.firstBranch[choice];
                    branches += width;
                    widest = Math.max(widest, width);
                }
            }
        }

        /** A block is left alone once what it reads, and so each of its own rows, has been the same for a window. */
        void run(int fromBlock, int toBlock) {
            double[] scratch = {};
            long since = layer - model.window();
            for (int i = fromBlock; i < toBlock; i++) {
                StateBlock block = blocks.get(i);
                if (layer > block.last) {
                    continue;
                }
                if (picks.length == 0) {
                    block.pack(model, blockOf);
                }
                PackedStates packed = block.packed;
                if (packed == null || picks.length > 0) {
                    backUp(block.order, block.from, block.to);
                    changedAt[block.number] = layer;
                } else if (fixedAt >= since || block.hasNews(changedAt, since)) {
                    scratch = scratch.length < packed.slots() ? new double[2 * packed.slots()] : scratch;
                    packed.backUp(values, base, maximise, scratch);
                    store(block, scratch);
                }
            }
        }
    }

    /** For a model without free cycles. */
    public Sweep(LayerModel model, Direction direction) {
        this(model, direction, cycle -> {
            throw new IllegalArgumentException("a free cycle needs a rule");
        });
    }

    /**
     * Stands before layer 0, with all values 0. Check the budget first.
     *
     * @param rules makes the rule for each free cycle, given its states; see {@link FreeCycle#rule}
     */
    public Sweep(LayerModel model, Direction direction, Function<int[], CycleRule> rules) {
        this.model = model;
        maximise = direction == Direction.MAX;
        states = model.stateCount();
        values = new double[Math.multiplyExact(states, model.window())];
        base = values.length - states;
        offset = new int[model.branchCount()];
        for (int branch = 0; branch < offset.length; branch++) {
            offset[branch] = model.successor[branch] - model.jump()[branch] * states;
        }
        blockOf = new int[states];
        int blocks = StateBlock.OUTSIDE + 1;
        for (FreeSteps.Stage stage : model.freeSteps().stages()) {
            Pass pass = new Pass(stage, rules, blocks);
            passes.add(pass);
            blocks += pass.blocks.size();
        }
        changedAt = new long[blocks];
        changedAt[StateBlock.OUTSIDE] = Long.MAX_VALUE;
        BitSet terminal = new BitSet();
        for (int state = 0; state < states; state++) {
            terminal.set(state, model.isTerminal(state));
        }
        terminals = terminal.stream().toArray();
        terminalValue = new double[terminals.length];
    }

    /** Sets the layers below 0, before the first {@link #advance}. Each value may have been rounded twice. */
    public void fillBelow(Below below) {
        for (int back = 1; back < model.window(); back++) {
            for (int state = 0; state < states; state++) {
                values[values.length - back * states + state] = below.value(state, -back);
            }
        }
    }

    /** Sets a terminal state's value in the layers to come. */
    public void fix(int terminal, double value) {
        terminalValue[Arrays.binarySearch(terminals, terminal)] = value;
        fixedAt = layer + 1;
    }

    /**
     * Leaves out the states that the starts cannot reach in time to matter; their values are then arbitrary.
     *
     * @param starts the states whose values are wanted
     * @param lastLayer the last layer in which they are wanted
     */
    public void skipOutside(BitSet starts, long lastLayer) {
        int[] jump = model.jump();
        long[] behind =
                Distances.from(starts, model.graph(), branch -> jump[branch]).orElse(new long[states]);
        for (Pass pass : passes) {
            for (StateBlock block : pass.blocks) {
                block.last = -1;
                for (int i = block.from; i < block.to; i++) {
                    block.last = Math.max(block.last, lastLayer - behind[block.order[i]]);
                }
            }
        }
    }

    /** Computes the next layer. */
    public void advance() {
        Interruption.check();
        layer++;
        base = base + states == values.length ? 0 : base + states;
        for (int i = 0; i < terminals.length; i++) {
            values[base + terminals[i]] = terminalValue[i];
        }
        for (Pass pass : passes) {
            double added = (pass.widest + 1) * Rounding.UNIT;
            closeness = 2.5 * (error + added + errorBelow);
            Slices.run(pass.blocks.size(), pass.branches, pass::run);
            for (CycleRule cycle : pass.cycles) {
                added = Math.max(added, cycle.solve(this));
            }
            error += added;
        }
    }

    /** Computes the layers up to this one, and hands the number of each to {@code afterLayer}. */
    public void advanceTo(long lastLayer, Progress progress, LongConsumer afterLayer) {
        while (layer < lastLayer) {
            advance();
            afterLayer.accept(layer);
            if (states > 1000 || layer % 256 == 0) {
                progress.report("sweeping the layers", layer, lastLayer);
            }
        }
    }

    /**
     * From now on, keeps the best choice of each state that is on no cycle, or its complement {@code ~choice} where the
     * bounds cannot part it from another. The array is returned once, and rewritten in each layer.
     *
     * @param givenError the relative error of the values in the layers below 0
     */
    public int[] keepPicks(double givenError) {
        errorBelow = givenError;
        picks = new int[states];
        return picks;
    }

    /** The choice of a pick, whether or not it is tied. */
    public static int choiceOf(int pick) {
        return pick < 0 ? ~pick : pick;
    }

    private void backUpPicking(int[] order, int from, int to) {
        int[] firstChoice = model.firstChoice;
        double sign = maximise ? -1 : 1;
        for (int i = from; i < to; i++) {
            int state = order[i];
            int pick = firstChoice[state];
            double best = sign * choiceValue(pick);
            double second = Double.MAX_VALUE;
            for (int choice = pick + 1; choice < firstChoice[state + 1]; choice++) {
                double value = sign * choiceValue(choice);
                if (value < best) {
                    second = best;
                    best = value;
                    pick = choice;
                } else if (value < second) {
                    second = value;
                }
            }
            values[base + state] = sign * best < Rounding.NEGLIGIBLE ? 0 : sign * best;
            int kept = choiceOf(picks[state]);
            if (second - best > closeness * Math.abs(best) + Rounding.LOST) {
                picks[state] = pick;
            } else {
                boolean stays = kept >= firstChoice[state]
                        && sign * choiceValue(kept) - best <= PATIENCE * Rounding.UNIT * Math.abs(best);
                picks[state] = ~(stays ? kept : pick);
            }
        }
    }

    private void backUp(int[] order, int from, int to) {
        if (picks.length > 0) {
            backUpPicking(order, from, to);
            return;
        }
        int[] firstChoice = model.firstChoice;
        for (int i = from; i < to; i++) {
            int state = order[i];
            double best = choiceValue(firstChoice[state]);
            for (int choice = firstChoice[state] + 1; choice < firstChoice[state + 1]; choice++) {
                double value = choiceValue(choice);
                best = maximise ? Math.max(best, value) : Math.min(best, value);
            }
            values[base + state] = best < Rounding.NEGLIGIBLE ? 0 : best;
        }
    }

    private void store(StateBlock block, double[] best) {
        int before = (base == 0 ? values.length : base) - states;
        int count = block.to - block.from;
        int first = block.order[block.from];
        for (int i = 0; i < count; i++) {
            if (best[i] < Rounding.NEGLIGIBLE) {
                best[i] = 0;
            }
        }
        boolean same = true;
        if (block.order[block.to - 1] - first == count - 1) {
            same = Arrays.equals(best, 0, count, values, before + first, before + first + count);
            System.arraycopy(best, 0, values, base + first, count);
        } else {
            for (int i = 0; i < count; i++) {
                int state = block.order[block.from + i];
                same = same && values[before + state] == best[i];
                values[base + state] = best[i];
            }
        }
        if (!same) {
            changedAt[block.number] = layer;
        }
    }

    /** What a choice gives in the current layer. */
    private double choiceValue(int choice) {
        double[] probability = model.probability();
        int end = model.firstBranch[choice + 1];
        double sum = 0;
        for (int branch = model.firstBranch[choice]; branch < end; branch++) {
            sum += probability[branch] * after(branch);
        }
        return sum;
    }

    /** The value where a branch from the current layer leads. */
    public double after(int branch) {
        int at = base + offset[branch];
        return values[at + ((at >> 31) & values.length)];
    }

    /** For a {@link CycleRule}. */
    public void set(int state, double value) {
        values[base + state] = value < Rounding.NEGLIGIBLE ? 0 : value;
    }

    /** The last layer computed, or being computed. */
    public long layer() {
        return layer;
    }

    /** In the current layer. */
    public double value(int state) {
        return values[base + state];
    }

    /** A bound on the logarithm of the ratio between any value so far and its truth, but for negligible amounts. */
    public double relativeError() {
        return error;
    }

    /** Bounds that hold for a value in the current layer and for what the {@link #keepPicks picks} give. */
    public Moment boundsOfPicks(int state) {
        return Rounding.bounds(value(state), (PATIENCE + 2) * error + errorBelow, Rounding.LOST);
    }

    /** Proven bounds on a value in the current layer. */
    public Moment bounds(int state) {
        return Rounding.bounds(value(state), error, Rounding.LOST);
    }
}
