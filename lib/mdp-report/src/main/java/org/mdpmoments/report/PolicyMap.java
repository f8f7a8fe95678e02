package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.PolicyWords;

/** A policy with ranges as a map: a row for each state whose action varies, along the amount or the step. */
final class PolicyMap {
    private static final int MOST_ROWS = 40;
    private static final int MOST_RULES = 10_000;

    private PolicyMap() {}

    /** Nothing unless some state's action varies. */
    static void draw(Page page, PolicyWords words) {
        if (words.rules().isEmpty()) {
            return;
        }
        RangePolicy policy = words.rules().get();
        Problem problem = words.problem();
        Model model = problem.model();
        List<Map<String, Object>> rows = new ArrayList<>();
        int varying = 0;
        for (int state = 0, shownRules = 0; state < model.stateCount(); state++) {
            if (words.choices(state).size() > 1) {
                varying++;
                List<RangePolicy.Rule> rules = policy.rules(state);
                if (rows.size() < MOST_ROWS && shownRules + rules.size() <= MOST_RULES) {
                    shownRules += rules.size();
                    rows.add(JsonWriter.tree("state", model.stateName(state), "rules", data(model, state, rules)));
                }
            }
        }
        if (rows.isEmpty()) {
            return;
        }
        long steps = problem.horizon()
                .map(horizon -> problem.correction().steps(horizon.floor().longValue()))
                .orElse(policy.lastStepChange() + 2L);
        Map<String, Object> map = JsonWriter.tree("rows", rows, "steps", policy.dependsOnStep() ? steps : 1);
        map.put("byAmount", policy.dependsOnAmount());
        map.put("verb", problem.direction() == Direction.MIN ? "Spent" : "Collected");
        page.heading("map", "When the action changes");
        page.plot(
                "<div id=\"map-controls\" class=\"controls\"></div>\n<figure id=\"policy-map\"></figure>\n",
                "map.js",
                Map.of("map", map));
        page.remark((rows.size() < varying
                        ? "These are the first " + rows.size() + " of the " + NumberText.grouped(varying)
                                + " states whose action varies. "
                        : "In every other state the action is always the same. ")
                + (policy.dependsOnAmount() ? "A range includes its right end. " : "")
                + "The policy says nothing in a blank, which no run reaches.");
    }

    /** A rule is its first and last step, its two amounts and its action; an open end is not a number. */
    private static List<List<Object>> data(Model model, int state, List<RangePolicy.Rule> rules) {
        return rules.stream()
                .map(rule -> List.<Object>of(
                        rule.firstStep(),
                        rule.lastStep().isPresent() ? (double) rule.lastStep().getAsInt() : Double.NaN,
                        rule.above().map(Rational::doubleValue).orElse(Double.NaN),
                        rule.upTo().map(Rational::doubleValue).orElse(Double.NaN),
                        model.actionName(state, rule.choice())))
                .toList();
    }
}
