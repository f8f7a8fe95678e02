package org.mdpmoments.format.explicit;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** The target, reward and direction that the options or a property ask of an explicit model. */
final class Question {
    static final FormatOption PROPERTY =
            new FormatOption("property", "P", "a property's name, or its text, such as R{\"time\"}min=? [F \"done\"]");
    static final FormatOption PROPS = new FormatOption("props", "FILE", "the file that holds the named property");

    private static final int DEADLOCKS_SHOWN = 3;

    private final ReadOptions options;
    private final Optional<PropertyText> property;
    private final Optional<String> target;
    private final Optional<String> reward;
    private final boolean steps;

    Question(ReadOptions options) throws IOException {
        this.options = options;
        property = PropertyText.of(options);
        target = property.map(PropertyText::target).or(options::target);
        reward = property.flatMap(PropertyText::reward).or(options::reward);
        steps = property.map(PropertyText::countsTime).orElse(options.steps());
    }

    Progress progress() {
        return options.progress();
    }

    /** Whether a reader has to fill in this structure. It lists the others too, but may leave them empty. */
    boolean mayNeed(String structure) {
        return options.everything()
                || (!steps
                        && (structure.isEmpty()
                                || reward.isEmpty()
                                || reward.get().equals(structure)
                                || isPosition(reward.get())));
    }

    private static boolean isPosition(String name) {
        return name.matches("[1-9][0-9]{0,8}");
    }

    LoadedModel ask(Draft draft) {
        nameRewards(draft);
        Optional<Draft.Rewards> chosen = chosenReward(draft);
        boolean undecided = chosen.isEmpty() && !steps;
        Model model = Assembler.build(
                draft,
                options.everything() || undecided
                        ? draft.rewards
                        : chosen.stream().toList());
        Problem problem = Problem.of(model).withTarget(targetStates(draft));
        if (steps) {
            problem = problem.withSteps();
        } else if (chosen.isPresent()) {
            problem = problem.withReward(chosen.get().name());
        }
        Optional<Direction> direction = property.flatMap(PropertyText::direction);
        if (direction.isPresent()) {
            problem = problem.withDirection(direction.get());
        }
        noteDeadlocks(problem, draft.notes);
        return new LoadedModel(problem, target.isPresent(), direction.isPresent(), draft.notes);
    }

    private static void nameRewards(Draft draft) {
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < draft.rewards.size(); i++) {
            Draft.Rewards structure = draft.rewards.get(i);
            if (structure.name().isEmpty()) {
                structure = structure.named(draft.rewards.size() == 1 ? "reward" : Integer.toString(i + 1));
                draft.rewards.set(i, structure);
            }
            if (!taken.add(structure.name())) {
                throw InputException.in(draft.file, "two reward structures are named '" + structure.name() + "'");
            }
        }
    }

    private Optional<Draft.Rewards> chosenReward(Draft draft) {
        if (steps) {
            return Optional.empty();
        }
        if (reward.isEmpty()) {
            if (property.isPresent() && draft.rewards.isEmpty()) {
                throw InputException.in(draft.file, "the property asks for a reward, but the model has none");
            }
            // As in PRISM, a property that names no structure means the first.
            return property.isPresent() && draft.rewardsAreOrdered
                    ? Optional.of(draft.rewards.get(0))
                    : Optional.empty();
        }
        String name = reward.get();
        List<String> names = draft.rewards.stream().map(Draft.Rewards::name).toList();
        int index = names.indexOf(name);
        if (index < 0 && isPosition(name) && (draft.rewardsAreOrdered || names.size() == 1)) {
            index = Integer.parseInt(name) - 1;
        }
        if (index < 0 || index >= names.size()) {
            throw InputException.in(
                    draft.file,
                    String.valueOf(InputException.unknown("reward", name, names).getMessage()));
        }
        return Optional.of(draft.rewards.get(index));
    }

    private BitSet targetStates(Draft draft) {
        if (target.isEmpty()) {
            return new BitSet();
        }
        BitSet states = TargetExpression.states(target.get(), draft);
        if (states.isEmpty()) {
            draft.notes.add("no state satisfies the target " + target.get());
        }
        return states;
    }

    private static void noteDeadlocks(Problem problem, List<String> notes) {
        Model model = problem.model();
        BitSet deadlocks = model.label(Draft.DEADLOCK);
        deadlocks.andNot(problem.target());
        if (!deadlocks.isEmpty()) {
            deadlocks.and(reachable(problem));
        }
        int[] stuck = deadlocks.stream()
                .filter(state -> model.choiceCount(state) == 0)
                .toArray();
        if (stuck.length > 0) {
            notes.add((stuck.length == 1 ? "a deadlock" : stuck.length + " deadlocks")
                    + " outside the target, where nothing is collected: "
                    + Arrays.stream(stuck)
                            .limit(DEADLOCKS_SHOWN)
                            .mapToObj(state -> "state " + model.stateName(state))
                            .collect(Collectors.joining(", "))
                    + (stuck.length > DEADLOCKS_SHOWN ? ", ..." : ""));
        }
    }

    private static BitSet reachable(Problem problem) {
        Model model = problem.model();
        BitSet seen = model.initialStates();
        Ints queue = new Ints();
        seen.stream().forEach(queue::add);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            int end = problem.isTarget(state) ? 0 : model.firstBranch(model.firstChoice(state + 1));
            for (int branch = model.firstBranch(model.firstChoice(state)); branch < end; branch++) {
                if (!seen.get(model.successor(branch))) {
                    seen.set(model.successor(branch));
                    queue.add(model.successor(branch));
                }
            }
        }
        return seen;
    }
}
