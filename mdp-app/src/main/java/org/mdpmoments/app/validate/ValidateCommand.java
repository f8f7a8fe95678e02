package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.report.Report;
import org.mdpmoments.sim.CrossCheck;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Solver;

/** {@code mdp validate}. */
public final class ValidateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "validate",
                List.of("MODEL"),
                "Hold the answer against other evaluators, the simulator and its equations.",
                SimulationOptions.and(
                        QuestionOptions.POLICY,
                        CheckRunner.TIME_LIMIT,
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
        CheckRunner runner = CheckRunner.of(invocation);
        List<TailQuestion> tails = TailQuestion.parseAll(invocation.arguments());
        Outputs outputs = new Outputs(invocation);
        AnswerView answer = outputs.answer(PosedQuestion.toSolve(invocation), solver);
        PosedQuestion question = answer.question();
        List<Section> states = outputs.states(answer);
        Optional<SimulationResult> simulated = answer.hasValue()
                ? Optional.of(
                        SimulateCommand.simulate(simulator, question.problem(), answer.policy(), invocation.terminal()))
                : Optional.empty();
        Optional<Sample> sample =
                simulated.flatMap(result -> result.simulation().sample());
        boolean sought = answer.hasValue()
                && !invocation.has(QuestionOptions.POLICY)
                && !question.model().isChain();
        Validation validation = new Validation(
                answer,
                SecondOpinion.ofAll(invocation, answer, runner),
                simulated,
                sought ? Optional.of(Optimality.of(invocation, answer, runner)) : Optional.empty(),
                LawChecks.of(solver, answer, sample, runner.brief()));
        List<Section> sections = new ArrayList<>(List.of(answer.withoutTable(), validation));
        if (!tails.isEmpty()) {
            sections.addAll(TailQuestion.sections(tails, answer.result(), solver, sample));
        }
        sections.addAll(states);
        Reports reports = Reports.with(invocation, simulator);
        reports.write(question, () -> {
            Report report = reports.of(answer)
                    .withVerdict(Words.keyword(validation.verdict()), validation.evaluations())
                    .withNotes(validation.coverage());
            return simulated
                    .map(result -> report.withSimulation(result.simulation()))
                    .orElse(report);
        });
        invocation.print(sections);
        return validation.verdict() == CrossCheck.Verdict.DISAGREE ? Exit.REFUTED : answer.exit();
    }
}
