package org.mdpmoments.app.command;

import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.frontier.Trade;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Solution;

/** What {@code --give-up} gave up and gained. */
record TradeSection(Trade trade, AnswerView answer) implements Section {
    private static final int SHOWN_CHANGES = 12;

    @Override
    public void write(JsonWriter json) {
        json.object("giveUp", () -> {
            FrontierSection.writeEffort(trade.frontier(), json);
            json.field("changedStates", trade.chosen().changedStates().size());
            json.field("meanGivenUp", trade.meanGivenUp());
            json.field("varianceSaved", trade.varianceSaved());
            json.object("optimum", () -> AnswerView.writeStart(trade.frontier().optimal(), json));
        });
    }

    @Override
    public void describe(Document document) {
        Solution optimal = trade.frontier().optimal();
        document.conclusion(trade.summary());
        if (!trade.chosen().changedStates().isEmpty()) {
            Table table = new Table("", "this policy", "best mean");
            Summary.addPair(table, trade.chosen().moments(), optimal.start(), 3, answer.digits());
            document.table(table);
            document.paragraph("The policy differs: "
                    + FrontierSection.changes(trade.chosen(), optimal.problem().model(), SHOWN_CHANGES) + ".");
        }
        document.paragraph(FrontierSection.coverage(trade.frontier(), answer));
    }
}
