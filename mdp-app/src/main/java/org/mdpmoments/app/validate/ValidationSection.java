package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.TextTable;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Wording;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.sim.Check;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.SecondOpinion;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.ValidationResult;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Status;

/** An answer beside those of the other evaluators and the simulator, with the verdict of its validation. */
record ValidationSection(AnswerView answer, ValidationResult result, Optional<SimulationResult> simulated) implements Section {
private static final Map<Check.Kind, String> JSON_NAMES = Map.of(
    Check.Kind.MOMENTS, "crossCheck",
    Check.Kind.OBJECTIVE, "objectiveCheck",
    Check.Kind.DISTRIBUTION, "distributionCheck",
    Check.Kind.DISTRIBUTION_MOMENTS, "distributionMomentsCheck",
    Check.Kind.EQUATIONS, "equationsCheck");

static Optional<Evaluation> finite(Answer result) {
        return result.evaluation().filter(evaluation -> evaluation.status() == Status.FINITE);
    }

    /** By their headings; the answer's own comes first. */
private Map<String, Answer> answers() {
    Map<String, Answer> answers = new LinkedHashMap<>(Map.of(answer.result().evaluatorId(), answer.result()));
    for (SecondOpinion opinion : result.secondOpinions()) {
        opinion.answer().ifPresent(other -> answers.put(opinion.evaluatorId() + (opinion.unrolled() ? ", unrolled" : ""), other));
    }
    return answers;
}

List<Evaluation> evaluations() {
        return answers().values().stream().flatMap(some -> some.evaluation().stream()).toList();
}

@Override
public void write(JsonWriter json) {
    json.field("verdict", Words.keyword(result.verdict()));
    json.strings("checked", result.checked());
    json.strings("notChecked", result.notChecked());
    json.objects("otherEvaluators", result.secondOpinions(), opinion -> {
        json.field("evaluator", opinion.evaluatorId());
        json.field("verdict", Words.keyword(opinion.finding()));
        json.message("reason", opinion.remark());
        json.field("unrolled", opinion.unrolled());
        json.field("independent", opinion.isIndependentOf(answer.result()));
        opinion.answer().flatMap(Answer::objective).ifPresent(value -> json.field("objective", value));
        opinion.answer().flatMap(Answer::evaluation).ifPresent(evaluation -> json.object("start", () -> AnswerView.writeStart(evaluation, json)));
    });
    result.checks().forEach((kind, check) -> json.object(Objects.requireNonNull(JSON_NAMES.get(kind)), () -> {
        json.field("verdict", Words.keyword(check.verdict()));
        json.message("reason", check.reason());
        result.crossCheck().filter(orders -> kind == Check.Kind.MOMENTS).ifPresent(orders -> write(orders, json));
    }));
    simulated.ifPresent(runs -> runs.write(json));
}

private static void write(CrossCheck check, JsonWriter json) {
    json.field("level", check.level());
    json.objects("orders", check.comparisons(), comparison -> {
        json.field("order", comparison.order());
        json.field("verdict", Words.keyword(comparison.verdict()));
        json.field("lower", comparison.lower());
        json.field("upper", comparison.upper());
    });
}

@Override
public void print(Terminal terminal) {
    if (simulated.isPresent()) {
        table().print(terminal);
    }
    terminal.println("");
    terminal.println("Verdict: " + Words.keyword(result.verdict()));
    result.reasons().forEach(reason -> terminal.paragraph("  ", Flags.spell(reason)));
    terminal.paragraph("  ", simulated.map(runs -> "Simulated " + runs.effort() + "; +- is one standard error, and a range a 95% interval.").orElse("There are no moments to simulate."));
}

private TextTable table() {
        Problem problem = answer.question().problem();
        Simulation simulation = simulated.orElseThrow().simulation();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        List<String> estimates = new ArrayList<>();
        Optional<Moment> objective = answer.result().objective();
if (objective.isPresent()) {
            names.add(Wording.objective(problem));
            estimates.add(simulation.objective().map(SimulationResult::text).orElse(""));
        }
        if (result.crossCheck().isPresent()) {
            if (problem.givenReached()) {
                names.add(Quantities.REACH_PROBABILITY);
                estimates.add(simulation
                        .reachProbability()
                        .map(SimulationResult::text)
                        .orElse(""));
            }
            names.addAll(Summary.names(answer.evaluation().order()));
            simulation.sample().ifPresent(sample -> estimates.addAll(SimulationResult.estimates(sample)));
        }
        answers().forEach((heading, other) -> {
            List<String> cells = new ArrayList<>();
            objective.ifPresent(
                    check -> cells.add(other.objective().map(this::decimal).orElse("")));
            finite(other).ifPresent(evaluation -> {
                evaluation
                        .reachProbability()
                        .filter(chance -> problem.givenReached())
                        .ifPresent(chance -> cells.add(decimal(chance)));
                cells.addAll(Summary.decimals(evaluation.start(), answer.digits()));
            });
            columns.put(heading, cells);
});
        columns.put("simulated", estimates);
        columns.values()
                .forEach(cells -> cells.addAll(Collections.nCopies(Math.max(0, names.size() - cells.size()), "")));
        return Summary.sideBySide(names, columns);
    }

    private String decimal(Moment number) {
        return Figure.of(number).map(figure -> figure.decimal(answer.digits())).orElse("");
    }
}
