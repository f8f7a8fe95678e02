package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.store.Binomials;

/** Exact raw moments of the supported laws, each from its recurrence, in O(order^2) operations at most. */
final class DistributionMoments {
    private DistributionMoments() {}

    static List<Rational> of(Distribution law, int order) {
        List<Rational> moments = new ArrayList<>(order + 1);
        moments.add(Rational.ONE);
        while (moments.size() <= order) {
            moments.add(next(law, moments));
        }
        return List.copyOf(moments);
    }

    private static Rational next(Distribution law, List<Rational> lower) {
        int k = lower.size();
        Rational previous = lower.get(k - 1);
        if (law instanceof Distribution.Constant constant) {
            return previous.multiply(constant.value());
        } else if (law instanceof Distribution.Bernoulli bernoulli) {
            return bernoulli.probability();
        } else if (law instanceof Distribution.Poisson poisson) {
            Rational sum = Rational.ZERO;
            for (int j = 0; j < k; j++) {
                sum = sum.add(Binomials.exact(k - 1, j).multiply(lower.get(j)));
            }
            return sum.multiply(poisson.mean());
        } else if (law instanceof Distribution.Normal normal) {
            Rational spread = normal.deviation().pow(2).multiply(Rational.of(k - 1L));
            return previous.multiply(normal.mean()).add(spread.multiply(lower.get(Math.max(0, k - 2))));
        } else if (law instanceof Distribution.Uniform uniform) {
            Rational width = uniform.high().subtract(uniform.low());
            return uniform.high()
                    .pow(k + 1)
                    .subtract(uniform.low().pow(k + 1))
                    .divide(width.multiply(Rational.of(k + 1L)));
        } else if (law instanceof Distribution.Exponential exponential) {
            return previous.multiply(Rational.of(k)).divide(exponential.rate());
        } else if (law instanceof Distribution.Gamma gamma) {
            return previous.multiply(gamma.shape().add(Rational.of(k - 1L))).divide(gamma.rate());
        }
        List<Rational> given = ((Distribution.ByMoments) law).raw();
        if (k > given.size()) {
            throw new InputException("order " + k + " needs moment " + k + " of a law given by only " + given.size());
        }
        return given.get(k - 1);
    }

    /** Refuses moments that no law has: the Hankel matrix of a law's moments is positive semidefinite. */
    static void requireAttainable(List<Rational> raw) {
        if (raw.isEmpty()) {
            throw new InputException("a law given by its moments needs at least its mean");
        }
        int size = raw.size() / 2 + 1;
        Rational[][] hankel = new Rational[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                hankel[i][j] = i + j == 0 ? Rational.ONE : raw.get(i + j - 1);
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int i = pivot; i < size; i++) {
                int sign = hankel[pivot][pivot].signum();
                if (sign < 0 || (sign == 0 && !hankel[i][pivot].isZero())) {
                    throw new InputException("no distribution has the moments " + raw);
                }
                for (int j = pivot + 1; i > pivot && sign > 0 && j < size; j++) {
                    Rational factor = hankel[i][pivot].divide(hankel[pivot][pivot]);
                    hankel[i][j] = hankel[i][j].subtract(factor.multiply(hankel[pivot][j]));
                }
            }
        }
    }
}
