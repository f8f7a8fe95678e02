package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.JsonWriter;

/** A small model as the data for a drawing. */
final class ModelGraph {
    private static final int MOST_STATES = 30;
    private static final int MOST_BRANCHES = 1000;

    private ModelGraph() {}

    static boolean fits(Model model) {
        return model.stateCount() <= MOST_STATES && model.branchCount() <= MOST_BRANCHES;
    }

    static Html section() {
        return Html.section(
                "model",
                "The model",
                Html.of(
                        "<div id=\"graph-controls\" class=\"controls\"></div>\n<figure id=\"graph\" class=\"scroll\"></figure>\n"),
                Html.remark(
                        "▶ marks a start and a double border a target. Thicker arrows are likelier. Point at a state"
                                + " to see its arrows alone."));
    }

    static List<Map<String, Object>> data(Problem problem, List<Subject> subjects) {
        Model model = problem.model();
        List<Map<String, Object>> states = new ArrayList<>();
        for (int number = 0; number < model.stateCount(); number++) {
            int state = number;
            int first = model.firstChoice(state);
            int count = problem.isTarget(state) ? 0 : model.choiceCount(state);
            states.add(JsonWriter.tree(
                    "name", Html.clipped(model.stateName(state)),
                    "start", problem.start().containsKey(state),
                    "target", problem.isTarget(state),
                    "actions",
                            IntStream.range(first, first + count)
                                    .mapToObj(choice -> action(model, state, choice))
                                    .toList(),
                    "chosen",
                            subjects.isEmpty()
                                    ? IntStream.range(0, count).boxed().toList()
                                    : subjects.get(0).choices(model, state).stream()
                                            .map(choice -> choice - first)
                                            .filter(offset -> offset < count)
                                            .toList()));
        }
        return states;
    }

    private static Map<String, Object> action(Model model, int state, int choice) {
        Map<Integer, Double> chances = new TreeMap<>();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            chances.merge(model.successor(branch), model.probability(branch).doubleValue(), Double::sum);
        }
        return JsonWriter.tree(
                "name", Html.clipped(model.actionName(state, choice)),
                "to",
                        chances.entrySet().stream()
                                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                                .toList());
    }
}
