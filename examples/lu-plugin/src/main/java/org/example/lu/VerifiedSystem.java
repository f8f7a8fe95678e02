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
    // These leave room in the inequality for the error and the rounding of w itself.
    private static final double MARGIN = 1.125;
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
        double[] rough = Arrays.stream(candidate(residual)).map(Math::abs).toArray();
        double floor = SLACK * Arrays.stream(rough).max().orElseThrow() + 1e-280;
        double[] padded = new double[x.length];
        Arrays.setAll(padded, state -> MARGIN * residual[state] + SLACK * (rough[state] + floor));
        double[] w = candidate(padded);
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

    /** Pivoting spreads the error of large values to small ones; a step of refinement takes it back. */
    private double[] candidate(double[] rightSide) {
        double[] x = substitute(rightSide);
        double[] residual = new double[x.length];
        Arrays.setAll(residual, state -> rightSide[state] + drift(x, state).value());
        double[] correction = substitute(residual);
        Arrays.setAll(x, state -> x[state] + correction[state]);
        return x;
    }

    private double[] substitute(double[] rightSide) {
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

    static Moment point(double value) {
        return Moment.within(value, value, value);
    }

    private static LimitException tooStiff() {
        return new LimitException(
                "the evaluator 'lu' cannot bound its error: the chain is too stiff or its moments are too large");
    }
}
