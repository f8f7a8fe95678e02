package org.mdpmoments.theory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/**
 * The moments and the policy for a countable model, and what is guaranteed of them.
 *
 * @param <S> the type of a state
 */
public final class CountableResult<S> {
    /** How far the result can be trusted. */
    public enum Guarantee {
        /** The model is finite and was explored in full, so all is as for any finite model. */
        WHOLE_MODEL,
        /**
         * If the constants are true, the bounds enclose the moments of the policy, whatever it does in the states that
         * were not explored. Its mean is within {@link #meanGap} of the best. Its higher moments need not be near the
         * optimal ones, because a truncation can break a tie in the mean; see {@link #isProvenOptimal}.
         */
        BOUNDED,
        /**
         * Nothing is proven: the moments are those of a truncation, and agree with those of the largest part explored.
         * What lies beyond the state limit is not seen.
         */
        ESTIMATE
    }

    /** What a truncation with constants proves. */
    record Proof(Moments moments, double meanGap, BitSet optimalStates) {}

    private final Truncation<S> truncation;
    private final Solution solution;
    private final Optional<Proof> proof;
    private final boolean optimised;

    CountableResult(Truncation<S> truncation, Solution solution, Optional<Proof> proof) {
        this(truncation, solution, proof, true);
    }

    private CountableResult(Truncation<S> truncation, Solution solution, Optional<Proof> proof, boolean optimised) {
        this.truncation = truncation;
        this.solution = solution;
        this.proof = proof;
        this.optimised = optimised;
    }

    /** A given policy's rivals were never looked at, so nothing is claimed of them. */
    CountableResult<S> ofGivenPolicy() {
        return new CountableResult<>(truncation, solution, proof, false);
    }

    public Guarantee guarantee() {
        return truncation.isComplete()
                ? Guarantee.WHOLE_MODEL
                : proof.isPresent() ? Guarantee.BOUNDED : Guarantee.ESTIMATE;
    }

    /** The status at the start. */
    public Status status() {
        return solution.status();
    }

    /**
     * The moments at the start. For an {@link Guarantee#ESTIMATE} only their values count: any fraction or bounds are
     * the truncation's.
     *
     * @throws IllegalStateException unless the {@link #status()} is finite
     */
    public Moments moments() {
        return proof.map(Proof::moments).orElseGet(solution::start);
    }

    /** The id of the evaluator that solved the explored part. */
    public String evaluatorId() {
        return solution.evaluatorId();
    }

    /** The number of states whose actions were looked at. */
    public int exploredStates() {
        return truncation.size();
    }

    /** The policy's action; empty in a target, in a state with no finite answer, and outside the explored part. */
    public Optional<String> action(S state) {
        OptionalInt number = truncation.explored().find(state);
        return number.isEmpty() ? Optional.empty() : actionIn(number.getAsInt());
    }

    private Optional<String> actionIn(int state) {
        int choice = solution.policy().choice(state);
        return choice == StationaryPolicy.NONE
                ? Optional.empty()
                : Optional.of(solution.problem().model().actionLabel(choice));
    }

    /** Whether the state's action is known to be in A*_k of the whole model, for the order k that was asked for. */
    public boolean isProvenOptimal(S state) {
        OptionalInt number = truncation.explored().find(state);
        return optimised && number.isPresent() && isProvenIn(number.getAsInt());
    }

    private boolean isProvenIn(int state) {
        return truncation.isComplete()
                ? actionIn(state).isPresent()
                : proof.isPresent() && proof.get().optimalStates.get(state);
    }

    /** The policy's action in a state that offers a choice, and whether it {@link #isProvenOptimal}. */
    public record Decision(String action, boolean provenOptimal) {}

    /** By the names of the explored states that offer a choice, in the order in which they were found. */
    public Map<String, Decision> decisions() {
        Model model = solution.problem().model();
        Map<String, Decision> decisions = new LinkedHashMap<>();
        for (int state : truncation.inOrderFound()) {
            Optional<String> action = actionIn(state);
            if (model.choiceCount(state) > 1 && action.isPresent()) {
                decisions.put(model.stateName(state), new Decision(action.get(), isProvenIn(state)));
            }
        }
        return decisions;
    }

    /**
     * The most by which any policy's mean at the start can be better than this one's: the epsilon of Theorem 2.3. It is
     * empty for an estimate and for a given policy.
     */
    public OptionalDouble meanGap() {
        return !optimised || guarantee() == Guarantee.ESTIMATE
                ? OptionalDouble.empty()
                : OptionalDouble.of(proof.map(Proof::meanGap).orElse(0.0));
    }

    /** What the user must be told of the guarantee, a sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        String part = "the model was cut off after " + exploredStates() + " states";
        boolean choosing = !solution.problem().model().isChain();
        if (guarantee() == Guarantee.ESTIMATE) {
            notes.add("this is an estimate, with no proven bounds: " + part
                    + ", and it gives no constants for Assumption A. "
                    + (status() == Status.MISSES_TARGET
                            ? "No larger part can make the target sure"
                            : "The largest part explored agrees; nothing beyond the state limit is seen"));
        } else if (guarantee() == Guarantee.BOUNDED) {
            notes.add(part + "; the bounds allow for the rest, provided that its constants for Assumption A are true");
            if (choosing) {
                BigDecimal gap = new BigDecimal(meanGap().orElseThrow()).round(new MathContext(2, RoundingMode.UP));
                notes.add("the policy's mean is within " + gap + " of the best. Where its action is"
                        + " not proven optimal, another may tie on the mean and be better at a higher order");
            }
        }
        notes.addAll(solution.notes());
        return notes;
    }
}
