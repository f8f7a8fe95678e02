package org.mdpmoments.format.kit.outcome;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass.Repair;
import org.mdpmoments.model.IndexedModelBuilder;

/** Gives the outcomes to a model's builder, state by state. The state that missing mass exits to comes last. */
final class ModelAssembler {
    private final Outcomes outcomes;
    private final OutcomeGroups groups;
    private final Findings findings;
    private final ChoiceWeights weights;
    private final BranchRewards rewards;
    private final IndexedModelBuilder builder;
    private final Roles roles;
    private final int[] weightIndices; // by the outcomes' index: the builder's + 1
    private final BitSet moving = new BitSet();
    private final BitSet paying = new BitSet();
    private boolean exits;

    /**
     * What sets some states apart.
     *
     * @param missingMassLeadsTo from each state, a listed state or the first number past them
     * @param needNoRows the states whose rows may sum to 0
     * @param paidOnArrival the states in which a run ends and is paid for it
     * @param loopsArrive whether a step from such a state to itself is an arrival, as in a first return
     */
    record Roles(IntUnaryOperator missingMassLeadsTo, BitSet needNoRows, BitSet paidOnArrival, boolean loopsArrive) {}

    ModelAssembler(
            Outcomes outcomes, OutcomeGroups groups, ChoiceWeights weights, IndexedModelBuilder builder, Roles roles) {
        this.outcomes = outcomes;
        this.groups = groups;
        this.weights = weights;
        this.builder = builder;
        this.roles = roles;
        findings = outcomes.findings;
        rewards = new BranchRewards(outcomes, builder);
        weightIndices = new int[outcomes.weights.size()];
    }

    void assemble(boolean exitIsNamed, Progress progress) {
        int listed = groups.stateCount();
        exits = exitIsNamed;
        for (int state = 0; state < listed; state++) {
            if ((state & 0xFFF) == 0xFFF) {
                Interruption.check();
                progress.report("building the model", state, listed);
            }
            int end = groups.firstChoice(state + 1);
            for (int choice = groups.firstChoice(state); choice < end; choice++) {
                add(state, groups.ofChoice(choice), end - groups.firstChoice(state) > 1);
            }
            builder.endState();
        }
        findings.throwErrors();
        if (exits && outcomes.states.size() == listed) {
            outcomes.states.add(outcomes.exitName());
        }
        if (exits) {
            builder.endState();
        }
        builder.rescalingNote().ifPresent(findings::note);
        weights.warnOfOrientation();
    }

    /** The states that go nowhere: those with no rows or only loops, which must pay nothing unless targets do. */
    BitSet resting(boolean mayPay) {
        BitSet resting = new BitSet();
        resting.set(0, outcomes.states.size());
        resting.andNot(moving);
        resting.andNot(mayPay ? moving : paying);
        return resting;
    }

    private void add(int state, int[] choice, boolean hasRivals) {
        for (int outcome : choice) {
            if (!outcomes.isImpossible(outcome)) {
                rewards.check(outcome);
            }
        }
        if (hasRivals && outcomes.action.get(choice[0]) == 0) {
            findings.note(outcomes.line(choice[0]), "an empty action is an action of its own, not the one above");
        }
        Repair repair = weights.balance(choice, roles.needNoRows.get(state));
        if (repair != null && !findings.hasErrors()) {
            addChoice(state, repair, choice);
        }
    }

    private void addChoice(int state, Repair repair, int[] choice) {
        if (!repair.note().isEmpty()) {
            findings.note(outcomes.line(choice[0]), repair.note());
        }
        Rational missing = repair.missing();
        for (int outcome : choice) {
            Rational given = outcomes.weightOf(outcome);
            if (given == null && !outcomes.areRates() && !missing.isZero()) {
                addBranch(state, outcomes.next.get(outcome), builder.weightIndex(missing), outcome, false);
                missing = Rational.ZERO;
            } else if (given != null && given.signum() > 0) {
                int index = repair.scale().isOne()
                        ? indexOf(outcomes.weight.get(outcome), given)
                        : builder.weightIndex(given.multiply(repair.scale()));
                addBranch(state, outcomes.next.get(outcome), index, outcome, false);
            }
        }
        if (!missing.isZero()) {
            int next = roles.missingMassLeadsTo.applyAsInt(state);
            exits |= next == groups.stateCount();
            addBranch(state, next, builder.weightIndex(missing), choice[0], true);
        }
        int action = builder.actionIndex(outcomes.actions.get(outcomes.action.get(choice[0])));
        if (outcomes.areRates()) {
            builder.endRace(action);
        } else {
            rewards.hold(builder.endChoice(action), choice);
        }
    }

    private int indexOf(int given, Rational value) {
        if (weightIndices[given] == 0) {
            weightIndices[given] = 1 + builder.weightIndex(value);
        }
        return weightIndices[given] - 1;
    }

    private void addBranch(int state, int next, int weight, int outcome, boolean isMissingMass) {
        int end = roles.paidOnArrival.get(next) && (next != state || roles.loopsArrive) ? next : -1;
        if (rewards.pay(builder.addBranch(next, weight), outcome, isMissingMass, end)) {
            paying.set(state);
        }
        if (next != state) {
            moving.set(state);
        }
    }
}
