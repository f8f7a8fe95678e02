package org.mdpmoments.distribution.risk;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** What all searches for the CVaR of one problem share. They range over the policies that are sure to reach the target. */
final class CvarQuestion {
    private final Solver solver;
    private final Rational share;
    private final Answer bestMean;
    private final Supplier<Moments> spread;
    private final Supplier<AmountModel> model;

    CvarQuestion(Solver asked, Problem problem, Rational share) {
        BestPolicy.requireAnswerable(problem);
        solver = LayerFigures.solverFor(asked);
        this.share = share;
        Problem plain = problem.withoutObjective();
        Solver atStart = solver.withScope(Scope.START);
        if (problem.horizon().isPresent()) {
            bestMean = StepHorizon.solve(atStart, plain).about(problem);
            model = new Lazy<>(
                    () -> AmountModel.forSearch(solver, problem, choice -> true, Continuation.ending(solver.order())));
        } else {
            Solution best = Continuation.sharply(solver, sharp -> sharp.solve(plain));
            bestMean = Answer.of(problem, best);
            model = new Lazy<>(() -> AmountModel.forSearch(
                    solver, problem, choice -> isSure(problem.model(), best, choice), Continuation.of(plain, best)));
        }
        spread = new Lazy<>(
                () -> (solver.order() > 1 ? bestMean : atStart.withOrder(2).answer(plain)).moments());
        if (status() == Status.UNBOUNDED && !share.isOne()) {
            throw new InputException("a policy can go round a cycle that pays for as long as it likes, so no CVaR can"
                    + " be proven best; add a " + OptionName.of("horizon") + " or a " + OptionName.of("discount"));
        }
    }

    private static boolean isSure(Model model, Solution best, int choice) {
        return IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1))
                .allMatch(branch -> best.status(model.successor(branch)).orElseThrow() == Status.FINITE);
    }

    private Status status() {
        return bestMean.evaluation().orElseThrow().status();
    }

    /** False where the CVaR is the mean, or where no policy has one. */
    boolean hasTrade() {
        return status() == Status.FINITE && !share.isOne();
    }

    /** The answer where there is no trade. */
    Answer bestMean() {
        return status() == Status.FINITE
                ? bestMean.withObjective(bestMean.moments().mean())
                : bestMean;
    }

    /** For the best CVaR plus this multiple of the mean. */
    AmountSearch search(Rational meanWeight) {
        Direction direction = bestMean.problem().direction();
        return new AmountSearch(solver, model.get(), new CvarObjective(share, meanWeight, direction, spread.get()));
    }
}
