package org.mdpmoments.distribution.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mdpmoments.distribution.Passage;
import org.mdpmoments.distribution.Result;
import org.mdpmoments.distribution.ThresholdVerdict;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solution;

/** A result as the engines put it together. Immutable; each {@code with} method returns a changed copy. */
public final class EngineResult implements Result {
    private final Problem problem;
    private final Supplier<Policy> policy;
    private final Parts parts;

    /** Changed only between being copied and being handed to a new result. */
    private static final class Parts {
        Optional<Evaluation> evaluation = Optional.empty();
        Optional<Moment> objective = Optional.empty();
        Optional<ThresholdVerdict> verdict = Optional.empty();
        IntFunction<Optional<Moment>> objectiveByState = state -> Optional.empty();
        Optional<Supplier<Passage>> passage = Optional.empty();
        List<String> notes = new ArrayList<>();
        String evaluatorId = "";
        boolean tiesAreProven;

        Parts copy() {
            Parts copy = new Parts();
            copy.evaluation = evaluation;
            copy.objective = objective;
            copy.verdict = verdict;
            copy.objectiveByState = objectiveByState;
            copy.passage = passage;
            copy.notes = new ArrayList<>(notes);
            copy.evaluatorId = evaluatorId;
            copy.tiesAreProven = tiesAreProven;
            return copy;
        }
    }

    private EngineResult(Problem problem, Supplier<Policy> policy, Parts parts) {
        this.problem = problem;
        this.policy = policy;
        this.parts = parts;
    }

    /** A policy with its moments; see {@link #tiesAreProven}. */
    public static EngineResult of(Problem problem, Policy policy, Evaluation evaluation, boolean tiesAreProven) {
        return of(problem, () -> policy, evaluation, tiesAreProven);
    }

    /** The solver's answer, whose policy is read only on demand. */
    public static EngineResult of(Problem problem, Solution solution) {
        return of(problem, solution::policy, solution, solution.tiesAreProven());
    }

    private static EngineResult of(
            Problem problem, Supplier<Policy> policy, Evaluation evaluation, boolean tiesAreProven) {
        return new EngineResult(problem, policy, new Parts()).with(changed -> {
            changed.evaluation = Optional.of(evaluation);
            changed.evaluatorId = evaluation.evaluatorId();
            changed.tiesAreProven = tiesAreProven;
        });
    }

    /** A chance of reaching the target, without moments. Its bounds hold for the optimum and for the policy. */
    public static EngineResult ofChance(Problem problem, Policy policy, Moment chance, String evaluatorId) {
        return new EngineResult(problem, () -> policy, new Parts()).with(changed -> {
            changed.objective = Optional.of(chance);
            changed.evaluatorId = evaluatorId;
            changed.tiesAreProven = true;
        });
    }

    private EngineResult with(Consumer<Parts> change) {
        Parts changed = parts.copy();
        change.accept(changed);
        return new EngineResult(problem, policy, changed);
    }

    /** Sets the objective's value at the start. */
    public EngineResult withObjective(Moment value) {
        return with(changed -> changed.objective = Optional.of(value));
    }

    /** Sets the objective's value from each state, where it is known. */
    public EngineResult withObjectiveByState(IntFunction<Optional<Moment>> values) {
        return with(changed -> changed.objectiveByState = values);
    }

    /** Sets a policy that is dear to make, so that it is made when {@link #policy} is first called. */
    public EngineResult withPolicyOnDemand(Supplier<Policy> maker) {
        return new EngineResult(problem, new Lazy<>(maker), parts);
    }

    /** Says that some choice between actions is not proven. */
    public EngineResult withOpenTies() {
        return with(changed -> changed.tiesAreProven = false);
    }

    /** The same for a result that has left the engines. */
    public static Result withOpenTies(Result result) {
        return ((EngineResult) result).withOpenTies();
    }

    /** Adds to the notes. */
    public EngineResult withNotes(List<String> more) {
        return with(changed -> changed.notes.addAll(more));
    }

    public EngineResult withPassage(Supplier<Passage> maker) {
        return with(changed -> changed.passage = Optional.of(maker));
    }

    /** Whether one was set, without making it. */
    public boolean hasPassage() {
        return parts.passage.isPresent();
    }

    public EngineResult withVerdict(ThresholdVerdict verdict) {
        return with(changed -> changed.verdict = Optional.of(verdict));
    }

    /** The same answer to another form of the same problem. */
    public EngineResult about(Problem asked) {
        return new EngineResult(asked, policy, parts);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public Policy policy() {
        return policy.get();
    }

    @Override
    public Optional<Evaluation> evaluation() {
        return parts.evaluation;
    }

    @Override
    public Optional<Passage> passage() {
        return parts.passage.map(Supplier::get);
    }

    @Override
    public Optional<Moment> objective() {
        return parts.objective;
    }

    @Override
    public Optional<Moment> objective(int state) {
        return parts.objectiveByState.apply(state);
    }

    @Override
    public Optional<ThresholdVerdict> verdict() {
        return parts.verdict;
    }

    @Override
    public String evaluatorId() {
        return parts.evaluatorId;
    }

    @Override
    public boolean tiesAreProven() {
        return parts.tiesAreProven;
    }

    @Override
    public List<String> notes() {
        return Stream.concat(parts.evaluation.stream().flatMap(found -> found.notes().stream()), parts.notes.stream())
                .distinct()
                .toList();
    }
}
