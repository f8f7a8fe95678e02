package org.example.lu;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * <p>For any numbers c, the moments of R - c(state) obey the recursion of the raw ones with the reward X replaced by
 * X + g c(next) - c(state). With c near the mean, no variance comes from subtracting large numbers. All arithmetic is
 * on {@link Moment}, which rounds outwards, so the errors of the lower orders are carried into the higher ones.
 */
final class CentralMoments implements MomentTable {
    private final PassageModel chain;
    private final int order;
    private final Moments[] steps; // by reward law
    private final Moment[] centre; // by state: c
    private final Moment[][] about; // by order and state: E[(R - c)^order]

    private CentralMoments(PassageModel chain, int order) {
        this.chain = chain;
        this.order = order;
        steps = new Moments[chain.rewardCount()];
        centre = new Moment[chain.stateCount()];
        Arrays.fill(centre, Moment.ZERO);
        about = new Moment[order + 1][];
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
        Moment[] means = system.solve(lowerTerms(1));
        for (int state = 1; state < centre.length; state++) {
            centre[state] = VerifiedSystem.point(means[state].value());
        }
        for (int k = 1; k <= order; k++) {
            if (k > 1 && !chain.discount().isOne()) {
                system = new VerifiedSystem(chain, chain.discount().pow(k));
            }
            about[k] = system.solve(lowerTerms(k));
        }
    }

    private Moment[] lowerTerms(int k) {
        Moment[] terms = new Moment[chain.stateCount()];
        for (int state = 0; state < terms.length; state++) {
            terms[state] = Moment.ZERO;
            int end = chain.firstBranch(chain.firstChoice(state + 1));
            for (int branch = chain.firstBranch(chain.firstChoice(state)); branch < end; branch++) {
                terms[state] = terms[state].add(lowerTerms(state, branch, k).multiply(chain.probability(branch)));
            }
        }
        return terms;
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

    /** The sum over j below k of C(k, j) g^j E[deviation^(k-j)] E[(R - c)^j from the next state]. */
    private Moment lowerTerms(int state, int branch, int k) {
        int next = chain.successor(branch);
        Moment shift = centre[next].multiply(chain.discount()).subtract(centre[state]);
        Moments deviation = shifted(step(branch), shift, k);
        Moment sum = deviation.raw(k);
        Rational weight = Rational.ONE;
        for (int j = 1; j < k; j++) {
            weight = weight.multiply(chain.discount()).multiply(Rational.of(k - j + 1, j));
            sum = sum.add(deviation.raw(k - j).multiply(about[j][next]).multiply(weight));
        }
        return sum;
    }

    /** The first k moments of a variable plus a constant. */
    private static Moments shifted(Moments moments, Moment shift, int k) {
        List<Moment> central =
                IntStream.rangeClosed(2, k).mapToObj(moments::central).toList();
        return Moments.ofCentral(moments.mean().add(shift), central);
    }

    @Override
    public Moments at(int state) {
        List<Moment> raw =
                IntStream.rangeClosed(1, order).mapToObj(k -> about[k][state]).toList();
        return shifted(Moments.ofRaw(raw), centre[state], order);
    }
}
