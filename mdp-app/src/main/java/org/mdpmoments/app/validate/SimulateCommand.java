package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** {@code mdp simulate}. */
public final class SimulateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "simulate",
                List.of("MODEL"),
                "Estimate moments, quantiles and the histogram from random runs.",
                SimulationOptions.and(
                        QuestionOptions.POLICY, OutputOptions.TAIL, OutputOptions.POLICY_OUT, Traces.OPTION),
                """
                # The policy that solve finds
                mdp simulate examples/pump.csv
                # Your own policy, repeatably, and how often the cost reaches 2000
                mdp simulate examples/pump.csv --policy examples/pump-policy.csv --runs 1e5 --seed 7 --tail 2000
                # What happens in three runs
                mdp simulate examples/pump.csv --trace 3
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--policy", "--runs", "--seed", "--target", "--horizon", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        invocation
                .arguments()
                .refuseTogether(QuestionOptions.POLICY, OutputOptions.POLICY_OUT, "no other policy is sought");
        Solver solver = invocation.solver();
        Simulator simulator = invocation.simulator();
        List<TailQuestion> tails = TailQuestion.parseAll(invocation.arguments());
        long traced = Traces.count(invocation);
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        boolean policyIsKnown =
                invocation.has(QuestionOptions.POLICY) || question.model().isChain();
        boolean startIsKnown = question.problem().extremeStart().isEmpty();
        if (policyIsKnown && startIsKnown && tails.isEmpty() && !invocation.has(OutputOptions.POLICY_OUT)) {
            // No evaluator is asked, so this works where they would give up.
            invocation.noteUnused("no evaluator is asked", SolverOptions.EVALUATOR, SolverOptions.PRECISION);
            return withoutAnswer(invocation, question, List.of());
        }
        Outputs outputs = new Outputs(invocation);
        AnswerView answer;
        try {
            answer = outputs.answer(question, solver);
        } catch (InputException e) {
            return insteadOfAnswer(invocation, question, e, List.of());
        }
        Problem problem = answer.question().problem();
        List<? extends Section> states = outputs.states(answer);
        if (!answer.hasValue()) {
            invocation.print(List.of(answer));
            return Exit.NO_FINITE_ANSWER;
        }
        SimulationResult result = shown(simulator.run(problem, answer.policy()), problem, invocation.terminal());
        List<Section> sections = new ArrayList<>(
                List.of(answer.withoutTable(), new Traces(simulator, problem, answer.policy(), traced), result));
        sections.addAll(TailQuestion.sections(
                tails, answer.result(), solver, result.simulation().sample()));
        sections.addAll(states);
        invocation.print(sections);
        return result.exit();
    }

    /** Simulates a given policy that no evaluator can follow; any other refusal is thrown again. */
    static Exit insteadOfAnswer(
            Invocation invocation, PosedQuestion question, InputException refusal, List<Section> after) {
        if (!invocation.has(QuestionOptions.POLICY)
                || question.problem().extremeStart().isPresent()) {
            throw refusal;
        }
        Policy policy = invocation.policy(question.problem());
        try {

            policy.rulesFor(question.problem());
        } catch (InputException e) {
            invocation.terminal().note(e.getMessage() + "; so nothing is computed, and there are only estimates");
            invocation.noteUnused(
                    "it needs computed figures",
                    ValidateCommand.TIME_LIMIT,
                    OutputOptions.ALL_STATES,
                    OutputOptions.OUTPUT,
                    OutputOptions.REPORT);
            return withoutAnswer(invocation, question, after);
        }
        throw refusal;
    }

    private static Exit withoutAnswer(Invocation invocation, PosedQuestion question, List<Section> after) {
        Problem problem = question.problem();
        Policy policy = invocation.has(QuestionOptions.POLICY) ? invocation.policy(problem) : Policy.empty();
        Simulator simulator = invocation.simulator();
        SimulationResult result = shown(simulator.run(problem, policy), problem, invocation.terminal());
        List<Section> sections = new ArrayList<>(List.of(
                Section.of(json -> writeHeading(question, result.simulation(), json), question::describe),
                new Traces(simulator, problem, policy, Traces.count(invocation)),
                result));
        List<TailQuestion> tails = TailQuestion.parseAll(invocation.arguments());
        result.simulation().sample().ifPresent(sample -> sections.add(simulatedTails(tails, sample)));
        sections.addAll(after);
        invocation.print(sections);
        return result.exit();
    }

    private static Section simulatedTails(List<TailQuestion> tails, Sample sample) {
        record Tail(double threshold, boolean upper, Interval share) {}
        List<Tail> found = new ArrayList<>();
        for (TailQuestion tail : tails) {
            double x = tail.threshold().doubleValue();
            boolean upper = tail.side() == 0 ? x >= sample.mean().value() : tail.side() > 0;
            found.add(new Tail(x, upper, upper ? sample.atLeast(x) : sample.atMost(x)));
        }
        return tails.isEmpty()
                ? document -> {}
                : Section.of(
                        json -> json.objects("tails", found, tail -> {
                            json.field("threshold", tail.threshold);
                            json.field("side", tail.upper ? "at-least" : "at-most");
                            json.object("simulated", () -> SimulationResult.write(tail.share, json));
                        }),
                        document -> found.forEach(tail -> document.paragraph("P(return " + (tail.upper ? ">= " : "<= ")
                                + NumberText.rounded(tail.threshold, NumberText.DOUBLE_DIGITS) + ") is simulated as "
                                + Figure.interval(tail.share) + ".")));
    }

    /** Prints the notes of the runs. */
    static SimulationResult shown(Simulation simulation, Problem problem, Terminal terminal) {
        terminal.notes(simulation.notes());
        return new SimulationResult(
                simulation,
                problem.givenReached(),
                problem.objective().map(asked -> problem.primary().name()));
    }

    private static void writeHeading(PosedQuestion question, Simulation simulation, JsonWriter json) {
        question.writeProblem(json);
        boolean finite = simulation.sample().isPresent();
        if (finite || simulation.outcome() == Simulation.Outcome.MISSES_TARGET) {
            json.object(
                    "start", () -> json.field("status", Words.keyword(finite ? Status.FINITE : Status.MISSES_TARGET)));
        }
    }
}
