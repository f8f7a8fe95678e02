package org.mdpmoments.io;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/**
 * A model read from a file, with the question that the file and the options pose.
 *
 * @param problem has the target, reward, start and direction that were given, and the format's defaults otherwise
 * @param hasTarget false if no target was given and the format implies none; the problem's target is then empty
 * @param directionIsStated true if a property fixed the direction, so that another one would contradict it
 * @param notes what the user should know about how the file was read
 * @param payingDeadlocks the states with no move in which, by PRISM's rule, the chosen reward goes on being paid
 */
public record LoadedModel(
        Problem problem, boolean hasTarget, boolean directionIsStated, List<String> notes, BitSet payingDeadlocks) {
    public LoadedModel {
        notes = List.copyOf(notes);
        payingDeadlocks = (BitSet) payingDeadlocks.clone();
    }

    /** For a format that has no such deadlocks. */
    public LoadedModel(Problem problem, boolean hasTarget, boolean directionIsStated, List<String> notes) {
        this(problem, hasTarget, directionIsStated, notes, new BitSet());
    }

    /** A model with the defaults of {@link Problem#of}: a run ends in the states that have no choice, if there are any. */
    public static LoadedModel of(Model model) {
        Problem problem = Problem.of(model);
        return new LoadedModel(problem, !problem.target().isEmpty(), false, List.of());
    }

    /** The same with another form of the problem. */
    public LoadedModel with(Problem changed) {
        return new LoadedModel(changed, hasTarget, directionIsStated, notes, payingDeadlocks);
    }

    /** The same with these notes after its own; a note is given once. */
    public LoadedModel withNotes(List<String> more) {
        Set<String> all = new LinkedHashSet<>(notes);
        all.addAll(more);
        return new LoadedModel(problem, hasTarget, directionIsStated, List.copyOf(all), payingDeadlocks);
    }

    /**
     * A note if the answer depends on what a deadlock means: a horizon ends a stuck run, and a property follows PRISM,
     * in which it stays and is paid.
     */
    public Optional<String> deadlockDoubt() {
        if (payingDeadlocks.isEmpty() || (problem.horizon().isEmpty() && !problem.isTotalReward())) {
            return Optional.empty();
        }
        Model model = model();
        long steps = problem.horizon()
                .filter(horizon -> horizon.isZero() || !model.isContinuousTime())
                .map(horizon -> problem.correction().steps(horizon.floor().longValue()))
                .orElse(Long.MAX_VALUE);
        return nearestPayingDeadlock(steps)
                .map(state -> "a run can get stuck in state " + model.stateName(state)
                        + (model.choiceCount(state) == 0
                                ? ", and then ends; under a property such as R=? [C<=N] it would go on being paid, as in PRISM"
                                : ", where, as in PRISM, it goes on being paid; under " + OptionName.of("horizon")
                                        + " in place of the property it would end there"));
    }

    /** Breadth-first search among the states in which a run can begin one of so many steps. */
    private Optional<Integer> nearestPayingDeadlock(long steps) {
        Model model = model();
        BitSet seen = problem.target();
        List<Integer> level = List.copyOf(problem.start().keySet());
        for (long step = 0; step < steps && !level.isEmpty(); step++) {
            List<Integer> next = new ArrayList<>();
            for (int state : level) {
                if (!seen.get(state)) {
                    if (payingDeadlocks.get(state)) {
                        return Optional.of(state);
                    }
                    seen.set(state);
                    int end = model.firstBranch(model.firstChoice(state + 1));
                    for (int branch = model.firstBranch(model.firstChoice(state)); branch < end; branch++) {
                        next.add(model.successor(branch));
                    }
                }
            }
            level = next;
        }
        return Optional.empty();
    }

    /**
     * A note for a user who named no direction, if a reward that is named like a cost would be maximised.
     *
     * @throws org.mdpmoments.InputException if the model has several reward structures and none was chosen
     */
    public Optional<String> directionDoubt() {
        if (directionIsStated
                || problem.direction() == Direction.MIN
                || !problem.primary().hasReturn()) {
            return Optional.empty();
        }
        String name = problem.reward().name();
        String words = name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2").toLowerCase(Locale.ROOT);
        return words.matches("(?s)(.*\\P{L})?(costs?|loss(es)?|penalt(y|ies)|expenses?)(\\P{L}.*)?")
                ? Optional.of("'" + name
                        + "' is taken as a reward, so more is better and the worst runs are the lowest;"
                        + " if it is a cost, pass " + OptionName.of("min") + ", and if not, " + OptionName.of("max"))
                : Optional.empty();
    }

    /** The model of the problem. */
    public Model model() {
        return problem.model();
    }
}
