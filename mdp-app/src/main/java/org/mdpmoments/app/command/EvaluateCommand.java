package org.mdpmoments.app.command;

import java.util.List;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.solve.Solver;

/** {@code mdp evaluate}. */
public final class EvaluateCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "evaluate",
                List.of("MODEL"),
                "Give the moments of your own policy.",
                SimulationOptions.and(
                        OutputOptions.REPORT,
                        QuestionOptions.POLICY,
                        OutputOptions.ALL_STATES,
                        OutputOptions.TAIL,
                        OutputOptions.OUTPUT),
                """
                # A deterministic, randomised or finite-memory policy
                mdp evaluate examples/pump.csv --policy examples/pump-policy.csv
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--policy", "--target", "--reward", "--const", "--horizon", "--report", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        invocation.arguments().require(QuestionOptions.POLICY, "the policy to evaluate; 'mdp solve' finds one");
        List<TailQuestion> tails = TailQuestion.parseAll(invocation.arguments());
        Solver solver = invocation.solver();
        Reports reports = Reports.simulatingByThemselves(invocation);
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        Outputs outputs = new Outputs(invocation).showingStatesIfIdle(question);
        AnswerView answer = outputs.answer(question, solver);
        List<Section> sections = outputs.sections(answer, tails, solver);
        reports.write(Reports.kind(answer), answer, sections, Reports.USUAL_PLOTS);
        invocation.print(sections);
        return answer.exit();
    }
}
