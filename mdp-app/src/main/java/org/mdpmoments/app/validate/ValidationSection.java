package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Check;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.SecondOpinion;
import org.mdpmoments.sim.ValidationResult;
import org.mdpmoments.solve.Answer;

/** An answer beside those of the other evaluators and the simulator, with the verdict of its validation. */
record ValidationSection(AnswerView answer, ValidationResult result, Optional<SimulationResult> simulated)
        implements Section {
    private static final Map<Check.Kind, String> JSON_NAMES = Map.of(
            Check.Kind.MOMENTS, "crossCheck",
            Check.Kind.OBJECTIVE, "objectiveCheck",
            Check.Kind.DISTRIBUTION, "distributionCheck",
            Check.Kind.DISTRIBUTION_MOMENTS, "distributionMomentsCheck",
            Check.Kind.EQUATIONS, "equationsCheck");

    @Override
    public void write(JsonWriter json) {
        json.field("verdict", Words.keyword(result.verdict()));
        json.strings("checked", result.checked());
        json.strings("notChecked", result.notChecked());
        json.objects("otherEvaluators", result.secondOpinions(), opinion -> {
            json.field("evaluator", opinion.evaluatorId());
            boolean asked = opinion.finding() != SecondOpinion.Finding.NOT_ASKED;
            json.field("verdict", Words.keyword(asked ? opinion.finding() : SecondOpinion.Finding.GAVE_UP));
            json.message("reason", opinion.remark());
            json.field("unrolled", opinion.unrolled());
            json.field("independent", opinion.isIndependentOf(answer.result()));
            opinion.answer().flatMap(Answer::objective).ifPresent(value -> json.field("objective", value));
            opinion.answer()
                    .flatMap(Answer::evaluation)
                    .ifPresent(evaluation -> json.object("start", () -> AnswerView.writeStart(evaluation, json)));
        });
        result.checks()
                .forEach((kind, check) -> json.object(Objects.requireNonNull(JSON_NAMES.get(kind)), () -> {
                    json.field("verdict", Words.keyword(check.verdict()));
                    json.message("reason", check.reason());
                    result.crossCheck()
                            .filter(orders -> kind == Check.Kind.MOMENTS)
                            .ifPresent(orders -> write(orders, json));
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
    public void describe(Document document) {
        simulated.ifPresent(runs -> {
            SideBySide figures = new SideBySide(answer).add(answer.result().evaluatorId(), answer.result());
            for (SecondOpinion opinion : result.secondOpinions()) {
                opinion.answer()
                        .ifPresent(other ->
                                figures.add(opinion.evaluatorId() + (opinion.unrolled() ? ", unrolled" : ""), other));
            }
            document.table(figures.add("simulated", runs.simulation()).table());
        });
        document.conclusion("Verdict: " + Words.keyword(result.verdict()));
        List<String> reasons = new ArrayList<>(result.reasons());
        reasons.add(simulated
                .map(runs -> "Simulated " + runs.effort() + "; +- is one standard error, and a range a 95% interval.")
                .orElse("There are no moments to simulate."));
        document.list(reasons);
    }
}
