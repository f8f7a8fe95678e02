package org.mdpmoments.theory;

import java.security.SecureRandom;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.theory.identity.SameLaw;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A policy that is optimal at every order (Liu and Liu, Theorem 2.9).
 *
 * <p>The order is doubled until the actions that still tie give the same distribution of the return, so that no later
 * order can part them. That is decided by a randomised identity test, which wrongly says "the same" with probability
 * below 2^-64 in all. Where the test cannot decide, the answer says up to which order it holds.
 *
 * <p>Without a decision it stops at order 32, or at the order of the solver if that is greater. It never goes past
 * order 1,000, nor past the last moment of a law that is given by its moments.
 */
public final class AllOrders {
    private static final Logger LOG = LoggerFactory.getLogger(AllOrders.class);
    private static final int LAST_ORDER_WITHOUT_A_TEST = 32;

    private final Solution solution;
    private final boolean proven;
    private final String statement;
    private final int settledAt;

    private AllOrders(Solution solution, boolean proven, String statement) {
        this.solution = solution;
        this.proven = proven;
        this.statement = statement;
        settledAt = lastRemoval(solution);
    }

    /**
     * Solves with the solver's number of moments, and optimises as many more orders as it takes. The policy covers
     * every state, whatever the solver's scope.
     *
     * @throws InputException unless the solver's evaluator is exact
     */
    public static AllOrders solve(Solver solver, Problem problem) {
        problem.requireAtMost("the test of all orders");
        return solve(solver, problem, new SecureRandom());
    }

    static AllOrders solve(Solver solver, Problem problem, Random random) {
        Solver whole = solver.scope() == Scope.START ? solver.withScope(Scope.WHOLE_POLICY) : solver;
        int known = knownOrders(problem);
        int order = solver.order();
        while (true) {
            Solution solution = whole.withPolicyOrder(order).solve(problem);
            if (!solution.isExact()) {
                throw new InputException(OptionName.of("all-orders") + " needs an exact evaluator, which '"
                        + solution.evaluatorId() + "' is not"
                        + solver.autoEvaluator(true)
                                .map(exact -> "; use " + OptionName.of("evaluator", exact.id()))
                                .orElse(""));
            }
            SameLaw test = new SameLaw(solution);
            if (!test.hasRivals()) {
                return new AllOrders(solution, true, "optimal at every order: no actions tie any more");
            }
            LOG.debug("actions still tie at order {}; testing whether they give the same distribution", order);
            if (test.passes(random)) {
                return new AllOrders(
                        solution,
                        true,
                        "optimal at every order: the actions that still tie give the same distribution"
                                + " (a randomised test, wrong with probability below 2^-64)");
            }
            int last = Math.min(known, test.obstacle().isPresent() ? LAST_ORDER_WITHOUT_A_TEST : Solver.MAX_ORDER);
            if (order >= last) {
                String obstacle = test.obstacle().orElse("no higher order can be computed");
                return new AllOrders(
                        solution,
                        false,
                        "optimal up to order " + order + ", but not proven beyond: some actions still tie, and "
                                + obstacle);
            }
            order = Math.min(2 * order, last);
        }
    }

    /** The highest order that every law of the problem has a moment of. */
    private static int knownOrders(Problem problem) {
        return StepRewards.lawsOf(problem).stream()
                .flatMap(law -> Stream.of(law.reward().lump(), law.holdingTime()))
                .mapToInt(Distribution::knownMoments)
                .reduce(Solver.MAX_ORDER, Math::min);
    }

    private static int lastRemoval(Solution solution) {
        Model model = solution.problem().model();
        int last = 1;
        for (int state = 0; state < model.stateCount(); state++) {
            if (model.choiceCount(state) > 1) {
                int left =
                        solution.optimalChoices(state, solution.policyOrder()).size();
                while (solution.optimalChoices(state, last).size() > left) {
                    last++;
                }
            }
        }
        return last;
    }

    /** The policy and its moments. Its optimal sets are known at least up to {@link #settledAt}. */
    public Solution solution() {
        return solution;
    }

    /** The last order that removed an action, and at least 1. Unless {@link #isProven}, a later one may remove more. */
    public int settledAt() {
        return settledAt;
    }

    /** Whether the policy is optimal at every order. */
    public boolean isProven() {
        return proven;
    }

    /** The order up to which the policy is known to be optimal; empty if it is so at every order. */
    public OptionalInt holdsUpTo() {
        return proven ? OptionalInt.empty() : OptionalInt.of(solution.policyOrder());
    }

    /** One sentence for the user on what is proven, and how. */
    public String statement() {
        return statement;
    }

    @Override
    public String toString() {
        return statement;
    }
}
