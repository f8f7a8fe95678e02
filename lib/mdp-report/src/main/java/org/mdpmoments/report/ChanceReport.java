package org.mdpmoments.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.solve.Moment;

/**
 * The page of a {@code P} property, which has a chance and a policy but no return to draw.
 *
 * @param sentences what was asked, and what else is to be said of the answer
 * @param action what the policy does in a state, in words; empty where it says nothing
 */
public record ChanceReport(
        Problem problem, Policy policy, Moment chance, List<String> sentences, IntFunction<String> action) {
    private static final int MOST_ROWS = 2000;

    /** Writes atomically. */
    public void write(Path file, Provenance provenance) {
        List<Html> sections = new ArrayList<>(List.of(Html.of(
                "<section id=\"answer\">\n<p class=\"lead\">P(target reached) is {}.</p>\n{}{}</section>\n",
                PageText.of(chance),
                sentences.stream()
                        .map(text -> Html.paragraph(PageText.sentence(text) + (text.endsWith(".") ? "" : ".")))
                        .toList(),
                Html.remark(
                        chance.isExact()
                                ? "It was computed as an exact fraction, and is rounded only for display."
                                : "Its proven bounds are " + PageText.guarantee(chance) + "."))));
        Map<String, Object> data = new LinkedHashMap<>();
        if (!problem.model().isChain()) {
            addPolicy(sections, data);
        }
        sections.add(Page.reproduction(provenance, "Nothing here is simulated."));
        new Page(
                        "Chance of the target",
                        provenance,
                        sections,
                        data,
                        List.of("dom.js", "plot.js", "map.js", "chance.js"))
                .write(file);
    }

    private void addPolicy(List<Html> sections, Map<String, Object> data) {
        PolicyMap.of(problem, policy).ifPresent(map -> {
            sections.add(map.section());
            data.put("map", map.data());
        });
        Model model = problem.model();
        List<List<String>> rows = IntStream.range(0, model.stateCount())
                .filter(state -> model.choiceCount(state) > 1)
                .mapToObj(state -> List.of(Html.clipped(model.stateName(state)), Html.clipped(action.apply(state))))
                .filter(row -> !row.get(1).isEmpty())
                .limit(MOST_ROWS)
                .toList();
        sections.add(Html.section(
                "policy",
                "The policy",
                rows.size() < MOST_ROWS
                        ? Html.EMPTY
                        : Html.paragraph("This page holds the first " + NumberText.grouped(MOST_ROWS)
                                + " states with a choice; --policy-out writes the whole policy."),
                Html.of("<div id=\"policy-table\"></div>\n")));
        data.put(
                "table",
                JsonWriter.tree(
                        "headings", List.of("State", "Action"), "numeric", List.of(false, false), "rows", rows));
    }
}
