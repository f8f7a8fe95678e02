package org.mdpmoments.frontier.complete;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.arena.Arena;
import org.mdpmoments.frontier.arena.Deadline;
import org.mdpmoments.frontier.arena.StepLaw;

/**
 * The equations of each choice after the states that offer no choice are eliminated, once for all policies. The state
 * with the least product of predecessors and successors goes first (Markowitz's rule).
 *
 * @param <W> a weight
 */
final class Reduction<W> {
    private static final long MOST_OPERATIONS = 60_000_000;
    private static final long MOST_FILL = 3_000_000;

    private final Arena arena;
    private final WeightAlgebra<W> weights;
    private final List<Map<Integer, W>> rows = new ArrayList<>(); // by choice
    private final Map<Integer, Set<Integer>> users = new HashMap<>(); // the choices that lead to a state yet to go
    private long operations;
    private long fill;

    Reduction(Arena arena, WeightAlgebra<W> weights) {
        this.arena = arena;
        this.weights = weights;
    }

    /** The column of the constant terms. That of {@link Arena#END} also takes what the discount removes. */
    int payoffColumn() {
        return arena.states;
    }

    Map<Integer, W> row(int choice) {
        return rows.get(choice);
    }

    long operations() {
        return operations;
    }

    /** Returns false if the equations fill in too much. */
    boolean run(Deadline deadline) {
        for (int state = 1; state < arena.start(); state++) {
            if (arena.choiceCount(state) == 1) {
                users.put(state, new HashSet<>());
            }
        }
        for (int choice = 0; choice < arena.choiceCount(); choice++) {
            deadline.check();
            addRow(choice);
        }
        fill = 0;
        PriorityQueue<Long> queue = new PriorityQueue<>();
        users.keySet().forEach(state -> queue.add(priority(state)));
        while (!queue.isEmpty()) {
            deadline.check();
            if (operations > MOST_OPERATIONS || fill > MOST_FILL) {
                return false;
            }
            long next = queue.remove();
            long current = priority((int) next);
            if (current > next) {
                queue.add(current);
            } else {
                eliminate((int) next);
            }
        }
        return true;
    }

    private long priority(int state) {
        long cost = (long) Objects.requireNonNull(users.get(state)).size()
                * row(arena.firstChoice[state]).size();
        return Math.min(cost, Integer.MAX_VALUE) << 32 | state;
    }

    private void addRow(int choice) {
        rows.add(new HashMap<>());
        Rational mean = Rational.ZERO;
        Rational square = Rational.ZERO;
        for (int branch = arena.firstBranch[choice]; branch < arena.firstBranch[choice + 1]; branch++) {
            Rational chance = arena.probability(choice, branch);
            StepLaw law = arena.law(choice, branch);
            Rational first = chance.multiply(law.discount());
            Rational second = chance.multiply(law.discountSquare());
            add(choice, arena.successor[branch], weights.of(first, second, chance.multiply(law.cross())));
            if (!law.discount().isOne()) {
                add(choice, Arena.END, weights.of(chance.subtract(first), chance.subtract(second), Rational.ZERO));
            }
            mean = mean.add(chance.multiply(law.mean()));
            square = square.add(chance.multiply(law.square()));
        }
        add(choice, payoffColumn(), weights.payoff(mean, square));
    }

    private void add(int choice, int column, W weight) {
        operations += 2;
        Map<Integer, W> row = row(choice);
        int size = row.size();
        row.merge(column, weight, weights::plus);
        if (row.size() > size) {
            fill++;
            Set<Integer> leading = users.get(column);
            if (leading != null) {
                leading.add(choice);
            }
        }
    }

    private void eliminate(int state) {
        int own = arena.firstChoice[state];
        Map<Integer, W> row = rows.set(own, Map.of());
        fill -= row.size();
        W loop = row.remove(state);
        if (loop != null) {
            W others = row.entrySet().stream()
                    .filter(entry -> entry.getKey() != payoffColumn())
                    .map(Map.Entry::getValue)
                    .reduce(weights::plus)
                    .orElseThrow();
            W repeated = weights.repeated(loop, others);
            row.replaceAll((column, weight) -> weights.times(repeated, weight));
        }
        operations += 2L * row.size() + 1;
        for (int column : row.keySet()) {
            Set<Integer> leading = users.get(column);
            if (leading != null) {
                leading.remove(own);
            }
        }
        for (int user : Objects.requireNonNull(users.remove(state))) {
            if (user != own) {
                W entering = Objects.requireNonNull(row(user).remove(state));
                fill--;
                row.forEach((column, weight) -> add(user, column, weights.times(entering, weight)));
            }
        }
    }
}
