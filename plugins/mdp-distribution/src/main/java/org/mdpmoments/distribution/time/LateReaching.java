package org.mdpmoments.distribution.time;

import java.math.RoundingMode;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * The chance of being in a target at some time after a given one, without having met an avoided state before: the mean,
 * over where the chain is at that time, of the chance without a bound (Baier, Haverkort, Hermanns and Katoen, 2003).
 */
public final class LateReaching {
    private LateReaching() {}

    /**
     * The chance under a policy.
     *
     * @param unbounded by state, the chance of ever reaching a target
     * @throws InputException if the policy has a memory
     */
    public static Moment chance(
            Solver solver,
            Problem problem,
            Policy policy,
            BitSet avoided,
            Rational time,
            IntFunction<Moment> unbounded) {
        if (policy.memoryCount() > 1) {
            throw new InputException("a lower bound on the time needs a chain or a policy without memory");
        }
        BitSet safe = new BitSet();
        BitSet failed = (BitSet) avoided.clone();
        for (int state = 0; state < problem.model().stateCount(); state++) {
            if (problem.model().choiceCount(state) == 0) {
                (problem.isTarget(state) && !avoided.get(state) ? safe : failed).set(state);
            }
        }
        PolicyChain chain = PolicyChain.of(problem.withTarget(safe), policy, failed, false);
        TimedChain timed = new TimedChain(chain);
        Rational rate = timed.eventRate(time, Rational.ZERO);
        MomentEquations map = new MomentEquations(
                timed, new MomentEquations.Scales(rate, Rational.ZERO, 0, Rational.ONE, Rational.ZERO));
        double[] then = new double[2 * map.size()];
        then[2 * PolicyChain.END] = 1;
        double given = 0;
        for (int node = 0; node < chain.stateOf.length; node++) {
            Moment chance = timed.isAbsorbing(node) ? Moment.ZERO : unbounded.apply(chain.stateOf[node]);
            if (chance.upper() > Rounding.NEGLIGIBLE) {
                then[2 * node] = chance.upper();
                given = Math.max(given, Math.log(chance.upper() / Math.max(0, chance.lower())));
            }
        }
        double error = given + 8 * Rounding.UNIT;
        return new Transient(map, rate.multiply(time), solver.progress())
                .carry(
                        then,
                        carried -> read(carried, chain.starts, error, solver.precision()),
                        share -> "a bound of " + NumberText.rounded(time.doubleValue() * share, 1, RoundingMode.DOWN)
                                + " would fit")
                .orElseThrow(() -> new LimitException("the chance after this time cannot be bounded to the precision"));
    }

    private static Optional<Moment> read(
            Transient.Carried carried, Map<Integer, Rational> starts, double error, double precision) {
        Moment sum = Moment.ZERO;
        for (Map.Entry<Integer, Rational> start : starts.entrySet()) {
            double value = carried.vector()[2 * start.getKey()];
            sum = sum.add(Rounding.bounds(value, carried.error() + error, carried.omitted())
                    .multiply(start.getValue()));
        }
        boolean narrow = sum.upper() - sum.lower() <= Math.max(precision * sum.lower(), 1e-150);
        return narrow ? Optional.of(Measure.ABOVE.clipped(sum)) : Optional.empty();
    }
}
