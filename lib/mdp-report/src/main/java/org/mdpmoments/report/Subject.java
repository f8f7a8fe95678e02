package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;

/** A policy with a finite return that the page describes in full: one, or two where they are compared. */
record Subject(
        String label,
        Policy policy,
        Moments moments,
        Optional<Evaluation> byState,
        Optional<Simulation> simulation,
        Optional<VarianceSources> sources) {

    Optional<Sample> sample() {
        return simulation.flatMap(Simulation::sample);
    }

    /** Every choice that the policy may make in a state. */
    Set<Integer> choices(Model model, int state) {
        Set<Integer> choices = new LinkedHashSet<>();
        if (policy instanceof RangePolicy ranges) {
            ranges.rules(state).forEach(rule -> choices.add(rule.choice()));
        } else {
            for (int memory = 0; memory < policy.memoryCount(); memory++) {
                policy.moves(state, memory).forEach(move -> choices.add(move.choice()));
            }
        }
        if (model.choiceCount(state) == 1) {
            choices.add(model.firstChoice(state));
        }
        return choices;
    }

    /** What the policy does in a state, with its probabilities and memories if it has any. */
    String action(Model model, int state, Direction direction) {
        if (policy instanceof RangePolicy ranges && model.choiceCount(state) > 1) {
            return Html.clipped(ranges.inWords(state, direction));
        }
        List<String> parts = new ArrayList<>();
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            for (Policy.Move move : policy.moves(state, memory)) {
                parts.add((policy.memoryCount() > 1 ? policy.memoryName(memory) + ": " : "")
                        + model.actionName(state, move.choice())
                        + (move.probability().isOne() ? "" : " (" + move.probability() + ")")
                        + (move.nextMemory() == memory ? "" : " → " + policy.memoryName(move.nextMemory())));
            }
        }
        if (parts.isEmpty() && model.choiceCount(state) == 1) {
            parts.add(model.actionName(state, model.firstChoice(state)));
        }
        return Html.clipped(String.join(", ", parts));
    }
}
