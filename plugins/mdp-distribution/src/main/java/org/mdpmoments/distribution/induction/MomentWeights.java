package org.mdpmoments.distribution.induction;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Weighs paths by E[X^k; the paths] for what they pay, from k = 0. The chance is a fraction, as are exact pays. */
final class MomentWeights implements PathWeights<List<Moment>> {
    private static final double MOST_WORK = 4e10;

    private final LayerCells cells;
    private final int order;
    private final Budget budget;
    private final double costOfProduct;

    /** For a cycle with these inner branches, whose denominators tell how long its fractions will grow. */
    MomentWeights(LayerCells cells, int[] inner, Budget budget) {
        this.cells = cells;
        this.budget = budget;
        order = cells.criteria.order();
        int bits = Arrays.stream(inner)
                .map(branch -> cells.graph.probability(branch).denominator().bitLength())
                .sum();
        Rational typical = Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits / 8));
        costOfProduct = (order + 2) * Arithmetic.REDUCTION_COST * Budget.costOf(typical);
    }

    private List<Moment> byOrder(IntFunction<Moment> moment) {
        return IntStream.rangeClosed(0, order).mapToObj(moment).toList();
    }

    @Override
    public List<Moment> of(int branch) {
        Moment chance = Moment.of(cells.graph.probability(branch));
        return byOrder(k -> k == 0 ? chance : chance.multiply(cells.pays[cells.graph.label[branch]].raw(k)));
    }

    @Override
    public List<Moment> zero() {
        return byOrder(k -> Moment.ZERO);
    }

    @Override
    public List<Moment> plus(List<Moment> one, List<Moment> other) {
        return byOrder(k -> one.get(k).add(other.get(k)));
    }

    @Override
    public List<Moment> times(List<Moment> first, List<Moment> second) {
        budget.spend(costOfProduct);
        return byOrder(k -> convolved(first, second, k, k));
    }

    private static Moment convolved(List<Moment> first, List<Moment> second, int k, int last) {
        Moment sum = Moment.ZERO;
        for (int j = 0; j <= last; j++) {
            sum = sum.add(first.get(k - j).multiply(second.get(j)).multiply(Binomials.exact(k, j)));
        }
        return sum;
    }

    @Override
    public List<Moment> repeated(List<Moment> loop, List<Moment> others) {
        List<Moment> rounds = new ArrayList<>(List.of(Moment.ONE.divide(others.get(0))));
        for (int k = 1; k <= order; k++) {
            rounds.add(convolved(loop, rounds, k, k - 1).multiply(rounds.get(0)));
        }
        return rounds;
    }

    @Override
    public List<Moment> chanceOf(List<Moment> paths) {
        return byOrder(k -> k == 0 ? paths.get(0) : Moment.ZERO);
    }

    @Override
    public Weights shares(List<List<Moment>> all, double error) {
        List<Rational> chances =
                all.stream().map(paths -> paths.get(0).exact().orElseThrow()).toList();
        Rational total = chances.stream().reduce(Rational.ZERO, Rational::add);
        return new Weights(chances.stream().map(chance -> chance.divide(total)).toList(), error);
    }

    @Override
    public Pay pay(int branch, List<Moment> paths) {
        return new Pay(Moments.ofRaw(paths.stream()
                .skip(1)
                .map(moment -> moment.divide(paths.get(0)))
                .toList()));
    }

    @Override
    public long mostOperations() {
        return (long) (Math.min(MOST_WORK, budget.operationsLeft()) / costOfProduct);
    }
}
