package org.mdpmoments.distribution.risk;

import java.util.List;
import org.mdpmoments.LimitException;
import org.mdpmoments.distribution.induction.Binning;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Picks how finely rewards with a density are cut. Halving the width halves the gap, and takes four times as long. */
final class BinWidth {
    private static final double TERMS = 1e8;
    private static final double MOST_BINS = 1e5;
    private static final double MOST_CELLS = 2e6;
    private static final double FEWEST_LAYERS = 30;

    private BinWidth() {}

    /**
     * An unrolling that can take the problem's rewards.
     *
     * @param farthest roughly the greatest amount, of either sign, that matters
     */
    static Unrolling unrolling(Problem problem, int order, double farthest) {
        List<Reward> pool = problem.reward().pool();
        double[] widths = pool.stream()
                .mapToDouble(reward -> Binning.hasDensity(reward.lump()) ? Binning.width(reward.lump()) : 0)
                .toArray();
        Model model = problem.model();
        double copies = Math.max(1, Course.stepsApart(problem));
        double covered = 0;
        double widest = 0;
        for (int branch = 0; branch < model.branchCount(); branch++) {
            covered += copies * widths[problem.reward().rewardIndex(branch)];
            widest = Math.max(widest, widths[problem.reward().rewardIndex(branch)]);
        }
        if (covered == 0) {
            return new Unrolling(problem);
        }
        boolean mayFall =
                pool.stream().anyMatch(reward -> Binning.hasDensity(reward.lump()) && Binning.least(reward.lump()) < 0);
        double range = Math.max(farthest, widest / 100) + (mayFall ? copies * widest / 2 : 0);
        double unit = Math.max(
                Math.max(Math.sqrt(range * covered / TERMS), range * copies * model.branchCount() / TERMS),
                Math.max(covered / MOST_BINS, range * copies * model.stateCount() / MOST_CELLS));
        if (!(unit <= range / FEWEST_LAYERS)) {
            throw new LimitException("so many steps have rewards with a density that no useful gap can be proven; write"
                    + " them as a few values, one row each");
        }
        return new Unrolling(problem).binnedBy(Lattice.atLeast(unit), order);
    }
}
