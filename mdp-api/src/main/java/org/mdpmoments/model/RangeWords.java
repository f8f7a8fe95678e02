package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.model.RangePolicy.Rule;
import org.mdpmoments.numerics.text.NumberText;

/** Says the rules of one state as a person would. */
final class RangeWords {
    private static final int SHOWN_STATES = 8;

    private final Model model;
    private final int state;
    private final String amount;

    RangeWords(Model model, int state, Direction direction) {
        this.model = model;
        this.state = state;
        amount = direction == Direction.MIN ? "spent" : "collected";
    }

    /** The first few states that offer a choice and have words. */
    static String ofPolicy(Model model, IntFunction<String> words) {
        StringJoiner shown = new StringJoiner("; ", "Policy[", "]");
        int count = 0;
        for (int state = 0; state < model.stateCount() && count <= SHOWN_STATES; state++) {
            String said = model.choiceCount(state) > 1 ? words.apply(state) : "";
            if (!said.isEmpty()) {
                shown.add(count++ < SHOWN_STATES ? model.stateName(state) + ": " + said : "...");
            }
        }
        return shown.toString();
    }

    String of(List<Rule> rules) {
        List<List<Rule>> periods = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            if (i == 0 || rules.get(i).firstStep() != rules.get(i - 1).firstStep()) {
                periods.add(new ArrayList<>());
            }
            periods.get(periods.size() - 1).add(rules.get(i));
        }
        boolean byStepAlone = rules.stream()
                .allMatch(rule -> rule.above().isEmpty() && rule.upTo().isEmpty());
        StringJoiner words = new StringJoiner(byStepAlone ? ", " : "; ");
        for (List<Rule> period : periods) {
            String steps = steps(period.get(0));
            if (steps.isEmpty()) {
                words.add(amounts(period));
            } else {
                words.add(byStepAlone ? amounts(period) + " " + steps : steps + ": " + amounts(period));
            }
        }
        return words.toString();
    }

    private static String steps(Rule rule) {
        if (rule.lastStep().isEmpty()) {
            return rule.firstStep() == 0 ? "" : "from step " + rule.firstStep();
        }
        int last = rule.lastStep().getAsInt();
        return last == rule.firstStep() ? "at step " + last : "in steps " + rule.firstStep() + " to " + last;
    }

    private String amounts(List<Rule> period) {
        StringJoiner words = new StringJoiner(", ");
        Optional<Rational> covered = Optional.empty();
        for (Rule rule : period) {
            String action = model.actionName(state, rule.choice());
            String upTo = rule.upTo().map(end -> " ≤ " + NumberText.exact(end)).orElse("");
            if (rule.above().equals(covered)) {
                words.add((covered.isEmpty() ? "" : "then ")
                        + action
                        + (upTo.isEmpty() ? "" : " while " + amount + upTo));
            } else {
                String above = NumberText.exact(rule.above().orElseThrow());
                words.add(
                        action + " while " + (upTo.isEmpty() ? amount + " > " + above : above + " < " + amount + upTo));
            }
            covered = rule.upTo();
        }
        return words.toString();
    }
}
