package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.tail.AtomTails;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.graph.Components;
import org.mdpmoments.numerics.settings.Budget;

/** The law of a chain of boundedly many steps in fractions, amount by amount. It needs no lattice, only few amounts. */
public final class Enumeration {
    private final PolicyChain chain;
    private final List<Map<Rational, Rational>> outcomes; // by law: the chance of each pay
    private final SortedMap<Rational, Rational> ended = new TreeMap<>();

    /** A node, the amount, and the amount as a policy that rounds counts it. */
    private record Place(int node, Rational amount, Rational counted) {}

    private Enumeration(PolicyChain chain) {
        this.chain = chain;
        outcomes = chain.pays().stream().map(StepPay::atoms).toList();
    }

    /** Empty if the return has infinitely many values, or more than the budget for fractions covers. */
    public static Optional<Tails> of(PolicyChain chain, LawQuery query, Budget fractions) {
        Enumeration all = new Enumeration(chain);
        boolean finite = all.outcomes.stream().noneMatch(Map::isEmpty)
                && (query.steps() != LawQuery.ENDLESS || !hasCycle(chain));
        return finite && query.allows(fractions, chain.branchCount()) ? all.run(query, fractions) : Optional.empty();
    }

    private static boolean hasCycle(PolicyChain chain) {
        return IntStream.range(0, chain.stateCount())
                        .anyMatch(node -> Arrays.stream(
                                        chain.successor, chain.firstBranchOf(node), chain.firstBranchOf(node + 1))
                                .anyMatch(next -> next == node))
                || Components.of(chain.graph()).count() < chain.stateCount();
    }

    private Optional<Tails> run(LawQuery query, Budget fractions) {
        Map<Place, Rational> alive = new HashMap<>();
        for (Map.Entry<Integer, Rational> start : chain.starts.entrySet()) {
            put(alive, new Place(start.getKey(), Rational.ZERO, Rational.ZERO), start.getValue());
        }
        Rational decay = Rational.ONE;
        for (long step = 0; step < query.steps() && !alive.isEmpty(); step++) {
            Map<Place, Rational> next = new HashMap<>();
            Rational factor = decay.multiply(query.weight(step));
            for (Map.Entry<Place, Rational> entry : alive.entrySet()) {
                Interruption.check();
                if (!query.allows(fractions, alive.size())) {
                    return Optional.empty();
                }
                int pushed = push(entry.getKey(), entry.getValue(), step, factor, next);
                fractions.spend(pushed * (Budget.costOf(entry.getValue()) + Budget.costOf(entry.getKey().amount)));
            }
            alive = next;
            decay = decay.multiply(query.problem().discount());
        }
        if (!query.needsTarget()) {
            alive.forEach((place, mass) -> ended.merge(place.amount, mass, Rational::add));
        }
        AtomTails law = new AtomTails();
        ended.forEach(law::add);
        return Optional.of(law);
    }

    private int push(Place from, Rational mass, long step, Rational factor, Map<Place, Rational> into) {
        int choice = chain.rules
                .map(rules -> rules.choiceMade(from.node, step, from.counted))
                .orElse(chain.firstChoice[from.node]);
        for (int branch = chain.firstBranch[choice]; branch < chain.firstBranch[choice + 1]; branch++) {
            int next = chain.successor[branch];
            Rational share = mass.multiply(chain.probability(branch));
            outcomes.get(chain.label[branch]).forEach((pay, chance) -> {
                Rational paid = pay.multiply(factor);
                Rational counted = chain.rules
                        .map(rules -> from.counted.add(rules.policy().counted(paid)))
                        .orElse(Rational.ZERO);
                put(into, new Place(next, from.amount.add(paid), counted), share.multiply(chance));
            });
        }
        return chain.firstBranch[choice + 1] - chain.firstBranch[choice];
    }

    private void put(Map<Place, Rational> alive, Place place, Rational mass) {
        if (place.node == PolicyChain.END) {
            ended.merge(place.amount, mass, Rational::add);
        } else if (place.node != PolicyChain.MISSED) {
            alive.merge(place, mass, Rational::add);
        }
    }
}
