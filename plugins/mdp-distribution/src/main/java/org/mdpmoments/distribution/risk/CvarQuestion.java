package org.mdpmoments.distribution.risk;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** What all searches for the CVaR of one problem share. They range over the policies that are sure to reach the target. */
final class CvarQuestion {
    private static final double LONGEST_STEP_FOR_THE_SHORT_CUT = 1000;

    private final Solver solver;
    private final Problem problem;
    private final Rational share;
    private final Tail tail;
    private final Answer bestMean;
    private @Nullable Course course;

    CvarQuestion(Solver solver, Problem problem, Rational share) {
        BestPolicy.requireAnswerable(problem);
        this.solver = solver;
        this.problem = problem;
        this.share = share;
        Problem plain = problem.withoutObjective();
        if (problem.horizon().isPresent()) {
            tail = Tail.ending(problem, solver.order());
            bestMean = StepHorizon.solve(solver.withScope(Scope.START), plain);
        } else {
            tail = Tail.best(solver, plain, false);
            Solution solution = (Solution) tail.evaluation();
            bestMean = Answer.of(plain, solution);
        }
        if (evaluation().status() == Status.UNBOUNDED && !share.isOne()) {
            throw new InputException("a policy can go round a cycle that pays for as long as it likes, so no CVaR can"
                    + " be proven best; add a " + OptionName.of("horizon") + " or a " + OptionName.of("discount"));
        }
    }

    private Evaluation evaluation() {
        return bestMean.evaluation().orElseThrow();
    }

    Rational share() {
        return share;
    }

    /** False where the CVaR is the mean, or where no policy has one. */
    boolean hasTrade() {
        return evaluation().status() == Status.FINITE && !share.isOne();
    }

    /** The answer where there is no trade. */
    Answer bestMean() {
        return evaluation().status() == Status.FINITE
                ? bestMean.withObjective(evaluation().start().mean())
                : bestMean;
    }

    /** For the best CVaR plus this multiple of the mean. */
    AmountSearch search(Rational meanWeight) {
        if (course == null) {
            Moments spread = spread();
            double rarest = Math.min(share.doubleValue(), 1 - share.doubleValue());
            double farthest = Math.abs(spread.mean().value()) + spread.standardDeviation() / Math.sqrt(rarest);
            course = Course.of(
                    problem,
                    BinWidth.unrolling(problem, solver.order(), farthest).using(this::isSure),
                    tail);
        }
        return new AmountSearch(solver, course, aim(meanWeight), solver.order());
    }

    private CvarAim aim(Rational meanWeight) {
        return new CvarAim(share, meanWeight, problem.direction(), spread());
    }

    Answer solve() {
        return untied((double) SizeThreshold.LEAST_UNTIED_CVAR_TERMS.value())
                .orElseGet(() -> search(Rational.ZERO).solve());
    }

    /** The answer of {@link UntiedCvar}, if it has one and the branches times the layers are at least so many. */
    Optional<Answer> untied(double fewestTerms) {
        AmountSearch search = search(Rational.ZERO);
        Course runs = search.course();
        int sign = problem.direction() == Direction.MIN ? 1 : -1;
        if (runs.steps() > 0
                || !tail.goesOn()
                || runs.graph().error() > 0
                || runs.commonSign() != sign
                || solver.evaluatorId().equals(Arithmetic.EXACT.evaluatorId())) {
            return Optional.empty();
        }
        CvarAim aim = aim(Rational.ZERO);
        double farthest = Math.abs(evaluation().start().mean().value());
        return runs.exactLattice()
                .filter(lattice -> runs.largestStep()
                        <= LONGEST_STEP_FOR_THE_SHORT_CUT * lattice.unit().doubleValue())
                .filter(lattice ->
                        farthest / lattice.unit().doubleValue() * runs.graph().branchCount() >= fewestTerms)
                .flatMap(lattice -> runs.axis(lattice, lattice::floor, 0, sign, false))
                .flatMap(axis -> UntiedCvar.solve(solver, search, axis, aim));
    }

    private boolean isSure(int choice) {
        Model model = problem.model();
        return IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1))
                .allMatch(branch -> tail.status(model.successor(branch)).orElseThrow() == Status.FINITE);
    }

    private Moments spread() {
        if (solver.order() > 1) {
            return evaluation().start();
        }
        Solver second = solver.withOrder(2).withScope(Scope.START);
        Problem plain = problem.withoutObjective();
        return problem.horizon().isPresent()
                ? StepHorizon.solve(second, plain).evaluation().orElseThrow().start()
                : second.solve(plain).start();
    }
}
