package org.mdpmoments.distribution.engine;

import java.util.Optional;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Question;

/** What the engines of this module have in common. */
abstract class BuiltInEngine implements Engine {
    private final int rank;
    private final String id;
    private final String description;

    BuiltInEngine(int rank, String id, String description) {
        this.rank = rank;
        this.id = id;
        this.description = description;
    }

    @Override
    public final int rank() {
        return rank;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    static PrimaryObjective objective(Question question) {
        return question.problem().primary();
    }

    static boolean looksAtRun(Question question) {
        return question.policy().filter(policy -> !policy.inputs().isEmpty()).isPresent();
    }

    /** The given policy, or the only one where no state outside the target offers a choice. */
    static Optional<Policy> fixedPolicy(Question question) {
        Problem problem = question.problem();
        for (int state = 0;
                question.policy().isEmpty() && state < problem.model().stateCount();
                state++) {
            if (problem.model().choiceCount(state) > 1 && !problem.isTarget(state)) {
                return Optional.empty();
            }
        }
        return Optional.of(question.policy().orElse(Policy.empty()));
    }

    /** A chance that this engine worked out itself, in the name of the chosen evaluator if that has such numbers. */
    final Answer chanceByEngine(Question question, Policy policy, Moment chance) {
        Solver solver = question.solver();
        String evaluatorId = solver.chosenEvaluator()
                .filter(evaluator -> chance.isExact() || !evaluator.isExact())
                .or(() -> solver.autoEvaluator(chance.isExact()))
                .map(Evaluator::id)
                .orElse(id);
        return Answer.ofChance(question.problem(), policy, chance, evaluatorId).withPartsBy(id, Answer.Part.OBJECTIVE);
    }

    /** The evaluator that was asked for, if it wants to do the arithmetic of layered problems itself. */
    static Optional<Evaluator> insistingEvaluator(Question question) {
        return question.solver().chosenEvaluator().filter(evaluator -> !evaluator.leavesLayersToEngines());
    }
}
