package org.mdpmoments.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.frontier.Frontier;
import org.mdpmoments.frontier.FrontierPoint;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Moments;

/** The points of a frontier with the changes that each makes, as far as they fit in the page. */
final class FrontierPlot {
    private static final int MOST_POINTS = 400;
    private static final int MOST_CHANGES_A_POINT = 200;
    private static final int MOST_BYTES = 800_000;
    private static final String PICKED = "<div id=\"picked\" aria-live=\"polite\"></div>";
    private static final String PLOT = """
            <div class="pair wide"><div><figure id="frontier-plot"></figure><div id="picker" class="controls"></div></div>
            """;

    private final Frontier frontier;
    private final Model model;
    private final List<Integer> shown;
    private final Optional<VarianceSources> sources;
    private final Map<Integer, Integer> positions = new LinkedHashMap<>(); // of the changes, by the choice changed to
    private final List<List<Object>> changes = new ArrayList<>();

    /** The sources are the optimal policy's; the changes in its most visited states are listed first. */
    FrontierPlot(Frontier frontier, Optional<VarianceSources> sources) {
        this.frontier = frontier;
        this.sources = sources;
        model = frontier.optimal().problem().model();
        shown = frontier.highlights(MOST_POINTS);
    }

    /** A trade has no plot to pick from, only the changes that its second point makes. */
    void draw(Page page, Distributions distributions, boolean trade) {
        List<Map<String, Object>> points = new ArrayList<>();
        for (int position : shown) {
            FrontierPoint point = frontier.points().get(position);
            Moments moments = point.moments();
            Map<String, Object> data = JsonWriter.tree(
                    "number", position + 1,
                    "mean", moments.mean().value(),
                    "sd", moments.standardDeviation(),
                    "meanText", Figure.text(moments.mean()),
                    "sdText", Figure.deviation(moments),
                    "varianceText", Figure.text(moments.variance()),
                    "changed", point.changedStates().size(),
                    "changes", listed(point.policy(), point.changedStates()));
            data.put("distribution", distributions.described.get(position));
            points.add(data);
        }
        page.heading("frontier", trade ? "What changes" : "Mean against risk");
        int count = frontier.points().size();
        if (!trade) {
            page.paragraph("Each point is a policy. Pick one to see how it differs from the one with the best mean."
                    + (shown.size() < count
                            ? " The plot has the " + shown.size() + " most telling of " + NumberText.grouped(count)
                                    + "."
                            : ""));
        }
        Problem problem = frontier.optimal().problem();
        page.plot(
                trade ? PICKED : PLOT + PICKED + "</div>\n",
                "frontier.js",
                JsonWriter.tree(
                        "frontier",
                        JsonWriter.tree("points", points, "changes", changes, "complete", frontier.complete()),
                        "trade",
                        trade,
                        "noun",
                        Quantities.noun(problem),
                        "cost",
                        problem.direction() == Direction.MIN));
    }

    private List<Integer> listed(StationaryPolicy policy, List<Integer> changed) {
        List<Integer> listed = new ArrayList<>();
        int bytesLeft = ModelGraph.fits(model) ? Integer.MAX_VALUE : MOST_BYTES / shown.size();
        int[] states = Largest.of(
                changed.stream().mapToInt(Integer::intValue),
                state -> sources.map(known -> known.visits(state)).orElse(0.0),
                MOST_CHANGES_A_POINT);
        for (int i = 0; i < states.length && bytesLeft > 0; i++) {
            int state = states[i];
            int choice = policy.choice(state);
            if (!positions.containsKey(choice)) {
                List<Object> change = List.of(
                        model.stateName(state),
                        model.actionName(state, frontier.optimal().policy().choice(state)),
                        model.actionName(state, choice),
                        state,
                        choice - model.firstChoice(state));
                bytesLeft -= JsonWriter.inScript(change).getBytes(StandardCharsets.UTF_8).length;
                positions.put(choice, changes.size());
                changes.add(change);
            }
            listed.add(positions.get(choice));
        }
        return listed;
    }
}
