package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.spi.PassageModel;

/** The recursion of Theorem 2.1 between raw moments, modulo a prime. Unsolved entries are 0. */
public final class ResidueRecursion {
    private final PassageModel model;
    private final long[] probabilities;
    private long[][] vectors = new long[1][];
    private long[][][] weights = new long[1][][]; // by order and reward, made on first use

    public ResidueRecursion(PassageModel model) {
        this.model = model;
        probabilities = new long[model.probabilityPool().size()];
        Arrays.setAll(probabilities, index -> Modulus.of(model.probabilityPool().get(index)));
    }

    /** Sets an order's vector to 0 and returns it. The orders below it must have been begun. */
    public long[] begin(int order) {
        if (order == vectors.length) {
            vectors = Arrays.copyOf(vectors, order + 1);
            weights = Arrays.copyOf(weights, order + 1);
            vectors[order] = new long[model.stateCount()];
            weights[order] = new long[model.rewardCount()][];
        }
        Arrays.fill(vectors[order], 0);
        return vectors[order];
    }

    private long[] weights(int order, int branch) {
        int reward = model.rewardIndex(branch);
        long[] row = weights[order][reward];
        if (row == null) {
            List<Rational> exact = model.recursionWeights(reward, order);
            row = new long[order + 1];
            for (int j = 0; j <= order; j++) {
                row[j] = Modulus.of(exact.get(j));
            }
            weights[order][reward] = row;
        }
        return row;
    }

    /** The right-hand side of the recursion for one choice. */
    public long backUp(int choice, int order) {
        long sum = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            long[] row = weights(order, branch);
            int next = model.successor(branch);
            long after = row[0];
            for (int j = 1; j <= order; j++) {
                if (row[j] != 0) {
                    after = Modulus.add(after, Modulus.multiply(row[j], vectors[j][next]));
                }
            }
            sum = Modulus.add(sum, Modulus.multiply(after, probabilities[model.probabilityIndex(branch)]));
        }
        return sum;
    }

    /** The branch's probability times its discount at this order. */
    public long weight(int branch, int order) {
        return Modulus.multiply(probabilities[model.probabilityIndex(branch)], weights(order, branch)[order]);
    }

    /** 1 less the weights with which the choice keeps its state. */
    public long leave(int state, int choice, int order) {
        long leave = Modulus.ONE;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (model.successor(branch) == state) {
                leave = Modulus.subtract(leave, weight(branch, order));
            }
        }
        return leave;
    }

    /** The raw moment that goes with the mean, or with a central moment and the state's lower orders. */
    public long rawOf(long central, int order, int state) {
        long shift = Modulus.subtract(0, order == 1 ? 0 : vectors[1][state]);
        long rest = shift;
        for (int j = 1; j < order; j++) {
            rest = Modulus.add(rest, Modulus.multiply(Modulus.of(Binomials.exact(order, j)), vectors[j][state]));
            rest = Modulus.multiply(rest, shift);
        }
        return Modulus.subtract(central, rest);
    }
}
