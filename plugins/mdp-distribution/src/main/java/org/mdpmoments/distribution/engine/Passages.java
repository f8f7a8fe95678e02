package org.mdpmoments.distribution.engine;

import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out the {@link Answer#passage} beside a chance of the target. */
final class Passages {
    private static final Logger LOG = LoggerFactory.getLogger(Passages.class);

    /** Nobody asked for the moments, so they must cost next to nothing. */
    private static final int MOST_BRANCHES = 2000;

    private Passages() {}

    /** Leaves an answer that has moments as it is. */
    static Answer added(Question question, Answer answer) {
        return answer.evaluation().isPresent()
                ? answer
                : answer.withPassage(
                        () -> of(question.solver(), answer, question.policy().isPresent()));
    }

    /** The policy of a bounded search is not looked at: it says nothing past the bound, and may be dear to make. */
    private static Answer.Passage of(Solver solver, Answer result, boolean policyWasGiven) {
        Problem problem = result.problem();
        PrimaryObjective reach = problem.primary();
        boolean bounded = reach.bound().isPresent() || problem.horizon().isPresent();
        boolean small = problem.model().branchCount() <= MOST_BRANCHES;
        Optional<Policy> policy = problem.model().isChain()
                ? Optional.of(Policy.empty())
                : policyWasGiven || (small && !bounded) ? Optional.of(result.policy()) : Optional.empty();
        boolean sure = bounded
                ? isSure(problem, reach.avoided(), policy)
                : result.objective()
                        .flatMap(Moment::exact)
                        .filter(Rational::isOne)
                        .isPresent();
        return new Answer.Passage(
                sure ? Status.FINITE : Status.MISSES_TARGET,
                policy.filter(known -> sure && small).flatMap(known -> moments(solver, problem, known)));
    }

    private static boolean isSure(Problem problem, BitSet avoided, Optional<Policy> policy) {
        if (policy.isPresent() && !problem.model().isChain()) {
            try {
                return EverReaching.isSure(problem, avoided, policy.get());
            } catch (InputException e) {
                LOG.debug("the policy has no chain past the bound: {}", e.getMessage());
            }
        }
        return EverReaching.canBeSure(problem, avoided);
    }

    private static Optional<Evaluation> moments(Solver solver, Problem problem, Policy policy) {
        Problem plain = problem.withoutObjective().withoutHorizon().withTotalReward(false);
        try {
            return Optional.of(solver.withScope(Scope.START).evaluate(plain, policy))
                    .filter(found -> found.status() == Status.FINITE);
        } catch (InputException | LimitException e) {
            LOG.debug("no moments beside the chance: {}", e.getMessage());
            return Optional.empty();
        }
    }
}
