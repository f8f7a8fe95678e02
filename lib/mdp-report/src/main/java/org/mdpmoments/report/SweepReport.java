package org.mdpmoments.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;

/**
 * The plots of a sweep: the mean and the spread of the return over the constants.
 *
 * @param objective what the page calls the rows' objective, such as "chance"
 */
public record SweepReport(List<Row> rows, String objective) implements Section {
    private static final int MOST_BYTES = 2_500_000;
    private static final String FRAME = """
            <div id="sweep-controls" class="controls"></div>
            <div id="sweep-legend" class="legend"></div>
            <figure id="objectives" hidden></figure>
            <div class="pair"><figure id="means"></figure><figure id="spreads"></figure></div>
            """;

    /**
     * One combination of the constants.
     *
     * @param mean NaN where there is none, and so for the standard deviation and the objective
     * @param failure why there is no answer; empty if there is one
     */
    public record Row(
            Map<String, String> constants, double mean, double standardDeviation, double objective, String failure) {}

    @Override
    public void describe(Document page) {
        List<String> names = rows.stream()
                .flatMap(row -> row.constants.keySet().stream())
                .distinct()
                .toList();
        List<List<Object>> kept =
                JsonWriter.firstThatFit(MOST_BYTES, rows.stream().map(row -> data(row, names)));
        boolean hasObjective = rows.stream().anyMatch(row -> Double.isFinite(row.objective));
        page.conclusion(hasObjective ? range(objective, Row::objective) : range("mean", Row::mean));
        if (kept.size() < rows.size()) {
            page.paragraph("This page holds the first " + NumberText.grouped(kept.size())
                    + " points; the CSV output has all of them.");
        }
        page.heading("sweep", hasObjective ? "The " + objective : "Mean and spread");
        page.plot(FRAME, "sweep.js", JsonWriter.tree("names", names, "objective", Words.capital(objective)));
        page.remark("Whiskers reach one standard deviation either side of the mean; they show the spread of the"
                + " return, not an error."
                + (rows.stream().allMatch(row -> row.failure.isEmpty())
                        ? ""
                        : " A ✗ on the axis marks a point with no answer."));
        page.heading("points", "Every point");
        page.plot("<div id=\"sweep-table\"></div>\n", "sweep.js", Map.of("rows", kept));
    }

    private static List<Object> data(Row row, List<String> names) {
        List<String> values =
                names.stream().map(name -> row.constants.getOrDefault(name, "")).toList();
        return List.of(values, row.mean, row.standardDeviation, row.failure, row.objective);
    }

    private String range(String name, ToDoubleFunction<Row> value) {
        List<Row> solved = rows.stream()
                .filter(row -> Double.isFinite(value.applyAsDouble(row)))
                .sorted(Comparator.comparingDouble(value))
                .toList();
        if (solved.isEmpty()) {
            return "None of the " + NumberText.count(rows.size(), "point") + " has an answer";
        }
        int failed = rows.size() - solved.size();
        String rest = "; " + NumberText.count(failed, "more point") + (failed == 1 ? " has" : " have") + " no answer";
        return "Over " + NumberText.count(solved.size(), "point") + ", the " + name + " runs from "
                + inWords(solved.get(0), value) + " to " + inWords(solved.get(solved.size() - 1), value)
                + (failed == 0 ? "" : rest);
    }

    private static String inWords(Row row, ToDoubleFunction<Row> value) {
        return NumberText.rounded(value.applyAsDouble(row), 6) + " at "
                + row.constants.entrySet().stream()
                        .map(constant -> constant.getKey() + "=" + constant.getValue())
                        .collect(Collectors.joining(", "));
    }
}
