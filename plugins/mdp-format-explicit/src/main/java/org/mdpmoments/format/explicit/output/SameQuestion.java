package org.mdpmoments.format.explicit.output;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;

/** Puts the start, the target and the labels into a draft, and notes the options that ask the rest of the question. */
final class SameQuestion {
    private SameQuestion() {}

    static void keep(LoadedModel loaded, Draft draft, OutputFormat format, List<String> rewardOptions) {
        Problem problem = loaded.problem();
        List<String> options = new ArrayList<>();
        LegalNames names = new LegalNames(format, List.of(Draft.INIT, Draft.DEADLOCK, "true", "false"));
        copyLabels(problem, draft, names);
        if (loaded.hasTarget()) {
            options.add(OptionName.of("target", targetLabel(problem.target(), draft, names)));
        }
        options.addAll(rewardOptions);
        if (problem.direction() == Direction.MIN) {
            options.add(OptionName.of("min"));
        }
        if (new HashSet<>(problem.start().values()).size() > 1) {
            options.add(OptionName.of("start", startWeights(problem, draft)));
        }
        if (problem.isDiscounted()) {
            options.add(OptionName.of("discount", NumberText.exact(problem.discount())));
        }
        if (problem.givenReached()) {
            options.add(OptionName.of("given-reached"));
        }
        if (!options.isEmpty()) {
            draft.notes.add("to ask the same question of the new file, give: " + String.join(" ", options));
        }
    }

    private static void copyLabels(Problem problem, Draft draft, LegalNames names) {
        Model model = problem.model();
        BitSet deadlocks = draft.label(Draft.DEADLOCK);
        draft.labels.clear();
        problem.start().keySet().forEach(draft.label(Draft.INIT)::set);
        draft.labels.put(Draft.DEADLOCK, deadlocks);
        for (String label : model.labelNames()) {
            BitSet states = model.label(label);
            boolean builtIn = (label.equals(Draft.INIT) && states.equals(model.initialStates()))
                    || (label.equals(Draft.DEADLOCK) && states.stream().allMatch(deadlocks::get));
            if (!builtIn) {
                draft.labels.put(names.of(label), states);
            }
        }
        names.note("labels", draft.notes);
    }

    private static String targetLabel(BitSet target, Draft draft, LegalNames names) {
        if (target.isEmpty()) {
            return "false";
        }
        String label = draft.labels.entrySet().stream()
                .skip(2)
                .filter(entry -> entry.getValue().equals(target))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> names.fresh("target"));
        draft.labels.put(label, target);
        return label;
    }

    private static String startWeights(Problem problem, Draft draft) {
        List<String> names = draft.stateNames;
        return problem.start().entrySet().stream()
                .map(entry -> (names == null ? entry.getKey().toString() : names.get(entry.getKey())) + "="
                        + NumberText.exact(entry.getValue()))
                .collect(Collectors.joining(","));
    }
}
