package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mdpmoments.sim.Fixtures.SIMULATOR;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertCovers;
import static org.mdpmoments.sim.Fixtures.assertNear;
import static org.mdpmoments.sim.Fixtures.chain;
import static org.mdpmoments.sim.Fixtures.discrete;
import static org.mdpmoments.sim.Fixtures.geometric;
import static org.mdpmoments.sim.Fixtures.number;
import static org.mdpmoments.sim.Fixtures.oneDraw;
import static org.mdpmoments.sim.Fixtures.sample;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moments;

class SampleTest {
    private static final Problem EXPONENTIAL = oneDraw(new Distribution.Exponential(number("1")));

    @Test
    void resolvesASpreadOfOneAroundTenMillion() {
        Sample sample = sample(oneDraw(new Distribution.Normal(number("1e7"), number("1"))));
        double root = Math.sqrt(100_000);
        assertNear(sample.mean(), 1e7);
        assertNear(sample.variance(), 1);
        assertNear(sample.central(4), 3);
        assertThat(sample.mean().standardError()).isCloseTo(1 / root, withinPercentage(2));
        assertThat(sample.raw(4).standardError()).isCloseTo(4e21 / root, withinPercentage(2));
        assertThat(sample.variance().standardError()).isCloseTo(Math.sqrt(2) / root, withinPercentage(3));
        assertThat(sample.central(3).standardError()).isCloseTo(Math.sqrt(6) / root, withinPercentage(5));
        assertCovers(sample.quantile(0.975), 1e7 + 1.959964, 0.05);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 5000, 300_000})
    void highOrdersEqualThoseOfTheCountedValues(int runs) {
        Problem problem = chain("s a 0.1 0", "s b 0.6 9", "s c 0.3 10");
        Sample sample = SIMULATOR
                .withRuns(runs)
                .withOrder(200)
                .run(problem, Policy.empty())
                .sample()
                .orElseThrow();
        String[] counted = sample.bins().stream()
                .map(bin -> bin.count() + "/" + runs + " " + bin.low())
                .toArray(String[]::new);
        Moments exact = discrete(200, counted);
        for (int k = 2; k <= 200; k++) {
            assertThat(sample.raw(k).value()).isCloseTo(exact.raw(k).value(), withinPercentage(1e-8));
            assertThat(sample.central(k).value()).isCloseTo(exact.central(k).value(), withinPercentage(1e-6));
        }
        double spread =
                exact.raw(100).subtract(exact.raw(50).multiply(exact.raw(50))).value();
        assertThat(sample.raw(50).standardError()).isCloseTo(Math.sqrt(spread / (runs - 1)), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e200", "1e-200"})
    void checksMomentsPastTheRangeOfDoubles(String prize) {
        Simulation simulation = SIMULATOR.withOrder(20).run(chain("s a 0.7 0", "s b 0.3 " + prize), Policy.empty());
        assertAgrees(discrete(20, "0.7 0", "0.3 " + prize), simulation);
    }

    @Test
    void quantilesAndCvarOfAContinuousLaw() {
        Sample cost = sample(EXPONENTIAL.withDirection(Direction.MIN));
        assertThat(cost.bins()).hasSizeBetween(2048, 4096);
        assertCovers(cost.quantile(0.5), Math.log(2), 0.025);
        assertCovers(cost.quantile(0.99), Math.log(100), 0.2);
        assertCovers(cost.cvar(0.05), Math.log(20) + 1, 0.12);
        assertCovers(cost.cvar(1), 1, 0.025);
        assertCovers(sample(EXPONENTIAL).cvar(0.5), 1 - Math.log(2), 0.015);
        assertThat(cost.quantile(1))
                .extracting(Interval::value, Interval::upper)
                .containsExactly(cost.max(), Double.POSITIVE_INFINITY);
    }

    @Test
    void intervalsCoverTheTruthAsOftenAsStated() {
        Simulator simulator = SIMULATOR.withRuns(2000).withThreads(1).withThresholds(2);
        List<Sample> samples = IntStream.range(0, 200)
                .mapToObj(
                        seed -> simulator.withSeed(seed).run(EXPONENTIAL.withDirection(Direction.MIN), Policy.empty()))
                .map(simulation -> simulation.sample().orElseThrow())
                .toList();
        assertThat(samples.stream()
                        .filter(s -> covers(s.quantile(0.9), Math.log(10)))
                        .count())
                .isBetween(180L, 198L);
        assertThat(samples.stream()
                        .filter(s -> covers(s.cvar(0.1), Math.log(10) + 1))
                        .count())
                .isBetween(180L, 198L);
        assertThat(samples.stream()
                        .filter(s -> covers(s.atLeast(2), Math.exp(-2)))
                        .count())
                .isBetween(180L, 198L);
    }

    private static boolean covers(Interval interval, double truth) {
        return interval.lower() <= truth && truth <= interval.upper();
    }

    @Test
    void fewValuesAreExactAndCvarSplitsAnAtom() {
        Sample sample = sample(chain("s a 0.02 -100", "s b 0.48 0.1", "s c 0.5 1e15"));
        assertThat(sample.histogram(20)).extracting(Bin::low).containsExactly(-100.0, 0.1, 1e15);
        assertThat(sample.quantile(0.25)).isEqualTo(new Interval(0.1, 0.1, 0.1));
        long worst = sample.bins().get(0).count();
        assertThat(sample.cvar(0.05).value()).isCloseTo((-100.0 * worst + 0.1 * (5000 - worst)) / 5000, within(1e-12));
    }

    @Test
    void aHistogramHasRoundBarsThatHoldEveryRun() {
        Sample sample = sample(EXPONENTIAL);
        assertThat(sample.histogram(30).stream().mapToLong(Bin::count).sum()).isEqualTo(100_000);
        List<Bin> bars = sample.histogram(12, 0, 1);
        assertThat(bars).hasSize(11).extracting(Bin::low).startsWith(0.0, 0.1, 0.2, 0.3);
        for (Bin bar : bars) {
            double expected = 100_000 * (Math.exp(-bar.low()) - Math.exp(-bar.high()));
            assertThat((double) bar.count()).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
        assertThat(sample(geometric("1/50")).histogram(2).stream()
                        .mapToLong(Bin::count)
                        .sum())
                .isEqualTo(100_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1e-30"})
    void aReturnOnTheThresholdCountsOnBothSides(String last) {
        // In doubles 0.1 + 0.2 is above 0.3. The tiny reward makes the denominator too large for exact sums.
        Problem problem = chain("s a 1/4 0.1", "a end 1 0.2", "s end 3/4 " + last);
        Sample sample = SIMULATOR
                .withThresholds(0.3, 1)
                .run(problem, Policy.empty())
                .sample()
                .orElseThrow();
        assertCovers(sample.atLeast(0.3), 0.25, 0.006);
        assertThat(sample.atMost(0.3).value()).isEqualTo(1);
        assertThat(sample.atLeast(1).value()).isZero();
        assertThat(sample.atLeast(1).upper()).isBetween(3e-5, 4e-5);
        assertThatThrownBy(() -> sample.atLeast(2)).isInstanceOf(IllegalArgumentException.class);
    }
}
