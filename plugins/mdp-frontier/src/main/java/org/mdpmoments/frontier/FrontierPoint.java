package org.mdpmoments.frontier;

import java.util.List;
import org.mdpmoments.frontier.space.Changes;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;

/** A deterministic stationary policy that is sure to reach the target, with its moments at the start. */
public final class FrontierPoint {
    private final Changes changes;
    private final Moments moments;
    private final String evaluatorId;

    FrontierPoint(Changes changes, Evaluation evaluation) {
        this.changes = changes;
        moments = evaluation.start();
        evaluatorId = evaluation.evaluatorId();
    }

    /** At least two, with the evaluator's own guarantee. */
    public Moments moments() {
        return moments;
    }

    /** The evaluator that gave these moments; never {@code auto}. */
    public String evaluatorId() {
        return evaluatorId;
    }

    /** Built on each call. It follows the optimal policy wherever its choice cannot change the return. */
    public StationaryPolicy policy() {
        return changes.policy();
    }

    /** The states where it differs from the optimal policy, in rising order. It can reach every one of them. */
    public List<Integer> changedStates() {
        return changes.states();
    }

    @Override
    public String toString() {
        return "mean " + moments.mean() + ", variance " + moments.variance() + ", "
                + NumberText.count(changedStates().size(), "changed state");
    }
}
