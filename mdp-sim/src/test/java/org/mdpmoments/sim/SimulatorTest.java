package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdpmoments.sim.Fixtures.SIMULATOR;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertCovers;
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
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.Simulation.Outcome;

class SimulatorTest {
    private static final Model MACHINE = Model.builder()
            .add("worn", "patch", "worn", 0.5, 1)
            .add("worn", "patch", "fixed", 0.5, 1)
            .add("worn", "replace", "fixed", 1, 10)
            .add("unreachable", "left", "fixed", 1, 0)
            .add("unreachable", "right", "fixed", 1, 0)
            .build();

    static Stream<Distribution> laws() {
        return Stream.of(
                new Distribution.Constant(number("7/3")),
                new Distribution.Bernoulli(number("0.3")),
                new Distribution.Poisson(number("0")),
                new Distribution.Poisson(number("2.5")),
                new Distribution.Poisson(number("500")),
                new Distribution.Poisson(number("1e12")),
                new Distribution.Normal(number("-3"), number("2")),
                new Distribution.Uniform(number("1"), number("4")),
                new Distribution.Exponential(number("4")),
                new Distribution.Gamma(number("3"), number("2")),
                new Distribution.Gamma(number("0.8"), number("5")));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void samplesEveryLaw(Distribution law) {
        assertAgrees(momentsOf(law, 4), simulate(oneDraw(law)));
    }

    @Test
    void accruesARateOverHoldingTimes() {
        // Two exponential stages of rate 2, paid at 3 a unit of time, make a gamma law.
        Reward rate = Reward.of(Rational.ZERO, number("3"));
        Model stages = Model.builder()
                .addRate("a", "", "b", number("2"), rate)
                .addRate("b", "", "c", number("2"), rate)
                .build();
        assertAgrees(momentsOf(new Distribution.Gamma(number("2"), number("2/3")), 4), simulate(Problem.of(stages)));

        Model held = Model.builder()
                .add("a", "", "b", Rational.ONE, Reward.of(number("5"), number("2")))
                .holdingTime("a", "", new Distribution.Uniform(number("1"), number("2")))
                .build();
        assertAgrees(momentsOf(new Distribution.Uniform(number("7"), number("9")), 4), simulate(Problem.of(held)));
    }

    @Test
    void refusesALawKnownOnlyByItsMoments() {
        Problem problem = oneDraw(new Distribution.ByMoments(List.of(number("1"), number("2"))));
        assertThatThrownBy(() -> simulate(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("ByMoments");
    }

    @Test
    void followsRandomisedAndFiniteMemoryPolicies() {
        Policy twice = Policy.builder(MACHINE)
                .choose("0", "worn", "patch", Rational.ONE, "1")
                .choose("1", "worn", "patch", Rational.ONE, "2")
                .choose("2", "worn", "replace", Rational.ONE, "2")
                .build();
        assertAgrees(discrete(4, "1/2 1", "1/4 2", "1/4 12"), SIMULATOR.run(Problem.of(MACHINE), twice));

        Policy mixed = Policy.builder(MACHINE)
                .choose("0", "worn", "patch", number("0.2"), "1")
                .choose("0", "worn", "replace", number("0.8"), "1")
                .choose("1", "worn", "replace", Rational.ONE, "1")
                .build();
        assertAgrees(discrete(4, "0.1 1", "0.1 11", "0.8 10"), SIMULATOR.run(Problem.of(MACHINE), mixed));
    }

    @Test
    void refusesAPolicyWithAGapThatARunCanReach() {
        assertThatThrownBy(() -> simulate(Problem.of(MACHINE))).hasMessageContaining("'worn'");
    }

    @Test
    void drawsTheStartAndPaysNothingInATarget() {
        Problem problem = chain("a end 1 4", "b end 1 -2");
        Model model = problem.model();
        Problem mixed = problem.withStart(
                Map.of(model.state("a"), number("1"), model.state("b"), number("2"), model.state("end"), number("1")));
        assertAgrees(discrete(4, "1/4 4", "1/2 -2", "1/4 0"), simulate(mixed));
        assertThat(simulate(problem.withStart("end")).steps()).isZero();
    }

    @Test
    void discountsEachStepAndStatesTheBias() {
        // A fair coin's digits in base 2 are uniform; stopping at random instead would give another variance.
        Simulation digits = simulate(chain("s s 1/2 0", "s s 1/2 1").withDiscount(number("1/2")));
        assertAgrees(momentsOf(new Distribution.Uniform(number("0"), number("2")), 4), digits);
        assertThat(digits.reachProbability()).isEmpty();

        Simulation annuity = SIMULATOR.withRuns(1000).run(chain("s s 1 1").withDiscount(number("0.9")), Policy.empty());
        double shortfall = 10 - annuity.sample().orElseThrow().mean().value();
        assertThat(annuity.discountBias()).isBetween(1e-9, 1e-8).isCloseTo(shortfall, within(1e-13));
        assertThat(annuity.notes()).singleElement().asString().contains("bias");
        assertAgrees(central("10", "0", "0", "0"), annuity);
    }

    @Test
    void theHorizonReachesALateLargeReward() {
        List<String> rows = new ArrayList<>(List.of("0 1 1 1", "40 end 1 " + (1L << 40)));
        for (int state = 1; state < 40; state++) {
            rows.add(state + " " + (state + 1) + " 1 0");
        }
        Simulation simulation = simulate(chain(rows.toArray(String[]::new)).withDiscount(number("1/2")));
        assertThat(simulation.sample().orElseThrow().mean().value()).isEqualTo(2);
        assertThat(simulation.discountBias()).isZero();
    }

    @Test
    void aDiscountedRunKeepsWhatItHasAtADeadlock() {
        Problem problem = chain("s dead 1/2 3", "s end 1/2 1").withTarget("end");
        assertAgrees(discrete(4, "1/2 3", "1/2 1"), simulate(problem.withDiscount(number("0.9"))));
    }

    @Test
    void recognisesStuckRunsAtOnce() {
        Problem problem = chain("s end 1/2 1", "s dead 1/4 1", "s ping 1/4 1", "ping pong 1 1", "pong ping 1 1");
        Simulation simulation = simulate(problem.withTarget("end"));
        assertThat(simulation.outcome()).isEqualTo(Outcome.MISSES_TARGET);
        assertThat(simulation.steps()).isEqualTo(simulation.runs());
        assertThat(simulation.stuckRuns() + simulation.finishedRuns()).isEqualTo(100_000);
        assertThat(simulation.sample()).isEmpty();
        assertThat(simulation.notes().get(0)).contains(OptionName.of("given-reached"));
    }

    @Test
    void knowsOfATrapThatNoRunFellInto() {
        Simulation simulation = simulate(chain("s end 0.999999999999 1", "s trap 1e-12 1", "trap trap 1 0"));
        assertThat(simulation.stuckRuns()).isZero();
        assertThat(simulation.outcome()).isEqualTo(Outcome.MISSES_TARGET);
    }

    @Test
    void conditionsOnReachingTheTarget() {
        Problem problem = chain("s s 1/2 1", "s end 1/8 1", "s trap 3/8 1", "trap trap 1 1");
        Simulation simulation = simulate(problem.withGivenReached(true));
        assertAgrees(geometricMoments("1/2", 3), simulation);
        assertCovers(simulation.reachProbability().orElseThrow(), 0.25, 0.006);

        // E[2 - 2^(1 - N)] for N geometric with success 1/2.
        Simulation discounted = simulate(problem.withGivenReached(true).withDiscount(number("1/2")));
        assertAgrees(central("4/3"), discounted);

        Simulation never = simulate(problem.withStart("trap").withGivenReached(true));
        assertThat(never.outcome()).isEqualTo(Outcome.TOO_FEW_RETURNS);
    }

    @Test
    void countsCutOffRunsAndWithholdsTheEstimates() {
        Simulation simulation = SIMULATOR.withStepLimit(3).run(geometric("1/2"), Policy.empty());
        assertThat(simulation.outcome()).isEqualTo(Outcome.CUT_OFF);
        assertThat(simulation.cutOffRuns()).isBetween(12_000L, 13_000L);
        assertThat(simulation.sample()).isEmpty();
        assertThat(simulation.finishedOnly().orElseThrow().max()).isEqualTo(3);
        assertThat(simulation.reachProbability().orElseThrow().upper()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-30"}) // summed exactly, and in floating point
    void aRunAsLongAsTheLimitIsNotCutOff(String reward) {
        String[] rows = IntStream.range(0, 3000)
                .mapToObj(state -> state + " " + (state + 1) + " 1 " + reward)
                .toArray(String[]::new);
        Simulator few = SIMULATOR.withRuns(200);
        Simulation fits = few.withStepLimit(3000).run(chain(rows), Policy.empty());
        assertAgrees(central(number(reward).multiply(number("3000")).toString(), "0"), fits);
        assertThat(fits.steps()).isEqualTo(200 * 3000);
        Simulation cut = few.withStepLimit(2999).run(chain(rows), Policy.empty());
        assertThat(cut.cutOffRuns()).isEqualTo(200);
        assertThat(cut.steps()).isEqualTo(200 * 2999);
    }

    @Test
    void theBudgetEndsAModelWithAMeanOfATrillionSteps() {
        Simulation simulation =
                SIMULATOR.withStepLimit(10_000).withStepBudget(1_280_000).run(geometric("1e-12"), Policy.empty());
        assertThat(simulation.outcome()).isEqualTo(Outcome.CUT_OFF);
        assertThat(simulation.steps()).isEqualTo(1_280_000);
        assertThat(simulation.notes()).hasSize(2).last().asString().contains("128 of 100,000 runs");
    }

    @Test
    void aSpentBudgetDoesNotFavourShortRuns() {
        // Each block has time for about two runs, so dropping its last one would lower the mean by far.
        double steps = 0;
        double runs = 0;
        for (int seed = 0; seed < 100; seed++) {
            Simulation simulation =
                    SIMULATOR.withSeed(seed).withStepBudget(6400).run(geometric("1/100"), Policy.empty());
            assertThat(simulation.outcome()).isEqualTo(Outcome.FEWER_RUNS);
            Sample sample = simulation.sample().orElseThrow();
            steps += sample.mean().value() * sample.size();
            runs += sample.size();
        }
        assertThat(steps / runs).isCloseTo(100, within(4.0));
    }

    @Test
    void reportsProgressUpToAllRuns() {
        List<Long> done = new ArrayList<>();
        SIMULATOR.withProgress((phase, runs, total) -> done.add(runs)).run(geometric("1/2"), Policy.empty());
        assertThat(done).isSorted().hasSizeGreaterThan(10).endsWith(100_000L);
    }

    @Test
    void refusesWhatItCannotDo() {
        assertThatThrownBy(() -> SIMULATOR.withRuns(1)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> SIMULATOR.withOrder(201)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> SIMULATOR.withThreads(0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> simulate(chain("a b 1 1e400"))).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> simulate(chain("a b 1 1e308", "b c 1 1e308"))).isInstanceOf(LimitException.class);
    }
}
