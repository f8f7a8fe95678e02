package org.mdpmoments.distribution.induction;

import java.util.BitSet;
import java.util.Objects;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/**
 * Bounds the best score in a cycle whose choices are not proven. It is a first-passage problem whose exits pay the
 * better end of the bounds on what they lead to.
 */
final class CycleOptimum {
    private static final double PRECISION = 1e-11;
    private static final double NEGLIGIBLE = 1e-190;

    private CycleOptimum() {}

    /**
     * Widens the scores of the cycle's cells to hold the optimum.
     *
     * @param staying the positions where staying for ever, which is worth 0, counts as leaving
     */
    static void cover(Solver solver, LayerCells cells, CycleGraph cycle, BitSet staying) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        int structure = builder.addRewardStructure("score");
        SparseMdp rows = cycle.rows;
        int target = cycle.nodes.length;
        for (int position = 0; position < target; position++) {
            for (int slot = rows.firstChoice[position]; slot < rows.firstChoice[position + 1]; slot++) {
                for (int branch = rows.firstBranch[slot]; branch < rows.firstBranch[slot + 1]; branch++) {
                    int next = Math.min(target, rows.successor[branch]);
                    Reward pays = next == target ? Reward.of(bestAfter(cells, rows.label[branch])) : Reward.ZERO;
                    int added = builder.addBranch(next, builder.weightIndex(rows.probability(branch)));
                    builder.setReward(structure, added, builder.rewardIndex(pays));
                }
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            if (staying.get(position)) {
                int branch = builder.addBranch(target, builder.weightIndex(Rational.ONE));
                builder.setReward(structure, branch, builder.rewardIndex(Reward.ZERO));
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.endState();
        boolean maximise = cells.criteria.maximisesScore();
        Solution solution = solver.autoEvaluator(target <= SizeThreshold.MOST_EXACT_CYCLE.value())
                .map(Solver::using)
                .orElse(solver)
                .withOrder(1)
                .withPrecision(PRECISION)
                .withScope(Scope.EVERY_STATE)
                .solve(Problem.of(builder.build()).withDirection(maximise ? Direction.MAX : Direction.MIN));
        for (int position = 0; position < target; position++) {
            Moment best = solution.moments(position).orElseThrow().mean();
            Objects.requireNonNull(cells.scores)
                    .include(cells.cell(cycle.nodes[position]), maximise ? best.upper() : best.lower());
        }
    }

    private static Rational bestAfter(LayerCells cells, int branch) {
        Cells.OfScores scores = Objects.requireNonNull(cells.scores);
        cells.begin(Weights.CERTAIN, cells.pays, 1);
        cells.add(branch, 0, 0);
        scores.mix(cells.scratch, cells.terms);
        int side = cells.criteria.maximisesScore() ? 1 : -1;
        Moment score = scores.score(cells.scratch);
        double end = side > 0 ? score.upper() : score.lower();
        return Enclosures.exactly(end == 0 || Math.abs(end) > NEGLIGIBLE ? end : side * NEGLIGIBLE);
    }
}
