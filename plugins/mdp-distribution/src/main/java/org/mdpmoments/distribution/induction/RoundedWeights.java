package org.mdpmoments.distribution.induction;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.modular.Modulus;

/**
 * Weighs the paths through a large cycle that pays nothing, where fractions would grow too long, in pairs of doubles and
 * in residues. Nothing is subtracted, so each chance keeps its relative accuracy (O'Cinneide, Numer. Math. 65, 1993).
 */
final class RoundedWeights implements PathWeights<RoundedWeights.Chance> {
    private static final long MOST_OPERATIONS = 200_000_000;

    private final LayerCells cells;
    private final DoubleDouble work = new DoubleDouble();
    private double operations;
    private boolean underflowed;

    record Chance(double hi, double lo, long residue) {}

    RoundedWeights(LayerCells cells) {
        this.cells = cells;
    }

    @Override
    public Chance of(int branch) {
        int index = cells.graph.probabilityIndex[branch];
        double[] wide = cells.graph.weights.wide();
        return new Chance(
                wide[2 * index], wide[2 * index + 1], cells.graph.weights.residues()[index]);
    }

    @Override
    public Chance zero() {
        return new Chance(0, 0, 0);
    }

    @Override
    public Chance plus(Chance one, Chance other) {
        work.set(one.hi, one.lo);
        work.add(other.hi, other.lo);
        return new Chance(work.hi, work.lo, Modulus.add(one.residue, other.residue));
    }

    @Override
    public Chance times(Chance first, Chance second) {
        operations++;
        work.set(first.hi, first.lo);
        work.multiply(second.hi, second.lo);
        return new Chance(work.hi, work.lo, Modulus.multiply(first.residue, second.residue));
    }

    @Override
    public Chance repeated(Chance loop, Chance others) {
        operations += 8;
        underflowed |= !(others.hi >= Rounding.NEGLIGIBLE);
        work.set(1, 0);
        work.divide(others.hi, others.lo);
        return new Chance(work.hi, work.lo, Modulus.inverse(others.residue));
    }

    @Override
    public Chance chanceOf(Chance paths) {
        return paths;
    }

    @Override
    public Weights shares(List<Chance> all, double error) {
        Chance scale = repeated(zero(), all.stream().reduce(zero(), this::plus));
        List<Chance> shares = all.stream().map(chance -> times(chance, scale)).toList();
        return Weights.rounded(
                shares.stream()
                        .flatMapToDouble(share -> DoubleStream.of(share.hi, share.lo))
                        .toArray(),
                shares.stream().mapToLong(Chance::residue).toArray(),
                error + 64 * operations * DoubleDouble.EPSILON);
    }

    @Override
    public Pay pay(int branch, Chance paths) {
        return cells.pays[branch < 0 ? StepRewards.NOTHING : cells.graph.label[branch]];
    }

    @Override
    public long mostOperations() {
        return MOST_OPERATIONS;
    }

    @Override
    public boolean underflowed() {
        return underflowed;
    }
}
