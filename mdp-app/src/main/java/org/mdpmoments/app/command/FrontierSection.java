package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierPoint;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Moments;

/**
 * The points of a frontier of mean and variance.
 *
 * @param all whether every point is listed, with every change that it makes
 */
record FrontierSection(Frontier frontier, AnswerView answer, boolean all) implements Section {
    static final String HOW_TO_EXPORT = "--point N --policy-out FILE writes the policy of a point.";

    private static final int SHOWN_POINTS = 20;
    private static final int SHOWN_CHANGES = 2;

    private Model model() {
        return frontier.optimal().problem().model();
    }

    @Override
    public void write(JsonWriter json) {
        json.object("frontier", () -> {
            writeEffort(frontier, json);
            json.objects("points", frontier.points(), point -> {
                writePoint(point.moments(), point.evaluatorId(), json);
                json.field("changedStates", point.changedStates().size());
                if (all) {
                    json.objects("changes", point.changedStates(), state -> {
                        json.field("state", model().stateName(state));
                        json.field(
                                "action",
                                model().actionName(state, point.policy().choice(state)));
                    });
                }
            });
        });
    }

    static void writePoint(Moments moments, String evaluatorId, JsonWriter json) {
        json.number("mean", Decimals.value(moments.mean()));
        if (moments.order() > 1) {
            json.number("variance", Decimals.value(moments.variance()));
        }
        json.field("evaluator", evaluatorId);
        json.moments(moments);
    }

    static void writeEffort(Frontier frontier, JsonWriter json) {
        json.field("complete", frontier.complete());
        json.field("budgetSpent", frontier.budgetSpent());
        json.field("policiesTried", frontier.policiesTried());
    }

    @Override
    public void describe(Document document) {
        List<FrontierPoint> points = frontier.points();
        if (points.isEmpty()) {
            return;
        }
        if (document.isPage()) {
            document.conclusion(
                    others(points.size() - 1, points.get(points.size() - 1).moments()));
        } else {
            listPoints(document);
        }
        document.remark(Claims.guarantee(
                points.stream().map(FrontierPoint::evaluatorId).distinct().toList(),
                points.stream().allMatch(point -> point.moments().variance().isExact())));
        document.paragraph(coverage(frontier, answer));
        if (!document.isPage()) {
            document.line(HOW_TO_EXPORT);
        }
    }

    private String others(int count, Moments safest) {
        if (count == 0) {
            return "No policy " + (frontier.complete() ? "" : "that was found ") + "has less variance.";
        }
        return (count == 1 ? "One other policy trades" : "Another " + NumberText.grouped(count) + " policies trade")
                + " mean for certainty, as far as mean " + answer.decimal(safest.mean()) + " with standard deviation "
                + Figure.deviation(safest) + ".";
    }

    private void listPoints(Document document) {
        int count = frontier.points().size();
        List<Integer> shown = frontier.highlights(all ? count : SHOWN_POINTS);
        Table table = new Table("point", "mean", "standard deviation", "variance", "differs from point 1");
        for (int position : shown) {
            FrontierPoint point = frontier.points().get(position);
            List<Object> row = new ArrayList<>(List.of(position + 1));
            row.addAll(Summary.decimals(point.moments(), answer.digits()).subList(0, 3));
            row.add(changes(point, model(), all ? Integer.MAX_VALUE : SHOWN_CHANGES));
            table.row(row);
        }
        document.table(table.alignRight(0));
        if (shown.size() < count) {
            document.paragraph("These are " + shown.size() + " of " + NumberText.count(count, "point")
                    + "; --all-states, --json and --report give them all.");
        }
    }

    static String coverage(Frontier frontier, AnswerView answer) {
        return frontier.coverage()
                + (answer.question().problem().horizon().isEmpty()
                        ? ""
                        : " Each step has its own copy of the states, so a policy may depend on the step.");
    }

    /** Where a policy leaves the one with the best mean. */
    static String changes(FrontierPoint point, Model model, int most) {
        List<Integer> states = point.changedStates();
        if (states.size() > most) {
            return "in " + NumberText.count(states.size(), "state");
        }
        return states.stream()
                .map(state -> model.actionName(state, point.policy().choice(state)) + " in " + model.stateName(state))
                .collect(Collectors.joining(", "));
    }
}
