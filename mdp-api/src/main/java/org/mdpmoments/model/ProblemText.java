package org.mdpmoments.model;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.numerics.text.NumberText;

/** A problem in one line, with only the parts that differ from a plain first passage. */
final class ProblemText {
    private static final int LISTED_STATES = 3;

    private ProblemText() {}

    static String of(Problem problem, @Nullable RewardStructure reward) {
        Model model = problem.model();
        StringJoiner text = new StringJoiner(", ", "Problem[", "]");
        text.add((problem.direction() == Direction.MAX ? "max " : "min ")
                + (reward == null ? "(no reward chosen)" : reward.name().isEmpty() ? "reward" : reward.name())
                + " from " + names(model, List.copyOf(problem.start().keySet()))
                + " to " + names(model, problem.target().stream().boxed().toList()));
        if (!problem.discount().isOne()) {
            text.add("discount " + NumberText.exact(problem.discount()));
        }
        for (Extension extension : problem.extensions()) {
            text.add(
                    switch (extension) {
                        case HORIZON ->
                            "horizon " + NumberText.exact(problem.horizon().orElseThrow());
                        case CORRECTION -> "correction " + problem.correction();
                        case OBJECTIVE -> "first " + problem.primary().name();
                        case DISCOUNT_RATE -> "discount rate " + NumberText.exact(problem.discountRate());
                        case TOTAL_REWARD, EXTREME_START -> extension.description();
                    });
        }
        problem.primary().bound().ifPresent(bound -> text.add("bound " + bound));
        problem.threshold().ifPresent(threshold -> text.add("threshold " + threshold));
        if (problem.givenReached()) {
            text.add("given that the target is reached");
        }
        return text.add(NumberText.count(model.stateCount(), "state")).toString();
    }

    private static String names(Model model, List<Integer> states) {
        return states.isEmpty() || states.size() > LISTED_STATES
                ? NumberText.count(states.size(), "state")
                : String.join(" or ", states.stream().map(model::stateName).toList());
    }
}
