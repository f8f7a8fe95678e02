package org.mdpmoments.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.spi.Question;

/**
 * The answer to any problem: a policy, the value of the objective if there is one, and the moments of the return.
 * Immutable. {@link Solver#answer(Problem)} gives one; the factories and {@code with} methods are for engines.
 */
public final class Answer {
    /** Whether a problem's threshold is met. */
    public enum Verdict {
        TRUE,
        FALSE,
        /** The bounds lie on both sides of the threshold; a finer precision or exact arithmetic may decide. */
        UNDECIDED
    }

    /** What may have been computed by different evaluators or engines. */
    public enum Part {
        POLICY,
        OBJECTIVE,
        MOMENTS
    }

    /**
     * The way to the target of a {@code P} property, with its bound set aside.
     *
     * @param status whether the target is sure to be reached: under the policy if that is stationary, else under some
     * @param moments of the steps or time until then, or of the bounded reward; only for a small model and such a policy
     */
    public record Passage(Status status, Optional<Evaluation> moments) {}

    private final Problem problem;
    private final Supplier<Policy> policy;
    private final Parts parts;

    /** Changed only between being copied and being handed to a new answer. */
    private static final class Parts {
        Optional<Evaluation> evaluation = Optional.empty();
        Optional<Moment> objective = Optional.empty();
        Optional<Verdict> verdict = Optional.empty();
        IntFunction<Optional<Moment>> objectiveByState = state -> Optional.empty();
        Optional<Supplier<Passage>> passage = Optional.empty();
        Optional<Question> question = Optional.empty();
        Map<Part, String> computedBy = new EnumMap<>(Part.class);
        List<String> notes = new ArrayList<>();
        String evaluatorId = "";
        String engineId = "";
        boolean tiesAreProven;
        boolean boundsAreProven = true;

        Parts copy() {
            Parts copy = new Parts();
            copy.evaluation = evaluation;
            copy.objective = objective;
            copy.verdict = verdict;
            copy.objectiveByState = objectiveByState;
            copy.passage = passage;
            copy.question = question;
            copy.computedBy.putAll(computedBy);
            copy.notes.addAll(notes);
            copy.evaluatorId = evaluatorId;
            copy.engineId = engineId;
            copy.tiesAreProven = tiesAreProven;
            copy.boundsAreProven = boundsAreProven;
            return copy;
        }
    }

    private Answer(Problem problem, Supplier<Policy> policy, Parts parts) {
        this.problem = problem;
        this.policy = policy;
        this.parts = parts;
    }

    /** A policy with its moments; see {@link #tiesAreProven}. */
    public static Answer of(Problem problem, Policy policy, Evaluation evaluation, boolean tiesAreProven) {
        return of(problem, () -> policy, evaluation, tiesAreProven);
    }

    /** The solver's solution, whose policy is read only on demand. */
    public static Answer of(Problem problem, Solution solution) {
        return of(problem, solution::policy, solution, solution.tiesAreProven());
    }

    private static Answer of(Problem problem, Supplier<Policy> policy, Evaluation evaluation, boolean tiesAreProven) {
        Parts parts = new Parts();
        parts.evaluation = Optional.of(evaluation);
        parts.evaluatorId = evaluation.evaluatorId();
        parts.tiesAreProven = tiesAreProven;
        return new Answer(problem, policy, parts);
    }

    /** A chance of reaching the target, without moments. Its bounds hold for the optimum and for the policy. */
    public static Answer ofChance(Problem problem, Policy policy, Moment chance, String evaluatorId) {
        Parts parts = new Parts();
        parts.objective = Optional.of(chance);
        parts.evaluatorId = evaluatorId;
        parts.tiesAreProven = true;
        return new Answer(problem, () -> policy, parts);
    }

    private Answer with(Consumer<Parts> change) {
        Parts changed = parts.copy();
        change.accept(changed);
        return new Answer(problem, policy, changed);
    }

    /** Puts other moments in place of the answer's, whose notes stay. */
    public Answer withEvaluation(Evaluation evaluation) {
        return withNotes(notes()).with(changed -> changed.evaluation = Optional.of(evaluation));
    }

    /** Sets the objective's value at the start. */
    public Answer withObjective(Moment value) {
        return with(changed -> changed.objective = Optional.of(value));
    }

    /** Sets the objective's value from each state, where it is known. */
    public Answer withObjectiveByState(IntFunction<Optional<Moment>> values) {
        return with(changed -> changed.objectiveByState = values);
    }

    /** Sets a policy that is dear to make, so that it is made when {@link #policy} is first called. */
    public Answer withPolicyOnDemand(Supplier<Policy> maker) {
        return new Answer(problem, new Lazy<>(maker), parts);
    }

    /** Says that some choice between actions is not proven. */
    public Answer withOpenTies() {
        return with(changed -> changed.tiesAreProven = false);
    }

    /** Says that the bounds rest on an assumption, and so are estimates; a note should say on which. */
    public Answer withEstimatedBounds() {
        return with(changed -> changed.boundsAreProven = false);
    }

    /** Adds to the notes. */
    public Answer withNotes(List<String> more) {
        return with(changed -> changed.notes.addAll(more));
    }

    /** Sets how to work out the {@link #passage}. */
    public Answer withPassage(Supplier<Passage> maker) {
        return with(changed -> changed.passage = Optional.of(maker));
    }

    /** Sets whether the problem's threshold is met. */
    public Answer withVerdict(Verdict verdict) {
        return with(changed -> changed.verdict = Optional.of(verdict));
    }

    /** Says that an engine or another evaluator computed these parts, not the {@link #evaluatorId evaluator}. */
    public Answer withPartsBy(String id, Part... which) {
        return with(changed -> List.of(which).forEach(part -> changed.computedBy.put(part, id)));
    }

    /** The same answer to another form of the same problem. */
    public Answer about(Problem asked) {
        return new Answer(asked, policy, parts);
    }

    /** An engine that hands a question on leaves the credit to the one that answers it. */
    Answer givenBy(String engineId, Question question) {
        Parts changed = parts.copy();
        changed.engineId = parts.engineId.isEmpty() ? engineId : parts.engineId;
        changed.question = Optional.of(question);
        return new Answer(
                question.problem().extremeStart().isPresent() ? problem : question.problem(), policy, changed);
    }

    /** The problem that was asked, with the start that a filter picked. */
    public Problem problem() {
        return problem;
    }

    /** What was asked, before any start was picked, and of which solver; for an answer put together by hand, of {@link Solver#auto}. */
    public Question question() {
        return parts.question.orElseGet(() -> new Question(Solver.auto(), problem, Optional.of(policy())));
    }

    /** The policy that was found or given. Under a horizon or a budget it may depend on how the run has gone. */
    public Policy policy() {
        return policy.get();
    }

    /** The moments of the return under the policy. Empty only where the question is a chance of reaching the target. */
    public Optional<Evaluation> evaluation() {
        return parts.evaluation;
    }

    /**
     * The moments at the start.
     *
     * @throws IllegalStateException if the question is a chance of the target, or the return is not finite
     */
    public Moments moments() {
        return parts.evaluation
                .orElseThrow(() -> new IllegalStateException("a chance of the target has no moments; see objective()"))
                .start();
    }

    /**
     * The whole distribution of the return under the policy, with its quantiles and tails.
     *
     * @throws org.mdpmoments.InputException if there is none, or no installed engine computes it
     */
    public ReturnDistribution distribution() {
        return EngineChoice.distribution(this);
    }

    /** What takes the place of the {@link #evaluation} for a chance of reaching the target; worked out at each call. */
    public Optional<Passage> passage() {
        return parts.passage.map(Supplier::get);
    }

    /**
     * The value of the problem's objective at the start; empty if it has none, or no finite one. For a policy that was
     * found, the bounds enclose both its value and the optimum.
     */
    public Optional<Moment> objective() {
        return parts.objective;
    }

    /** The same for a run that starts in this state; empty outside the solver's scope, or if the engine cannot tell. */
    public Optional<Moment> objective(int state) {
        return parts.objectiveByState.apply(state);
    }

    /** Whether the problem's threshold is met; empty if it has none. */
    public Optional<Verdict> verdict() {
        return parts.verdict;
    }

    /** The id of the evaluator that gave the numbers, or in whose place and arithmetic an engine did. */
    public String evaluatorId() {
        return parts.evaluatorId;
    }

    /** The id of the engine that answered; {@code first-passage} where the solver needed none. */
    public String engineId() {
        return parts.engineId.isEmpty() ? EngineChoice.FIRST_PASSAGE : parts.engineId;
    }

    /** For each part that was computed, the id of the evaluator or the engine that did the arithmetic. */
    public Map<Part, String> computedBy() {
        Map<Part, String> by = new EnumMap<>(Part.class);
        boolean sought = parts.question
                .map(asked -> asked.policy().isEmpty())
                .orElse(parts.evaluation.orElse(null) instanceof Solution);
        if (sought && !problem.model().isChain()) {
            by.put(Part.POLICY, parts.evaluatorId);
        }
        parts.objective.ifPresent(value -> by.put(Part.OBJECTIVE, parts.evaluatorId));
        parts.evaluation.ifPresent(found -> by.put(Part.MOMENTS, found.evaluatorId()));
        by.replaceAll(parts.computedBy::getOrDefault);
        return Collections.unmodifiableMap(by);
    }

    /** Whether every choice between actions that bears on the answer was proven, not made within a tolerance. */
    public boolean tiesAreProven() {
        return parts.tiesAreProven;
    }

    /** Whether its bounds are formal. If not they are estimates, a note says why, and no threshold is decided. */
    public boolean boundsAreProven() {
        return parts.boundsAreProven;
    }

    /** What the user should know, the evaluation's notes included. */
    public List<String> notes() {
        Set<String> notes = new LinkedHashSet<>();
        parts.evaluation.ifPresent(found -> notes.addAll(found.notes()));
        notes.addAll(parts.notes);
        return List.copyOf(notes);
    }

    @Override
    public String toString() {
        List<String> shown = new ArrayList<>();
        parts.verdict.ifPresent(verdict -> shown.add("threshold " + verdict));
        parts.objective.ifPresent(value -> shown.add("objective " + value));
        parts.evaluation.ifPresent(
                found -> shown.add(String.valueOf(found.status() == Status.FINITE ? found.start() : found.status())));
        shown.add("by " + parts.evaluatorId + (parts.tiesAreProven ? "" : " with open ties"));
        return "Answer" + shown;
    }
}
