package org.mdpmoments.app.command;

import java.util.List;
import java.util.function.Function;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.frontier.UnrolledHorizon;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * A question in the form in which mean is traded for variance: as it is, or with its horizon unrolled.
 *
 * @param asAsked turns a policy for the problem into one for the question's model
 */
record TradeQuestion(PosedQuestion question, Problem problem, Function<StationaryPolicy, Policy> asAsked) {
    static TradeQuestion of(PosedQuestion question) {
        if (question.problem().horizon().isEmpty()) {
            return new TradeQuestion(question, question.problem(), policy -> policy);
        }
        UnrolledHorizon unrolled = UnrolledHorizon.of(question.problem());
        return new TradeQuestion(question, unrolled.problem(), unrolled::byStep);
    }

    /** The problem's optimum, as an answer to the question. */
    AnswerView answer(Solution optimal, Solver solver, int policyOrder) {
        Problem asked = question.problem();
        Evaluation evaluation = asked.horizon().isEmpty()
                ? optimal
                : Evaluation.of(asked, Figures.atStart(optimal.evaluatorId(), optimal.start()), List.of());
        Answer result = Answer.of(asked, asAsked.apply(optimal.policy()), evaluation, optimal.tiesAreProven());
        return new AnswerView(question, result, solver.precision(), policyOrder).named(Claims.foundName(result));
    }
}
