package org.mdpmoments.distribution.steps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Allowance;
import org.mdpmoments.distribution.walk.Term;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.graph.Components;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/** The law of a walk of boundedly many steps in fractions, amount by amount. It needs no lattice, only few amounts. */
public final class Enumeration {
    private final Walk walk;
    private final Timing timing;
    private final List<Map<Rational, Rational>> outcomes; // by law: the chance of each pay
    private final SortedMap<Rational, Rational> ended = new TreeMap<>();

    /** A node, the amount, and the amount as a policy that rounds counts it. */
    private record Place(int node, Rational amount, Rational counted) {}

    private Enumeration(Walk walk, Timing timing, List<Map<Rational, Rational>> outcomes) {
        this.walk = walk;
        this.timing = timing;
        this.outcomes = outcomes;
    }

    /** The chance of each return; empty if there are infinitely many, or more than the allowance covers. */
    public static Optional<SortedMap<Rational, Rational>> of(Walk walk, Timing timing, Allowance allowance) {
        List<Map<Rational, Rational>> outcomes = new ArrayList<>();
        for (StepReward law : walk.laws()) {
            Map<Rational, Rational> pays = outcomesOf(law);
            if (pays.isEmpty()) {
                return Optional.empty();
            }
            outcomes.add(pays);
        }
        if ((timing.steps() == Timing.ENDLESS && hasCycle(walk)) || !allowance.covers(walk.branchCount())) {
            return Optional.empty();
        }
        return new Enumeration(walk, timing, outcomes).run(allowance);
    }

    private static Map<Rational, Rational> outcomesOf(StepReward law) {
        Map<Rational, Rational> pays = Map.of(Rational.ZERO, Rational.ONE);
        for (Term term : Term.of(law)) {
            Map<Rational, Rational> sums = new HashMap<>();
            pays.forEach((pay, chance) -> {
                if (term.law() instanceof Distribution.Constant fixed) {
                    sums.put(pay.add(fixed.value().multiply(term.factor())), chance);
                } else if (term.law() instanceof Distribution.Bernoulli coin) {
                    Rational heads = chance.multiply(coin.probability());
                    sums.merge(pay.add(term.factor()), heads, Rational::add);
                    sums.merge(pay, chance.subtract(heads), Rational::add);
                }
            });
            pays = sums;
        }
        return pays;
    }

    private static boolean hasCycle(Walk walk) {
        for (int node = 0; node < walk.nodeCount(); node++) {
            for (int branch = walk.firstBranchOf(node); branch < walk.firstBranchOf(node + 1); branch++) {
                if (walk.successor()[branch] == node) {
                    return true;
                }
            }
        }
        return Components.of(walk.graph()).count() < walk.nodeCount();
    }

    private Optional<SortedMap<Rational, Rational>> run(Allowance allowance) {
        Map<Place, Rational> alive = new HashMap<>();
        for (Map.Entry<Integer, Rational> start : walk.starts().entrySet()) {
            put(alive, new Place(start.getKey(), Rational.ZERO, Rational.ZERO), start.getValue());
        }
        Rational decay = Rational.ONE;
        for (long step = 0; step < timing.steps() && !alive.isEmpty(); step++) {
            Map<Place, Rational> next = new HashMap<>();
            Rational factor = decay.multiply(timing.weight(step));
            for (Map.Entry<Place, Rational> entry : alive.entrySet()) {
                Interruption.check();
                if (!allowance.covers(alive.size())) {
                    return Optional.empty();
                }
                int pushed = push(entry.getKey(), entry.getValue(), step, factor, next);
                allowance.spend(pushed, entry.getValue());
                allowance.spend(pushed, entry.getKey().amount);
            }
            alive = next;
            decay = decay.multiply(timing.discount());
        }
        if (timing.stoppedCount()) {
            alive.forEach((place, mass) -> ended.merge(place.amount, mass, Rational::add));
        }
        return Optional.of(ended);
    }

    private int push(Place from, Rational mass, long step, Rational factor, Map<Place, Rational> into) {
        int choice = walk.ranges()
                .map(ranges -> ranges.choiceMade(from.node, step, from.counted))
                .orElse(walk.firstChoice()[from.node]);
        for (int branch = walk.firstBranch()[choice]; branch < walk.firstBranch()[choice + 1]; branch++) {
            int next = walk.successor()[branch];
            Rational share = mass.multiply(walk.probabilityOf(branch));
            outcomes.get(walk.law()[branch]).forEach((pay, chance) -> {
                Rational paid = pay.multiply(factor);
                Rational counted = walk.ranges()
                        .map(ranges -> from.counted.add(ranges.policy().counted(paid)))
                        .orElse(Rational.ZERO);
                put(into, new Place(next, from.amount.add(paid), counted), share.multiply(chance));
            });
        }
        return walk.firstBranch()[choice + 1] - walk.firstBranch()[choice];
    }

    private void put(Map<Place, Rational> alive, Place place, Rational mass) {
        if (place.node == Walk.END) {
            ended.merge(place.amount, mass, Rational::add);
        } else if (place.node != Walk.MISSED) {
            alive.merge(place, mass, Rational::add);
        }
    }
}
