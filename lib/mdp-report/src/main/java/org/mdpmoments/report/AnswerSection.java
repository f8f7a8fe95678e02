package org.mdpmoments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.StateLabels;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/** The top of the page: the answer in a sentence and a table, its guarantee, and the question that it answers. */
final class AnswerSection {
    private static final int MOST_NAMES = 4;
    private static final int MOST_ORDERS = 12;
    private static final int MOST_NOTES = 30;

    private final Report report;
    private final Evaluation evaluation;
    private final Problem problem;
    private final List<Subject> subjects;

    AnswerSection(Report report, List<Subject> subjects) {
        this.report = report;
        evaluation = report.evaluation;
        this.subjects = subjects;
        problem = evaluation.problem();
    }

    /** What the return is called. */
    static String noun(Problem problem) {
        String name = problem.reward().name();
        if (name.equals("steps") || name.equals("time")) {
            return name.equals("time") ? "time" : "number of steps";
        }
        return problem.direction() == Direction.MIN ? "cost" : "reward";
    }

    /** The first of the sentences leads. */
    Html html(List<String> sentences, List<String> notes) {
        return Html.of(
                "<section id=\"answer\">\n<p class=\"lead\">{}</p>\n{}{}{}</section>\n",
                sentences.get(0),
                Html.each("<p>{}</p>\n", sentences.subList(1, sentences.size())),
                subjects.isEmpty()
                        ? Html.remark(question())
                        : Html.of(
                                "<div class=\"pair wide\">{}<div>{}{}</div></div>\n",
                                table(),
                                Html.remark(question()),
                                Html.remark(guarantee())),
                notes.isEmpty()
                        ? Html.EMPTY
                        : Html.of(
                                "<ul class=\"notes\">{}</ul>\n",
                                Html.each(
                                        "<li>{}</li>",
                                        notes.stream()
                                                .distinct()
                                                .limit(MOST_NOTES)
                                                .map(PageText::sentence)
                                                .toList())));
    }

    String headline() {
        boolean optimised = report.isOptimised();
        String under = problem.model().isChain() ? "" : "under " + policyName() + ", ";
        String aim = report.aim
                .map(given -> (given.name().startsWith("P(") ? "" : "the ") + given.name() + " is "
                        + PageText.of(given.value()))
                .orElse("");
        if (evaluation.status() != Status.FINITE && !aim.isEmpty()) {
            return PageText.sentence(under + aim + ". The return has no moments, since a run may never end.");
        }
        if (evaluation.status() == Status.UNBOUNDED) {
            return "There is no finite answer: a cycle that pays for ever can be reached, so no policy is best.";
        }
        if (evaluation.status() == Status.MISSES_TARGET) {
            return "There is no finite answer: "
                    + (optimised ? "no policy is sure to reach the target." : "the target may never be reached.");
        }
        Moments moments = evaluation.start();
        return PageText.sentence(under + (aim.isEmpty() ? "" : aim + "; ")
                + (problem.givenReached() ? "given that the target is reached, " : "") + "the "
                + (problem.isDiscounted() ? "discounted " : "") + noun(problem) + " has mean "
                + PageText.of(moments.mean())
                + (moments.order() < 2 ? "" : " and standard deviation " + PageText.deviation(moments)) + ".");
    }

    private String policyName() {
        if (report.frontier != null) {
            return "the policy with the best mean";
        }
        return report.isOptimised() ? "the optimal policy" : "the given policy";
    }

    private Html table() {
        List<Object> headings = new ArrayList<>(List.of("At the start"));
        subjects.forEach(subject -> headings.add(subject.label()));
        int order = evaluation.order();
        List<List<Object>> rows = new ArrayList<>();
        report.aim.ifPresent(aim -> {
            List<Object> row = new ArrayList<>(List.of(PageText.sentence(aim.name()), guaranteed(aim.value())));
            report.rival.ifPresent(rival -> row.add(guaranteed(rival.value())));
            rows.add(row);
        });
        rows.add(row("Mean", moments -> guaranteed(moments.mean())));
        if (order >= 2) {
            rows.add(row("Standard deviation", PageText::deviation));
            rows.add(row("Variance", moments -> guaranteed(moments.variance())));
        }
        if (order >= 3) {
            rows.add(row("Skewness", moments -> ratio(moments, moments.skewness())));
        }
        if (order >= 4) {
            rows.add(row("Kurtosis (3 if normal)", moments -> ratio(moments, moments.kurtosis())));
        }
        for (int k = 5; k <= Math.min(order, MOST_ORDERS); k++) {
            int wanted = k;
            rows.add(row(PageText.momentName(k), moments -> guaranteed(moments.central(wanted))));
        }
        evaluation
                .reachProbability()
                .filter(chance -> report.aim.isEmpty())
                .ifPresent(chance -> rows.add(row(Quantities.REACH_PROBABILITY, moments -> guaranteed(chance))));
        return Html.table(headings, rows);
    }

    private List<Object> row(String name, Function<Moments, Object> cell) {
        List<Object> row = new ArrayList<>(List.of(name));
        subjects.forEach(subject -> row.add(cell.apply(subject.moments())));
        return row;
    }

    static Html guaranteed(Moment moment) {
        return Html.of("{}<small>{}</small>", PageText.of(moment), PageText.guarantee(moment));
    }

    private static String ratio(Moments moments, OptionalDouble ratio) {
        return ratio.isEmpty()
                ? "undefined"
                : PageText.of(ratio.getAsDouble(), Math.min(4, PageText.digits(moments.variance())));
    }

    private String guarantee() {
        boolean exact =
                subjects.stream().allMatch(subject -> subject.moments().mean().isExact());
        String text = exact
                ? "The moments were computed as exact fractions, and are rounded only for display."
                : "The true moments lie within the bounds shown, rounding included.";
        if (report.isOptimised() && (report.aim.isPresent() || !(evaluation instanceof Solution))) {
            text += " Policy: " + report.criterion + ".";
        } else if (evaluation instanceof Solution solution && !problem.model().isChain()) {
            text += (report.frontier == null ? " The optimal policy has" : " The first column's policy has")
                    + " the best mean"
                    + (solution.policyOrder() < 2 ? "" : ", then the least variance")
                    + (solution.policyOrder() < 3 ? "" : ", and so on to order " + solution.policyOrder())
                    + (solution.tiesAreProven() ? "." : "; some ties between actions are open.");
        }
        return text + (evaluation.order() > MOST_ORDERS ? " Orders above " + MOST_ORDERS + " are in --json." : "");
    }

    private String question() {
        Model model = problem.model();
        int targets = problem.target().cardinality();
        Optional<String> limit = problem.horizon()
                .map(horizon -> model.isContinuousTime()
                        ? "up to time " + NumberText.exact(horizon)
                        : "for " + NumberText.count(horizon.floor().longValue(), "step")
                                + (problem.correction() == Correction.NONE ? "" : ", with a within-cycle correction"));
        String until = targets == 0
                ? limit.orElse("for ever")
                : limit.map(words -> words + ", or ").orElse("") + "until "
                        + names(
                                problem.target().stream()
                                        .limit(MOST_NAMES)
                                        .boxed()
                                        .toList(),
                                targets,
                                "target");
        String name = problem.reward().name();
        return "The return is the " + noun(problem)
                + (name.isEmpty() || noun(problem).endsWith(name) ? "" : " “" + Html.clipped(name) + "”") + " from "
                + names(
                        problem.start().keySet().stream().limit(MOST_NAMES).toList(),
                        problem.start().size(),
                        "start")
                + " " + until + discount()
                + (problem.direction() == Direction.MIN ? "; less is better." : "; more is better.")
                + " The model has " + NumberText.count(model.stateCount(), "state") + ", "
                + NumberText.count(model.choiceCount(), "choice") + " and "
                + NumberText.count(model.branchCount(), "transition")
                + (model.isContinuousTime() ? ", in continuous time." : ".");
    }

    private String discount() {
        if (!problem.discountRate().isZero()) {
            return ", discounted at the rate " + NumberText.exact(problem.discountRate());
        }
        return problem.isDiscounted() ? ", discounted by " + problem.discount() + " a step" : "";
    }

    private static String briefName(String name) {
        return StateLabels.isLong(name) ? Html.clipped(StateLabels.brief(name, "'")) : "“" + Html.clipped(name) + "”";
    }

    private String names(List<Integer> first, int count, String kind) {
        return count > MOST_NAMES
                ? "one of " + NumberText.count(count, kind + " state")
                : first.stream()
                        .map(state -> briefName(problem.model().stateName(state)))
                        .collect(Collectors.joining(" or "));
    }
}
