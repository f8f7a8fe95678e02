package org.mdpmoments.frontier.complete;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.complete.PolicyTree.Decision;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.frontier.space.StepLaw;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.linear.StateElimination;
import org.mdpmoments.numerics.linear.StateElimination.Row;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * Scores one policy after another by {@link StateElimination}. The states that offer no choice are eliminated once for all
 * policies, and then there is a row for each decision. Policies that begin with the same decisions share those rows, so
 * in the order of the {@link PolicyTree} a policy costs about one row instead of a whole solution.
 *
 * @param <W> a weight
 */
final class PolicyScorer<W> {
    private static final long BYTES_A_TERM = 80;

    private final ReducedMdp mdp;
    private final WeightAlgebra<W> weights;
    private final Map<Integer, Row<W>> rows = new HashMap<>(); // by choice, over the states that offer a choice
    private final StateElimination<W> decided;
    private final List<Level<W>> levels = new ArrayList<>(); // by depth
    private long sharedOperations;

    /** The equation of the start after a decision, and the operations that it rests on. */
    private record Level<W>(Decision decision, Row<W> start, long operations) {}

    private PolicyScorer(ReducedMdp mdp, WeightAlgebra<W> weights) {
        this.mdp = mdp;
        this.weights = weights;
        decided = new StateElimination<>(mdp.stateCount(), weights);
    }

    /** Empty where the states without a choice are too entangled to eliminate. */
    static <W> Optional<PolicyScorer<W>> of(ReducedMdp mdp, WeightAlgebra<W> weights, Budget deadline) {
        PolicyScorer<W> scorer = new PolicyScorer<>(mdp, weights);
        Budget budget = deadline.withOperations((double) SizeThreshold.MOST_SCORING_OPERATIONS.value());
        return EliminationPlan.of(scorer.linksWithoutChoice(), SizeThreshold.MOST_SCORING_OPERATIONS.value())
                .filter(plan -> scorer.reduce(plan.nodes(), budget))
                .map(plan -> scorer);
    }

    private boolean hasNoChoice(int state) {
        return mdp.choiceCount(state) == 1 && state != mdp.start();
    }

    private Digraph linksWithoutChoice() {
        Digraph all = mdp.graph();
        return Digraph.of(mdp.stateCount(), edges -> {
            for (int state = 1; state < mdp.start(); state++) {
                for (int edge = all.firstEdge()[state]; edge < all.firstEdge()[state + 1]; edge++) {
                    if (hasNoChoice(state) && hasNoChoice(all.target()[edge])) {
                        edges.add(state, all.target()[edge]);
                    }
                }
            }
        });
    }

    /** Eliminates the states without a choice from the rows of all others; tells whether the budget allowed it. */
    private boolean reduce(int[] order, Budget budget) {
        StateElimination<W> elimination = new StateElimination<>(mdp.stateCount(), weights);
        double terms = 0;
        for (int state : IntStream.concat(
                        Arrays.stream(order).filter(this::hasNoChoice),
                        Arrays.stream(order).filter(other -> !hasNoChoice(other)))
                .toArray()) {
            for (int choice = mdp.firstChoice(state); choice < mdp.firstChoice(state + 1); choice++) {
                budget.checkTime();
                addTerms(choice, elimination);
                Row<W> row = hasNoChoice(state) ? elimination.eliminate(state).row() : elimination.reduce();
                if (!hasNoChoice(state)) {
                    rows.put(choice, row);
                }
                terms += row.columns().length;
                if (!budget.allows((double) elimination.operations(), BYTES_A_TERM * terms)) {
                    return false;
                }
            }
        }
        sharedOperations = elimination.operations();
        return true;
    }

    /** The column of {@link ReducedMdp#END} also takes what the discount removes. */
    private void addTerms(int choice, StateElimination<W> row) {
        Rational mean = Rational.ZERO;
        Rational square = Rational.ZERO;
        for (int branch = mdp.firstBranch(choice); branch < mdp.firstBranch(choice + 1); branch++) {
            Rational chance = mdp.probability(branch);
            StepLaw law = mdp.law(branch);
            Rational first = chance.multiply(law.discount());
            Rational second = chance.multiply(law.discountSquare());
            row.add(mdp.successor(branch), weights.of(first, second, chance.multiply(law.cross())));
            if (!law.discount().isOne()) {
                row.add(ReducedMdp.END, weights.of(chance.subtract(first), chance.subtract(second), Rational.ZERO));
            }
            mean = mean.add(chance.multiply(law.mean()));
            square = square.add(chance.multiply(law.square()));
        }
        row.add(row.constantColumn(), weights.payoff(mean, square));
    }

    Score score(Decision last) {
        Deque<Decision> missing = new ArrayDeque<>();
        Decision shared = last;
        while (shared != null && (shared.depth >= levels.size() || levels.get(shared.depth).decision != shared)) {
            missing.push(shared);
            shared = shared.before;
        }
        while (levels.size() > (shared == null ? 0 : shared.depth + 1)) {
            if (levels.remove(levels.size() - 1).decision.depth > 0) {
                decided.undo();
            }
        }
        missing.forEach(decision -> levels.add(decide(decision)));
        Level<W> top = levels.get(last.depth);
        return weights.score(Objects.requireNonNull(top.start.weightOf(decided.constantColumn())), top.operations);
    }

    private Level<W> decide(Decision decision) {
        Row<W> given = Objects.requireNonNull(rows.get(decision.choice));
        if (decision.depth == 0) {
            return new Level<>(decision, given, sharedOperations);
        }
        Level<W> before = levels.get(decision.depth - 1);
        long undone = decided.operations() - before.operations;
        decided.add(given);
        decided.eliminate(decision.state);
        decided.add(before.start);
        return new Level<>(decision, decided.reduce(), decided.operations() - undone);
    }
}
