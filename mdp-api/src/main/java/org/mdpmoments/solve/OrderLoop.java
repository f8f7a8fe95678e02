package org.mdpmoments.solve;

import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.internal.proof.Checker;
import org.mdpmoments.internal.proof.Verdict;

/**
 * The algorithm of Liu and Liu (J. Austral. Math. Soc. B 38, 1997), Section 3.
 *
 * <p>A*_0 holds every action. For k = 1, 2, ... the optimal k-th moment solves the k-th optimality equation over
 * A*_(k-1) (Theorem 2.2), and A*_k holds the actions that attain it (Definition 2.5). A policy is k-moment optimal if and
 * only if it takes actions from A*_k alone (Theorem 2.6), and no policy with memory or chance does better (Theorem 2.8).
 */
final class OrderLoop {
    private OrderLoop() {}

    /** Leaves the search with a policy, and returns what is proven of it up to the last order. */
    static Verdict run(Search search, Checker checker, int last) {
        // Once one action is left in each state, or all are proven equal, every further A*_k is the same.
        for (int k = 1; k <= last && checker.hasChoicesLeft() && !search.provesEqualFrom(k, checker); k++) {
            // Policy improvement over A*_(k-1) ends in a solution of the equation (Theorems 3.2 and 3.3).
            Certificate solution = search.solveOptimalityEquation(k);

            // A policy whose moments solve it is k-moment optimal (Theorem 2.10). The checker finds A*_k for itself.
            checker.check(solution);
            search.keepOptimalActions(checker);
        }
        return checker.verdict(search.policy(), search.unbounded(), last);
    }
}
