package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.internal.derive.DerivedModel;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;

/**
 * A first-passage problem on some states of a model, in which each end component is one state with the choices that
 * leave it. Moving within a component is free, so its members have one value, and no proof has to circle among them.
 */
final class EndComponentQuotient {
    private static final int END = 0;
    private static final int WON = 1;

    private EndComponentQuotient() {}

    /** The mean is the chance of getting from the open states to a won one. */
    static Derivation ofChance(Problem problem, BitSet open, BitSet won, EndComponents merged) {
        return of(problem, open, won, merged, null);
    }

    /** The return is the reward collected in the open states; a run may also stop in any end component. */
    static Derivation ofReward(Problem problem, BitSet open, EndComponents merged) {
        return of(problem, open, new BitSet(), merged, problem.reward());
    }

    private static Derivation of(
            Problem asked, BitSet open, BitSet won, EndComponents merged, @Nullable RewardStructure reward) {
        Model model = asked.model();
        int[] places = new int[model.stateCount()];
        won.stream().forEach(state -> places[state] = WON);
        int[] leaders =
                open.stream().filter(state -> merged.leader(state) == state).toArray();
        for (int i = 0; i < leaders.length; i++) {
            for (int member = leaders[i]; member >= 0; member = merged.nextMember(member)) {
                places[member] = WON + 1 + i;
            }
        }
        IntUnaryOperator place = state -> places[state];
        DerivedModel derived = new DerivedModel(asked, reward);
        derived.endState();
        derived.addJump(END, Rational.ONE);
        derived.endState();
        for (int leader : leaders) {
            boolean stays = false;
            for (int member = leader; member >= 0; member = merged.nextMember(member)) {
                for (int choice = model.firstChoice(member); choice < model.firstChoice(member + 1); choice++) {
                    if (merged.inner().get(choice)) {
                        stays = true;
                    } else {
                        derived.copy(choice, place);
                    }
                }
            }
            if (stays && reward != null) {
                derived.addJump(END, Rational.ZERO);
            }
            derived.endState();
        }
        return derived.finish(place, at -> at <= WON ? "(end " + at + ")" : model.stateName(leaders[at - WON - 1]));
    }
}
