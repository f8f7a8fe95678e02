package org.mdpmoments.sim;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Progress;
import org.mdpmoments.model.Problem;
import org.mdpmoments.sim.SecondOpinion.Finding;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;

/** Puts the question behind an answer to one more evaluator, and judges any difference. */
final class EvaluatorComparison {
    private final Answer given;
    private final Solver first;
    private final Solver second;
    private final String id;
    private final boolean unrolled;
    private final String name;

    /** An evaluator without its leave to engines, so that they hand it a layered problem as one model. */
    private record Unrolling(Evaluator evaluator) implements Evaluator {
        @Override
        public String id() {
            return evaluator.id();
        }

        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            return evaluator.evaluate(chain, request);
        }

        @Override
        public boolean isExact() {
            return evaluator.isExact();
        }

        @Override
        public boolean supportsGivenReached() {
            return evaluator.supportsGivenReached();
        }

        @Override
        public boolean supportsDiscountRate() {
            return evaluator.supportsDiscountRate();
        }

        @Override
        public Optional<OrderOptimiser> optimiser(PassageModel model, double precision) {
            return evaluator.optimiser(model, precision);
        }
    }

    EvaluatorComparison(Answer given, Evaluator evaluator, boolean unrolled) {
        this.given = given;
        this.unrolled = unrolled;
        first = given.question().solver().withScope(Scope.START).withProgress(Progress.NONE);
        second = first.withEvaluator(unrolled ? new Unrolling(evaluator) : evaluator);
        id = evaluator.id();
        name = "'" + id + "'" + (unrolled ? " on the unrolled model" : "");
    }

    SecondOpinion opinion(TimedChecks timed) {
        return timed.run(
                "checking with the evaluator " + name,
                this::compare,
                failure -> failure.isFault()
                        ? opinion(Finding.FAILED, null, "failed, which is a fault in it: " + failure.message())
                        : opinion(Finding.GAVE_UP, null, "gave no answer: " + failure.message()));
    }

    private SecondOpinion opinion(Finding finding, @Nullable Answer answer, String what) {
        return new SecondOpinion(id, unrolled, finding, Optional.ofNullable(answer), name + " " + what + ".");
    }

    private SecondOpinion compare() {
        Problem problem = given.problem();
        Answer own = given.question().to(second).answer();
        if (!own.evaluatorId().equals(id)
                || (!second.chosenEvaluator().orElseThrow().leavesLayersToEngines()
                        && !own.computedBy().containsValue(id))) {
            return opinion(
                    Finding.NOT_ASKED,
                    null,
                    "gave no answer: such a question is left to '"
                            + own.computedBy().values().iterator().next() + "'");
        }
        if (given.question().policy().isPresent()
                || Difference.between(given, own)
                        .filter(found -> found.order() > 0)
                        .isEmpty()) {
            return ofSamePolicy(given, own);
        }
        Answer same = second.answer(problem, given.policy());
        SecondOpinion ofPolicy = ofSamePolicy(given, same);
        if (ofPolicy.finding() != Finding.AGREE) {
            return ofPolicy;
        }
        Answer rival = first.answer(problem, own.policy());
        SecondOpinion ofRival = ofSamePolicy(rival, own);
        if (ofRival.finding() != Finding.AGREE) {
            return ofRival;
        }
        // Exact figures of both policies, where there are some, show the first difference however small it is.
        boolean exact = given.evaluation().orElseThrow().isExact();
        return ofTwoOptima(
                exact ? given : same, exact ? rival : own, given.tiesAreProven() && own.tiesAreProven(), same);
    }

    /** Both sets of bounds hold the truth, so they must overlap. */
    private SecondOpinion ofSamePolicy(Answer one, Answer other) {
        String theirs = "'" + one.evaluatorId() + "'";
        Optional<String> differing = Difference.between(one, other).map(Difference::what);
        if (differing.isPresent()) {
            return opinion(Finding.DISAGREE, other, "and " + theirs + " differ in " + differing.get());
        }
        SecondOpinion agreed = opinion(Finding.AGREE, other, "agrees with " + theirs + " within the proven bounds");
        String shared = ", which confirms nothing: both left the work to the same code";
        return agreed.isIndependentOf(one) ? agreed : opinion(Finding.AGREE, other, "agrees with " + theirs + shared);
    }

    /**
     * Judges two policies that were both called optimal, and whose moments the evaluators agree on. A difference below the
     * precision may be taken for a tie, but not by an evaluator that says it proved its ties.
     */
    private SecondOpinion ofTwoOptima(Answer one, Answer another, boolean proven, Answer shown) {
        int orders = one.moments().order();
        int order = Math.max(
                1, Difference.between(one, another).map(Difference::order).orElse(orders));
        int clear = order;
        while (clear <= orders && Difference.isSlight(one.moments(), another.moments(), clear, first.precision())) {
            clear++;
        }
        String chose = "chose another policy, for which ";
        if (clear > orders || (clear > order && !proven)) {
            return opinion(
                    Finding.AGREE, shown, chose + Difference.nameOf(order) + " differs by less than the precision");
        }
        boolean certain = proven
                || (one.problem().objective().isEmpty()
                        && (order == 1 || one.evaluation().orElseThrow().isExact()));
        return opinion(
                certain ? Finding.DISAGREE : Finding.INCONCLUSIVE,
                shown,
                chose + Difference.nameOf(clear) + " differs; "
                        + (certain ? "only one of the two can be optimal" : "a near tie before it may be the cause"));
    }
}
