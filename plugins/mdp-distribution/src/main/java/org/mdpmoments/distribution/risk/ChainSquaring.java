package org.mdpmoments.distribution.risk;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * The moments of a small chain up to a far horizon, by repeated squaring, in nodes^3 x order^2 products for each binary
 * digit of the horizon. An entry of the matrix is the series of E[exp(t R); the run ends there], cut at the order.
 *
 * <p>Central moments of n steps cancel n^(k/2) of the raw ones, which pairs of doubles cannot spare, so the numbers are
 * fixed-point with some hundred bits. The return is scaled so that the sizes in a row of any power sum to less than e.
 * An error then grows at most with the square of the horizon, and the guard bits cover that.
 */
final class ChainSquaring {
    private static final double COST_OF_A_PRODUCT = 200;

    private final RunGraph graph;
    private final int order;
    private final int scale; // the return is counted in units of 2^scale
    private final int accurateBits;
    private final int bits;

    private ChainSquaring(RunGraph graph, Pay[] pays, int order, long steps) {
        this.graph = graph;
        this.order = order;
        int digits = Long.SIZE - Long.numberOfLeadingZeros(steps);
        int largest = Arrays.stream(pays)
                .flatMapToInt(pay -> IntStream.rangeClosed(1, order).map(k -> bitsOf(exact(pay, k)) / k + 1))
                .max()
                .orElse(0);
        scale = digits + Math.max(0, largest);
        accurateBits = 128 + order * (scale + 32);
        bits = accurateBits + 2 * digits + 64;
    }

    private static Rational exact(Pay pay, int k) {
        return pay.raw(k).exact().orElseThrow();
    }

    private static int bitsOf(Rational number) {
        return number.numerator().bitLength() - number.denominator().bitLength() + 1;
    }

    /**
     * By node; empty unless the graph is a chain, squaring pays, and the bounds meet the precision.
     *
     * @param last by node at the horizon, where nothing more is collected
     */
    static Optional<IntFunction<Values>> values(
            Solver solver, RunGraph graph, Arithmetic.Shape shape, long steps, IntFunction<Optional<Values>> last) {
        double nodes = graph.stateCount();
        double work =
                COST_OF_A_PRODUCT * Math.pow(nodes, 3) * Math.pow(shape.order() + 1, 2) / 2 * Math.log(steps + 2.0);
        if (steps < Math.max(1, SizeThreshold.LEAST_SQUARED_STEPS.value() * Math.max(1, nodes * nodes / 2000))
                || graph.mostChoices() > 1
                || Recursion.wantsFractions(solver)
                || !Budget.usual().allows(work, 0)
                || IntStream.range(1, graph.stateCount())
                        .anyMatch(node -> last.apply(node).isEmpty())) {
            return Optional.empty();
        }
        Pay[] pays = graph.pays(shape.order());
        ChainSquaring chain = new ChainSquaring(graph, pays, shape.order(), steps);
        BigInteger[][][] once = chain.oneStep(pays);
        BigInteger[][][] rest = chain.zeros(1);
        for (int node = 1; node < rest.length; node++) {
            rest[node][0][0] =
                    chain.fixed(last.apply(node).orElseThrow().moments() == null ? Rational.ZERO : Rational.ONE);
        }
        BigInteger[][][] power = once;
        BigInteger discount = chain.fixed(shape.discount());
        for (long left = steps; left > 0; left /= 2) {
            solver.progress().report("squaring the chain", Long.numberOfLeadingZeros(left), Long.SIZE);
            rest = left % 2 == 1 ? chain.product(power, discount, rest) : rest;
            power = left > 1 ? chain.product(power, discount, power) : power;
            discount = discount.pow(2).shiftRight(chain.bits);
        }
        rest[RunGraph.START] = chain.product(once, chain.fixed(Rational.ONE), rest)[RunGraph.START];
        List<Values> found = Arrays.stream(rest)
                .map(row -> chain.read(row[0], shape.runsFail()))
                .toList();
        return found.stream()
                        .limit(solver.scope() == Scope.EVERY_STATE ? found.size() : 1)
                        .allMatch(values -> values.meets(solver.precision(), true))
                ? Optional.of(found::get)
                : Optional.empty();
    }

    private BigInteger fixed(Rational number) {
        return number.numerator().shiftLeft(bits).divide(number.denominator());
    }

    /** What E[R^k] is divided by in the series. */
    private Rational unit(int k) {
        return k == 0
                ? Rational.ONE
                : unit(k - 1).multiply(Rational.of(BigInteger.valueOf(k).shiftLeft(scale)));
    }

    private BigInteger[][][] zeros(int columns) {
        BigInteger[][][] matrix = new BigInteger[graph.stateCount()][columns][order + 1];
        Arrays.stream(matrix).flatMap(Arrays::stream).forEach(series -> Arrays.fill(series, BigInteger.ZERO));
        return matrix;
    }

    private BigInteger[][][] oneStep(Pay[] pays) {
        BigInteger[][][] matrix = zeros(graph.stateCount());
        for (int node = 0; node < matrix.length; node++) {
            matrix[node][node][0] = fixed(graph.isEnd(node) ? Rational.ONE : Rational.ZERO);
            for (int branch : graph.branches(graph.isEnd(node) ? -1 : graph.firstChoice[node])
                    .toArray()) {
                BigInteger[] series = matrix[node][graph.successor[branch]];
                Pay pay = pays[graph.label[branch]];
                Arrays.setAll(
                        series,
                        k -> series[k].add(fixed(graph.probability(branch)
                                .multiply(exact(pay, k))
                                .divide(unit(k)))));
            }
        }
        return matrix;
    }

    /** The first steps, and after them the second ones at this discount. */
    private BigInteger[][][] product(BigInteger[][][] first, BigInteger discount, BigInteger[][][] second) {
        BigInteger[][][] product = zeros(second[0].length);
        BigInteger[] discounts = Stream.iterate(
                        fixed(Rational.ONE), power -> power.multiply(discount).shiftRight(bits))
                .limit(order + 1L)
                .toArray(BigInteger[]::new);
        for (int middle = 0; middle < second.length; middle++) {
            Interruption.check();
            for (int to = 0; to < second[middle].length; to++) {
                BigInteger[] later = second[middle][to].clone();
                Arrays.setAll(later, k -> later[k].multiply(discounts[k]).shiftRight(bits));
                for (int from = 0; from < first.length; from++) {
                    addProduct(first[from][middle], later, product[from][to]);
                }
            }
        }
        return product;
    }

    private void addProduct(BigInteger[] first, BigInteger[] second, BigInteger[] sum) {
        for (int k = 0; k <= order; k++) {
            for (int j = 0; j <= k; j++) {
                sum[k] = sum[k].add(first[j].multiply(second[k - j]).shiftRight(bits));
            }
        }
    }

    /** A chance that cannot be told from 0 gives bounds that meet no precision. */
    private Values read(BigInteger[] series, boolean runsFail) {
        BigInteger total = series[0].max(BigInteger.ONE);
        Moments moments = Moments.ofRaw(IntStream.rangeClosed(1, order)
                .mapToObj(k -> Moment.of(Rational.of(series[k], total).multiply(unit(k))))
                .toList());
        // Dividing by the chance, and then taking the mean away, multiply the error of moment k by less than this.
        int perOrder = 5 + bits - total.bitLength();
        IntFunction<Moment> error =
                k -> Moment.around(0, Math.scalb(1.0, bitsOf(unit(k)) + (k + 1) * perOrder - accurateBits));
        Moment chance = Moment.of(Rational.of(total, fixed(Rational.ONE)))
                .add(Moment.around(0, Math.scalb(1.0, -accurateBits)));
        Moment mass = runsFail ? Enclosures.asChance(chance) : Moment.ONE;
        return new Values(mass, Status.FINITE, Enclosures.plus(moments, error), mass, true);
    }
}
