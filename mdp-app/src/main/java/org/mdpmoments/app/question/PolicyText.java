package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/** An optimal policy for a person: the action in each state that offers a choice, and which order decided it. */
record PolicyText(AnswerView answer, Solution solution, boolean isWritten) implements Section {
    static final int MOST_SHOWN = 25;
    /** Past this many states, no names are made to see whether they would fall into a few ranges. */
    static final int MOST_GROUPED = 2000;

    static final List<String> HEADINGS = List.of("state", "action", "decided by");

    /** Whether the policy is short enough to print, for which the solver must cover every state. */
    static boolean isShort(PosedQuestion question) {
        int deciding = 0;
        for (int state = 0; state < question.model().stateCount() && deciding <= MOST_SHOWN; state++) {
            deciding += question.offersChoice(state) ? 1 : 0;
        }
        return deciding <= MOST_SHOWN;
    }

    /** Says what the policy is best at. */
    static void introduce(AnswerView answer, Terminal terminal) {
        terminal.println("");
        terminal.paragraph("", "Policy: " + Claims.optimality(answer.result(), answer.policyOrder()) + ".");
    }

    /** After a policy that was not shown in full. */
    static void pointToFile(boolean isWritten, Terminal terminal) {
        if (!isWritten) {
            terminal.println("");
            terminal.println("--policy-out FILE writes the whole policy.");
        }
    }

    /** JSON gives the policy only with {@code --all-states}. */
    @Override
    public void write(JsonWriter json) {}

    @Override
    public void print(Terminal terminal) {
        PosedQuestion question = answer.question();
        if (solution.status() != Status.FINITE || question.model().isChain()) {
            return;
        }
        introduce(answer, terminal);
        if (isShort(question)) {
            groups(solution, IntStream.range(0, question.model().stateCount()).filter(question::offersChoice))
                    .table(HEADINGS)
                    .print(terminal);
        } else {
            new PolicyOutline(question, solution).print(terminal);
            pointToFile(isWritten, terminal);
        }
    }

    static StateGroups groups(Solution solution, IntStream states) {
        Model model = solution.problem().model();
        StateGroups groups = new StateGroups();
        states.forEach(state -> {
            int choice = solution.policy().choice(state);
            groups.add(
                    model.stateName(state),
                    choice == StationaryPolicy.NONE
                            ? List.of("-", "no finite answer from here")
                            : List.of(model.actionName(state, choice), reason(solution, state)));
        });
        return groups;
    }

    static String reason(Solution solution, int state) {
        OptionalInt decided = solution.decidedAt(state);
        if (decided.isEmpty()) {
            return "nothing: ties with " + rivals(solution, state, solution.policyOrder()) + " up to order "
                    + solution.policyOrder();
        }
        int order = decided.getAsInt();
        if (order == 0) {
            return solution.problem().model().choiceCount(state) > 1 ? "the others may miss the target" : "";
        }
        return Quantities.decidedBy(order, rivals(solution, state, order - 1));
    }

    private static String rivals(Solution solution, int state, int order) {
        List<String> others = new ArrayList<>(optimalActions(solution, state, order));
        others.remove(
                solution.problem().model().actionName(state, solution.policy().choice(state)));
        return others.size() > 3 ? NumberText.count(others.size(), "other") : Words.list(others);
    }

    static List<String> optimalActions(Solution solution, int state, int order) {
        List<String> names = new ArrayList<>();
        for (int choice : solution.optimalChoices(state, order)) {
            names.add(solution.problem().model().actionName(state, choice));
        }
        return names;
    }
}
