package org.mdpmoments.distribution.forward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.internal.SparseMdp;

/**
 * A chain with a whole jump of either sign on every branch. Its nodes and choices keep their numbers. A node that draws
 * the start follows them, and then one for each random part of a pay and each place that it leads to. Where all the
 * branches of a node share one geometric part, as those of an exponential holding time do, the node waits in place.
 */
final class Expansion {
    static final int MOST_JUMP = 1 << 28;
    private static final int MOST_ADDED = 20_000_000;

    private final PolicyChain chain;
    private final List<LatticePayment> pays;
    private final List<Rational> pool;
    private final SparseMdp.Builder rows = new SparseMdp.Builder();
    private final List<Draw> draws = new ArrayList<>();
    private final Map<Long, Integer> drawOf = new HashMap<>(); // by law and successor
    private final Map<Long, Integer> leaving = new HashMap<>(); // by law and probability
    private final IdentityHashMap<LatticePayment.Part, Integer> firstChance = new IdentityHashMap<>();
    private boolean oversized;

    private record Draw(LatticePayment.Part part, int next) {}

    Expansion(PolicyChain chain, List<LatticePayment> pays) {
        this.chain = chain;
        this.pays = pays;
        pool = new ArrayList<>(chain.probabilities);
    }

    /** The chain, with the jumps as its labels; empty if it would be too large. */
    Optional<SparseMdp> build() {
        for (int node = 0; node < chain.stateCount(); node++) {
            for (int choice = chain.firstChoice[node]; choice < chain.firstChoice[node + 1]; choice++) {
                addChoice(node, chain.firstBranch[choice], chain.firstBranch[choice + 1]);
            }
            rows.endState();
        }
        chain.starts.forEach((node, share) -> add(node, indexOf(share), 0));
        rows.endChoice();
        rows.endState();
        for (int i = 0; i < draws.size() && !oversized; i++) {
            addDraw(draws.get(i));
            oversized |= rows.branchCount() - chain.branchCount() > MOST_ADDED;
        }
        return oversized ? Optional.empty() : Optional.of(rows.build(pool));
    }

    private void addChoice(int node, int from, int to) {
        List<LatticePayment.Part> parts = pays.get(chain.label[from]).parts();
        boolean waits = chain.rules.isEmpty() && parts.size() == 1 && parts.get(0) instanceof LatticePayment.Geometric;
        for (int branch = from + 1; branch < to && waits; branch++) {
            waits = pays.get(chain.label[branch]).parts().equals(parts);
        }
        for (int branch = from; branch < to; branch++) {
            int law = chain.label[branch];
            int next = chain.successor[branch];
            boolean direct = waits || pays.get(law).parts().isEmpty() || next == PolicyChain.MISSED;
            add(
                    direct ? next : draw(law, next),
                    waits ? leaving(branch, parts.get(0)) : chain.probabilityIndex[branch],
                    pays.get(law).shift());
        }
        if (waits && parts.get(0) instanceof LatticePayment.Geometric geometric) {
            add(node, firstChance(geometric), geometric.direction());
        }
        rows.endChoice();
    }

    private int leaving(int branch, LatticePayment.Part geometric) {
        return leaving.computeIfAbsent(
                (long) chain.label[branch] * chain.probabilities.size() + chain.probabilityIndex[branch],
                key -> indexOf(chain.probability(branch).multiply(pool.get(firstChance(geometric) + 1))));
    }

    private int draw(int law, int next) {
        return drawOf.computeIfAbsent((long) law * chain.stateCount() + next, key -> {
            int node = next;
            for (LatticePayment.Part part : pays.get(law).parts()) {
                draws.add(new Draw(part, node));
                node = chain.stateCount() + draws.size();
            }
            return node;
        });
    }

    private void addDraw(Draw draw) {
        int first = firstChance(draw.part);
        if (draw.part instanceof LatticePayment.Table table) {
            for (int i = 0; i < table.jump().length; i++) {
                add(draw.next, first + i, table.jump()[i]);
            }
        } else if (draw.part instanceof LatticePayment.Geometric geometric) {
            add(rows.stateCount(), first, geometric.direction());
            add(draw.next, first + 1, 0);
        }
        rows.endChoice();
        rows.endState();
    }

    private int firstChance(LatticePayment.Part part) {
        return firstChance.computeIfAbsent(part, key -> {
            int first = pool.size();
            if (part instanceof LatticePayment.Table table) {
                IntStream.range(0, table.jump().length).mapToObj(table.exact()).forEach(pool::add);
            } else if (part instanceof LatticePayment.Geometric geometric) {
                pool.addAll(List.of(geometric.stay(), Rational.ONE.subtract(geometric.stay())));
            }
            return first;
        });
    }

    private int indexOf(Rational value) {
        pool.add(value);
        return pool.size() - 1;
    }

    private void add(int next, int chance, long jump) {
        long counted = next == PolicyChain.MISSED ? 0 : jump;
        oversized |= Math.abs(counted) > MOST_JUMP;
        rows.addBranch(next, chance, (int) counted);
    }
}
