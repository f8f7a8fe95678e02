package org.mdpmoments.report.text;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Solution;

/**
 * What any policy does in a state, as a person would say it: "patch while spent ≤ 6".
 *
 * @param rules present if it looks at the step or the amount
 */
public record PolicyWords(Problem problem, Policy policy, Optional<RangePolicy> rules) {
    private static final int MOST_RIVALS = 3;

    public PolicyWords(Problem problem, Policy policy) {
        this(problem, policy, policy.rulesFor(problem));
    }

    /** At step 0 and with nothing collected; the only choice where the policy says nothing. */
    public List<Policy.Move> firstMoves(int state, int memory) {
        Model model = problem.model();
        List<Policy.Move> moves = rules.isEmpty() ? policy.moves(state, memory) : List.of();
        int choice = model.choiceCount(state) == 1
                ? model.firstChoice(state)
                : rules.map(ranges -> ranges.choice(state, 0, Rational.ZERO)).orElse(RangePolicy.NONE);
        return moves.isEmpty() && choice != RangePolicy.NONE
                ? List.of(new Policy.Move(choice, Rational.ONE, memory))
                : moves;
    }

    /** Every choice that it may make there. */
    public Set<Integer> choices(int state) {
        Set<Integer> choices = new LinkedHashSet<>();
        rules.ifPresent(ranges -> ranges.rules(state).forEach(rule -> choices.add(rule.choice())));
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            firstMoves(state, memory).forEach(move -> choices.add(move.choice()));
        }
        return choices;
    }

    /** In its first memory; empty where it says nothing. */
    public String action(int state) {
        return rules.isPresent() && problem.model().choiceCount(state) > 1
                ? rules.get().inWords(state, problem.direction())
                : action(state, 0, false);
    }

    /** The same without the ranges: "roll or hold, by the step". */
    public String outline(int state) {
        if (rules.isEmpty()) {
            return action(state);
        }
        List<String> actions = choices(state).stream()
                .sorted()
                .map(choice -> problem.model().actionName(state, choice))
                .toList();
        if (actions.size() < 2) {
            return String.join("", actions);
        }
        List<String> inputs = rules.get().inputs().stream().map(Words::keyword).toList();
        return (actions.size() > MOST_RIVALS ? "one of several actions" : String.join(" or ", actions)) + ", by the "
                + Words.list(inputs);
    }

    /** The action in each memory, with the memory that follows. */
    public String actionByMemory(int state) {
        if (policy.memoryCount() == 1) {
            return action(state);
        }
        List<String> parts = new ArrayList<>();
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            if (!firstMoves(state, memory).isEmpty()) {
                parts.add(policy.memoryName(memory) + ": " + action(state, memory, true));
            }
        }
        return String.join(", ", parts);
    }

    private String action(int state, int memory, boolean withNext) {
        return firstMoves(state, memory).stream()
                .map(move -> problem.model().actionName(state, move.choice())
                        + (move.probability().isOne() ? "" : " (" + move.probability() + ")")
                        + (withNext && move.nextMemory() != memory ? " → " + policy.memoryName(move.nextMemory()) : ""))
                .collect(Collectors.joining(" or "));
    }

    /** Which order decided the action, and over which actions that tied up to the order before. */
    public static String decidedBy(Solution solution, int state) {
        if (solution.policy().choice(state) == StationaryPolicy.NONE) {
            return solution.status(state).isPresent() ? "no finite answer from here" : "not solved";
        }
        OptionalInt decided = solution.decidedAt(state);
        if (decided.isEmpty()) {
            return "nothing: " + (solution.optimalChoicesAreProven() ? "ties with " : "too close to tell from ")
                    + rivals(solution, state, solution.policyOrder()) + " up to order " + solution.policyOrder();
        }
        int order = decided.getAsInt();
        if (order == 0) {
            return solution.problem().model().choiceCount(state) > 1 ? "the others may miss the target" : "";
        }
        String number = order <= Quantities.NAMED_ORDERS ? " (order " + order + ")" : "";
        return Quantities.order(order) + (order == 1 ? "" : number + ", over " + rivals(solution, state, order - 1));
    }

    private static String rivals(Solution solution, int state, int order) {
        List<String> others = solution.optimalChoices(state, order).stream()
                .filter(choice -> choice != solution.policy().choice(state))
                .map(choice -> solution.problem().model().actionName(state, choice))
                .toList();
        return others.size() > MOST_RIVALS ? NumberText.count(others.size(), "other") : Words.list(others);
    }
}
