package org.mdpmoments.theory;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/**
 * What the runs that leave a truncation can add to its moments, whatever is done beyond the boundary (Liu and Liu,
 * Lemmas 1.1, 1.2 and 2.1).
 *
 * <p>Let a run leave with probability at most p, and take tau steps in all. The k-th moment about any point c changes
 * by at most E[(M tau + |c|)^k; it leaves]. By Lemma 1.1, P(tau > mN and it leaves) &le; min(p, (1 - alpha)^m), and the
 * two meet before m0 = ln(1/p) / alpha. So on those runs tau is at most N (m0 + 1 + E / alpha) in distribution, with E
 * exponential of mean 1. This is the sum of Lemma 2.1, taken over the leaving runs alone.
 */
final class BeyondTruncation {
    private final PassageConstants constants;
    private final Rational meanBound; // M N / alpha, by Lemma 1.2

    BeyondTruncation(PassageConstants constants) {
        this.constants = constants;
        meanBound =
                constants.rewardBound().multiply(Rational.of(constants.steps())).divide(constants.alpha());
    }

    /** Between minus and plus the most by which leaving with this probability can change a mean. */
    Moment ofMean(double leaving) {
        return plusOrMinus(exactly(leaving).multiply(meanBound));
    }

    /** Between minus and plus the most that this much in every step can add up to. */
    Moment overAllSteps(double each) {
        return plusOrMinus(exactly(each).multiply(Rational.of(constants.steps()).divide(constants.alpha())));
    }

    /** Bounds on the moments of the whole return, from those of the truncated one. */
    Moments widen(Moments truncated, double leaving) {
        Moment centre = truncated.mean();
        // M N (m0 + 1) + |c|, where m0 is rounded up to a whole number.
        Moment head = exactly(-Math.log(leaving) * (1 + 1e-9))
                .add(Moment.of(constants.alpha().multiply(Rational.of(2))))
                .multiply(meanBound)
                .add(exactly(Math.max(centre.upper(), -centre.lower())));
        // E[(head + meanBound * E)^k] = head^k + k * meanBound * E[(head + meanBound * E)^(k - 1)].
        Moment power = head;
        Moment size = head.add(Moment.of(meanBound));
        List<Moment> aboutCentre = new ArrayList<>(List.of(ofMean(leaving)));
        for (int k = 2; k <= truncated.order(); k++) {
            power = power.multiply(head);
            size = power.add(size.multiply(meanBound.multiply(Rational.of(k))));
            aboutCentre.add(truncated.central(k).add(plusOrMinus(size.multiply(exactly(leaving)))));
        }
        Moments recentred = Moments.ofRaw(aboutCentre);
        List<Moment> central = new ArrayList<>();
        for (int k = 2; k <= truncated.order(); k++) {
            central.add(recentred.central(k));
        }
        return Moments.ofCentral(centre.add(ofMean(leaving)), central);
    }

    private static Moment exactly(double value) {
        return Moment.within(value, value, value);
    }

    private static Moment plusOrMinus(Moment size) {
        return Moment.within(0, -size.upper(), size.upper());
    }

    /** Refuses constants that the explored part already shows to be false. */
    void check(Problem truncated, Escape escape, int order) {
        Model model = truncated.model();
        int even = order + order % 2;
        Rational allowed = constants.rewardBound().pow(even);
        StepRewards laws = new StepRewards(truncated);
        BitSet seen = new BitSet();
        for (int state = 0; state < model.stateCount(); state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    int law = laws.indexOf(choice, branch);
                    if (!seen.get(law)
                            && laws.laws().get(law).moments(even).get(even).compareTo(allowed) > 0) {
                        throw new InputException("the reward bound M = " + constants.rewardBound()
                                + " does not hold in state '" + model.stateName(state) + "', action '"
                                + model.actionLabel(choice) + "'");
                    }
                    seen.set(law);
                }
            }
        }
        int state = escape.refutation(constants);
        if (state >= 0) {
            throw new InputException(
                    "Assumption A does not hold with alpha = " + constants.alpha() + " and N = " + constants.steps()
                            + ": from state '" + model.stateName(state) + "' the target can be less likely");
        }
    }
}
