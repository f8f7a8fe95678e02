package org.mdpmoments.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.solve.Moment;

/**
 * Classes of states that have the same moment, found without solving for it (Kemeny and Snell, Finite Markov Chains,
 * 6.3). Each class gets a random residue as its unknown. If all its members then have the same right-hand side, they
 * have the same equation, and so the same value.
 *
 * <p>States start in one class where their bounds overlap, so one round usually confirms a symmetry. A class that fails
 * is split, and if that goes on too long each state stands alone. A round is linear, after one sort.
 */
final class Lumping {
    private static final int LEAST_ROUNDS = 2;
    private static final int MOST_SPLIT_STATES = 1_000_000;

    private final int order;
    private final int[] states;
    private final int[] classOf; // by position
    private final BitSet known = new BitSet(); // positions whose value needs no unknown
    private long[] unknowns = {};
    private int rounds;
    private boolean alone;

    Lumping(int order, int[] states, IntFunction<Moment> bounds) {
        this.order = order;
        this.states = states;
        classOf = new int[states.length];
        double[] lower = new double[states.length];
        double[] upper = new double[states.length];
        for (int at = 0; at < states.length; at++) {
            Moment moment = bounds.apply(states[at]);
            lower[at] = moment.lower();
            upper[at] = moment.upper();
        }
        double[] firsts = lower.clone();
        Arrays.sort(firsts);
        Arrays.sort(upper);
        int count = 0;
        for (int at = 0; at < states.length; at++) {
            if (at == 0 || firsts[at] > upper[at - 1]) {
                firsts[count++] = firsts[at];
            }
        }
        for (int at = 0; at < states.length; at++) {
            int found = Arrays.binarySearch(firsts, 0, count, lower[at]);
            classOf[at] = found >= 0 ? found : -found - 2;
        }
        draw(count);
    }

    private void draw(int classes) {
        unknowns = new long[classes];
        Arrays.setAll(unknowns, group -> Certificate.TieWitness.unknown(order, group + 1));
    }

    /** Writes the unknowns of a run of the states into a vector, unless their values are known. */
    void assign(int from, int count, boolean valuesAreKnown, long[] vector) {
        known.set(from, from + count, valuesAreKnown);
        for (int at = from; at < from + count && !valuesAreKnown; at++) {
            vector[states[at]] = unknowns[classOf[at]];
        }
    }

    /** The classes by state, from 1; 0 for the states that need no unknown. */
    int[] classes(int stateCount) {
        int[] classes = new int[stateCount];
        for (int at = known.nextClearBit(0); at < states.length; at = known.nextClearBit(at + 1)) {
            classes[states[at]] = classOf[at] + 1;
        }
        return classes;
    }

    /** Whether the members of each class have the same right-hand side. If not, the classes become finer. */
    boolean holds(IntToLongFunction rightHandSide) {
        if (alone) {
            return true;
        }
        long[] expected = new long[unknowns.length];
        Arrays.fill(expected, -1);
        Map<Long, Integer> splinters = new HashMap<>();
        for (int at = known.nextClearBit(0); at < states.length; at = known.nextClearBit(at + 1)) {
            long side = rightHandSide.applyAsLong(states[at]);
            if (expected[classOf[at]] < 0) {
                expected[classOf[at]] = side;
            } else if (expected[classOf[at]] != side) {
                int fresh = expected.length + splinters.size();
                classOf[at] = splinters.computeIfAbsent(side ^ unknowns[classOf[at]], unused -> fresh);
            }
        }
        if (splinters.isEmpty()) {
            return true;
        }
        alone = ++rounds >= LEAST_ROUNDS + MOST_SPLIT_STATES / (states.length + 10_000);
        if (alone) {
            Arrays.setAll(classOf, at -> at);
        }
        draw(alone ? states.length : expected.length + splinters.size());
        return false;
    }
}
