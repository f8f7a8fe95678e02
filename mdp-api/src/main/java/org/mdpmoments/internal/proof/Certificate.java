package org.mdpmoments.internal.proof;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.spi.MomentVector;

/**
 * What a search proposes for one order. The last two parts cost work, and are asked for only where they are needed.
 *
 * @param policy the choice of each state
 * @param unbounded at order 1, the states that can reach a cycle of positive gain. The policy and its means there must be
 *     those against which the cycle gains.
 * @param moments the policy's moments of this order
 * @param witnesses for any order up to this one
 * @param slack by state, a solution of the inequalities; an entry may be infinite
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Certificate(
        int[] policy,
        BitSet unbounded,
        MomentVector moments,
        Witnesses witnesses,
        Function<Inequalities, double[]> slack) {

    /** Gives a witness that holds in some states, which the policy never leaves. */
    @FunctionalInterface
    public interface Witnesses {
        TieWitness of(int order, BitSet states);
    }

    /**
     * The policy's raw moments of one order modulo a prime.
     *
     * @param classes by state; 0 where the residue satisfies the state's equation, and otherwise a class of states that
     *     have the same equation, and the class's {@link #unknown} as their residue
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record TieWitness(long[] residues, int[] classes) {
        private static final long SEED = Modulus.unknown();

        /** A random residue that the search cannot choose. */
        public static long unknown(int order, int group) {
            return new SplittableRandom(SEED + ((long) order << Integer.SIZE) + group).nextLong(Modulus.PRIME);
        }
    }

    /**
     * Asks for w >= 0 with w(state) >= amount(choice) + g^k E[w(next)] for each of the choices.
     *
     * @param tolerable by state, the greatest w that leaves the answer within the precision
     */
    public record Inequalities(
            int order, BitSet states, BitSet choices, IntToDoubleFunction amount, IntToDoubleFunction tolerable) {}
}
