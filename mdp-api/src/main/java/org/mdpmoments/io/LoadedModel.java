package org.mdpmoments.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
 */
public record LoadedModel(Problem problem, boolean hasTarget, boolean directionIsStated, List<String> notes) {
    public LoadedModel {
        notes = List.copyOf(notes);
    }

    /** A model with the defaults of {@link Problem#of}: a run ends in the states that have no choice, if there are any. */
    public static LoadedModel of(Model model) {
        Problem problem = Problem.of(model);
        return new LoadedModel(problem, !problem.target().isEmpty(), false, List.of());
    }

    /** The same with another form of the problem. */
    public LoadedModel with(Problem changed) {
        return new LoadedModel(changed, hasTarget, directionIsStated, notes);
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
