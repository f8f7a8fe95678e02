package org.mdpmoments.distribution.steps;

import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.PolynomialMatrix;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * A far horizon on a small chain, by repeated squaring of the joint law of node and amount after one step. Where a
 * squaring would cost too much, the lattice is made coarser. Only the sums over long stretches of a run are then rounded,
 * and those are few.
 */
public final class HorizonPowers extends StepRecursion {
    private static final double MOST_CELLS = 4e6;

    /** More nodes leave so few cells to each entry that the bounds would say nothing. */
    private static final int MOST_ROUNDED_NODES = 20;

    private boolean keepsLattice;

    /** For a chain that this {@link #accepts}, on a lattice that holds its rewards. */
    public HorizonPowers(PolicyChain chain, LawQuery query) {
        super(chain, query, Optional.empty());
    }

    /** Whether all steps are alike and have few outcomes, and squaring is either exact and cheaper, or the only way. */
    public static boolean accepts(PolicyChain chain, LawQuery query, Lattice lattice) {
        Problem problem = query.problem();
        double jump = chain.span().largest() / lattice.unit().doubleValue();
        double width = 10 * jump * Math.sqrt((double) query.steps());
        double squaring = Math.pow(chain.stateCount() - 2.0, 3) * width * width;
        double stepping = chain.branchCount() * width * query.steps();
        double most = (double) SizeThreshold.MOST_CONVOLUTION_WORK.value();
        boolean exact = squaring <= most && squaring + SizeThreshold.SQUARING_OVERHEAD.value() < stepping;
        return (exact || (stepping > 100 * most && chain.stateCount() <= MOST_ROUNDED_NODES))
                && jump * chain.branchCount() <= MOST_CELLS
                && problem.horizon().isPresent()
                && !problem.isDiscounted()
                && problem.correction() == Correction.NONE
                && chain.rules.isEmpty()
                && chain.pays().stream().noneMatch(pay -> pay.atoms().isEmpty())
                && hasLongRuns(chain);
    }

    @Override
    public Arrivals run(Rounder rounder, double tolerance) {
        long steps = query.steps();
        PolynomialMatrix power = oneStep(rounder.lattice());
        PolynomialMatrix law = new PolynomialMatrix(1, chain.stateCount());
        for (Map.Entry<Integer, Rational> start : chain.starts.entrySet()) {
            law.add(0, start.getKey(), 0, start.getValue());
        }
        double most = Math.min(
                (double) SizeThreshold.MOST_CONVOLUTION_WORK.value(),
                query.budget().operationsLeft() / 40);
        long stride = 1;
        double operations = 0;
        for (long left = steps; left > 0; left >>= 1) {
            query.solver()
                    .progress()
                    .report(
                            "squaring the chain",
                            Long.numberOfLeadingZeros(left) - Long.numberOfLeadingZeros(steps),
                            Long.SIZE - Long.numberOfLeadingZeros(steps));
            // Entries of two cells do not shrink any further.
            while (!keepsLattice
                    && (power.operations(power) > most || power.cells() > MOST_CELLS)
                    && power.cells() > 2.0 * chain.stateCount() * chain.stateCount()) {
                power = power.coarser(rounder.up());
                law = law.coarser(rounder.up());
                stride *= 2;
            }
            operations += power.operations(power) + law.operations(power);
            query.require(operations, 64 * power.cells());
            // The error of an early power recurs in every later one, which matters unless amounts are rounded anyway.
            boolean precise = stride == 1 && left > 100 && power.operations(power) <= most / 30;
            law = left % 2 == 0 ? law : law.times(power, tolerance * TRIMMED, false);
            power = left == 1 ? power : power.times(power, tolerance * TRIMMED / left, precise);
        }
        keepsLattice = stride == 1; // A refinement must not begin to round.
        Row arrived = new Row();
        law.readFirstRow((node, amount, chance) -> {
            if (node == PolicyChain.END || (node != PolicyChain.MISSED && !query.needsTarget())) {
                arrived.add(amount, chance);
            }
        });
        return new Arrivals(
                arrived,
                stride,
                law.dropped(),
                law.error() + chain.stateCount() * Rounding.UNIT,
                operations,
                64 * power.cells());
    }

    private PolynomialMatrix oneStep(Lattice lattice) {
        PolynomialMatrix step = new PolynomialMatrix(chain.stateCount(), chain.stateCount());
        step.add(PolicyChain.END, PolicyChain.END, 0, Rational.ONE);
        for (int node = 0; node < chain.stateCount(); node++) {
            for (int branch = chain.firstBranchOf(node); branch < chain.firstBranchOf(node + 1); branch++) {
                for (Map.Entry<Rational, Rational> pay :
                        chain.pays().get(chain.label[branch]).atoms().entrySet()) {
                    step.add(
                            node,
                            chain.successor[branch],
                            lattice.floor(pay.getKey()),
                            pay.getValue().multiply(chain.probability(branch)));
                }
            }
        }
        return step;
    }
}
