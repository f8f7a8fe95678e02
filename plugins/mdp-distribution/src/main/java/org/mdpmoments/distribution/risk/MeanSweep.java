package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.Pool;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * The best mean alone up to a horizon, at the speed of a {@link Sweep}, for rewards whose means are at least 0. It proves
 * no ties. A choice's mean reward is the weight of one more branch, to a last node that is worth 1. The other nodes and
 * the choices are numbered as in a {@link RunGraph} of all states.
 */
record MeanSweep(Solver solver, Problem problem, long steps) {
    /** The sweep's allowance for underflow is for values of moderate size. */
    private static final double GREATEST_MEAN = 1e10;

    /** Empty where it does not apply, or the bounds come out too wide. */
    Optional<Answer> solve() {
        double terms = (double) steps * problem.model().branchCount();
        boolean applies = solver.order() == 1
                && solver.scope() == Scope.START
                && !Recursion.wantsFractions(solver)
                && terms > SizeThreshold.LEAST_MEAN_SWEEP_TERMS.value()
                && Budget.usual().allows(terms, 16.0 * problem.model().stateCount())
                && (!problem.model().isChain()
                        || problem.model().stateCount() > SizeThreshold.MOST_SQUARED_SIZE.value())
                && problem.objective().isEmpty()
                && problem.correction() == Correction.NONE
                && !problem.isDiscounted()
                && !problem.givenReached();
        if (!applies) {
            return Optional.empty();
        }
        List<Rational> means = problem.reward().pool().stream()
                .map(reward -> reward.lump().moments(1).get(1).add(reward.rate()))
                .toList();
        if (means.stream().anyMatch(mean -> mean.signum() < 0 || mean.doubleValue() > GREATEST_MEAN)) {
            return Optional.empty();
        }
        LayerModel model = layered(means);
        Sweep sweep = begin(model);
        sweep.skipOutside(RunGraph.start(), steps - 1);
        sweep.advanceTo(steps - 1, solver.progress(), layer -> {});
        Moments mean = Moments.ofCentral(sweep.boundsOfPicks(RunGraph.START), List.of());
        return Optional.of(new Values(Moment.ZERO, mean, problem.model().isChain()))
                .filter(values -> values.meets(solver.precision(), false))
                .map(values -> new LayerFigures(solver, 1, values).answer(problem, () -> policy(model)));
    }

    private Sweep begin(LayerModel model) {
        Sweep sweep = new Sweep(model, problem.direction());
        sweep.fix(model.stateCount() - 1, 1);
        return sweep;
    }

    private Policy policy(LayerModel model) {
        RunGraph graph =
                new Unrolling(problem, problem::isTarget).coveringAll(true).laws();
        DecisionRules rules = new DecisionRules(graph);
        Sweep sweep = begin(model);
        int[] picks = sweep.keepPicks(0);
        sweep.advanceTo(steps - 1, solver.progress(), layer -> {
            for (int node = 1; node < graph.stateCount(); node++) {
                if (!graph.isEnd(node)) {
                    rules.record(node, layer, Sweep.choiceOf(picks[node]), 0);
                }
            }
        });
        return rules.byStep(problem.model(), steps - 1, true);
    }

    private LayerModel layered(List<Rational> means) {
        Model model = problem.model();
        int known = model.probabilityPool().size();
        Pool<Rational> more = new Pool<>();
        SparseMdp.Builder builder = new SparseMdp.Builder();
        problem.start().forEach((state, share) -> builder.addBranch(state + 1, known + more.indexOf(share), 0));
        builder.endChoice();
        builder.endState();
        for (int state = 0; state < model.stateCount(); state++) {
            int end = model.firstChoice(problem.isTarget(state) ? state : state + 1);
            for (int choice = model.firstChoice(state); choice < end; choice++) {
                Rational mean = Rational.ZERO;
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    builder.addBranch(model.successor(branch) + 1, model.probabilityIndex(branch), 1);
                    mean = mean.add(model.probability(branch)
                            .multiply(means.get(problem.reward().rewardIndex(branch))));
                }
                if (!mean.isZero()) {
                    builder.addBranch(model.stateCount() + 1, known + more.indexOf(mean), 0);
                }
                builder.endChoice();
            }
            builder.endState();
        }
        builder.endState();
        List<Rational> weights = new ArrayList<>(model.probabilityPool());
        weights.addAll(more.toList());
        return new LayerModel(builder.build(weights));
    }
}
