package org.mdpmoments.app.question;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.report.text.JsonWriter;

/** A policy that was found for a horizon or an objective, as a person would say it: "patch while spent ≤ 6". */
record PolicyRules(AnswerView answer, boolean isWritten) implements Section {
    private static final int LONGEST_SHOWN = 240;

    /** What any policy does in a state, in its first memory; empty in a target, and where it says nothing. */
    static String inWords(AnswerView answer, int state) {
        Model model = answer.question().model();
        if (answer.question().endsRun(state) || model.choiceCount(state) == 0) {
            return "";
        }
        if (model.choiceCount(state) == 1) {
            return model.actionName(state, model.firstChoice(state));
        }
        if (answer.policy() instanceof RangePolicy ranges) {
            return ranges.inWords(state, answer.question().problem().direction());
        }
        List<Policy.Move> moves = answer.policy().moves(state, 0);
        return moves.stream()
                .map(move -> model.actionName(state, move.choice())
                        + (moves.size() == 1 ? "" : " (" + move.probability() + ")"))
                .collect(Collectors.joining(" or "));
    }

    /** JSON gives the policy only with {@code --all-states}. */
    @Override
    public void write(JsonWriter json) {}

    @Override
    public void print(Terminal terminal) {
        PosedQuestion question = answer.question();
        Model model = question.model();
        if (!answer.hasValue() || model.isChain()) {
            return;
        }
        PolicyText.introduce(answer, terminal);
        int[] states = IntStream.range(0, model.stateCount())
                .filter(question::offersChoice)
                .toArray();
        // The policy of a large P property is made only on demand, by a second sweep.
        if (question.asksOnlyForChance() && !PolicyText.isShort(question) && !isWritten) {
            terminal.println("--policy-out FILE works it out and writes it.");
        } else if (states.length > PolicyText.MOST_GROUPED || !printRules(states, terminal)) {
            printCounts(states, terminal);
        }
    }

    /** Prints nothing and returns false if they are too many. */
    private boolean printRules(int[] states, Terminal terminal) {
        StateGroups groups = new StateGroups();
        boolean cut = false;
        for (int state : states) {
            String words = inWords(answer, state);
            if (words.length() > LONGEST_SHOWN) {
                int comma = words.lastIndexOf(", ", LONGEST_SHOWN);
                words = words.substring(0, comma < 0 ? LONGEST_SHOWN : comma) + ", ...";
                cut = true;
            }
            if (!words.isEmpty()) {
                groups.add(answer.question().model().stateName(state), List.of(words));
            }
        }
        if (groups.entries() > PolicyText.MOST_SHOWN) {
            return false;
        }
        groups.table(List.of("state", "action")).print(terminal);
        if (cut) {
            PolicyText.pointToFile(isWritten, terminal);
        }
        return true;
    }

    private void printCounts(int[] states, Terminal terminal) {
        ActionCounts actions = new ActionCounts();
        for (int state : states) {
            String action =
                    answer.policy() instanceof RangePolicy ranges ? fixedAction(ranges, state) : inWords(answer, state);
            if (!action.isEmpty()) {
                actions.add(action);
            }
        }
        actions.table().print(terminal);
        PolicyText.pointToFile(isWritten, terminal);
    }

    private String fixedAction(RangePolicy ranges, int state) {
        int[] choices = ranges.rules(state).stream()
                .mapToInt(RangePolicy.Rule::choice)
                .distinct()
                .limit(2)
                .toArray();
        if (choices.length > 1) {
            return "(changes during the run)";
        }
        return choices.length == 0 ? "" : answer.question().model().actionName(state, choices[0]);
    }
}
