package org.mdpmoments.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Binomials;

/**
 * What a step does to the rewards after it: it multiplies them by a factor, or by G = e^(-rate T) for its holding time T.
 * In the second case the step itself pays X = a (1 - G) / rate + G L, for a reward rate a and a lump L at the jump.
 */
record Discounting(Rational factor, Rational rate) {
    static Discounting of(Problem problem) {
        return new Discounting(problem.discount(), problem.discountRate());
    }

    /** C(order, j) E[X^(order - j) G^j] for j from 0 to order, where there is a rate. */
    List<Rational> weights(StepReward step, int order) {
        List<Rational> lump = step.reward().lump().moments(order);
        Rational[][] mixed = mixedMoments(step.holdingTime(), order);
        Rational forEver = step.reward().rate().divide(rate);
        List<Rational> weights = new ArrayList<>(order + 1);
        for (int j = 0; j <= order; j++) {
            Rational joint = Rational.ZERO;
            for (int lumps = 0; lumps <= order - j; lumps++) {
                Rational term = lump.get(lumps).multiply(mixed[order - j - lumps][lumps + j]);
                joint = joint.multiply(forEver).add(term.multiply(Binomials.exact(order - j, lumps)));
            }
            weights.add(joint.multiply(Binomials.exact(order, j)));
        }
        return weights;
    }

    /** E[(1 - G)^m G^n] for m + n up to the order. */
    private Rational[][] mixedMoments(Distribution time, int order) {
        Rational[][] mixed = new Rational[order + 1][order + 1];
        for (int n = order; n >= 0; n--) {
            mixed[0][n] = transform(time, rate.multiply(Rational.of(n)));
            for (int m = 1; m + n <= order; m++) {
                mixed[m][n] = mixed[m - 1][n].subtract(mixed[m - 1][n + 1]);
            }
        }
        return mixed;
    }

    /** E[e^(-at T)]. */
    private static Rational transform(Distribution time, Rational at) {
        if (isInstant(time)) {
            return Rational.ONE;
        }
        Distribution.Gamma erlang = time.asGamma()
                .filter(gamma -> gamma.shape().isInteger() && gamma.shape().doubleValue() <= 1000)
                .orElseThrow(() -> new InputException(
                        "in continuous time a discount rate needs holding times that are exponential, Erlang or 0"));
        return erlang.rate()
                .divide(erlang.rate().add(at))
                .pow(erlang.shape().numerator().intValue());
    }

    private static boolean isInstant(Distribution time) {
        return time.sureValue().filter(Rational::isZero).isPresent();
    }

    /** Steps that take no time are not discounted, so a policy that circles among them has no return. */
    static void requireTimePasses(Problem problem) {
        Model model = problem.model();
        BitSet instant = new BitSet();
        for (int state = 0;
                state < model.stateCount() && !problem.discountRate().isZero();
                state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                instant.set(choice, !problem.isTarget(state) && isInstant(model.holdingTime(choice)));
            }
        }
        if (!instant.isEmpty()) {
            ChoiceGraph graph = new ChoiceGraph(model);
            int circling = EndComponents.of(graph, instant).inner().nextSetBit(0);
            if (circling >= 0) {
                throw new InputException(
                        "a discount rate needs time to pass, but from state '" + model.stateName(graph.owner(circling))
                                + "' steps that take no time can follow each other for ever");
            }
        }
    }
}
