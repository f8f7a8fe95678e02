package org.mdpmoments.format.kit.outcome;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.IndexedModelBuilder;

/** Gives the outcomes to a model's builder, state by state. The state that missing mass exits to comes last. */
final class ModelAssembler {
    private final Outcomes outcomes;
    private final Findings findings;
    private final ChoiceWeights weights;
    private final BranchRewards rewards;
    private final IndexedModelBuilder builder;
    private final IntUnaryOperator missingMassLeadsTo;
    private final int[] weightIndices; // by the outcomes' index: the builder's + 1
    private final BitSet active = new BitSet();
    private boolean exits;

    /** From each state, missing mass leads to a listed state, or to the first number past them. */
    ModelAssembler(
            Outcomes outcomes,
            ChoiceWeights weights,
            IndexedModelBuilder builder,
            IntUnaryOperator missingMassLeadsTo) {
        this.outcomes = outcomes;
        this.weights = weights;
        this.builder = builder;
        this.missingMassLeadsTo = missingMassLeadsTo;
        findings = outcomes.findings;
        rewards = new BranchRewards(outcomes, builder);
        weightIndices = new int[outcomes.weights.size()];
    }

    /** The name of the state that missing mass exits to. */
    static String exitName(TextPool states) {
        String name = "exit";
        for (int suffix = 2; states.find(name) >= 0; suffix++) {
            name = "exit" + suffix;
        }
        return name;
    }

    void assemble(OutcomeGroups groups, BitSet namedTargets, Progress progress) {
        int listed = outcomes.states.size();
        exits = namedTargets.get(listed);
        for (int state = 0; state < listed; state++) {
            if ((state & 0xFFF) == 0xFFF) {
                Interruption.check();
                progress.report("building the model", state, listed);
            }
            int end = groups.firstChoice(state + 1);
            for (int choice = groups.firstChoice(state); choice < end; choice++) {
                add(state, groups.ofChoice(choice), end - groups.firstChoice(state) > 1, namedTargets.get(state));
            }
            builder.endState();
        }
        findings.throwErrors();
        if (exits) {
            outcomes.states.add(exitName(outcomes.states));
            builder.endState();
        }
        builder.rescalingNote().ifPresent(findings::note);
        weights.warnOfOrientation();
    }

    /** The states that go nowhere and pay nothing: those with no rows, or only with loops without a reward. */
    BitSet resting() {
        BitSet resting = new BitSet();
        resting.set(0, outcomes.states.size());
        resting.andNot(active);
        return resting;
    }

    private void add(int state, int[] choice, boolean hasRivals, boolean isTarget) {
        for (int outcome : choice) {
            if (!Rational.ZERO.equals(outcomes.weightOf(outcome))) {
                rewards.check(outcome);
            }
        }
        if (hasRivals && outcomes.action.get(choice[0]) == 0) {
            findings.note(outcomes.line(choice[0]), "an empty action is an action of its own, not the one above");
        }
        ChoiceWeights.Balance balance = weights.balance(choice, isTarget);
        if (balance != null && !findings.hasErrors()) {
            addChoice(state, balance, choice);
        }
    }

    private void addChoice(int state, ChoiceWeights.Balance balance, int[] choice) {
        for (int outcome : choice) {
            Rational given = outcomes.weightOf(outcome);
            boolean asGiven = given != null && balance.scale().isOne();
            Rational weight = given == null ? balance.rest() : asGiven ? given : given.multiply(balance.scale());
            if (weight.signum() > 0) {
                int index = asGiven ? indexOf(outcomes.weight.get(outcome), weight) : builder.weightIndex(weight);
                addBranch(state, outcomes.next.get(outcome), index, outcome, false);
            }
        }
        if (!balance.missing().isZero()) {
            int next = missingMassLeadsTo.applyAsInt(state);
            exits |= next == outcomes.states.size();
            addBranch(state, next, builder.weightIndex(balance.missing()), choice[0], true);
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
        boolean pays = rewards.pay(builder.addBranch(next, weight), outcome, isMissingMass);
        if (pays || next != state) {
            active.set(state);
        }
    }
}
