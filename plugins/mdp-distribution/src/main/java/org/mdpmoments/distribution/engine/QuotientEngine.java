package org.mdpmoments.distribution.engine;

import java.util.Optional;
import org.mdpmoments.distribution.reach.PassageProblems;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Question;

/**
 * Asks for the chance of reaching the target within a bound on the bisimulation quotient of a large model. Where no
 * reward is random, that keeps the joint law of the amount and of reaching, and every layer then costs only as much as
 * the classes do.
 */
public final class QuotientEngine extends BuiltInEngine {
    /** For the service loader. */
    public QuotientEngine() {
        super(800, "bisimulation-quotient", "Shrinks a large model before a bounded chance is found on it.");
    }

    @Override
    public boolean accepts(Question question) {
        Problem problem = question.problem();
        return question.policy().isEmpty()
                && question.solver().scope() == Scope.START
                && problem.model().branchCount() >= SizeThreshold.LEAST_BOUNDED_QUOTIENT_BRANCHES.value()
                && !problem.model().isContinuousTime()
                && objective(question).avoided().isEmpty()
                && objective(question)
                        .bound()
                        .filter(limit -> limit.relation().isUpperLimit()
                                && limit.value().doubleValue() >= SizeThreshold.LEAST_BOUNDED_QUOTIENT_LAYERS.value())
                        .isPresent()
                && problem.reward().pool().stream().allMatch(QuotientEngine::isSureAndNotNegative);
    }

    private static boolean isSureAndNotNegative(Reward reward) {
        return reward.lump()
                .sureValue()
                .filter(lump -> lump.add(reward.rate()).signum() >= 0)
                .isPresent();
    }

    @Override
    public Answer answer(Question question) {
        Problem problem = question.problem();
        FlatPassageModel classes = new OrderedProblem(problem, true).model();
        if (classes.branchCount() * SizeThreshold.LEAST_BOUNDED_QUOTIENT_GAIN.value()
                > problem.model().branchCount()) {
            return layered(question);
        }
        Answer found = layered(
                question.about(PassageProblems.of(classes, problem.reward().name())
                        .withDirection(problem.direction())
                        .withObjective(problem.objective().orElseThrow())));
        return found.withObjectiveByState(state -> Optional.empty())
                .withPassage(
                        () -> new Answer.Passage(found.passage().orElseThrow().status(), Optional.empty()))
                .withPolicyOnDemand(() -> layered(question).policy());
    }

    private static Answer layered(Question question) {
        Engine forwards = new DistributionEngine();
        return (forwards.accepts(question) ? forwards : new BackwardInductionEngine()).answer(question);
    }
}
