package org.mdpmoments.solver.iterative.equations;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.spi.PassageModel;

/**
 * One choice's equation at one order, with every error carried along (Theorem 2.1, about the centres c):
 *
 * <pre>W_k(s) = sum of p * E[(D + g Y)^k],  D = X + g c(t) - c(s),  E[Y^j] = W_j(t)</pre>
 *
 * <p>It is returned as {@code 0 = source + g^k * sum over inside t of p * (W_k(t) - W_k(s)) - exit * W_k(s)}, where the
 * inside states are those of the component being solved. No 1 - p is ever formed.
 */
public final class Recursion {
    /** The terms that do not involve the unknowns. */
    public final DoubleDouble source = new DoubleDouble();

    /** The probability of leaving the component, plus what the discount takes from staying. */
    public final DoubleDouble exit = new DoubleDouble();

    /** With {@link #inheritedError}, a bound on the error of the source. */
    public double sourceError;

    /** The part of the source's error that comes from this order's moments outside the component. */
    public double inheritedError;

    /** Whether any branch stays inside. */
    public boolean staysInside;

    private final PassageModel model;
    private final Constants constants;
    private final MomentVectors moments;
    private final BranchTerm term;
    private final DoubleDouble scratch = new DoubleDouble();
    private double exitError; // relative

    public Recursion(Constants constants, MomentVectors moments) {
        this.constants = constants;
        this.moments = moments;
        model = constants.model;
        term = new BranchTerm(constants, moments);
    }

    /** Sets up the equation. The inside states are the state itself and those with a position from 0 in {@code local}. */
    public void load(int state, int choice, int order, int @Nullable [] local) {
        source.set(0, 0);
        exit.set(0, 0);
        inheritedError = 0;
        staysInside = false;
        double error = 0;
        double size = 0;
        int first = model.firstBranch(choice);
        int end = model.firstBranch(choice + 1);
        for (int branch = first; branch < end; branch++) {
            int next = model.successor(branch);
            int reward = model.rewardIndex(branch);
            int index = 2 * model.probabilityIndex(branch);
            double p = constants.probabilities[index];
            double pLow = constants.probabilities[index + 1];
            boolean stays = next == state || (local != null && local[next] >= 0);
            staysInside |= stays;
            if (!stays) {
                exit.add(p, pLow);
            } else if (constants.discounted) {
                scratch.set(p, pLow);
                discount(order, constants.discountAt(reward) + 2);
                exit.accumulate(scratch);
            }
            if (moments.conditional && model.isLost(branch)) {
                continue;
            }
            term.load(state, next, reward, order);
            if (!stays) {
                addKnownTop(next, reward, order, p);
            }
            term.value.multiply(p, pLow);
            source.accumulate(term.value);
            error += p * term.valueError;
            size += p * term.valueSize;
        }
        int operations = end - first + 5 * order + 6;
        sourceError = DoubleDouble.roundedUp(error + operations * DoubleDouble.EPSILON * size, 2 * operations);
        inheritedError = inheritedError == 0 ? 0 : DoubleDouble.roundedUp(inheritedError, 2 * operations);
        exitError = (end - first + 4) * DoubleDouble.EPSILON;
    }

    /** Multiplies the scratch value by an entry of the discounts, and returns that entry. */
    private double discount(int order, int at) {
        double[] discounts = constants.discounts(order);
        scratch.multiply(discounts[at], discounts[at + 1]);
        return discounts[at];
    }

    private void addKnownTop(int next, int reward, int order, double probability) {
        double[] top = moments.vector(order);
        scratch.set(top[3 * next], top[3 * next + 1]);
        double discount = constants.discounted ? discount(order, constants.discountAt(reward)) : 1;
        term.value.accumulate(scratch);
        inheritedError += probability * discount * top[3 * next + 2];
        term.valueSize += Math.abs(scratch.hi);
    }

    /** Turns the source and its error into the value of a state that is alone in its component. The exit is not 0. */
    public void solveAlone() {
        sourceError = DoubleDouble.roundedUp(sourceError + inheritedError, 1);
        if (staysInside) {
            source.divide(exit.hi, exit.lo);
            sourceError = DoubleDouble.roundedUp(
                    sourceError / exit.hi + (exitError + 4 * DoubleDouble.EPSILON) * Math.abs(source.hi), 6);
        }
    }
}
