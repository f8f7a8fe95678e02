package org.mdpmoments.solve;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.model.Problem;

/** The moments of the return under one policy. */
public sealed class Evaluation permits Solution {
    private final Problem problem;
    private final Figures results;
    private final List<String> notes;

    Evaluation(StateResults results, List<String> notes) {
        this(results.problem(), results, notes);
    }

    private Evaluation(Problem problem, Figures results, List<String> notes) {
        this.problem = problem;
        this.results = results;
        this.notes = List.copyOf(notes);
    }

    /** Presents moments that an engine other than {@link Solver} found, such as those up to a horizon. */
    public static Evaluation of(Problem problem, Figures figures, List<String> notes) {
        return new Evaluation(problem, figures, notes);
    }

    public Problem problem() {
        return problem;
    }

    /** The id of the evaluator that gave the numbers; never {@code auto}. */
    public String evaluatorId() {
        return results.evaluatorId();
    }

    /** Whether the moments are fractions and ties between actions were decided exactly, not within a tolerance. */
    public boolean isExact() {
        return results.isExact();
    }

    /** The number of moments. */
    public int order() {
        return results.order();
    }

    /** The status at the start. */
    public Status status() {
        return results.startStatus();
    }

    /**
     * The moments at the start. For a start distribution they include the spread between the starts.
     *
     * @throws IllegalStateException unless the {@link #status()} is finite
     */
    public Moments start() {
        if (status() != Status.FINITE) {
            throw new IllegalStateException("the return from the start has no moments: " + status());
        }
        return results.start();
    }

    /** The probability of reaching the target from the start; present if the moments are given that it is reached. */
    public Optional<Moment> reachProbability() {
        return problem().givenReached() ? Optional.of(results.reachProbability()) : Optional.empty();
    }

    /** Empty for a state outside the {@link Scope}, and for one from which a given policy leaves a choice open. */
    public Optional<Status> status(int state) {
        return results.status(state);
    }

    /** The moments from a state, in a policy's first memory. Present with {@link Scope#EVERY_STATE}, where finite. */
    public Optional<Moments> moments(int state) {
        return results.moments(state);
    }

    /** What the user should know about this answer. */
    public List<String> notes() {
        return notes;
    }

    /** The moments at the start, or why there are none. */
    @Override
    public String toString() {
        return (status() == Status.FINITE ? start() : status()) + ", by '" + evaluatorId() + "'";
    }
}
