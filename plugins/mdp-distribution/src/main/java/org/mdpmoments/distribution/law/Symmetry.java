package org.mdpmoments.distribution.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Pool;

/**
 * Settles the median of a fair game. If a chain is bisimilar to its mirror image, its return is symmetric about a centre,
 * so at least half of the runs end at or below the last value up to the centre that the return can take.
 *
 * @param pays by law, the chance of each amount
 */
record Symmetry(PolicyChain chain, List<Map<Rational, Rational>> pays) {
    private static final double MOST_OPERATIONS = 3e6;

    /** A pay, and the block of the partition that the step leads to. */
    private record Outcome(Rational pay, int block) {}

    static boolean showsMedianAtMost(Rational value, PolicyChain chain, LawQuery query) {
        Symmetry symmetry =
                new Symmetry(chain, chain.pays().stream().map(StepPay::atoms).toList());
        Problem problem = query.problem();
        if (chain.rules.isPresent()
                || symmetry.pays.stream().anyMatch(Map::isEmpty)
                || problem.isDiscounted()
                || problem.correction() != Correction.NONE
                || (problem.model().isContinuousTime() && !query.isTimeless())) {
            return false;
        }
        if (query.isTimeless()) {
            return symmetry.lastUpToZero().compareTo(value) <= 0 && symmetry.isMirrored(Rational.ZERO);
        }
        // Where all runs take the same number of steps, each step may be symmetric about a pay other than 0.
        Rational steps = Rational.of(query.steps());
        List<Rational> paid = Arrays.stream(chain.label)
                .distinct()
                .boxed()
                .flatMap(law -> symmetry.pays.get(law).keySet().stream())
                .sorted()
                .toList();
        if (chain.enters(PolicyChain.END)) {
            return false;
        }
        Rational least = paid.get(0);
        Rational half = paid.get(paid.size() - 1).subtract(least).divide(Rational.of(2));
        Lattice gaps = Lattice.of(paid.stream().map(pay -> pay.subtract(least)).toList());
        Rational last = least.multiply(steps).add(gaps.valueOf(gaps.floor(half.multiply(steps))));
        return last.compareTo(value) <= 0 && symmetry.isMirrored(least.add(half));
    }

    /** The amounts with which runs reach a node differ by multiples of a period, which one search finds. */
    private Rational lastUpToZero() {
        Rational[] amount = new Rational[chain.stateCount()];
        List<Integer> found = new ArrayList<>(chain.starts.keySet());
        found.forEach(node -> amount[node] = Rational.ZERO);
        Set<Rational> differences = new HashSet<>();
        for (int i = 0; i < found.size(); i++) {
            int node = found.get(i);
            for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                int next = chain.successor[branch];
                for (Rational pay : pays.get(chain.label[branch]).keySet()) {
                    if (amount[next] == null) {
                        amount[next] = amount[node].add(pay);
                        found.add(next);
                    }
                    differences.add(amount[node].add(pay).subtract(amount[next]));
                }
            }
        }
        Lattice period = Lattice.of(differences);
        return amount[PolicyChain.END].subtract(period.valueOf(period.ceil(amount[PolicyChain.END])));
    }

    /** Refines a partition of the nodes and, after them, their mirror images, until it is stable. */
    private boolean isMirrored(Rational middle) {
        int nodes = chain.stateCount();
        int[] blocks = IntStream.range(0, 2 * nodes)
                .map(node -> Math.min(node % nodes, 2))
                .toArray();
        for (int round = 0, count = 0; (double) round * chain.branchCount() < MOST_OPERATIONS; round++) {
            Pool<Map.Entry<Integer, Map<Outcome, Rational>>> signatures = new Pool<>();
            int[] old = blocks.clone();
            Arrays.setAll(
                    blocks,
                    node -> signatures.indexOf(
                            Map.entry(old[node], outcomes(node % nodes, node / nodes * nodes, middle, old))));
            if (signatures.size() == count) {
                Map<Integer, Rational> lead = new HashMap<>();
                chain.starts.forEach((node, share) -> {
                    lead.merge(blocks[node], share, Rational::add);
                    lead.merge(blocks[nodes + node], share.negate(), Rational::add);
                });
                return lead.values().stream().allMatch(Rational::isZero);
            }
            count = signatures.size();
        }
        return false;
    }

    private Map<Outcome, Rational> outcomes(int node, int image, Rational middle, int[] blocks) {
        Map<Outcome, Rational> outcomes = new HashMap<>();
        for (int at = chain.firstBranchOf(node); at < chain.firstBranchOf(node + 1); at++) {
            int branch = at;
            pays.get(chain.label[branch])
                    .forEach((pay, chance) -> outcomes.merge(
                            new Outcome(
                                    image == 0 ? pay.subtract(middle) : middle.subtract(pay),
                                    blocks[image + chain.successor[branch]]),
                            chance.multiply(chain.probability(branch)),
                            Rational::add));
        }
        return outcomes;
    }
}
