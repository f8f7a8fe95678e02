package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.JsonWriter;

/** A policy with ranges as a map: a row for each state whose action varies, along the amount or the step. */
final class PolicyMap {
    private static final int MOST_ROWS = 40;
    private static final int MOST_RULES = 10_000;

    private final Problem problem;
    private final RangePolicy policy;
    private final List<Map<String, Object>> rows = new ArrayList<>();
    private int varying;

    private PolicyMap(Problem problem, RangePolicy policy) {
        this.problem = problem;
        this.policy = policy;
        Model model = problem.model();
        int shownRules = 0;
        for (int state = 0; state < model.stateCount(); state++) {
            List<RangePolicy.Rule> rules = policy.rules(state);
            if (rules.stream().mapToInt(RangePolicy.Rule::choice).distinct().count() > 1) {
                varying++;
                if (rows.size() < MOST_ROWS && shownRules + rules.size() <= MOST_RULES) {
                    shownRules += rules.size();
                    rows.add(row(state, rules));
                }
            }
        }
    }

    /** Empty unless some state's action varies. */
    static Optional<PolicyMap> of(Problem problem, Policy policy) {
        return policy instanceof RangePolicy ranges
                ? Optional.of(new PolicyMap(problem, ranges)).filter(map -> !map.rows.isEmpty())
                : Optional.empty();
    }

    /** A rule is its first and last step, its two amounts and its action; an open end is not a number. */
    private Map<String, Object> row(int state, List<RangePolicy.Rule> rules) {
        Model model = problem.model();
        return JsonWriter.tree(
                "state", Html.clipped(model.stateName(state)),
                "rules",
                        rules.stream()
                                .map(rule -> Arrays.<Object>asList(
                                        rule.firstStep(),
                                        rule.lastStep().isPresent()
                                                ? (double) rule.lastStep().getAsInt()
                                                : Double.NaN,
                                        rule.above().map(Rational::doubleValue).orElse(Double.NaN),
                                        rule.upTo().map(Rational::doubleValue).orElse(Double.NaN),
                                        Html.clipped(model.actionName(state, rule.choice()))))
                                .toList());
    }

    Html section() {
        return Html.section(
                "map",
                "When the action changes",
                Html.of("<div id=\"map-controls\" class=\"controls\"></div>\n<figure id=\"policy-map\"></figure>\n"),
                Html.remark((rows.size() < varying
                                ? "These are the first " + rows.size() + " of the " + NumberText.grouped(varying)
                                        + " states whose action varies. "
                                : "In every other state the action is always the same. ")
                        + (policy.dependsOnAmount() ? "A range includes its right end. " : "")
                        + "The policy says nothing in a blank, which no run reaches."));
    }

    Map<String, Object> data() {
        long steps = problem.horizon()
                .map(horizon -> problem.correction().steps(horizon.floor().longValue()))
                .orElse(policy.lastStepChange() + 2L);
        return JsonWriter.tree(
                "rows",
                rows,
                "byAmount",
                policy.dependsOnAmount(),
                "steps",
                policy.dependsOnStep() ? steps : 1,
                "verb",
                problem.direction() == Direction.MIN ? "Spent" : "Collected");
    }
}
