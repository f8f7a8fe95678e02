package org.mdpmoments.app.question;

import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Solution;

/**
 * The optimal policy of a large model, in the states that it can reach: those are solved in every scope. It takes one
 * pass over the policy's transitions, and names only the states that it shows.
 */
final class PolicyOutline {
    private static final int MOST_EXAMPLES = 5;

    private final Solution solution;
    private final Model model;
    private final BitSet deciding = new BitSet();

    PolicyOutline(PosedQuestion question, Solution solution) {
        this.solution = solution;
        model = question.model();
        BitSet seen = new BitSet();
        IntList queue = new IntList();
        for (int start : question.problem().start().keySet()) {
            seen.set(start);
            queue.add(start);
        }
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            int choice = solution.policy().choice(state);
            if (choice == StationaryPolicy.NONE || question.endsRun(state)) {
                continue;
            }
            if (model.choiceCount(state) > 1) {
                deciding.set(state);
            }
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = model.successor(branch);
                if (!seen.get(next)) {
                    seen.set(next);
                    queue.add(next);
                }
            }
        }
    }

    void print(Terminal terminal) {
        int count = deciding.cardinality();
        if (count == 0) {
            terminal.println("It reaches no state that offers a choice.");
            return;
        }
        terminal.println("It can reach " + NumberText.count(count, "state") + " with a choice:");
        if (count <= PolicyText.MOST_GROUPED) {
            StateGroups groups = PolicyText.groups(solution, deciding.stream());
            if (groups.entries() <= PolicyText.MOST_SHOWN) {
                groups.table(PolicyText.HEADINGS).print(terminal);
                return;
            }
        }
        ActionCounts actions = new ActionCounts();
        Map<Integer, Integer> statesByOrder = new TreeMap<>();
        BitSet late = new BitSet();
        int tied = 0;
        for (int state = deciding.nextSetBit(0); state >= 0; state = deciding.nextSetBit(state + 1)) {
            actions.add(model.actionName(state, solution.policy().choice(state)));
            OptionalInt order = solution.decidedAt(state);
            if (order.isEmpty()) {
                tied++;
            } else if (order.getAsInt() > 1) {
                statesByOrder.merge(order.getAsInt(), 1, Integer::sum);
                late.set(state);
            }
        }
        actions.table().print(terminal);
        terminal.println("");
        terminal.paragraph("", decisions(statesByOrder, tied) + (late.isEmpty() ? "" : examples(late)));
        if (!late.isEmpty()) {
            PolicyText.groups(solution, late.stream().limit(MOST_EXAMPLES))
                    .table(PolicyText.HEADINGS)
                    .print(terminal);
        }
    }

    private static String examples(BitSet late) {
        return " Where a higher order decided"
                + (late.cardinality() > MOST_EXAMPLES ? " (the first " + MOST_EXAMPLES + "):" : ":");
    }

    private String decisions(Map<Integer, Integer> statesByOrder, int tied) {
        String ties = tied == 0
                ? ""
                : "In " + NumberText.count(tied, "state") + ", the best actions "
                        + (solution.optimalChoicesAreProven() ? "tie" : "tie or are too close to tell")
                        + " up to order " + solution.policyOrder() + ". ";
        if (statesByOrder.isEmpty()) {
            return ties
                    + (solution.policyOrder() > 1
                            ? "No order above the mean decided anything."
                            : "Only the mean was compared.");
        }
        return ties + "The "
                + Words.list(statesByOrder.entrySet().stream()
                        .map(entry -> Quantities.order(entry.getKey()) + " decided in "
                                + NumberText.count(entry.getValue(), "state"))
                        .toList())
                + ".";
    }
}
