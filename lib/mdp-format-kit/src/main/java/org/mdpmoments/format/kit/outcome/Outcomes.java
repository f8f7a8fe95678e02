package org.mdpmoments.format.kit.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.store.IntList;

/** The outcomes of a table or an array in the order of the file, as columns of ints, with what the file says of them. */
public final class Outcomes {
    /** In {@link #step}: the outcome holds at every step. */
    public static final int EVERY_STEP = Integer.MIN_VALUE;

    static final int BYTES_EACH = 40;

    public final Findings findings;
    public final TextPool states = new TextPool();
    public final TextPool actions = TextPool.withEmpty();

    /** The distinct probabilities or rates. Null stands for the rest of a row, unless it has a fault. */
    public final List<@Nullable Rational> weights = new ArrayList<>();

    /** The distinct rewards and holding times. Null, as at index 0, states none. */
    public final List<@Nullable Distribution> amounts = new ArrayList<>();

    /** Why a weight or an amount could not be read, by index; it is reported only where it matters. */
    public final Map<Integer, String> weightFaults = new HashMap<>();

    public final Map<Integer, String> amountFaults = new HashMap<>();

    /** The weights that are NA or NaN, as dividing a row of zeros by its sum leaves them. They have a fault too. */
    public final BitSet undefinedWeights = new BitSet();

    public final IntList source = new IntList();
    public final IntList action = new IntList();
    public final IntList next = new IntList();
    public final IntList weight = new IntList();

    /** Indices into {@link #amounts}; empty unless the file has holding times. */
    public final IntList holdingTime = new IntList();

    /** The step from which each outcome holds; empty unless the file has a column {@link #stepName} of them. */
    public final IntList step = new IntList();

    public final List<Payoff> payoffs = new ArrayList<>();
    public final Map<Integer, Rational> start = new HashMap<>();

    /** The same weights by the step at which runs start, where they need not start at the least. */
    public final Map<Integer, Map<Integer, Rational>> startByStep = new HashMap<>();

    /** The headings that could be named as the reward, beside the names of the payoffs. */
    public final Set<String> otherRewards = new LinkedHashSet<>();

    /** States with a row that could not be read, whose sums say nothing. */
    public final BitSet damaged = new BitSet();

    /** States that end a run whatever the target is. */
    public final BitSet ends = new BitSet();

    /** Null unless the file marks the targets. */
    public @Nullable BitSet markedTargets;

    public Layout layout = Layout.ROWS;
    public Unit unit = Unit.FRACTIONS;
    public String stepName = "";

    /** Whether the file has per cent signs, and the weights have been divided by 100 where they should be. */
    public boolean percentIsApplied;

    /** Whether the states have only the numbers of their positions for names. */
    public boolean areNumbered;

    /** Whether the file itself says which side of its matrix has the from-states. */
    public boolean statesOrientation;

    /** Whether every weight is a decimal of a few digits, so that no sum of them can grow long. */
    public boolean areFloats;

    /** What the file's type of number may lose of a sum of 1. */
    public double noise = 1e-14;

    /** The number that a typed name has in a pool, or -1. */
    public ToIntBiFunction<String, TextPool> finder = (name, pool) -> pool.find(name.strip());

    /** Is shown the lines of each group of outcomes that repeat a transition, where no sum shows that to be meant. */
    public @Nullable Consumer<List<List<Long>>> onRepeats;

    private final IntList lineLessIndex = new IntList();

    /** How the file lists the outcomes. */
    public enum Layout {
        /** In any order; a choice whose weights are all 0 is left out. */
        ROWS,
        /** Choice by choice, each of which must add up. */
        CHOICES,
        MATRIX_BY_ROW,
        MATRIX_BY_COLUMN;

        public boolean isMatrix() {
            return this == MATRIX_BY_ROW || this == MATRIX_BY_COLUMN;
        }
    }

    /** What the weights are. */
    public enum Unit {
        /** Probabilities, unless the options or the numbers show otherwise. */
        FRACTIONS,
        /** Headed like counts, as R heads probabilities too. */
        FREQUENCIES,
        COUNTS,
        RATES
    }

    public Outcomes(Findings findings) {
        this.findings = findings;
        amounts.add(null);
    }

    /** Adds an outcome; line 0 is that of a file without lines. */
    public void add(int from, int label, int to, int weightIndex, long line) {
        if ((size() & 0xFFFF) == 0) {
            Interruption.check();
            findings.requireMemory(size(), BYTES_EACH);
        }
        lineLessIndex.add((int) (line - size()));
        source.add(from);
        action.add(label);
        next.add(to);
        weight.add(weightIndex);
    }

    /** Registers a weight, and returns its index. */
    public int addWeight(@Nullable Rational value) {
        weights.add(value);
        return weights.size() - 1;
    }

    /** Registers a constant reward, and returns its index. */
    public int addAmount(Rational value) {
        amounts.add(new Distribution.Constant(value));
        return amounts.size() - 1;
    }

    public int size() {
        return source.size();
    }

    /** Null for the rest of a row, and for what could not be read. */
    public @Nullable Rational weightOf(int outcome) {
        return weights.get(weight.get(outcome));
    }

    boolean isImpossible(int outcome) {
        return Rational.ZERO.equals(weightOf(outcome));
    }

    int[] possible(int[] some) {
        return Arrays.stream(some).filter(outcome -> !isImpossible(outcome)).toArray();
    }

    boolean isLoop(int outcome) {
        return source.get(outcome) == next.get(outcome);
    }

    boolean areRates() {
        return unit == Unit.RATES;
    }

    boolean areContinuous() {
        return areRates() || holdingTime.size() > 0;
    }

    public long line(int outcome) {
        return (long) lineLessIndex.get(outcome) + outcome;
    }

    /** What a column of a payoff has for an outcome; 0 where it states nothing. */
    Distribution amount(IntList column, int outcome) {
        return Objects.requireNonNullElse(amounts.get(column.getOrZero(outcome)), Payoff.NOTHING);
    }

    /** The state and action of an outcome, for a message. */
    String describe(int outcome) {
        String label = actions.get(action.get(outcome));
        return "state " + Shown.quote(states.get(source.get(outcome)))
                + (label.isEmpty() ? "" : ", action " + Shown.quote(label));
    }

    /** The name of the state that missing mass exits to, which no state has yet. */
    public String exitName() {
        String name = "exit";
        for (int suffix = 2; states.find(name) >= 0; suffix++) {
            name = "exit" + suffix;
        }
        return name;
    }

    /** The states that nothing enters and nothing leaves, such as an unused level of a factor or a wall in a grid. */
    BitSet unusedStates() {
        BitSet unused = new BitSet();
        unused.set(0, states.size());
        for (int outcome = 0; outcome < size() && !unused.isEmpty(); outcome++) {
            if (!isImpossible(outcome) && !undefinedWeights.get(weight.get(outcome))) {
                unused.clear(source.get(outcome));
                unused.clear(next.get(outcome));
            }
        }
        start.keySet().forEach(unused::clear);
        return unused.cardinality() == states.size() ? new BitSet() : unused;
    }

    /** The state that a typed name stands for, or -1. */
    public int findState(String name) {
        return finder.applyAsInt(name, states);
    }

    /** The cause of the error for a name that stands for no state. */
    public String unknownState(String kind, String name) {
        return String.valueOf(
                InputException.unknown(kind, name, () -> states.stream().iterator())
                        .getMessage());
    }
}
