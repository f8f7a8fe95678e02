package org.mdpmoments.frontier;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.frontier.search.Estimator;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.PassageModel;

/**
 * Where the variance of a policy's return arises.
 *
 * <p>Each step changes the expected final return by a surprise, and surprises are uncorrelated, so the variance is the
 * sum over states of the expected visits times the mean square of the surprise there. The figures are estimates in
 * plain doubles; only their sum is checked against the evaluator.
 *
 * <p>Under a discount g, a visit at step t counts g^(2t).
 */
public final class VarianceSources {
    private static final Duration BUDGET = Duration.ofSeconds(30);
    private static final double AGREEMENT = 1e-4;

    private final double[] visits; // by state, over all memories
    private final double[] variance;
    private double ofStart;

    private VarianceSources(int states) {
        visits = new double[states];
        variance = new double[states];
    }

    /**
     * Takes a policy with its moments at the start, two at least. Empty where the return has no variance, is given that
     * the target is reached, or has a horizon or another objective; where the policy depends on the step or the amount;
     * and where the estimates do not add up to the evaluator's variance in time.
     */
    public static Optional<VarianceSources> of(Problem problem, Policy policy, Moments moments) {
        if (moments.order() < 2
                || problem.givenReached()
                || !Set.of(Extension.DISCOUNT_RATE).containsAll(problem.extensions())
                || !policy.inputs().isEmpty()
                || moments.variance().certainSign() <= 0) {
            return Optional.empty();
        }
        return Budget.usual()
                .withTime(BUDGET)
                .runInTime(() -> estimate(problem, policy))
                .flatMap(sources -> sources)
                .filter(sources -> sources.addsUpTo(moments.variance()));
    }

    private boolean addsUpTo(Moment truth) {
        double sum = ofStart + Arrays.stream(variance).sum();
        return sum >= truth.lower() * (1 - AGREEMENT) && sum <= truth.upper() * (1 + AGREEMENT);
    }

    private static Optional<VarianceSources> estimate(Problem problem, Policy policy) {
        InducedChain chain = new InducedChain(problem, policy, false);
        PassageModel model = chain.model();
        int[] kept = IntStream.range(1, model.stateCount())
                .filter(node -> chain.stateOf(node) >= 0 && model.firstChoice(node) < model.firstChoice(node + 1))
                .toArray();
        Digraph choices = Digraph.of(
                model.stateCount(),
                edges -> Arrays.stream(kept).forEach(node -> edges.add(node, model.firstChoice(node))));
        ReducedMdp mdp = new ReducedMdp(problem, model, kept, choices, true);
        return new Estimator(mdp).parts().map(parts -> {
            VarianceSources sources = new VarianceSources(problem.model().stateCount());
            sources.ofStart = problem.start().size() == 1 ? 0 : parts.variance()[mdp.start()];
            for (int node = 1; node < mdp.start(); node++) {
                int state = chain.stateOf(mdp.modelState(node));
                sources.variance[state] += parts.variance()[node];
                sources.visits[state] += parts.visits()[node];
            }
            return sources;
        });
    }

    /** The part of the variance that arises on leaving the state. */
    public double variance(int state) {
        return variance[state];
    }

    @Override
    public String toString() {
        return "VarianceSources[" + (ofStart + Arrays.stream(variance).sum()) + " over " + variance.length + " states]";
    }

    /** The part that comes from drawing the start. */
    public double varianceOfStart() {
        return ofStart;
    }

    /** The expected number of visits in a run, discounted if the problem is. */
    public double visits(int state) {
        return visits[state];
    }
}
