package org.mdpmoments.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;

class DistributionTest {
    private static final Rational TWO = Rational.of(2);

    @Test
    void momentsMatchTheTextbook() {
        assertThat(new Distribution.Poisson(Rational.ONE).moments(5)).hasToString("[1, 1, 2, 5, 15, 52]");
        assertThat(new Distribution.Normal(Rational.ONE, TWO).moments(4)).hasToString("[1, 1, 5, 13, 73]");
        assertThat(new Distribution.Uniform(Rational.ZERO, TWO).moments(3)).hasToString("[1, 1, 4/3, 2]");
        assertThat(new Distribution.Exponential(TWO).moments(3)).hasToString("[1, 1/2, 1/2, 3/4]");
        assertThat(new Distribution.Gamma(Rational.of(3), TWO).moments(3)).hasToString("[1, 3/2, 3, 15/2]");
        assertThat(new Distribution.Bernoulli(Rational.of(1, 3)).moments(2)).hasToString("[1, 1/3, 1/3]");
    }

    @Test
    void givenMomentsMustBeAttainableAndEnough() {
        assertThatThrownBy(() -> new Distribution.ByMoments(List.of(TWO, Rational.of(3))))
                .hasMessageContaining("no distribution");
        assertThatThrownBy(() -> new Distribution.ByMoments(List.of(TWO, Rational.of(4))).moments(3))
                .hasMessageContaining("order 3");
    }
}
