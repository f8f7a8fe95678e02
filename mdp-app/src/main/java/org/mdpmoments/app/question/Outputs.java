package org.mdpmoments.app.question;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.app.cli.Destinations;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** The options that several commands share for saying more about a policy and its moments. */
public final class Outputs {
    private static final int MOST_UNASKED_STATES = 1000;

    private final Invocation invocation;
    private final boolean startIsIdle;

    public Outputs(Invocation invocation) {
        this(invocation, false);
    }

    private Outputs(Invocation invocation, boolean startIsIdle) {
        this.invocation = invocation;
        this.startIsIdle = startIsIdle;
    }

    /** The narrowest scope that covers what will be printed and written. */
    public Scope scope(PosedQuestion question) {
        if (showsStates() || invocation.has(OutputOptions.OUTPUT)) {
            return Scope.EVERY_STATE;
        }
        boolean showsPolicy = !invocation.has(OutputOptions.JSON) && PolicyText.isShort(question);
        boolean whole = showsPolicy || invocation.has(OutputOptions.POLICY_OUT) || invocation.has(OutputOptions.REPORT);
        return whole && !invocation.has(QuestionOptions.POLICY) ? Scope.WHOLE_POLICY : Scope.START;
    }

    /** The moments of {@code --policy}, or without it of the optimal policy. */
    public AnswerView answer(PosedQuestion question, Solver solver) {
        Solver analysis = solver.withScope(scope(question));
        Answer result = invocation.has(QuestionOptions.POLICY)
                ? analysis.answer(question.asked(), invocation.policy(question.problem()))
                : analysis.answer(question.asked());
        invocation.terminal().notes(result.notes());
        if (showsStates()
                && result.evaluation().orElse(null) instanceof Solution solution
                && !solution.optimalChoicesAreProven()) {
            invocation.terminal().note("some actions are too close to the best to tell, and are listed as optimal too");
            result = result.withOpenTies();
        }
        return new AnswerView(question.with(result.problem()), result, solver.precision(), solver.order());
    }

    /** Where the start is a target that nobody chose, every state's moments take the place of its zeros. */
    public Outputs showingStatesIfIdle(PosedQuestion question) {
        return new Outputs(
                invocation,
                question.startsInTargetUnasked(invocation) && question.model().stateCount() <= MOST_UNASKED_STATES);
    }

    /** The answer, its tails and its policy. */
    public List<Section> sections(AnswerView answer, List<TailQuestion> tails, Solver solver) {
        List<Section> sections = new ArrayList<>(List.of(startIsIdle ? answer.withoutTable() : answer));
        sections.addAll(TailQuestion.sections(tails, answer.result(), solver, Optional.empty()));
        sections.addAll(states(answer));
        return sections;
    }

    private boolean showsStates() {
        return startIsIdle || invocation.has(OutputOptions.ALL_STATES);
    }

    public AnswerView answer(PosedQuestion question, Evaluation evaluation, Policy policy, Solver solver) {
        invocation.terminal().notes(evaluation.notes());
        return new AnswerView(question, evaluation, policy, solver.precision(), solver.order());
    }

    /** Writes the files that were asked for, and returns what is to be said about the states. */
    public List<Section> states(AnswerView answer) {
        List<Section> sections = new ArrayList<>();
        if (!invocation.has(QuestionOptions.POLICY) && !invocation.has(SolverOptions.GIVE_UP)) {
            sections.add(new PolicyText(answer, showsStates(), invocation.has(OutputOptions.POLICY_OUT)));
        }
        if (showsStates() || invocation.has(OutputOptions.OUTPUT)) {
            StateRows rows = new StateRows(answer);
            invocation.terminal().notes(rows.notes());
            invocation
                    .arguments()
                    .path(OutputOptions.OUTPUT)
                    .ifPresent(file -> Destinations.write(file, rows::writeCsv));
            if (showsStates()) {
                sections.add(rows);
            }
        }
        if (invocation.has(OutputOptions.POLICY_OUT)) { // A policy may be made only on demand.
            writePolicy(answer.policy(), answer);
        }
        return sections;
    }

    public void writePolicy(Policy policy, AnswerView answer) {
        Optional<Path> file = invocation.arguments().path(OutputOptions.POLICY_OUT);
        if (file.isPresent() && answer.hasValue()) {
            // A policy written in Java is saved as its rules.
            Optional<RangePolicy> rules = policy.rulesFor(answer.question().problem());
            invocation
                    .files()
                    .writePolicy(
                            rules.isPresent() ? rules.get() : policy,
                            answer.question().model(),
                            file.get());
            if (rules.isPresent() && rules.get().holdsOnlyFromStart()) {
                invocation
                        .terminal()
                        .note("the rules in " + file.get()
                                + " stand for the policy only in this question, from this start");
            }
        } else if (file.isPresent()) {
            invocation.terminal().note("no policy is best at the start, so " + file.get() + " was not written");
        }
    }
}
