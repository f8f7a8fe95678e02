package org.mdpmoments.app.question;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.PolicyWords;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Solution;

/**
 * A policy that was found: what it is best at, and its action in each state that offers a choice. A long one is
 * summed up, and only the states that are shown are named. JSON gives the policy only with {@code --all-states}.
 *
 * @param isListed whether every state follows in a table of its own
 * @param isWritten whether the policy goes to a file
 */
record PolicyText(AnswerView answer, boolean isListed, boolean isWritten) implements Section {
    private static final int MOST_SHOWN = 25;
    /** Past this many states, no names are made to see whether they would fall into a few ranges. */
    private static final int MOST_GROUPED = 2000;

    private static final int LONGEST_RULE = 240;
    private static final int MOST_ACTIONS = 10;
    private static final int MOST_EXAMPLES = 5;
    private static final List<String> HEADINGS = List.of("state", "action", "decided by");

    /** Whether the policy is short enough to print, for which the solver must cover every state. */
    static boolean isShort(PosedQuestion question) {
        return withChoice(question).limit(MOST_SHOWN + 1).count() <= MOST_SHOWN;
    }

    private static IntStream withChoice(PosedQuestion question) {
        return IntStream.range(0, question.model().stateCount()).filter(question::offersChoice);
    }

    private Model model() {
        return answer.question().model();
    }

    @Override
    public void describe(Document document) {
        if (!answer.hasValue() || model().isChain()) {
            return;
        }
        document.paragraph("Policy: " + Claims.optimality(answer.result(), answer.policyOrder()) + ".");
        if (isListed || document.isPage()) {
            return;
        }
        boolean isShort = isShort(answer.question());
        boolean isWhole = isShort;
        if (answer.result().evaluation().orElse(null) instanceof Solution solution) {
            if (isShort) {
                document.table(groups(solution, withChoice(answer.question())).table(HEADINGS));
            } else {
                outline(solution, document);
            }
        } else if (answer.question().asksOnlyForChance() && !isShort && !isWritten) {
            // The policy of a large P property is made only on demand, by a second sweep.
            document.line("--policy-out FILE works it out and writes it.");
            return;
        } else {
            isWhole = describeRules(new PolicyWords(answer.question().problem(), answer.policy()), document);
        }
        if (!isWhole && !isWritten) {
            document.paragraph("--policy-out FILE writes the whole policy.");
        }
    }

    private StateGroups groups(Solution solution, IntStream states) {
        StateGroups groups = new StateGroups();
        states.forEach(state -> {
            int choice = solution.policy().choice(state);
            String action = choice == StationaryPolicy.NONE ? "-" : model().actionName(state, choice);
            groups.add(model().stateName(state), List.of(action, PolicyWords.decidedBy(solution, state)));
        });
        return groups;
    }

    /** Tells whether that was all of them. */
    private boolean describeRules(PolicyWords words, Document document) {
        int[] states = withChoice(answer.question()).toArray();
        StateGroups groups = new StateGroups();
        boolean isWhole = true;
        for (int state : states.length > MOST_GROUPED ? new int[0] : states) {
            String rule = words.action(state);
            if (rule.length() > LONGEST_RULE) {
                int comma = rule.lastIndexOf(", ", LONGEST_RULE);
                rule = rule.substring(0, comma < 0 ? LONGEST_RULE : comma) + ", ...";
                isWhole = false;
            }
            if (!rule.isEmpty()) {
                groups.add(model().stateName(state), List.of(rule));
            }
        }
        if (states.length > MOST_GROUPED || groups.entries() > MOST_SHOWN) {
            document.table(counts(IntStream.of(states), words::outline));
            return false;
        }
        document.table(groups.table(HEADINGS.subList(0, 2)));
        return isWhole;
    }

    /** In how many states each action is taken, the commonest first. */
    private static Table counts(IntStream states, IntFunction<String> action) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        states.forEach(state -> counts.merge(action.apply(state), 1, Integer::sum));
        counts.remove("");
        List<Map.Entry<String, Integer>> sorted = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList();
        int shown = sorted.size() <= MOST_ACTIONS + 1 ? sorted.size() : MOST_ACTIONS;
        Table table = new Table("action", "states").alignRight(1);
        sorted.subList(0, shown).forEach(entry -> table.row(entry.getKey(), NumberText.grouped(entry.getValue())));
        if (shown < sorted.size()) {
            long rest =
                    sorted.stream().skip(shown).mapToLong(Map.Entry::getValue).sum();
            table.row("(" + NumberText.count(sorted.size() - shown, "other action") + ")", NumberText.grouped(rest));
        }
        return table;
    }

    /** The states with a choice that the policy can reach: those are solved in every scope. */
    private BitSet reachedChoices(StationaryPolicy policy) {
        Model model = model();
        BitSet seen = new BitSet();
        BitSet deciding = new BitSet();
        IntList queue = new IntList();
        answer.question().problem().start().keySet().forEach(queue::add);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            int choice = policy.choice(state);
            if (choice == StationaryPolicy.NONE || answer.question().endsRun(state)) {
                continue;
            }
            deciding.set(state, model.choiceCount(state) > 1);
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                if (!seen.get(model.successor(branch))) {
                    seen.set(model.successor(branch));
                    queue.add(model.successor(branch));
                }
            }
        }
        return deciding;
    }

    private void outline(Solution solution, Document document) {
        BitSet deciding = reachedChoices(solution.policy());
        int count = deciding.cardinality();
        if (count == 0) {
            document.line("It reaches no state that offers a choice.");
            return;
        }
        document.line("It can reach " + NumberText.count(count, "state") + " with a choice:");
        StateGroups groups = groups(solution, count > MOST_GROUPED ? IntStream.empty() : deciding.stream());
        if (count <= MOST_GROUPED && groups.entries() <= MOST_SHOWN) {
            document.table(groups.table(HEADINGS));
            return;
        }
        document.table(counts(
                deciding.stream(),
                state -> model().actionName(state, solution.policy().choice(state))));
        Map<Integer, Integer> statesByOrder = new TreeMap<>();
        BitSet late = new BitSet();
        int tied = 0;
        for (int state = deciding.nextSetBit(0); state >= 0; state = deciding.nextSetBit(state + 1)) {
            OptionalInt order = solution.decidedAt(state);
            if (order.isEmpty()) {
                tied++;
            } else if (order.getAsInt() > 1) {
                statesByOrder.merge(order.getAsInt(), 1, Integer::sum);
                late.set(state);
            }
        }
        String ties = tied == 0
                ? ""
                : "In " + NumberText.count(tied, "state") + ", the best actions "
                        + (solution.optimalChoicesAreProven() ? "tie" : "tie or are too close to tell")
                        + " up to order " + solution.policyOrder() + ". ";
        if (late.isEmpty()) {
            boolean higher = solution.policyOrder() > 1;
            document.paragraph(
                    ties + (higher ? "No order above the mean decided anything." : "Only the mean was compared."));
            return;
        }
        List<String> orders = statesByOrder.entrySet().stream()
                .map(entry ->
                        Quantities.order(entry.getKey()) + " decided in " + NumberText.count(entry.getValue(), "state"))
                .toList();
        document.paragraph(ties + "The " + Words.list(orders) + ". Where a higher order decided"
                + (late.cardinality() > MOST_EXAMPLES ? " (the first " + MOST_EXAMPLES + "):" : ":"));
        document.table(groups(solution, late.stream().limit(MOST_EXAMPLES)).table(HEADINGS));
    }
}
