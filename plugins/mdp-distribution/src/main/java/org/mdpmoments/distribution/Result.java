package org.mdpmoments.distribution;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;

/**
 * The answer to any problem.
 *
 * @deprecated {@link Answer} is the same, and more
 */
@Deprecated(since = "0.2.0")
public sealed interface Result permits AnswerAsResult {
    /** A policy with its moments; see {@link #tiesAreProven}. */
    static Result of(Problem problem, Policy policy, Evaluation evaluation, boolean tiesAreProven) {
        return new AnswerAsResult(Answer.of(problem, policy, evaluation, tiesAreProven));
    }

    /** The problem that was asked, with the start that a filter picked. */
    Problem problem();

    /** The policy that was found or given. Under a horizon or a budget it may depend on how the run has gone. */
    Policy policy();

    /** The moments of the return under the policy. Empty only where the question is a chance of reaching the target. */
    Optional<Evaluation> evaluation();

    /** What takes the place of the {@link #evaluation} for a chance of reaching the target; worked out at each call. */
    Optional<Passage> passage();

    /**
     * The value of the problem's objective at the start; empty if it has none, or no finite one. For a policy that was
     * found, the bounds enclose both its value and the optimum.
     */
    Optional<Moment> objective();

    /** The same for a run that starts in this state; empty outside the solver's scope, or if the engine cannot tell. */
    Optional<Moment> objective(int state);

    /** Whether the problem's threshold is met; empty if it has none. */
    Optional<ThresholdVerdict> verdict();

    /** The id of the evaluator, or of the kind of arithmetic, that gave the numbers. */
    String evaluatorId();

    /** Whether every choice between actions that bears on the answer was proven, not made within a tolerance. */
    boolean tiesAreProven();

    /** What the user should know, the evaluation's notes included. */
    List<String> notes();
}
