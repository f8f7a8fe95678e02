package org.example.lu;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/**
 * The mean and the central moments of a chain, one linear system an order (Liu and Liu, Theorem 2.1).
 *
 * <p>Central moments obey the recursion of the raw ones with the reward X replaced by X + g mean(next) - mean(state),
 * so no variance comes from subtracting large numbers. All arithmetic is on {@link Moment}, which rounds outwards, so
 * the errors of the lower orders are carried into the higher ones.
 */
final class CentralMoments implements MomentTable {
    private final PassageModel chain;
    private final int order;
    private final Moments[] steps; // by reward law
    private final Moment[][] solved; // by order and state: the mean at 1, central moments from 2

    private CentralMoments(PassageModel chain, int order) {
        this.chain = chain;
        this.order = order;
        steps = new Moments[chain.rewardCount()];
        solved = new Moment[order + 1][];
    }

    static MomentTable of(PassageModel chain, Evaluator.Request request) {
        CentralMoments table = new CentralMoments(chain, request.order());
        table.solve();
        for (int state = 1; state < chain.stateCount(); state++) {
            if ((request.everyState() || state == chain.start())
                    && !table.at(state).meets(request.precision())) {
                throw new LimitException("the evaluator 'lu' cannot reach the precision " + request.precision());
            }
        }
        return table;
    }

    private void solve() {
        VerifiedSystem system = new VerifiedSystem(chain, chain.discount());
        for (int k = 1; k <= order; k++) {
            if (k > 1 && !chain.discount().isOne()) {
                system = new VerifiedSystem(chain, chain.discount().pow(k));
            }
            Moment[] known = new Moment[chain.stateCount()];
            for (int state = 0; state < known.length; state++) {
                known[state] = Moment.ZERO;
                int end = chain.firstBranch(chain.firstChoice(state + 1));
                for (int branch = chain.firstBranch(chain.firstChoice(state)); branch < end; branch++) {
                    Moment term = k == 1 ? step(branch).mean() : lowerTerms(state, branch, k);
                    known[state] = known[state].add(term.multiply(chain.probability(branch)));
                }
            }
            solved[k] = system.solve(known);
        }
    }

    private Moments step(int branch) {
        int law = chain.rewardIndex(branch);
        if (steps[law] == null) {
            steps[law] = Moments.ofRaw(chain.rewardMoments(law, order).stream()
                    .skip(1)
                    .map(Moment::of)
                    .toList());
        }
        return steps[law];
    }

    /** The sum over j below k of C(k, j) g^j E[deviation^(k-j)] central_j(next), where central_1 is 0. */
    private Moment lowerTerms(int state, int branch, int k) {
        int next = chain.successor(branch);
        Rational discount = chain.discount();
        Moment shift = next == state
                ? solved[1][state].multiply(discount.subtract(Rational.ONE))
                : solved[1][next].multiply(discount).subtract(solved[1][state]);
        List<Moment> spread = new ArrayList<>();
        for (int j = 2; j <= k; j++) {
            spread.add(step(branch).central(j));
        }
        Moments deviation = Moments.ofCentral(step(branch).mean().add(shift), spread);
        Moment sum = deviation.raw(k);
        Rational weight = discount.multiply(Rational.of(k));
        for (int j = 2; j < k; j++) {
            weight = weight.multiply(discount).multiply(Rational.of(k - j + 1, j));
            sum = sum.add(deviation.raw(k - j).multiply(solved[j][next]).multiply(weight));
        }
        return sum;
    }

    @Override
    public Moments at(int state) {
        List<Moment> central = new ArrayList<>();
        for (int k = 2; k <= order; k++) {
            central.add(solved[k][state]);
        }
        return Moments.ofCentral(solved[1][state], central);
    }
}
