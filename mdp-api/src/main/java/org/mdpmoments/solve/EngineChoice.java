package org.mdpmoments.solve;

import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Question;

/** Hands a question to the engine that accepts it. A plain first passage needs none, and loads none. */
final class EngineChoice {
    private static final String FIRST_PASSAGE = "first-passage";

    private EngineChoice() {}

    static Answer answer(Question question) {
        Solver solver = question.solver();
        Problem problem = question.problem();
        if (!isFirstPassage(question)) {
            for (Engine engine : solver.plugins().all(Engine.class)) {
                if (engine.accepts(question)) {
                    return engine.answer(question).givenBy(engine.id(), question);
                }
            }
        }
        Answer plain = question.policy().isPresent()
                ? Answer.of(
                        problem,
                        question.policy().get(),
                        solver.evaluate(problem, question.policy().get()),
                        true)
                : Answer.of(problem, solver.solve(problem));
        return plain.givenBy(FIRST_PASSAGE, question);
    }

    private static boolean isFirstPassage(Question question) {
        return Set.of(Extension.DISCOUNT_RATE).containsAll(question.problem().extensions())
                && question.problem().threshold().isEmpty()
                && question.policy().map(Policy::inputs).orElse(Set.of()).isEmpty();
    }

    static ReturnDistribution distribution(Answer answer) {
        return answer.question().solver().plugins().all(Engine.class).stream()
                .flatMap(engine -> engine.distribution(answer).stream())
                .findFirst()
                .orElseThrow(() -> new InputException("no engine computes distributions; add mdp-distribution"));
    }
}
