package org.mdpmoments.app.command;

import java.util.List;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Answer;

/** The points of a frontier of mean and CVaR, from the best mean on; none if that has no value. */
record CvarTrades(List<Answer> points, boolean isComplete, AnswerView first) implements Section {
    @Override
    public void write(JsonWriter json) {
        json.object("frontier", () -> {
            json.field("complete", isComplete);
            json.objects("points", points, point -> {
                FrontierSection.writePoint(point.moments(), point.evaluatorId(), json);
                json.number("cvar", Decimals.value(point.objective().orElseThrow()));
                json.field("objective", point.objective().orElseThrow());
            });
        });
    }

    @Override
    public void describe(Document document) {
        if (points.isEmpty()) {
            return;
        }
        Table table =
                new Table("point", "mean", first.question().problem().primary().name(), "standard deviation");
        for (int position = 0; position < points.size(); position++) {
            Answer point = points.get(position);
            List<String> figures = Summary.decimals(point.moments(), first.digits());
            String cvar = first.decimal(point.objective().orElseThrow());
            table.row(position + 1, figures.get(0), cvar, figures.size() > 1 ? figures.get(1) : "");
        }
        document.table(table.alignRight(0));
        List<String> evaluators =
                points.stream().map(Answer::evaluatorId).distinct().toList();
        document.remark(points.stream()
                .filter(point -> !point.boundsAreProven())
                .findFirst()
                .map(Claims::guarantee)
                .orElse(Claims.guarantee(evaluators, points.stream().allMatch(Claims::isExact))));
        document.paragraph("Each point is the best of all policies for some weighted sum of the two means"
                + Claims.hedge(points.stream().allMatch(Claims::isOptimal))
                + (isComplete
                        ? ". No policy lies beyond the lines between them."
                        : ". There may be more between them; a longer --budget looks for them."));
        document.line(FrontierSection.HOW_TO_EXPORT);
    }
}
