package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.model.StateNames;
import org.mdpmoments.model.StationaryPolicy;

/**
 * A first-passage problem on some states of a model, in which each end component is one state with the choices that
 * leave it. Moving within a component is free, so its members have one value, and no proof has to circle among them.
 */
final class Quotient {
    private static final int END = 0;
    private static final int WON = 1;

    private final DerivedModel derived;
    private final int[] places; // by original state
    private final Problem problem;

    /** The mean is the chance of getting from the open states to a won one. */
    static Quotient ofChance(Problem problem, BitSet open, BitSet won, EndComponents merged) {
        return new Quotient(problem, open, won, merged, null);
    }

    /** The return is the reward collected in the open states; a run may also stop in any end component. */
    static Quotient ofReward(Problem problem, BitSet open, EndComponents merged) {
        return new Quotient(problem, open, new BitSet(), merged, problem.reward());
    }

    private Quotient(Problem asked, BitSet open, BitSet won, EndComponents merged, @Nullable RewardStructure reward) {
        Model model = asked.model();
        places = new int[model.stateCount()];
        won.stream().forEach(state -> places[state] = WON);
        int[] leaders =
                open.stream().filter(state -> merged.leader(state) == state).toArray();
        for (int i = 0; i < leaders.length; i++) {
            for (int member = leaders[i]; member >= 0; member = merged.nextMember(member)) {
                places[member] = WON + 1 + i;
            }
        }
        derived = new DerivedModel(model, reward);
        derived.endState();
        derived.addJump(END, Rational.ONE);
        derived.endState();
        for (int leader : leaders) {
            if (copyExits(model, merged, leader) && reward != null) {
                derived.addJump(END, Rational.ZERO);
            }
            derived.endState();
        }
        Map<Integer, Rational> start = new TreeMap<>();
        asked.start().forEach((state, weight) -> start.merge(places[state], weight, Rational::add));
        StateNames names = place -> place <= WON ? "(end " + place + ")" : model.stateName(leaders[place - WON - 1]);
        problem = derived.problem(start, names).withDirection(asked.direction());
    }

    /** Returns whether there are also choices that stay. */
    private boolean copyExits(Model model, EndComponents merged, int leader) {
        boolean stays = false;
        for (int member = leader; member >= 0; member = merged.nextMember(member)) {
            for (int choice = model.firstChoice(member); choice < model.firstChoice(member + 1); choice++) {
                if (merged.inner().get(choice)) {
                    stays = true;
                } else {
                    derived.copy(choice, next -> places[next]);
                }
            }
        }
        return stays;
    }

    Problem problem() {
        return problem;
    }

    int place(int state) {
        return places[state];
    }

    /** The original of one of this problem's choices; {@link StationaryPolicy#NONE} for stopping. */
    int origin(int choice) {
        return derived.origin(choice);
    }

    /** The original choices that a policy of this problem makes. */
    BitSet origins(StationaryPolicy policy) {
        BitSet choices = new BitSet();
        for (int place = 0; place < problem.model().stateCount(); place++) {
            if (origin(policy.choice(place)) != StationaryPolicy.NONE) {
                choices.set(origin(policy.choice(place)));
            }
        }
        return choices;
    }
}
