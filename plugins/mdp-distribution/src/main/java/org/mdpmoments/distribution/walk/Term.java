package org.mdpmoments.distribution.walk;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Distribution;

/** A random number times a factor that is not 0. */
public record Term(Distribution law, Rational factor) {
    /** The independent terms whose sum a step pays. A law with one value is a constant, and 0 is left out. */
    public static List<Term> of(StepReward step) {
        List<Term> terms = new ArrayList<>(2);
        add(terms, step.reward().lump(), Rational.ONE);
        add(terms, step.holdingTime(), step.reward().rate());
        return terms;
    }

    private static void add(List<Term> terms, Distribution law, Rational factor) {
        Distribution plain = law;
        if (law instanceof Distribution.Normal normal && normal.deviation().isZero()) {
            plain = new Distribution.Constant(normal.mean());
        } else if (law instanceof Distribution.Bernoulli coin
                && coin.probability().isInteger()) {
            plain = new Distribution.Constant(coin.probability());
        } else if (law instanceof Distribution.Poisson poisson && poisson.mean().isZero()) {
            plain = new Distribution.Constant(Rational.ZERO);
        }
        if (!factor.isZero()
                && !(plain instanceof Distribution.Constant constant
                        && constant.value().isZero())) {
            terms.add(new Term(plain, factor));
        }
    }
}
