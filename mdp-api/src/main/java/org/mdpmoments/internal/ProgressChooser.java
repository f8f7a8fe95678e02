package org.mdpmoments.internal;

import java.util.function.IntPredicate;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Transitions;

/**
 * Picks the choice that is likeliest to lead nearer to a goal. Any that can would do, but runs of one that mostly slips
 * back can be astronomically long.
 */
final class ProgressChooser {
    private final Transitions model;
    private final double[] probabilities;
    private final IntPredicate allowed;
    private final IntPredicate nearer;

    /** The tests, of a choice and of a state, may change their answers between calls. */
    ProgressChooser(Transitions model, IntPredicate allowed, IntPredicate nearer) {
        this.model = model;
        this.allowed = allowed;
        this.nearer = nearer;
        probabilities = model.probabilityPool().stream()
                .mapToDouble(Rational::doubleValue)
                .toArray();
    }

    /** The choice, or -1 if no allowed one has a branch to a nearer state. */
    int choose(int state) {
        int best = -1;
        double bestChance = -1;
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            double chance = -1; // apart from 0, to which a chance may round
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                if (nearer.test(model.successor(branch))) {
                    chance = Math.max(chance, 0) + probabilities[model.probabilityIndex(branch)];
                }
            }
            if (chance > bestChance && allowed.test(choice)) {
                best = choice;
                bestChance = chance;
            }
        }
        return best;
    }
}
