package org.mdpmoments.model;

import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** What the laws share in giving their moments. */
final class DistributionMoments {
    private DistributionMoments() {}

    static Rational[] fromOrderZero(int order) {
        Rational[] moments = new Rational[Math.max(0, order) + 1];
        moments[0] = Rational.ONE;
        return moments;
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
