package org.mdpmoments.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mdpmoments.internal.proof.Verdict;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.Lazy;

/** A k-moment optimal policy (Definition 2.3), its moments, and the sets A*_1 to A*_k (Definition 2.5). */
public final class Solution extends Evaluation {
    /** Which choices of the original model are optimal at which order. */
    @FunctionalInterface
    interface ActionSets {
        boolean contains(int state, int choice, int order);
    }

    private final Lazy<StationaryPolicy> policy; // from a quotient, it costs a pass over the whole model
    private final ActionSets sets;
    private final Verdict verdict;
    private final Optional<OpenTies> open;
    private final boolean assumptionAHolds;

    /** Every claim of a proof comes from the verdict, whose states the operator turns into those of the problem. */
    Solution(
            StateResults results,
            List<String> notes,
            Supplier<StationaryPolicy> policy,
            ActionSets sets,
            Verdict verdict,
            UnaryOperator<BitSet> originals,
            boolean assumptionAHolds) {
        super(results, notes);
        this.policy = new Lazy<>(policy);
        this.sets = sets;
        this.verdict = verdict;
        open = verdict.firstOpenOrder() == 0
                ? Optional.empty()
                : Optional.of(new OpenTies(
                        originals.apply(verdict.decidingStates()).stream()
                                .boxed()
                                .toList(),
                        verdict.firstOpenOrder(),
                        results.varianceRange()));
        this.assumptionAHolds = assumptionAHolds;
    }

    /** It attains the reported moments, and says nothing about targets or states without a finite answer. */
    public StationaryPolicy policy() {
        return policy.get();
    }

    /** The order up to which the policy is optimal; {@link #order()} unless more was asked for. */
    public int policyOrder() {
        return verdict.order();
    }

    /** Whether every choice that bears on the moments is proven; {@link #openTies} says where one is not. */
    public boolean tiesAreProven() {
        return open.isEmpty();
    }

    /** The ties that could be neither broken nor proven, if a moment hangs on them by more than the precision. */
    public Optional<OpenTies> openTies() {
        return open;
    }

    /**
     * Whether {@link #optimalChoices} is proven for every state in the {@link Scope}. If not, it may be wrong about
     * actions that are too close to the best to tell, though no moment need hang on that.
     */
    public boolean optimalChoicesAreProven() {
        return verdict.decidesEveryAction();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        super.notes().stream(),
                        open.map(ties -> ties.describe(problem().model())).stream())
                .toList();
    }

    /** Whether every policy is sure to reach the target; {@link AssumptionA} gives the constants or a witness. */
    public boolean assumptionAHolds() {
        return assumptionAHolds;
    }

    /**
     * A*_k of a state, as choices of the model; empty where the policy says nothing. A*_0 holds the actions that keep
     * reaching the target certain. Where Assumption A fails, a pick from these sets may circle for ever.
     */
    public List<Integer> optimalChoices(int state, int k) {
        if (k < 0 || k > policyOrder()) {
            throw new IllegalArgumentException(
                    "the optimal actions are known for orders 0 to " + policyOrder() + ", not " + k);
        }
        List<Integer> choices = new ArrayList<>();
        if (policy().choice(state) != StationaryPolicy.NONE) {
            for (int choice = problem().model().firstChoice(state);
                    choice < problem().model().firstChoice(state + 1);
                    choice++) {
                if (sets.contains(state, choice, k)) {
                    choices.add(choice);
                }
            }
        }
        return choices;
    }

    /** The first order that leaves the state one action, 0 if it never had more; empty if several still tie. */
    public OptionalInt decidedAt(int state) {
        for (int k = 0; k <= policyOrder(); k++) {
            if (optimalChoices(state, k).size() == 1) {
                return OptionalInt.of(k);
            }
        }
        return OptionalInt.empty();
    }

    @Override
    public String toString() {
        String claim = tiesAreProven() ? "; optimal up to order " + policyOrder() : "; some ties are open";
        return super.toString() + (status() == Status.FINITE ? claim : "");
    }
}
