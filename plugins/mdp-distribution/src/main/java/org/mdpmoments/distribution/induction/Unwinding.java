package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.Binomials;

/**
 * A cycle within a layer, under one choice in each node, rewritten as mixtures that have no cycle. It is state
 * elimination, done once, so every arithmetic can run it in every layer with its usual bounds. The layer
 * engine's factors do not serve: they solve for one number that is at least 0, not for moments about a moving centre.
 */
final class Unwinding {

    private static final double MOST_EFFORT = 6e10;
    private static final int TRAPPED = -2;

    private final Ring ring;
    private final long[] span;
    private final int order;
    private final Attempt attempt;
    private final List<Row> rows = new ArrayList<>();
    private double effort;

    /** A node's own choice if there are no terms; with neither, a run never leaves it or has no action. */
    private record Row(int node, int choice, @Nullable Blend terms) {}

    private record Destination(int node, long span) {}

    /** The ways to where a branch leads: E[X^k; that way] for what they pay, from k = 0. */
    private record Ways(int branch, List<Rational> moments) {}

    /** The nodes are ascending; a negative choice is none. */
    Unwinding(Ring ring, long[] span, int order, Attempt attempt, int[] nodes, int[] choices) {
        this.attempt = attempt;
        this.ring = ring;
        this.span = span;
        this.order = order;
        RunGraph graph = ring.graph;
        Components components = Components.of(Digraph.of(nodes.length, edges -> {
            for (int i = 0; i < nodes.length; i++) {
                int end = choices[i] < 0 ? 0 : graph.firstBranch[choices[i] + 1];
                for (int branch = graph.firstBranch[Math.max(0, choices[i])]; branch < end; branch++) {
                    int position = span[branch] == 0 ? Arrays.binarySearch(nodes, graph.next[branch]) : -1;
                    if (position >= 0) {
                        edges.add(i, position);
                    }
                }
            }
        }));
        for (int component = 0; component < components.count(); component++) {
            Map<Destination, Integer> members = new LinkedHashMap<>();
            for (int at = components.start(component); at < components.start(component + 1); at++) {
                members.put(new Destination(nodes[components.node(at)], 0), choices[components.node(at)]);
            }
            addComponent(members);
        }
    }

    private void addComponent(Map<Destination, Integer> members) {
        boolean stays = false;
        boolean leaves = false;
        for (int choice : members.values()) {
            int end = choice < 0 ? 0 : ring.graph.firstBranch[choice + 1];
            for (int branch = ring.graph.firstBranch[Math.max(0, choice)]; branch < end; branch++) {
                boolean inside = members.containsKey(destination(branch));
                stays |= inside;
                leaves |= !inside;
            }
        }
        if (stays && leaves) {
            if (!isRounded(members)) {
                eliminate(members);
            }
        } else {
            for (Map.Entry<Destination, Integer> member : members.entrySet()) {
                rows.add(new Row(member.getKey().node, stays ? TRAPPED : member.getValue(), null));
            }
        }
    }

    private boolean isRounded(Map<Destination, Integer> members) {
        if (members.size() <= SizeThreshold.MOST_DENSE_CYCLE.value() || attempt.arithmetic() == Arithmetic.EXACT) {
            return false;
        }
        int[] nodes =
                members.keySet().stream().mapToInt(Destination::node).sorted().toArray();
        int[] choices = Arrays.stream(nodes)
                .map(node -> members.getOrDefault(new Destination(node, 0), -1))
                .toArray();
        return new RoundedElimination(ring, span, nodes, choices)
                .unwind((node, blend) -> rows.add(new Row(node, -1, blend)));
    }

    static LimitException tooLarge() {
        return new LimitException("steps that pay nothing form a cycle that is too large to solve in every layer");
    }

    private Destination destination(int branch) {
        return new Destination(ring.graph.next[branch], span[branch]);
    }

    private void eliminate(Map<Destination, Integer> members) {
        Map<Destination, Map<Destination, Ways>> done = new LinkedHashMap<>();
        int firstRow = rows.size();
        members.forEach((member, choice) -> {
            Interruption.check();
            Map<Destination, Ways> row = waysOf(choice);
            done.forEach((earlier, onward) -> {
                Ways there = row.remove(earlier);
                if (there != null) {
                    onward.values().forEach(ways -> merge(row, ways.branch, inSeries(there.moments, ways.moments)));
                }
            });
            Ways loop = row.remove(member);
            if (loop != null) {
                List<Rational> rounds = repeated(loop.moments);
                row.replaceAll((unused, ways) -> new Ways(ways.branch, inSeries(rounds, ways.moments)));
            }
            effort += done.size();
            done.put(member, row);
            rows.add(firstRow, new Row(member.node, -1, terms(row)));
        });
    }

    private Map<Destination, Ways> waysOf(int choice) {
        Map<Destination, Ways> row = new LinkedHashMap<>();
        for (int branch = ring.graph.firstBranch[choice]; branch < ring.graph.firstBranch[choice + 1]; branch++) {
            List<Rational> moments = new ArrayList<>(List.of(ring.graph.weights.get(ring.graph.weight[branch])));
            for (int k = 1; k <= order; k++) {
                moments.add(moments.get(0).multiply(ring.pays[ring.graph.pay[branch]].raw(k)));
            }
            merge(row, branch, moments);
        }
        return row;
    }

    private void merge(Map<Destination, Ways> row, int branch, List<Rational> moments) {
        Ways known = row.put(destination(branch), new Ways(branch, moments));
        for (int k = 0; known != null && k <= order; k++) {
            moments.set(k, moments.get(k).add(known.moments.get(k)));
        }
    }

    private List<Rational> inSeries(List<Rational> first, List<Rational> second) {
        double added = (order + 2) * Arithmetic.effortWith(first.get(0));
        effort += added;
        ring.eliminationEffort += added;
        if (effort > MOST_EFFORT || ring.eliminationEffort > attempt.mostEffort()) {
            throw tooLarge();
        }
        List<Rational> moments = new ArrayList<>();
        for (int k = 0; k <= order; k++) {
            moments.add(convolved(first, second, k, k));
        }
        return moments;
    }

    private static Rational convolved(List<Rational> first, List<Rational> second, int k, int last) {
        Rational sum = Rational.ZERO;
        for (int j = 0; j <= last; j++) {
            if (!first.get(k - j).isZero()) {
                sum = sum.add(first.get(k - j).multiply(second.get(j)).multiply(Binomials.exact(k, j)));
            }
        }
        return sum;
    }

    /** The sum over any number of rounds of a loop. */
    private List<Rational> repeated(List<Rational> loop) {
        List<Rational> rounds =
                new ArrayList<>(List.of(Rational.ONE.subtract(loop.get(0)).reciprocal()));
        for (int k = 1; k <= order; k++) {
            rounds.add(convolved(loop, rounds, k, k - 1).multiply(rounds.get(0)));
        }
        return rounds;
    }

    private static Blend terms(Map<Destination, Ways> row) {
        List<Ways> all = List.copyOf(row.values());
        return new Blend(
                all.stream().mapToInt(Ways::branch).toArray(),
                new Weights(all.stream().map(ways -> ways.moments.get(0)).toList()),
                all.stream()
                        .map(ways -> new Pay(ways.moments.stream()
                                .map(moment -> moment.divide(ways.moments.get(0)))
                                .toList()))
                        .toArray(Pay[]::new));
    }

    /** Fills the cells of the nodes. A run that never leaves the cycle fails. */
    void run(Cells cells, Places places) {
        for (Row row : rows) {
            if (row.terms != null) {
                row.terms.mix(ring, cells, places, places.cell(row.node));
            } else if (row.choice >= 0) {
                ring.mix(cells, places, row.choice, places.cell(row.node));
            } else {
                cells.clear(places.cell(row.node));
            }
        }
    }

    /** Gives each node the flags of what it leads to. */
    void spreadFlags() {
        for (Row row : rows) {
            int flags = 0;
            if (row.terms != null) {
                for (int branch : row.terms.branches()) {
                    flags |= ring.flags[ring.after(branch)];
                }
            } else {
                flags = row.choice >= 0 ? ring.flagsAfter(row.choice) : row.choice == TRAPPED ? Ring.MISSES : Ring.OPEN;
            }
            ring.flags[ring.cell(row.node)] = (byte) flags;
        }
    }
}
