package org.mdpmoments.spi;

import java.util.Optional;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/**
 * What an {@link Engine} is asked.
 *
 * @param solver has the evaluator, order, precision, scope and progress, and solves what the problem is reduced to
 * @param policy the one to evaluate; empty if the best is sought
 */
public record Question(Solver solver, Problem problem, Optional<Policy> policy) {
    /** The same question about another problem on the same model. */
    public Question about(Problem other) {
        return new Question(solver, other, policy);
    }

    /** The same question, put to another solver. */
    public Question to(Solver other) {
        return new Question(other, problem, policy);
    }

    /** Has whichever engine accepts it answer. */
    public Answer answer() {
        return policy.isPresent() ? solver.answer(problem, policy.get()) : solver.answer(problem);
    }
}
