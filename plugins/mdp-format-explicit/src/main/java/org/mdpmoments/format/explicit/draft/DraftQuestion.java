package org.mdpmoments.format.explicit.draft;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.property.ListedInquiry;
import org.mdpmoments.format.kit.property.Property;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** Builds what a question needs of a draft, and puts the question to it. */
public final class DraftQuestion {
    private static final int DEADLOCKS_SHOWN = 3;

    private DraftQuestion() {}

    public static LoadedModel of(Draft draft, ListedInquiry inquiry) throws IOException {
        nameRewards(draft);
        Property property = inquiry.property();
        ReadOptions options = inquiry.options();
        List<String> names = draft.rewards.stream().map(Draft.Rewards::name).toList();
        Optional<String> chosen = property.reward().among(names, draft.rewardsAreOrdered);
        boolean countsSteps = property.reward().isClock() || names.isEmpty();
        List<Draft.Rewards> asked = draft.rewards.stream()
                .filter(rewards -> !countsSteps && chosen.orElse(rewards.name()).equals(rewards.name()))
                .toList();
        List<Draft.Rewards> built = options.everything() ? draft.rewards : asked;
        Supplier<Problem> build = () -> Problem.of(Assembler.build(draft, built, property.outlastsTargets()));
        Problem usual = build.get();
        IntPredicate pays =
                state -> asked.stream().anyMatch(rewards -> rewards.byState().getOrZero(state) != 0);
        BitSet paying = new BitSet();
        draft.deadlocks.stream()
                .filter(state -> countsSteps || pays.test(state))
                .forEach(paying::set);
        List<String> stateNames = Objects.requireNonNullElse(draft.stateNames, List.of());
        LoadedModel posed = inquiry.pose(usual, draft.valuations, stateNames, (query, holds) -> {
            // The target is known only once there is a model to look for it in.
            if (PayTargets.isAsked(options) && holds.get(0).stream().anyMatch(pays)) {
                built.forEach(rewards -> payOnArrival(draft, rewards, holds.get(0)));
                return query.pose(build.get(), chosen, holds, paying, draft.notes);
            }
            PayTargets.noteNothingPaid(options);
            return query.pose(usual, chosen, holds, paying, draft.notes);
        });
        List<String> notes = new ArrayList<>();
        if (posed.hasTarget() && posed.problem().target().isEmpty()) {
            notes.add("no state satisfies the target"
                    + options.target().map(text -> " " + text).orElse(""));
        }
        noteDeadlocks(posed.problem(), notes);
        return posed.withNotes(notes);
    }

    private static void payOnArrival(Draft draft, Draft.Rewards rewards, BitSet target) {
        for (int branch = 0; branch < draft.successor.size(); branch++) {
            int next = draft.successor.get(branch);
            if (target.get(next)) {
                Rational own = draft.numbers.get(rewards.byBranch().getOrZero(branch));
                Rational paid = draft.numbers.get(rewards.byState().getOrZero(next));
                rewards.byBranch().setSparse(branch, draft.numbers.add(own.add(paid)));
            }
        }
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
        Digraph.Listing untilTarget = edges -> {
            for (int state = 0; state < model.stateCount(); state++) {
                int end = problem.isTarget(state) ? 0 : model.firstBranch(model.firstChoice(state + 1));
                for (int branch = model.firstBranch(model.firstChoice(state)); branch < end; branch++) {
                    edges.add(state, model.successor(branch));
                }
            }
        };
        return Digraph.of(model.stateCount(), untilTarget).reachedFrom(model.initialStates());
    }
}
