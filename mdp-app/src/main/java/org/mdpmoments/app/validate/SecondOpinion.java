package org.mdpmoments.app.validate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Progress;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;

/**
 * What another evaluator makes of an answer.
 *
 * @param result its figures of the same policy, or of its own where that is as good; empty if it gave none
 * @param remark a sentence for the user; empty where it plainly agrees
 */
record SecondOpinion(String evaluatorId, Finding finding, Optional<Answer> result, String remark) {
    /** How it turned out. */
    enum Finding {
        AGREE,
        DISAGREE,
        INCONCLUSIVE,
        GAVE_UP,
        FAILED
    }

    /** From every installed evaluator but the answer's own. The exact one comes last, as the likeliest to run out of time. */
    static List<SecondOpinion> ofAll(Invocation invocation, AnswerView answer, CheckRunner runner) {
        List<String> ids = new ArrayList<>(invocation.plugins().all(Evaluator.class).stream()
                .map(Evaluator::id)
                .toList());
        if (ids.remove("exact")) {
            ids.add("exact");
        }
        ids.remove(answer.result().evaluatorId());
        return ids.stream()
                .map(id -> runner.run(
                        "checking with the evaluator " + Words.quoted(id),
                        () -> of(invocation, answer, id),
                        failure -> failure.exit() == Exit.INTERNAL_ERROR
                                ? silent(id, Finding.FAILED, "failed, which is a fault in it: " + failure.message())
                                : silent(id, Finding.GAVE_UP, "gave no answer: " + failure.message())))
                .toList();
    }

    private static SecondOpinion silent(String id, Finding finding, String what) {
        return new SecondOpinion(id, finding, Optional.empty(), Words.quoted(id) + " " + what + ".");
    }

    private static SecondOpinion of(Invocation invocation, AnswerView answer, String id) {
        Problem problem = answer.question().problem();
        Answer given = answer.result();
        Solver other = invocation.solver(id).withProgress(Progress.NONE);
        boolean optimised = !invocation.has(QuestionOptions.POLICY);
        Answer own = optimised ? other.answer(problem) : other.answer(problem, given.policy());
        if (!own.evaluatorId().equals(id)) {
            return silent(
                    id,
                    Finding.GAVE_UP,
                    "gave no answer: such a question is left to " + Words.quoted(own.evaluatorId()));
        }
        Optional<Difference> difference = Difference.between(given, own);
        if (!optimised || difference.filter(found -> found.order() > 0).isEmpty()) {
            return ofSamePolicy(given, own, id);
        }
        Answer same = other.answer(problem, given.policy());
        SecondOpinion ofPolicy = ofSamePolicy(given, same, id);
        if (ofPolicy.finding != Finding.AGREE) {
            return ofPolicy;
        }
        Answer rival = invocation.solver().withProgress(Progress.NONE).answer(problem, own.policy());
        SecondOpinion ofRival = ofSamePolicy(rival, own, id);
        if (ofRival.finding != Finding.AGREE) {
            return ofRival;
        }
        // Exact figures of both policies, where there are some, show the first difference however small it is.
        boolean exact = given.evaluation().orElseThrow().isExact();
        Judgement judgement = Judgement.of(
                exact ? given : same,
                exact ? rival : own,
                given.tiesAreProven() && own.tiesAreProven(),
                answer.precision());
        return new SecondOpinion(
                id,
                judgement.finding,
                Optional.of(same),
                Words.quoted(id) + " chose another policy, " + judgement.words + ".");
    }

    /** Both sets of bounds hold the truth, so they must overlap. */
    private static SecondOpinion ofSamePolicy(Answer given, Answer other, String id) {
        return Difference.between(given, other)
                .map(difference -> new SecondOpinion(
                        id,
                        Finding.DISAGREE,
                        Optional.of(other),
                        Words.quoted(id) + " and " + Words.quoted(given.evaluatorId()) + " differ in "
                                + difference.what() + "."))
                .orElse(new SecondOpinion(id, Finding.AGREE, Optional.of(other), ""));
    }

    /** Of two policies that were both called optimal, and whose moments the evaluators agree on. */
    private record Judgement(Finding finding, String words) {
        /** A difference below the precision may be taken for a tie, but not by an evaluator that says it proved its ties. */
        static Judgement of(Answer one, Answer another, boolean proven, double precision) {
            Moments first = one.evaluation().orElseThrow().start();
            Moments second = another.evaluation().orElseThrow().start();
            int order = Math.max(
                    1, Difference.between(one, another).map(Difference::order).orElse(first.order()));
            int clear = order;
            while (clear <= first.order() && Difference.isSlight(first, second, clear, precision)) {
                clear++;
            }
            if (clear > first.order() || (clear > order && !proven)) {
                return new Judgement(
                        Finding.AGREE, "whose " + Quantities.order(order) + " differs by less than the precision");
            }
            boolean certain = proven
                    || (one.problem().objective().isEmpty()
                            && (order == 1 || one.evaluation().orElseThrow().isExact()));
            return new Judgement(
                    certain ? Finding.DISAGREE : Finding.INCONCLUSIVE,
                    "whose " + Quantities.order(clear) + " differs; "
                            + (certain
                                    ? "only one of the two can be optimal"
                                    : "a near tie before it may be the cause"));
        }
    }
}
