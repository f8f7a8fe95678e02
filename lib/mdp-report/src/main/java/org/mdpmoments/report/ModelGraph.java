package org.mdpmoments.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.PolicyWords;

/** A small model as the data for a drawing. */
final class ModelGraph {
    private static final int MOST_STATES = 30;
    private static final int MOST_BRANCHES = 1000;

    private ModelGraph() {}

    static boolean fits(Model model) {
        return model.stateCount() <= MOST_STATES && model.branchCount() <= MOST_BRANCHES;
    }

    /** Marks the choices of the policy, if there is one. Nothing for a larger model. */
    static void draw(Page page, Problem problem, Optional<PolicyWords> policy, String label) {
        Model model = problem.model();
        if (!fits(model)) {
            return;
        }
        List<Map<String, Object>> states = IntStream.range(0, model.stateCount())
                .mapToObj(state -> state(problem, state, policy))
                .toList();
        page.heading("model", "The model");
        page.plot(
                "<div id=\"graph-controls\" class=\"controls\"></div>\n<figure id=\"graph\" class=\"scroll\"></figure>\n",
                "graph.js",
                JsonWriter.tree("graph", states, "label", policy.isPresent() ? label : ""));
        page.remark("▶ marks a start and a double border a target. Thicker arrows are likelier. Point at a state to see"
                + " its arrows alone.");
    }

    private static Map<String, Object> state(Problem problem, int state, Optional<PolicyWords> policy) {
        Model model = problem.model();
        int first = model.firstChoice(state);
        List<Integer> offsets = IntStream.range(0, problem.isTarget(state) ? 0 : model.choiceCount(state))
                .boxed()
                .toList();
        List<Integer> chosen = offsets.stream()
                .filter(offset ->
                        policy.isEmpty() || policy.get().choices(state).contains(first + offset))
                .toList();
        return JsonWriter.tree(
                "name", model.stateName(state),
                "start", problem.start().containsKey(state),
                "target", problem.isTarget(state),
                "actions",
                        offsets.stream()
                                .map(offset -> action(model, state, first + offset))
                                .toList(),
                "chosen", chosen);
    }

    private static Map<String, Object> action(Model model, int state, int choice) {
        Map<Integer, Double> chances = new TreeMap<>();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            chances.merge(model.successor(branch), model.probability(branch).doubleValue(), Double::sum);
        }
        return JsonWriter.tree(
                "name", model.actionName(state, choice),
                "to",
                        chances.entrySet().stream()
                                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                                .toList());
    }
}
