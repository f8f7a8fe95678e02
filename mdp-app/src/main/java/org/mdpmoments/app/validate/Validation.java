package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.check.CheckResult;
import org.mdpmoments.sim.check.ObjectiveCheck;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Status;

/** An answer beside those of the other evaluators and the simulator: what was checked, what was not, and the verdict. */
final class Validation implements Section {
    /** The chance of a false alarm from each statistical check besides that of the moments. */
    static final double LEVEL = 1e-4;

    private final AnswerView answer;
    private final List<SecondOpinion> opinions;
    private final Optional<SimulationResult> simulated;
    private final Optional<CrossCheck> crossCheck;
    private final Optional<CheckResult> objective;
    private final Optional<CheckResult> equations;
    private final Map<String, CheckResult> ofLaw;

    /**
     * @param simulated empty where the answer has no value
     * @param equations empty where no policy was sought
     * @param ofLaw the checks of the computed distribution, by their names in JSON
     */
    Validation(
            AnswerView answer,
            List<SecondOpinion> opinions,
            Optional<SimulationResult> simulated,
            Optional<CheckResult> equations,
            Map<String, CheckResult> ofLaw) {
        this.answer = answer;
        this.opinions = opinions;
        this.simulated = simulated;
        this.equations = equations;
        this.ofLaw = ofLaw;
        Optional<Simulation> runs = simulated.map(SimulationResult::simulation);
        crossCheck = finite(answer.result()).flatMap(evaluation -> runs.map(made -> crossCheck(evaluation, made)));
        objective = answer.result()
                .objective()
                .flatMap(value ->
                        runs.map(made -> ObjectiveCheck.of(answer.question().problem(), value, made, LEVEL)));
    }

    static Optional<Evaluation> finite(Answer result) {
        return result.evaluation().filter(evaluation -> evaluation.status() == Status.FINITE);
    }

    private static CrossCheck crossCheck(Evaluation evaluation, Simulation simulation) {
        return evaluation
                .reachProbability()
                .map(probability -> CrossCheck.of(evaluation.start(), probability, simulation))
                .orElseGet(() -> CrossCheck.of(evaluation.start(), simulation));
    }

    /** The law is a further witness: it can object, but the answer does not need it. */
    Verdict verdict() {
        List<Verdict> needed = new ArrayList<>();
        crossCheck.ifPresent(check -> needed.add(check.verdict()));
        objective.ifPresent(check -> needed.add(check.verdict()));
        optimality().ifPresent(needed::add);
        if (needed.contains(Verdict.DISAGREE)
                || found(SecondOpinion.Finding.DISAGREE)
                || ofLaw.values().stream().anyMatch(check -> check.verdict() == Verdict.DISAGREE)) {
            return Verdict.DISAGREE;
        }
        boolean open = simulated.isEmpty()
                || needed.contains(Verdict.INCONCLUSIVE)
                || found(SecondOpinion.Finding.INCONCLUSIVE);
        return open ? Verdict.INCONCLUSIVE : Verdict.AGREE;
    }

    /** A simulation says nothing of other policies. The equations do, and so does another evaluator's optimum. */
    private Optional<Verdict> optimality() {
        return equations
                .map(CheckResult::verdict)
                .map(own -> own == Verdict.INCONCLUSIVE && found(SecondOpinion.Finding.AGREE) ? Verdict.AGREE : own);
    }

    private boolean found(SecondOpinion.Finding finding) {
        return opinions.stream().anyMatch(opinion -> opinion.finding() == finding);
    }

    /** The answer's own comes first. */
    private List<Answer> results() {
        return Stream.concat(
                        Stream.of(answer.result()), opinions.stream().flatMap(opinion -> opinion.result().stream()))
                .toList();
    }

    List<Evaluation> evaluations() {
        return results().stream()
                .flatMap(result -> result.evaluation().stream())
                .toList();
    }

    /** Each thing that the answer claims, with whether some check could decide it. */
    private Map<String, Boolean> claims() {
        boolean compared =
                opinions.stream().anyMatch(opinion -> opinion.result().isPresent());
        Map<String, Boolean> claims = new LinkedHashMap<>();
        String whose = answer.question().model().isChain() ? "the " : "the policy's ";
        objective.ifPresent(
                check -> claims.put(whose + "objective", compared || check.verdict() != Verdict.INCONCLUSIVE));
        crossCheck.ifPresent(check -> {
            boolean all = compared || check.verdict() != Verdict.INCONCLUSIVE;
            long agreed = check.comparisons().stream()
                    .takeWhile(order -> order.verdict() == Verdict.AGREE)
                    .count();
            if (!all && agreed > 0) {
                claims.put(whose + "moments up to order " + agreed, true);
            }
            claims.put(whose + (!all && agreed > 0 ? "higher moments" : "moments"), all);
        });
        if (!ofLaw.isEmpty()) {
            claims.put(
                    whose + "distribution",
                    ofLaw.values().stream().anyMatch(check -> check.verdict() != Verdict.INCONCLUSIVE));
        }
        if (simulated.isEmpty()) {
            claims.put("that there is no finite answer", compared);
        } else if (!answer.question().model().isChain()) {
            claims.put(
                    equations.isPresent() ? "its optimality" : "its optimality ('mdp audit' checks that)",
                    optimality()
                            .filter(verdict -> verdict != Verdict.INCONCLUSIVE || compared)
                            .isPresent());
        }
        return claims;
    }

    private List<String> claims(boolean checked) {
        return claims().entrySet().stream()
                .filter(claim -> claim.getValue() == checked)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** What the verdict covers, in one or two sentences. */
    List<String> coverage() {
        List<String> sentences = new ArrayList<>();
        for (boolean checked : new boolean[] {true, false}) {
            if (!claims(checked).isEmpty()) {
                sentences.add((checked ? "Checked: " : "Not checked: ") + Words.list(claims(checked)) + ".");
            }
        }
        return sentences;
    }

    private Map<String, CheckResult> furtherChecks() {
        Map<String, CheckResult> checks = new LinkedHashMap<>();
        objective.ifPresent(check -> checks.put("objectiveCheck", check));
        checks.putAll(ofLaw);
        equations.ifPresent(check -> checks.put("equationsCheck", check));
        return checks;
    }

    @Override
    public void write(JsonWriter json) {
        json.field("verdict", Words.keyword(verdict()));
        json.strings("checked", claims(true));
        json.strings("notChecked", claims(false));
        json.objects("otherEvaluators", opinions, opinion -> {
            json.field("evaluator", opinion.evaluatorId());
            json.field("verdict", Words.keyword(opinion.finding()));
            json.message("reason", opinion.remark());
            opinion.result().flatMap(Answer::objective).ifPresent(value -> json.field("objective", value));
            opinion.result()
                    .flatMap(Answer::evaluation)
                    .ifPresent(evaluation -> json.object("start", () -> AnswerView.writeStart(evaluation, json)));
        });
        furtherChecks()
                .forEach((name, check) -> json.object(name, () -> {
                    json.field("verdict", Words.keyword(check.verdict()));
                    json.message("reason", check.reason());
                }));
        crossCheck.ifPresent(check -> json.object("crossCheck", () -> {
            json.field("verdict", Words.keyword(check.verdict()));
            json.message("reason", check.reason());
            json.field("level", check.level());
            json.objects("orders", check.comparisons(), comparison -> {
                json.field("order", comparison.order());
                json.field("verdict", Words.keyword(comparison.verdict()));
                json.field("lower", comparison.lower());
                json.field("upper", comparison.upper());
            });
        }));
        simulated.ifPresent(result -> result.write(json));
    }

    @Override
    public void print(Terminal terminal) {
        if (simulated.isPresent()) {
            table().print(terminal);
        }
        terminal.println("");
        terminal.println("Verdict: " + Words.keyword(verdict()));
        List<String> reasons = coverage();
        for (SecondOpinion opinion : opinions) {
            if (opinion.finding() == SecondOpinion.Finding.AGREE) {
                reasons.add(Words.quoted(opinion.evaluatorId()) + " agrees with "
                        + Words.quoted(answer.result().evaluatorId())
                        + (simulated.isPresent() ? " within the proven bounds." : "."));
            }
            if (!opinion.remark().isEmpty()) {
                reasons.add(opinion.remark());
            }
        }
        crossCheck.ifPresent(check -> reasons.add(Words.sentence(check.reason())));
        furtherChecks().values().forEach(check -> reasons.add(Words.sentence(check.reason())));
        reasons.add(simulated
                .map(result ->
                        "Simulated " + result.effort() + "; +- is one standard error, and a range a 95% interval.")
                .orElse("There are no moments to simulate."));
        reasons.forEach(reason -> terminal.paragraph("  ", reason));
    }

    private TextTable table() {
        Problem problem = answer.question().problem();
        Simulation simulation = simulated.orElseThrow().simulation();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        List<String> estimates = new ArrayList<>();
        if (objective.isPresent()) {
            names.add(Wording.objective(problem));
            estimates.add(simulation.objective().map(SimulationResult::text).orElse(""));
        }
        if (crossCheck.isPresent()) {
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
        for (Answer result : results()) {
            List<String> cells = new ArrayList<>();
            objective.ifPresent(
                    check -> cells.add(result.objective().map(this::decimal).orElse("")));
            finite(result).ifPresent(evaluation -> {
                evaluation
                        .reachProbability()
                        .filter(chance -> problem.givenReached())
                        .ifPresent(chance -> cells.add(decimal(chance)));
                cells.addAll(Summary.decimals(evaluation.start(), answer.digits()));
            });
            columns.put(result.evaluatorId(), cells);
        }
        columns.put("simulated", estimates);
        columns.values()
                .forEach(cells -> cells.addAll(Collections.nCopies(Math.max(0, names.size() - cells.size()), "")));
        return Summary.sideBySide(names, columns);
    }

    private String decimal(Moment number) {
        return Figure.of(number).map(figure -> figure.decimal(answer.digits())).orElse("");
    }
}
