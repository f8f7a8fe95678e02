package org.mdpmoments.distribution.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;

/** The law of a return with cycles: the chance of each state, memory and amount, step by step while it is above 1e-15. */
final class LongRuns {
    final TreeMap<Rational, Double> law = new TreeMap<>();

    private record Place(int state, int memory, int halves) {}

    private record Step(int state, int memory, int halves, double chance) {}

    LongRuns(Problem problem, Policy policy) {
        Model model = problem.model();
        Map<Place, List<Step>> steps = new HashMap<>();
        Map<Integer, Double> ended = new HashMap<>();
        Map<Place, Double> alive = new HashMap<>();
        for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
            alive.put(new Place(start.getKey(), 0, 0), start.getValue().doubleValue());
        }
        while (!alive.isEmpty()) {
            Map<Place, Double> next = new HashMap<>();
            alive.forEach((place, mass) -> {
                if (problem.isTarget(place.state)) {
                    ended.merge(place.halves, mass, Double::sum);
                } else if (model.choiceCount(place.state) > 0 && mass > 1e-15) {
                    for (Step step : steps.computeIfAbsent(place, key -> stepsFrom(problem, policy, place))) {
                        next.merge(
                                new Place(step.state, step.memory, place.halves + step.halves),
                                mass * step.chance,
                                Double::sum);
                    }
                }
            });
            alive = next;
        }
        double total = ended.values().stream().mapToDouble(mass -> mass).sum();
        ended.forEach((halves, mass) -> law.put(Rational.of(halves, 2), mass / total));
    }

    private static List<Step> stepsFrom(Problem problem, Policy policy, Place place) {
        List<Step> steps = new ArrayList<>();
        Model model = problem.model();
        List<Policy.Move> moves = policy instanceof RangePolicy rules
                ? List.of(new Policy.Move(
                        rules.choiceMade(place.state, 0, Rational.of(place.halves, 2)), Rational.ONE, 0))
                : Moves.of(model, policy, place.state, place.memory);
        for (Policy.Move move : moves) {
            for (int branch = model.firstBranch(move.choice());
                    branch < model.firstBranch(move.choice() + 1);
                    branch++) {
                double share = move.probability().doubleValue()
                        * model.probability(branch).doubleValue();
                int next = model.successor(branch);
                AllRuns.pays(problem.reward().reward(branch))
                        .forEach((pay, odds) -> steps.add(new Step(
                                next, move.nextMemory(), (int) (2 * pay.doubleValue()), share * odds.doubleValue())));
            }
        }
        return steps;
    }

    double atMost(Rational x) {
        return law.headMap(x, true).values().stream().mapToDouble(mass -> mass).sum();
    }

    double mean() {
        return law.entrySet().stream()
                .mapToDouble(atom -> atom.getKey().doubleValue() * atom.getValue())
                .sum();
    }
}
