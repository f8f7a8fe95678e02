package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.sim.Fixtures.SIMULATOR;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertVerdict;
import static org.mdpmoments.sim.Fixtures.central;
import static org.mdpmoments.sim.Fixtures.chain;
import static org.mdpmoments.sim.Fixtures.discrete;
import static org.mdpmoments.sim.Fixtures.geometric;
import static org.mdpmoments.sim.Fixtures.geometricMoments;
import static org.mdpmoments.sim.Fixtures.momentsOf;
import static org.mdpmoments.sim.Fixtures.number;
import static org.mdpmoments.sim.Fixtures.oneDraw;
import static org.mdpmoments.sim.Fixtures.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

class CrossCheckTest {
    private static final Problem TRIES = geometric("1/3");
    private static final Moments TRUTH = geometricMoments("1/3", 4);

    private static List<Simulation> seeds(Problem problem, int count, int runs) {
        Simulator simulator = SIMULATOR.withRuns(runs).withThreads(1);
        return IntStream.range(0, count)
                .mapToObj(seed -> simulator.withSeed(seed).run(problem, Policy.empty()))
                .toList();
    }

    private static long count(Verdict verdict, Moments computed, List<Simulation> simulations, double level) {
        return simulations.stream()
                .filter(simulation -> CrossCheck.of(computed, simulation, level).verdict() == verdict)
                .count();
    }

    /** The truth with one moment multiplied by a factor: the mean for order 1, and otherwise the central one. */
    private static Moments off(Moments truth, int order, String factor) {
        List<Moment> moments = new ArrayList<>(List.of(truth.mean()));
        IntStream.rangeClosed(2, truth.order()).forEach(k -> moments.add(truth.central(k)));
        moments.set(order - 1, moments.get(order - 1).multiply(number(factor)));
        return Moments.ofCentral(moments.get(0), moments.subList(1, moments.size()));
    }

    @Test
    void falseAlarmsMatchTheLevelOver200Seeds() {
        // At a level of 0.2, 200 seeds give 40 alarms with a standard deviation of 5.7.
        String[] faces =
                IntStream.rangeClosed(1, 6).mapToObj(face -> "1/6 " + face).toArray(String[]::new);
        Problem die =
                chain(List.of(faces).stream().map(face -> "throw end " + face).toArray(String[]::new));
        List<Simulation> thrown = seeds(die, 200, 10_000);
        assertThat(count(Verdict.DISAGREE, discrete(1, faces), thrown, 0.2)).isBetween(25L, 55L);
        assertThat(count(Verdict.DISAGREE, discrete(3, faces), thrown, 0.2)).isBetween(25L, 55L);
        assertThat(count(Verdict.AGREE, discrete(4, faces), thrown, CrossCheck.DEFAULT_LEVEL))
                .isGreaterThanOrEqualTo(199);
    }

    @Test
    void aSkewedReturnRaisesNoMoreFalseAlarmsThanTheLevel() {
        List<Simulation> simulations = seeds(TRIES, 200, 30_000);
        assertThat(count(Verdict.DISAGREE, TRUTH, simulations, 0.2)).isBetween(15L, 50L);
        assertThat(count(Verdict.DISAGREE, TRUTH, simulations, CrossCheck.DEFAULT_LEVEL))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void catchesAMeanOnePercentOffAndAVarianceFivePercentOff() {
        List<Simulation> simulations = seeds(TRIES, 5, 1_000_000);
        double level = CrossCheck.DEFAULT_LEVEL;
        assertThat(count(Verdict.AGREE, TRUTH, simulations, level)).isEqualTo(5);
        for (Moments truth : List.of(TRUTH, geometricMoments("1/3", 2))) {
            for (Moments wrong : List.of(
                    off(truth, 1, "1.01"), off(truth, 1, "0.99"), off(truth, 2, "1.05"), off(truth, 2, "0.95"))) {
                assertThat(count(Verdict.DISAGREE, wrong, simulations, level)).isEqualTo(5);
            }
        }
        assertThat(count(Verdict.DISAGREE, off(TRUTH, 4, "1.3"), simulations, level))
                .isEqualTo(5);
        assertThat(CrossCheck.of(off(TRUTH, 2, "1.05"), simulations.get(0)).reason())
                .startsWith("the variance is computed as 6.3");
    }

    @Test
    void aHarmlessRareOutcomeDoesNotExcuseAWrongMeanOrVariance() {
        Simulation simulation = SIMULATOR
                .withRuns(1_000_000)
                .run(chain("s a 1/2 1", "s b 0.499999999 3", "s c 1e-9 2"), Policy.empty());
        Moments truth = discrete(4, "1/2 1", "0.499999999 3", "1e-9 2");
        assertAgrees(truth, simulation);
        assertVerdict(off(truth, 1, "1.01"), simulation, Verdict.DISAGREE);
        assertVerdict(off(truth, 2, "1.05"), simulation, Verdict.DISAGREE);
    }

    @ParameterizedTest
    @CsvSource({"1, 1e9", "2, 1e9", "4, 1e9", "4, -1e9", "4, 100", "3, -1000"})
    void aRareLargeRewardThatWasNeverSeenIsInconclusive(int order, String prize) {
        Simulation simulation = simulate(chain("s a 1/2 1", "s b 0.4999999 3", "s c 1e-7 " + prize));
        assertThat(simulation.sample().orElseThrow().bins()).hasSize(2);
        CrossCheck check = CrossCheck.of(discrete(order, "1/2 1", "0.4999999 3", "1e-7 " + prize), simulation);
        assertThat(check.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check.reason()).contains("too rare");
    }

    @Test
    void theReasonHasPlainNumbers() {
        Simulation simulation = SIMULATOR
                .withRuns(10_000)
                .run(chain("s a 1/2 0", "s b 0.499999999 25000", "s c 1e-9 1e13"), Policy.empty());
        CrossCheck check = CrossCheck.of(discrete(1, "1/2 0", "0.499999999 25000", "1e-9 1e13"), simulation);
        assertThat(check.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check.reason())
                .matches("the mean is computed as 22500 and simulated as [0-9.]+ with a standard error of 1[23]0; .*");
    }

    @Test
    void anOutcomeThatIsRareOnlyGivenTheTargetIsInconclusive() {
        // Every transition is taken often, but the prize and then the target have a chance of 1e-6 together.
        Problem problem =
                chain("s end 1/2 1", "s edge 0.499 1", "s edge 0.001 1000001", "edge end 0.001 0", "edge pit 0.999 0");
        Simulation simulation = simulate(problem.withTarget("end").withGivenReached(true));
        assertThat(simulation.sample().orElseThrow().max()).isEqualTo(1);
        assertVerdict(discrete(4, "500499/500500 1", "1/500500 1000001"), simulation, Verdict.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({
        "0.25, 0.25, AGREE",
        "0.25, 0.26, DISAGREE",
        "0.25, 1, DISAGREE",
        "1, 1, AGREE",
        "1, 0.999999, AGREE",
        "1, 0.999, DISAGREE",
        "1e-9, 1e-9, INCONCLUSIVE",
        "1e-9, 0.01, DISAGREE"
    })
    void testsTheProbabilityOfReachingTheTarget(String truth, String claim, Verdict expected) {
        Problem problem = chain("s end " + truth + " 2", "s pit " + number("1").subtract(number(truth)) + " 0");
        Simulation simulation = simulate(problem.withTarget("end").withGivenReached(true));
        CrossCheck check = CrossCheck.of(central("2", "0"), Moment.of(number(claim)), simulation);
        assertThat(check.verdict()).as(check.reason()).isEqualTo(expected);
    }

    @Test
    void aRareValueOfARandomRewardIsInconclusive() {
        Distribution law = new Distribution.Bernoulli(number("1e-8"));
        assertVerdict(momentsOf(law, 4), simulate(oneDraw(law)), Verdict.INCONCLUSIVE);
    }

    @Test
    void aRareLargeRewardSeenAFewTimesIsInconclusive() {
        List<Simulation> simulations = seeds(chain("s a 0.9997 1", "s b 0.0003 1e6"), 100, 10_000);
        Moments truth = discrete(4, "0.9997 1", "0.0003 1e6");
        assertThat(count(Verdict.INCONCLUSIVE, truth, simulations, CrossCheck.DEFAULT_LEVEL))
                .isEqualTo(100);
    }

    @Test
    void aFewOutcomesRefuteAVarianceOfZero() {
        Simulation simulation = simulate(chain("s a 0.99999 0", "s b 0.00001 1"));
        assertThat(simulation.sample().orElseThrow().bins().get(1).count()).isLessThan(7);
        assertVerdict(central("0", "0"), simulation, Verdict.DISAGREE);
    }

    @Test
    void highOrdersAreInconclusiveOnceTheTailRunsOut() {
        CrossCheck check = CrossCheck.of(
                geometricMoments("1/3", 50), SIMULATOR.withOrder(50).run(TRIES, Policy.empty()));
        assertThat(check.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check.reason()).matches("the first [4-7] moments agree, but .*");
    }

    @Test
    void aDeterministicReturnAgreesDespiteRounding() {
        // The denominator is too large for exact sums, and the two routes round differently.
        Problem routes = chain(
                "s a 1/2 0.1",
                "a b 1 0.2",
                "b end 1 0.3",
                "s c 1/2 0.3",
                "c d 1 0.2",
                "d e 1 0.1",
                "e f 1 1e-30",
                "f end 1 -1e-30");
        Simulation simulation = simulate(routes);
        assertThat(simulation.sample().orElseThrow().bins()).hasSize(2);
        assertAgrees(central("0.6", "0", "0", "0"), simulation);
        assertVerdict(central("0.600000001", "0", "0", "0"), simulation, Verdict.DISAGREE);
        assertVerdict(central("0.6", "1e-9"), simulation, Verdict.DISAGREE);

        Simulation zero = simulate(chain("a b 1 0.1", "b c 1 0.2", "c d 1 -0.3"));
        assertAgrees(Moments.zero(4), zero);
        Moment tiny = Moment.around(0, 1e-10);
        assertAgrees(Moments.ofCentral(tiny, List.of(tiny, tiny, tiny)), zero);
    }

    @Test
    void aReturnLostInRoundingIsInconclusive() {
        Simulation simulation = simulate(chain("a b 1 1e20", "b c 1 1", "c d 1 -1e20"));
        assertVerdict(central("1", "0"), simulation, Verdict.INCONCLUSIVE);
    }

    @Test
    void aFairCoinAgreesThoughItsSquaredDistanceNeverVaries() {
        List<Simulation> simulations = seeds(chain("s a 1/2 -1", "s b 1/2 1"), 50, 5000);
        assertThat(count(Verdict.AGREE, discrete(4, "1/2 -1", "1/2 1"), simulations, CrossCheck.DEFAULT_LEVEL))
                .isEqualTo(50);
    }

    @Test
    void usesTheBoundsOfComputedMoments() {
        Simulation simulation = simulate(TRIES);
        assertAgrees(Moments.ofRaw(List.of(Moment.within(3.1, 2.9, 3.1))), simulation);
        assertVerdict(Moments.ofRaw(List.of(Moment.within(3.1, 3.09, 3.11))), simulation, Verdict.DISAGREE);
        assertVerdict(Moments.ofRaw(List.of(Moment.around(3, 100))), simulation, Verdict.INCONCLUSIVE);
    }

    @Test
    void cutOffRunsAndFewRunsAreInconclusive() {
        CrossCheck check = CrossCheck.of(TRUTH, SIMULATOR.withStepLimit(20).run(TRIES, Policy.empty()));
        assertThat(check.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check.reason()).contains("cut off");
        assertVerdict(TRUTH, SIMULATOR.withRuns(50).run(TRIES, Policy.empty()), Verdict.INCONCLUSIVE);
    }

    @Test
    void finiteMomentsOfAReturnThatHasNoneDisagree() {
        assertVerdict(central("1"), simulate(chain("s end 1/2 1", "s t 1/2 1", "t t 1 0")), Verdict.DISAGREE);
    }
}
