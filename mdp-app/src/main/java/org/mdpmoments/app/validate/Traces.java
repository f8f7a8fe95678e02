package org.mdpmoments.app.validate;

import java.util.Iterator;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Controller;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.sim.Trace;

/** {@code --trace}: the events of a few runs, made one at a time as they are printed. */
record Traces(Simulator simulator, Problem problem, Policy policy, long count) implements Section {
    static final Option OPTION = Option.of(
            Option.Group.SIMULATION, "--trace", "N", "Also print the events of N runs: clock, state, action, reward.");

    private static final int MOST = 1_000_000;
    private static final int DIGITS = 10;

    static long count(Invocation invocation) {
        return invocation.has(OPTION)
                ? invocation.arguments().whole(OPTION, 1, MOST).orElseThrow()
                : 0;
    }

    private Iterator<Trace> runs() {
        return simulator.trace(problem, policy).limit(count).iterator();
    }

    @Override
    public void write(JsonWriter json) {
        if (count == 0) {
            return;
        }
        json.objects("traces", this::runs, (Trace trace) -> {
            json.field("start", trace.start());
            json.objects("events", trace.events(), event -> {
                json.field("clock", event.time());
                json.field("state", event.from());
                json.field("action", event.action());
                json.field("next", event.to());
                json.field("reward", event.reward());
            });
            json.field("ending", Words.keyword(trace.ending()));
            json.field("collected", trace.collected());
        });
    }

    @Override
    public void describe(Document document) {
        if (count == 0) {
            return;
        }
        Iterator<Trace> runs = runs();
        for (long number = 1; runs.hasNext(); number++) {
            Trace trace = runs.next();
            document.paragraph("Run " + number + ", from " + Words.quoted(trace.start()) + ": " + ending(trace) + ".");
            Table table = new Table("clock", "state", "action", "next", "reward");
            for (Controller.Event<String> event : trace.events()) {
                table.row(text(event.time()), event.from(), event.action(), event.to(), text(event.reward()));
            }
            if (!trace.events().isEmpty()) {
                document.table(table);
            }
        }
        document.remark("The clock is at the end of each action. Rewards are shown before any discount or correction.");
    }

    private static String ending(Trace trace) {
        String collected = text(trace.collected());
        return switch (trace.ending()) {
            case FINISHED -> "returns " + collected;
            case STUCK -> "fails, having collected " + collected;
            case CUT_OFF ->
                "cut off after " + NumberText.count(trace.events().size(), "step") + " (--step-limit allows more)";
        };
    }

    private static String text(double number) {
        return NumberText.rounded(number, DIGITS);
    }
}
