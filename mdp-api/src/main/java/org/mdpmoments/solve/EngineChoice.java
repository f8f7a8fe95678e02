package org.mdpmoments.solve;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Question;

/** Hands a question to the engine that accepts it. A plain first passage needs none, and loads none. */
final class EngineChoice {
    static final String FIRST_PASSAGE = "first-passage";

    private EngineChoice() {}

    /** Engines see a policy that looks at the run as rules; the answer keeps the policy that was given. */
    static Answer answer(Question asked) {
        Optional<RangePolicy> rules = asked.policy().flatMap(policy -> policy.rulesFor(asked.problem()));
        if (rules.isEmpty()) {
            return byEngine(asked);
        }
        boolean narrowed = rules.get().holdsOnlyFromStart() && asked.solver().scope() != Scope.START;
        Solver solver = narrowed ? asked.solver().withScope(Scope.START) : asked.solver();
        Answer found = byEngine(new Question(solver, asked.problem(), Optional.of(rules.get())));
        return found.withPolicyOnDemand(asked.policy()::orElseThrow)
                .withNotes(
                        narrowed
                                ? List.of(
                                        "the policy reads the run so far, so only the runs from the start are evaluated")
                                : List.of())
                .givenBy(found.engineId(), asked);
    }

    private static Answer byEngine(Question question) {
        Engine best = null;
        if (!isFirstPassage(question)) {
            for (Engine engine : question.solver().plugins().all(Engine.class)) {
                if ((best == null || engine.rank() < best.rank()) && engine.accepts(question)) {
                    best = engine;
                }
            }
        }
        return best == null
                ? firstPassage(question).givenBy(FIRST_PASSAGE, question)
                : best.answer(question).givenBy(best.id(), question);
    }

    /** Whatever no engine accepts ends here too, and is refused. */
    private static Answer firstPassage(Question question) {
        Problem problem = question.problem();
        if (!isFirstPassage(question)
                && question.solver().plugins().all(Engine.class).isEmpty()) {
            throw new InputException("this question needs an engine, and none is installed; add mdp-distribution");
        }
        problem.requireAtMost("the first-passage solver", Extension.DISCOUNT_RATE);
        Optional<Policy> policy = question.policy();
        if (policy.isPresent()) {
            return Answer.of(problem, policy.get(), question.solver().evaluate(problem, policy.get()), true);
        }
        Solution best = question.solver().solve(problem);
        boolean misses = best.status() == Status.MISSES_TARGET
                && !problem.givenReached()
                && !problem.model().isChain();
        return Answer.of(problem, best)
                .withNotes(
                        misses
                                ? List.of(
                                        OptionName.of("likeliest")
                                                + " finds the policy with the greatest chance of the target, and the moments of the runs that reach it")
                                : List.of());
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
