package org.mdpmoments.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.model.Policy;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** The options that several commands share for saying more about a policy and its moments. */
final class Outputs {
    private final Invocation invocation;

    Outputs(Invocation invocation) {
        this.invocation = invocation;
    }

    /** The narrowest scope that covers what will be printed and written. */
    Scope scope(Question question) {
        if (invocation.has(Option.ALL_STATES) || invocation.has(Option.OUTPUT)) {
            return Scope.EVERY_STATE;
        }
        boolean showsPolicy = !invocation.has(Option.JSON) && PolicyText.isShort(question);
        boolean whole = showsPolicy || invocation.has(Option.POLICY_OUT) || invocation.has(Option.REPORT);
        return whole && !invocation.has(Option.POLICY) ? Scope.WHOLE_POLICY : Scope.START;
    }

    /** The moments of {@code --policy}, or without it of the optimal policy. */
    Answer answer(Question question, Solver solver) {
        Solver scoped = solver.withScope(scope(question));
        if (invocation.has(Option.POLICY)) {
            Policy policy = invocation.policy(question.model());
            return answer(question, scoped.evaluate(question.problem(), policy), policy, solver);
        }
        Solution solution = scoped.solve(question.problem());
        return answer(question, solution, solution.policy(), solver);
    }

    Answer answer(Question question, Evaluation evaluation, Policy policy, Solver solver) {
        invocation.terminal().notes(evaluation.notes());
        return new Answer(question, evaluation, policy, solver.precision(), solver.order());
    }

    /** Writes the files that were asked for, and returns what is to be said about the states. */
    List<Section> states(Answer answer) {
        List<Section> sections = new ArrayList<>();
        if (invocation.has(Option.ALL_STATES) || invocation.has(Option.OUTPUT)) {
            StateRows rows = new StateRows(answer);
            invocation.arguments().path(Option.OUTPUT).ifPresent(file -> Destinations.write(file, rows::writeCsv));
            if (invocation.has(Option.ALL_STATES)) {
                sections.add(rows);
            }
        }
        if (sections.isEmpty() && answer.evaluation() instanceof Solution solution) {
            sections.add(new PolicyText(answer, solution, invocation.has(Option.POLICY_OUT)));
        }
        writePolicy(answer.policy(), answer);
        return sections;
    }

    void writePolicy(Policy policy, Answer answer) {
        Optional<Path> file = invocation.arguments().path(Option.POLICY_OUT);
        if (file.isPresent() && answer.isFinite()) {
            invocation.files().writePolicy(policy, answer.question().model(), file.get());
        } else if (file.isPresent()) {
            invocation.terminal().note("no policy is best at the start, so " + file.get() + " was not written");
        }
    }
}
