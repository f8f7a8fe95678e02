package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.BitSet;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.spi.PassageModel;

/**
 * Proves choices equal, modulo a random prime. A policy's equations have one solution, so residues that satisfy them
 * are its moments. States whose equations are the same whatever their unknowns stand for have the same moment (Kemeny
 * and Snell, Finite Markov Chains, 6.3). A false equality has the chance that {@link Modulus} gives.
 */
final class TieCheck {
    private final ResidueRecursion moments;
    private final ResidueRecursion anyMoments;
    private int acceptedOrders;
    private int drawnOrders;

    TieCheck(PassageModel model) {
        moments = new ResidueRecursion(model);
        anyMoments = new ResidueRecursion(model);
    }

    /** Checks the witness of an order on states that the policy never leaves, and those below it that are not checked yet. */
    void accept(int order, Certificate.Witnesses witnesses, int[] policy, BitSet states) {
        for (int k = Math.min(order, acceptedOrders + 1); k <= order; k++) {
            accept(k, witnesses.of(k, (BitSet) states.clone()), policy, states);
        }
        acceptedOrders = order;
    }

    /** Drops the witnesses above an order, since the policy may yet change there. */
    void forgetAbove(int order) {
        acceptedOrders = Math.min(acceptedOrders, order);
    }

    private void accept(int order, Certificate.TieWitness witness, int[] policy, BitSet states) {
        long[] residues = moments.begin(order);
        System.arraycopy(witness.residues(), 1, residues, 1, residues.length - 1);
        long[] sides = new long[Arrays.stream(witness.classes()).max().orElse(0) + 1];
        Arrays.fill(sides, -1);
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            long side = moments.backUp(policy[state], order);
            int group = witness.classes()[state];
            sides[group] = sides[group] < 0 ? side : sides[group];
            Rejection.unless(
                    group == 0
                            ? residues[state] == side
                            : residues[state] == Certificate.TieWitness.unknown(order, group) && sides[group] == side,
                    "a witness of a tie does not satisfy the policy's equations");
        }
    }

    /** Whether two choices give the same moment of an accepted order, when the policy follows them. */
    boolean areEqual(int order, int choice, int other) {
        return moments.backUp(choice, order) == moments.backUp(other, order);
    }

    /** Whether two choices give the same moments below an order, whatever follows them. */
    boolean alwaysAgreeBelow(int order, int choice, int other) {
        for (int k = 1; k < order; k++) {
            if (k > drawnOrders) {
                Arrays.setAll(
                        anyMoments.begin(++drawnOrders), state -> state == PassageModel.TARGET ? 0 : Modulus.unknown());
            }
            if (anyMoments.backUp(choice, k) != anyMoments.backUp(other, k)) {
                return false;
            }
        }
        return true;
    }
}
