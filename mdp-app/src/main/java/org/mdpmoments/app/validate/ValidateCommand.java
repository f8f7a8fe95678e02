package org.mdpmoments.app.validate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.sim.Validation;
import org.mdpmoments.sim.ValidationResult;
import org.mdpmoments.solve.Solver;

/** {@code mdp validate}. */
public final class ValidateCommand implements Command {
    static final Option TIME_LIMIT = Option.of(
            Option.Group.METHOD,
            "--time-limit",
            "SECONDS",
            "How long to wait for each further check (default: 20, or 5).");

    @Override
    public Usage usage() {
        return new Usage(
                "validate",
                List.of("MODEL"),
                "Hold the answer against other evaluators, the simulator and its equations.",
                SimulationOptions.and(
                        QuestionOptions.POLICY,
                        TIME_LIMIT,
                        OutputOptions.ALL_STATES,
                        OutputOptions.TAIL,
                        OutputOptions.POLICY_OUT,
                        OutputOptions.OUTPUT,
                        OutputOptions.REPORT),
                """
                # Solve with every evaluator, simulate the policy, and compare
                mdp validate examples/pump.csv
                # Your own policy, with a page to pass on
                mdp validate examples/pump.csv --policy examples/pump-policy.csv --seed 7 --report pump.html
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--policy", "--runs", "--seed", "--target", "--report", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        invocation
                .arguments()
                .refuseTogether(QuestionOptions.POLICY, OutputOptions.POLICY_OUT, "no other policy is sought");
        Solver solver = invocation.solver();
        Simulator simulator = invocation.simulator();
        Optional<Duration> limit = invocation.arguments().seconds(TIME_LIMIT);
        List<TailQuestion> tails = TailQuestion.parseAll(invocation.arguments());
        Outputs outputs = new Outputs(invocation);
        PosedQuestion posed = PosedQuestion.toSolve(invocation);
        AnswerView answer;
        try {
            answer = outputs.answer(posed, solver);
        } catch (InputException e) {
            Section verdict = Section.of(
                    json -> json.field("verdict", "inconclusive"),
                    document -> document.conclusion(
                            "Verdict: inconclusive, as nothing but the simulator follows this policy."));
            return SimulateCommand.insteadOfAnswer(invocation, posed, e, List.of(verdict));
        }
        PosedQuestion question = answer.question();
        List<? extends Section> states = outputs.states(answer);
        Validation checks = Validation.of(answer.result()).withSimulator(simulator);
        ValidationResult result =
                limit.map(checks::withTimeLimit).orElse(checks).run();
        Optional<SimulationResult> simulated =
                result.simulation().map(runs -> SimulateCommand.shown(runs, question.problem(), invocation.terminal()));
        Optional<Sample> sample = result.simulation().flatMap(Simulation::sample);
        ValidationSection validation = new ValidationSection(answer, result, simulated);
        List<Section> sections = new ArrayList<>(List.of(answer.withoutTable(), validation));
        sections.addAll(TailQuestion.sections(tails, answer.result(), solver, sample));
        sections.addAll(states);
        Reports.with(invocation, simulator)
                .write(
                        "Validation",
                        answer,
                        sections,
                        report -> result.simulation().ifPresent(report::withSimulation));
        invocation.print(sections);
        return result.verdict() == CrossCheck.Verdict.DISAGREE ? Exit.REFUTED : answer.exit();
    }
}
