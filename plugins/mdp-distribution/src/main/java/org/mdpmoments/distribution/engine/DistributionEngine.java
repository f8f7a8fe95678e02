package org.mdpmoments.distribution.engine;

import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.distribution.law.Chances;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.ReturnDistribution;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/** What is read off the law of the return under a fixed policy: the chance of a goal, CVaR, and a bounded chance. */
public final class DistributionEngine extends BuiltInEngine {
    /** For the service loader. */
    public DistributionEngine() {
        super(900, "forward-recursion", "The distribution of the return, and chances and CVaR under a fixed policy.");
    }

    @Override
    public boolean accepts(Question question) {
        return (objective(question).isOfReturn() || suitsBound(question))
                && fixedPolicy(question).isPresent();
    }

    /** Only backward induction gives every state's chance, and fractions for a policy that watches the step. */
    private static boolean suitsBound(Question question) {
        boolean watchesStep = question.policy()
                .filter(policy -> policy.inputs().contains(Policy.Input.STEP))
                .isPresent();
        return objective(question)
                        .bound()
                        .filter(limit -> limit.relation().isUpperLimit())
                        .isPresent()
                && (question.problem().model().isContinuousTime()
                        || (question.solver().scope() == Scope.START && !watchesStep));
    }

    @Override
    public Optional<ReturnDistribution> distribution(Answer answer) {
        return Optional.of(ReturnLaw.of(answer.question().solver(), answer));
    }

    @Override
    public Answer answer(Question question) {
        Policy policy = fixedPolicy(question).orElseThrow();
        Problem problem = question.problem();
        PrimaryObjective reach = objective(question);
        if (!reach.hasReturn()) {
            return Passages.added(question, bounded(question, policy, reach));
        }
        Answer plain = question.solver().answer(problem.withoutObjective(), policy);
        Evaluation moments = plain.evaluation().orElseThrow();
        Answer fresh = Answer.of(problem, policy, moments, true);
        Answer answer = (plain.boundsAreProven() ? fresh : fresh.withEstimatedBounds())
                .withNotes(plain.notes())
                .withPartsBy(plain.computedBy().getOrDefault(Answer.Part.MOMENTS, id()), Answer.Part.MOMENTS)
                .withPartsBy(id(), Answer.Part.OBJECTIVE);
        Optional<Threshold> goal = objective(question).returnGoal();
        if (moments.status() != Status.FINITE) {
            if (goal.isEmpty() || problem.givenReached()) {
                return answer;
            }
            Chances chance = Chances.of(question.solver(), problem, policy, new BitSet(), goal.get());
            return answer.withObjective(chance.value()).withNotes(chance.notes());
        }
        ReturnLaw law = ReturnLaw.of(question.solver(), answer);
        Moment value = goal.map(law::chance)
                .orElseGet(
                        () -> law.meanOfWorst(objective(question).worstShare().orElseThrow()));
        return answer.withObjective(value).withNotes(law.notes());
    }

    Answer bounded(Question question, Policy policy, PrimaryObjective reach) {
        Problem problem = question.problem();
        if (StepRewards.lawsOf(problem).stream().anyMatch(DistributionEngine::mayBeNegative)) {
            throw new InputException("a property's bound needs a reward that is never negative");
        }
        Chances chance = Chances.of(
                question.solver(),
                problem,
                policy,
                reach.avoided(),
                reach.bound().orElseThrow());
        return chanceByEngine(question, policy, chance.value()).withNotes(chance.notes());
    }

    private static boolean mayBeNegative(StepReward law) {
        Rational rate = law.reward().rate();
        Optional<Rational> time = rate.signum() < 0
                ? law.holdingTime().greatest()
                : law.holdingTime().least();
        return law.reward()
                .lump()
                .least()
                .flatMap(lump -> rate.isZero() ? Optional.of(lump) : time.map(held -> lump.add(rate.multiply(held))))
                .filter(least -> least.signum() >= 0)
                .isEmpty();
    }
}
