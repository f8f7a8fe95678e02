package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.DistributionFunction;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Distribution;

class LumpedTailTest {
    /** P(Z > k) of a standard normal Z, for k from 1 to 4. */
    private static final double[] TAILS = {
        0.15865525393145705, 0.02275013194817921, 0.0013498980316300946, 3.167124183311992e-5
    };

    @Test
    void lumpedTailsStillBoundTheLawFromBothSides() {
        for (int sign : new int[] {1, -1}) {
            LatticePayment.Table down = table(sign, false);
            LatticePayment.Table up = table(sign, true);
            assertThat(up.jump().length).isLessThan(12);
            for (int k = 1; k <= TAILS.length; k++) {
                assertThat(TAILS[k - 1]).isBetween(within(down, k, 99), within(up, k + 1, 99));
                assertThat(TAILS[k - 1]).isBetween(within(up, -99, -k), within(down, -99, -k - 1));
            }
        }
    }

    private static LatticePayment.Table table(int sign, boolean up) {
        Distribution normal = new Distribution.Normal(Rational.ZERO, Rational.ONE);
        StepPay.Term term = new StepPay.Term(normal, DistributionFunction.of(normal), Rational.of(sign));
        Rounder rounder = new Rounder(new Lattice(Rational.ONE), up).lumping(0.1);
        return (LatticePayment.Table)
                rounder.of(new StepPay(Rational.ZERO, List.of(term))).parts().get(0);
    }

    private static double within(LatticePayment.Table table, long from, long to) {
        return IntStream.range(0, table.jump().length)
                .filter(i -> from <= table.jump()[i] && table.jump()[i] <= to)
                .mapToDouble(i -> table.probability()[i])
                .sum();
    }
}
