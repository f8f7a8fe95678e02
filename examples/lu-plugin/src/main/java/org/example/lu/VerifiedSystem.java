package org.example.lu;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.spi.PassageModel;

/**
 * Solves x = b + cPx, with x = 0 in the target, and proves bounds on the answer.
 *
 * <p>The LU factors only supply candidates and are never trusted. The inverse of I - cP has no negative entry, so if r
 * is the residual of a candidate and w &ge; |r| + cPw, the error is at most w. The residual and that inequality are
 * computed with outward rounding. EJML does not reorder, so a large, tangled chain can fill in up to n^2 entries.
 */
final class VerifiedSystem {
    // Leaves room in the inequality for the rounding of w itself.
    private static final double SLACK = 1e-13;

    private final PassageModel chain;
    private final Rational factor;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu = LinearSolverFactory_DSCC.lu(FillReducing.NONE);

    VerifiedSystem(PassageModel chain, Rational factor) {
        this.chain = chain;
        this.factor = factor;
        int size = chain.stateCount();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, size + firstBranch(size));
        for (int state = 0; state < size; state++) {
            // Summed in fractions, so that 1 - p keeps its digits on a likely self-loop.
            Map<Integer, Rational> row = new TreeMap<>(Map.of(state, Rational.ONE));
            for (int branch = firstBranch(state); branch < firstBranch(state + 1); branch++) {
                if (chain.successor(branch) != PassageModel.TARGET) {
                    Rational entry = factor.multiply(chain.probability(branch)).negate();
                    row.merge(chain.successor(branch), entry, Rational::add);
                }
            }
            for (Map.Entry<Integer, Rational> entry : row.entrySet()) {
                entries.addItem(state, entry.getKey(), entry.getValue().doubleValue());
            }
        }
        if (!lu.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null))) {
            throw tooStiff();
        }
    }

    private int firstBranch(int state) {
        return chain.firstBranch(chain.firstChoice(state));
    }

    /** Bounds that hold for every right-hand side within the given bounds. */
    Moment[] solve(Moment[] known) {
        double[] x = candidate(Arrays.stream(known).mapToDouble(Moment::value).toArray());
        double[] residual = new double[x.length];
        for (int state = 1; state < x.length; state++) {
            Moment enclosure = known[state].add(drift(x, state));
            residual[state] = Math.max(enclosure.upper(), -enclosure.lower());
        }
        double room = SLACK * Arrays.stream(candidate(residual)).map(Math::abs).max().orElseThrow() + 1e-300;
        double[] w = candidate(Arrays.stream(residual).map(r -> 2 * r + room).toArray());
        Moment[] enclosures = new Moment[x.length];
        enclosures[PassageModel.TARGET] = Moment.ZERO;
        for (int state = 1; state < x.length; state++) {
            if (!(drift(w, state).upper() <= -residual[state])) {
                throw tooStiff();
            }
            enclosures[state] = Moment.around(x[state], Math.abs(w[state]));
        }
        return enclosures;
    }

    private double[] candidate(double[] rightSide) {
        DMatrixRMaj solution = new DMatrixRMaj(rightSide.length, 1);
        lu.solve(new DMatrixRMaj(rightSide), solution);
        solution.data[PassageModel.TARGET] = 0;
        if (!Arrays.stream(solution.data).allMatch(Double::isFinite)) {
            throw tooStiff();
        }
        return solution.data;
    }

    /** Encloses (cPv - v)(state). Taking differences first keeps the rounding small where v is flat. */
    private Moment drift(double[] v, int state) {
        Moment sum = Moment.ZERO;
        for (int branch = firstBranch(state); branch < firstBranch(state + 1); branch++) {
            Moment change = point(v[chain.successor(branch)]).multiply(factor).subtract(point(v[state]));
            sum = sum.add(change.multiply(chain.probability(branch)));
        }
        return sum;
    }

    private static Moment point(double value) {
        return Moment.within(value, value, value);
    }

    private static LimitException tooStiff() {
        return new LimitException(
                "the evaluator 'lu' cannot bound its error: the chain is too stiff or its moments are too large");
    }
}
