package org.mdpmoments.distribution.risk;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;

/**
 * What the layers found, on its way to an {@link Answer}.
 *
 * @param order 0 where there are no moments
 */
record LayerFigures(Solver solver, boolean isExact, int order, Values atStart, IntFunction<Optional<Values>> byState)
        implements Figures {
    /** In floating point, for the start alone. */
    LayerFigures(Solver solver, int order, Values atStart) {
        this(solver, false, order, atStart, state -> Optional.empty());
    }

    /** The solver for work in layers: as under auto, unless its evaluator leaves such work to engines. */
    static Solver solverFor(Solver asked) {
        boolean leavesIt =
                asked.chosenEvaluator().map(Evaluator::leavesLayersToEngines).orElse(true);
        return leavesIt ? asked : asked.withEvaluator(Solver.AUTO);
    }

    /** The score is the objective, if the problem has one. The policy is made only if it is asked for. */
    Answer answer(Problem problem, Supplier<Policy> policy) {
        Answer answer = order == 0
                ? Answer.ofChance(problem, Policy.empty(), atStart.score(), evaluatorId())
                : Answer.of(problem, Policy.empty(), Evaluation.of(problem, this, List.of()), true);
        answer = (atStart.proven() ? answer : answer.withOpenTies()).withPolicyOnDemand(policy);
        return problem.objective().isEmpty()
                ? answer
                : answer.withObjective(atStart.score())
                        .withObjectiveByState(state -> byState.apply(state).map(Values::score));
    }

    @Override
    public String evaluatorId() {
        return solver.chosenEvaluator()
                .filter(chosen -> chosen.isExact() == isExact)
                .or(() -> solver.autoEvaluator(isExact))
                .map(Evaluator::id)
                .orElse(solver.evaluatorId());
    }

    @Override
    public Status startStatus() {
        return atStart.status();
    }

    @Override
    public Moments start() {
        return Objects.requireNonNull(atStart.moments());
    }

    @Override
    public Moment reachProbability() {
        return atStart.mass();
    }

    @Override
    public Optional<Status> status(int state) {
        return byState.apply(state).map(Values::status);
    }

    @Override
    public Optional<Moments> moments(int state) {
        return byState.apply(state).map(Values::moments);
    }
}
