package org.mdpmoments.distribution.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Term;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.store.Pool;

/**
 * A walk that pays only sums of exponential amounts of one sign, counted in ticks of a Poisson clock. A reward rate is
 * a change of clock, and uniformisation (Jensen, 1953) gives every phase the fastest rate. The return is then the time
 * of the tick in which the walk ends, or its negative if mirrored.
 */
public record Ticks(LayeredWalk walk, Rational rate, boolean mirrored) {
    private static final int MOST_PHASES = 200;

    /** Empty if the walk pays anything else, or follows ranges. */
    public static Optional<Ticks> of(Walk walk) {
        Pool<Rational> rates = new Pool<>();
        List<List<Integer>> phases = new ArrayList<>();
        int sign = 0;
        for (StepReward law : walk.laws()) {
            List<Integer> own = new ArrayList<>();
            for (Term term : Term.of(law)) {
                Distribution.Gamma gamma = term.law() instanceof Distribution.Exponential exponential
                        ? new Distribution.Gamma(Rational.ONE, exponential.rate())
                        : term.law() instanceof Distribution.Gamma given ? given : null;
                if (gamma == null
                        || !gamma.shape().isInteger()
                        || gamma.shape().doubleValue() > MOST_PHASES
                        || sign == -term.factor().signum()) {
                    return Optional.empty();
                }
                sign = term.factor().signum();
                for (int phase = 0; phase < gamma.shape().doubleValue(); phase++) {
                    own.add(rates.indexOf(gamma.rate().divide(term.factor().abs())));
                }
            }
            phases.add(own);
        }
        if (sign == 0 || walk.ranges().isPresent()) {
            return Optional.empty();
        }
        Rational fastest =
                rates.toList().stream().max(Comparator.naturalOrder()).orElseThrow();
        List<Rational> shares =
                rates.toList().stream().map(rate -> rate.divide(fastest)).toList();
        LayerModel chain = new Uniformiser(walk, phases, shares).build();
        return Optional.of(new Ticks(LayeredWalk.of(chain, walk.nodeCount()), fastest, sign < 0));
    }

    /** A node whose branches share one phase waits in place; other phases get nodes of their own, after the start. */
    private static final class Uniformiser {
        private final Walk walk;
        private final List<List<Integer>> phases; // by law
        private final List<Rational> shares; // by phase: the chance that a tick ends it
        private final LayerModel.Builder builder = new LayerModel.Builder();
        private final List<Rational> pool;
        private final Map<Long, Integer> products = new HashMap<>();
        private final Map<Long, Integer> entries = new HashMap<>();
        private final List<Waiting> added = new ArrayList<>();
        private final int firstShare;

        private record Waiting(int phase, int next) {}

        Uniformiser(Walk walk, List<List<Integer>> phases, List<Rational> shares) {
            this.walk = walk;
            this.phases = phases;
            this.shares = shares;
            pool = new ArrayList<>(walk.pool());
            firstShare = pool.size();
            shares.forEach(share -> pool.addAll(List.of(share, Rational.ONE.subtract(share))));
        }

        LayerModel build() {
            for (int node = 0; node < walk.nodeCount(); node++) {
                if (walk.firstBranchOf(node) < walk.firstBranchOf(node + 1)) {
                    addChoice(node, walk.firstBranchOf(node), walk.firstBranchOf(node + 1));
                }
                builder.endState();
            }
            walk.starts().forEach((node, share) -> builder.addBranch(node, indexOf(share), 0));
            builder.endChoice();
            builder.endState();
            for (int i = 0; i < added.size(); i++) {
                builder.addBranch(added.get(i).next, firstShare + 2 * added.get(i).phase, 1);
                addWait(walk.nodeCount() + 1 + i, added.get(i).phase);
                builder.endChoice();
                builder.endState();
            }
            return builder.build(pool);
        }

        private void addChoice(int node, int from, int to) {
            List<Integer> common = phases.get(walk.law()[from]);
            boolean inPlace = common.size() == 1;
            for (int branch = from + 1; branch < to; branch++) {
                inPlace &= walk.law()[branch] == walk.law()[from]
                        || phases.get(walk.law()[branch]).equals(common);
            }
            for (int branch = from; branch < to; branch++) {
                int next = walk.successor()[branch];
                if (inPlace) {
                    builder.addBranch(next, product(walk.probability()[branch], common.get(0)), 1);
                } else {
                    builder.addBranch(entry(walk.law()[branch], next), walk.probability()[branch], 0);
                }
            }
            if (inPlace) {
                addWait(node, common.get(0));
            }
            builder.endChoice();
        }

        private void addWait(int node, int phase) {
            if (!shares.get(phase).isOne()) {
                builder.addBranch(node, firstShare + 2 * phase + 1, 1);
            }
        }

        private int product(int probability, int phase) {
            return products.computeIfAbsent(
                    (long) probability * shares.size() + phase,
                    key -> indexOf(pool.get(probability).multiply(shares.get(phase))));
        }

        private int entry(int law, int next) {
            return entries.computeIfAbsent((long) law * walk.nodeCount() + next, key -> {
                int node = next;
                for (int phase : phases.get(law)) {
                    added.add(new Waiting(phase, node));
                    node = walk.nodeCount() + added.size();
                }
                return node;
            });
        }

        private int indexOf(Rational value) {
            pool.add(value);
            return pool.size() - 1;
        }
    }
}
