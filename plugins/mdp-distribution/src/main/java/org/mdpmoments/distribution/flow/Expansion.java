package org.mdpmoments.distribution.flow;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Distances;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.LatticePayment;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.store.IntList;

/**
 * A walk with a whole jump of either sign on every branch. The walk's nodes and choices keep their numbers. A node
 * that draws the start follows them, and then one for each random part of a pay and each place that it leads to.
 */
final class Expansion {
    private static final int MOST_JUMP = 1 << 28;
    private static final int MOST_ADDED = 20_000_000;

    private final Walk walk;
    private final List<Rational> pool;
    private final IntList firstChoice = new IntList();
    private final IntList firstBranch = new IntList();
    private final IntList successor = new IntList();
    private final IntList probability = new IntList();
    private final IntList jump = new IntList();
    private final List<Draw> draws = new ArrayList<>();
    private final Map<Long, Integer> drawOf = new HashMap<>();
    private final IdentityHashMap<LatticePayment.Part, Integer> firstChance = new IdentityHashMap<>();
    private boolean negative;
    private boolean oversized;

    private record Draw(LatticePayment.Part part, int next) {}

    /**
     * A model whose jumps are at least 0.
     *
     * @param potential by node; a run that is in layer y there has collected y + potential - the start's potential
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Layered(LayerModel model, long[] potential) {}

    Expansion(Walk walk, List<LatticePayment> pays) {
        this.walk = walk;
        pool = new ArrayList<>(walk.pool());
        firstChoice.add(0);
        firstBranch.add(0);
        for (int node = 0; node < walk.nodeCount(); node++) {
            for (int choice = walk.firstChoice()[node]; choice < walk.firstChoice()[node + 1]; choice++) {
                for (int branch = walk.firstBranch()[choice]; branch < walk.firstBranch()[choice + 1]; branch++) {
                    LatticePayment pay = pays.get(walk.law()[branch]);
                    int next = walk.successor()[branch];
                    boolean direct = pay.parts().isEmpty() || next == Walk.MISSED;
                    add(direct ? next : draw(walk.law()[branch], pay, next), walk.probability()[branch], pay.shift());
                }
                firstBranch.add(successor.size());
            }
            firstChoice.add(firstBranch.size() - 1);
        }
        walk.starts().forEach((node, share) -> add(node, indexOf(share), 0));
        endNode();
        for (int i = 0; i < draws.size() && !oversized; i++) {
            addDraw(draws.get(i), walk.nodeCount() + 1 + i);
            oversized |= successor.size() - walk.branchCount() > MOST_ADDED;
        }
    }

    private int draw(int law, LatticePayment pay, int next) {
        return drawOf.computeIfAbsent((long) law << 32 | next, key -> {
            int node = next;
            for (LatticePayment.Part part : pay.parts()) {
                draws.add(new Draw(part, node));
                node = walk.nodeCount() + draws.size();
            }
            return node;
        });
    }

    private void addDraw(Draw draw, int node) {
        int first = firstChance.computeIfAbsent(draw.part, this::addChances);
        if (draw.part instanceof LatticePayment.Table table) {
            for (int i = 0; i < table.jump().length; i++) {
                add(draw.next, first + i, table.jump()[i]);
            }
        } else if (draw.part instanceof LatticePayment.Geometric geometric) {
            add(node, first, geometric.direction());
            add(draw.next, first + 1, 0);
        }
        endNode();
    }

    private int addChances(LatticePayment.Part part) {
        int first = pool.size();
        if (part instanceof LatticePayment.Table table) {
            for (int i = 0; i < table.jump().length; i++) {
                pool.add(table.exact().apply(i));
            }
        } else if (part instanceof LatticePayment.Geometric geometric) {
            Rational stay = Rational.of(new BigDecimal(geometric.stay()));
            pool.addAll(List.of(stay, Rational.ONE.subtract(stay)));
        }
        return first;
    }

    private int indexOf(Rational value) {
        pool.add(value);
        return pool.size() - 1;
    }

    private void add(int next, int chance, long layers) {
        long counted = next == Walk.MISSED ? 0 : layers;
        negative |= counted < 0;
        oversized |= Math.abs(counted) > MOST_JUMP;
        successor.add(next);
        probability.add(chance);
        jump.add((int) counted);
    }

    private void endNode() {
        firstBranch.add(successor.size());
        firstChoice.add(firstBranch.size() - 1);
    }

    /** Empty where a cycle can lose without end, or the model would be too large. Call it once. */
    Optional<Layered> layered() {
        if (oversized) {
            return Optional.empty();
        }
        int nodes = firstChoice.size() - 1;
        int[] targets = successor.drain();
        int[] firstEdge = new int[nodes + 1];
        Arrays.setAll(firstEdge, node -> firstBranch.get(firstChoice.get(node)));
        Optional<long[]> potentials = negative
                ? Distances.potentials(new Digraph(nodes, firstEdge, targets), jump::get)
                : Optional.of(new long[nodes]);
        if (potentials.isEmpty()) {
            return Optional.empty();
        }
        long[] potential = potentials.get();
        LayerModel.Builder builder = new LayerModel.Builder();
        for (int node = 0; node < nodes; node++) {
            for (int choice = firstChoice.get(node); choice < firstChoice.get(node + 1); choice++) {
                for (int branch = firstBranch.get(choice); branch < firstBranch.get(choice + 1); branch++) {
                    int next = targets[branch];
                    long layers = next == Walk.MISSED ? 0 : jump.get(branch) + potential[node] - potential[next];
                    if (layers > MOST_JUMP) {
                        return Optional.empty();
                    }
                    builder.addBranch(next, probability.get(branch), (int) layers);
                }
                builder.endChoice();
            }
            builder.endState();
        }
        return Optional.of(new Layered(builder.build(pool), potential));
    }
}
