package org.mdpmoments.distribution.engine;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Question;

/**
 * Lets any evaluator answer a layered problem, by {@link Unrolled unrolling} it into one model. That takes much more room
 * than going layer by layer, so it serves only an evaluator that does not leave the layers to engines, and a policy that
 * looks at the run where no layered method applies.
 */
public final class UnrollingEngine extends BuiltInEngine {
    /** For the service loader. */
    public UnrollingEngine() {
        super(600, "unrolling", "Unrolls a horizon, a budget or a bound into one model for the chosen evaluator.");
    }

    @Override
    public boolean accepts(Question question) {
        return insistingEvaluator(question).isPresent() || hasNoLayeredMethod(question);
    }

    private static boolean hasNoLayeredMethod(Question question) {
        return looksAtRun(question)
                && question.problem().horizon().isEmpty()
                && (question.problem().givenReached()
                        || ReachabilityEngine.isUnbounded(question.problem())
                        || objective(question).conditionsOnTarget());
    }

    @Override
    public Answer answer(Question question) {
        Unrolled unrolled = new Unrolled(question);
        Optional<Answer> answer = unrolled.answer();
        if (answer.isPresent()) {
            return Passages.added(question, answer.get());
        }
        if (hasNoLayeredMethod(question)) {
            throw new InputException("under a policy that looks at the run this needs a " + OptionName.of("horizon")
                    + ", since " + unrolled.obstacle());
        }
        Solver solver = question.solver();
        Answer other = question.to(solver.withEvaluator(Solver.AUTO)).answer();
        return other.withNotes(List.of("the evaluator '" + solver.evaluatorId() + "' was not used, since "
                + unrolled.obstacle() + "; '" + other.evaluatorId() + "' answered"));
    }
}
