package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Schedule;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Pool;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

/**
 * The best mean alone up to a horizon, at the speed of a bare {@link Sweep}, for rewards whose means are at least 0. A
 * choice's mean reward is the weight of one more branch, to a last node that is worth 1. The other nodes and the choices
 * are numbered as in a {@link RunGraph} of all states.
 */
final class MeanSweep {
    private MeanSweep() {}

    /** Empty where it does not apply, or the branches times the steps are fewer than those given. */
    static Optional<Answer> solve(Solver solver, Problem problem, int steps, double fewestTerms) {
        boolean applies = solver.order() == 1
                && solver.scope() != Scope.EVERY_STATE
                && !solver.evaluatorId().equals(Arithmetic.EXACT.evaluatorId())
                && (double) steps * problem.model().branchCount() >= Math.max(1, fewestTerms)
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
        if (means.stream().anyMatch(mean -> mean.signum() < 0 || mean.doubleValue() > 1e10)) {
            return Optional.empty(); // The sweep's allowance for underflow is for values of moderate size.
        }
        LayerModel model = layered(problem, means);
        if (!Workload.of(model, steps).fits()) {
            return Optional.empty();
        }
        Sweep sweep = begin(problem, model);
        BitSet start = new BitSet();
        start.set(RunGraph.START);
        sweep.skipOutside(start, steps - 1);
        sweep.advanceTo(steps - 1, solver.progress(), layer -> {});
        Finding finding = new Finding(Arithmetic.FLOAT, 1)
                .withMoments(
                        Moments.ofCentral(BareSweep.bounds(sweep, RunGraph.START), List.of()),
                        problem.model().isChain())
                .withPolicy(() -> policy(solver, problem, model, steps - 1));
        return finding.meets(solver.precision()) ? Optional.of(finding.result(problem)) : Optional.empty();
    }

    private static Sweep begin(Problem problem, LayerModel model) {
        Sweep sweep = new Sweep(model, problem.direction(), cycle -> unused -> 0);
        sweep.fix(model.stateCount() - 1, 1);
        return sweep;
    }

    private static Policy policy(Solver solver, Problem problem, LayerModel model, long top) {
        Schedule schedule =
                new Schedule(new Unrolling(problem).coveringAll(true).laws());
        Sweep sweep = begin(problem, model);
        sweep.advanceTo(top, solver.progress(), layer -> BareSweep.record(sweep, model, problem.direction(), schedule));
        return schedule.byStep(problem.model(), top, true);
    }

    private static LayerModel layered(Problem problem, List<Rational> means) {
        Model model = problem.model();
        int known = model.probabilityPool().size();
        Pool<Rational> more = new Pool<>();
        LayerModel.Builder builder = new LayerModel.Builder();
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
        return builder.build(weights);
    }
}
