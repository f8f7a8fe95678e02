package org.mdpmoments.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.JsonWriter;

/** The page of a sweep: the mean and the spread of the return over the constants. */
public final class SweepReport {
    private static final int MOST_BYTES = 2_500_000;

    private SweepReport() {}

    /**
     * One combination of the constants.
     *
     * @param mean NaN where there is none, and so for the standard deviation and the objective
     * @param failure why there is no answer; empty if there is one
     */
    public record Row(
            Map<String, String> constants, double mean, double standardDeviation, double objective, String failure) {
        /** For a question without an objective. */
        public Row(Map<String, String> constants, double mean, double standardDeviation, String failure) {
            this(constants, mean, standardDeviation, Double.NaN, failure);
        }

        public Row {
            constants = Collections.unmodifiableMap(new LinkedHashMap<>(constants));
        }
    }

    /** Writes atomically. */
    public static void write(Path file, Provenance provenance, List<Row> rows) {
        write(file, provenance, rows, "objective");
    }

    /** Writes atomically; {@code objective} is what the page calls the rows' objective, such as "chance". */
    public static void write(Path file, Provenance provenance, List<Row> rows, String objective) {
        List<String> names = rows.stream()
                .flatMap(row -> row.constants.keySet().stream())
                .distinct()
                .toList();
        List<List<Object>> kept = new ArrayList<>();
        for (int i = 0, bytes = 0; i < rows.size() && bytes < MOST_BYTES; i++) {
            Row row = rows.get(i);
            List<String> values = names.stream()
                    .map(name -> Html.clipped(row.constants.getOrDefault(name, "")))
                    .toList();
            kept.add(List.of(values, row.mean, row.standardDeviation, Html.clipped(row.failure), row.objective));
            bytes += JsonWriter.inScript(kept.get(i)).getBytes(StandardCharsets.UTF_8).length;
        }
        List<Html> sections = List.of(
                Html.of(
                        "<section id=\"answer\">\n<p class=\"lead\">{}</p>\n{}</section>\n",
                        headline(rows, objective),
                        kept.size() == rows.size()
                                ? Html.EMPTY
                                : Html.paragraph("This page holds the first " + NumberText.grouped(kept.size())
                                        + " points; the CSV output has all of them.")),
                Html.section(
                        "sweep",
                        hasObjective(rows) ? "The " + objective : "Mean and spread",
                        Html.of("""
                                <div id="sweep-controls" class="controls"></div>
                                <div id="sweep-legend" class="legend"></div>
                                <figure id="objectives" hidden></figure>
                                <div class="pair"><figure id="means"></figure><figure id="spreads"></figure></div>
                                """),
                        Html.remark(
                                "Whiskers reach one standard deviation either side of the mean; they show the spread"
                                        + " of the return, not an error."
                                        + (rows.stream().allMatch(row -> row.failure.isEmpty())
                                                ? ""
                                                : " A ✗ on the axis marks a point with no answer."))),
                Html.section("points", "Every point", Html.of("<div id=\"sweep-table\"></div>\n")),
                Page.reproduction(provenance, "Nothing here is simulated."));
        new Page(
                        "Sweep over constants",
                        provenance,
                        sections,
                        JsonWriter.tree("names", names, "rows", kept, "objective", PageText.sentence(objective)),
                        List.of("dom.js", "plot.js", "sweep.js"))
                .write(file);
    }

    private static boolean hasObjective(List<Row> rows) {
        return rows.stream().anyMatch(row -> Double.isFinite(row.objective));
    }

    private static String headline(List<Row> rows, String objective) {
        ToDoubleFunction<Row> value = hasObjective(rows) ? Row::objective : Row::mean;
        List<Row> solved = rows.stream()
                .filter(row -> Double.isFinite(value.applyAsDouble(row)))
                .sorted(Comparator.comparingDouble(value))
                .toList();
        if (solved.isEmpty()) {
            return "None of the " + NumberText.count(rows.size(), "point") + " has an answer.";
        }
        int failed = rows.size() - solved.size();
        return "Over " + NumberText.count(solved.size(), "point") + ", the "
                + (hasObjective(rows) ? objective : "mean") + " runs from " + describe(solved.get(0), value)
                + " to " + describe(solved.get(solved.size() - 1), value)
                + (failed == 0
                        ? "."
                        : "; " + NumberText.count(failed, "more point") + (failed == 1 ? " has" : " have")
                                + " no answer.");
    }

    private static String describe(Row row, ToDoubleFunction<Row> value) {
        return PageText.of(value.applyAsDouble(row), 6) + " at "
                + Html.clipped(row.constants.entrySet().stream()
                        .map(constant -> constant.getKey() + "=" + constant.getValue())
                        .collect(Collectors.joining(", ")));
    }
}
