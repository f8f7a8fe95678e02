package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdpmoments.sim.Fixtures.SIMULATOR;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertCovers;
import static org.mdpmoments.sim.Fixtures.assertNear;
import static org.mdpmoments.sim.Fixtures.central;
import static org.mdpmoments.sim.Fixtures.chain;
import static org.mdpmoments.sim.Fixtures.discrete;
import static org.mdpmoments.sim.Fixtures.geometric;
import static org.mdpmoments.sim.Fixtures.momentsOf;
import static org.mdpmoments.sim.Fixtures.number;
import static org.mdpmoments.sim.Fixtures.sample;
import static org.mdpmoments.sim.Fixtures.simulate;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyWalk;

class EngineTest {
    private static final Rational ONE = Rational.ONE;
    private static final Problem FOR_EVER = chain("s s 1 1");

    /** Up for an exponential time at rate 1, earning 2 a unit of time, and 3 at the failure. */
    private static final Problem FAILING = Problem.of(Model.builder()
            .addRate("up", "", "down", ONE, Reward.of(number("3"), number("2")))
            .build());

    private static boolean usesTableWalk(Problem problem) {
        return new PolicyWalk(new PolicyChain(problem, Policy.empty()), 1000).usesTableWalk();
    }

    @Test
    void theEngineAndTheTableWalkSampleTheSameLaw() {
        // The same jumps and lumps, once in steps and once at rates.
        Problem stepped = chain("a a 1/4 1", "a b 1/2 -2", "a end 1/4 0.5", "b a 2/3 3", "b end 1/3 0");
        Problem timed = Problem.of(Model.builder()
                .addRate("a", "", "a", number("1"), Reward.of(ONE))
                .addRate("a", "", "b", number("2"), Reward.of(number("-2")))
                .addRate("a", "", "end", number("1"), Reward.of(number("0.5")))
                .addRate("b", "", "a", number("20"), Reward.of(number("3")))
                .addRate("b", "", "end", number("10"), Reward.ZERO)
                .build());
        assertThat(List.of(usesTableWalk(stepped), usesTableWalk(timed))).containsExactly(true, false);
        List<Bin> walked = sample(stepped).bins();
        List<Bin> evented = sample(timed).bins();
        // Kolmogorov and Smirnov's two samples, at the level 0.001.
        double allowed = 1.95 * Math.sqrt(2 * 100_000);
        Stream.concat(walked.stream(), evented.stream())
                .forEach(at -> assertThat(upTo(walked, at)).isCloseTo(upTo(evented, at), within(allowed)));
    }

    private static double upTo(List<Bin> bins, Bin last) {
        return bins.stream()
                .filter(bin -> bin.high() <= last.high())
                .mapToDouble(Bin::count)
                .sum();
    }

    @Test
    void aHorizonInStepsEndsTheRun() {
        Problem three = geometric("1/2").withHorizon(number("3"));
        assertAgrees(discrete(4, "1/2 1", "1/4 2", "1/4 3"), simulate(three));
        Simulation reached = simulate(three.withGivenReached(true));
        assertAgrees(discrete(4, "4/7 1", "2/7 2", "1/7 3"), reached);
        assertCovers(reached.reachProbability().orElseThrow(), 0.875, 0.01);
        assertThat(sample(FOR_EVER.withHorizon(Rational.ZERO)).max()).isZero();
    }

    @Test
    void correctionsWeighTheSteps() {
        Problem halving = FOR_EVER.withDiscount(number("1/2")).withHorizon(number("2"));
        assertThat(sample(halving).max()).isEqualTo(1.5);
        assertThat(sample(halving.withCorrection(Correction.HALF_CYCLE)).max()).isEqualTo(0.5 + 0.5 + 0.125);
        assertThat(sample(halving.withCorrection(Correction.SIMPSON)).max())
                .isCloseTo((1 + 4 * 0.5 + 0.25) / 3, within(1e-15));
    }

    @Test
    void aHorizonInTimePaysTheRateUpToItAndNoLump() {
        Sample sample = sample(FAILING.withHorizon(number("0.5")));
        assertNear(sample.mean(), 5 * -Math.expm1(-0.5));
        assertThat(sample.min()).isEqualTo(1);
    }

    @Test
    void fixedTimesThatAddUpToTheHorizonStillPay() {
        Model ticking = Model.builder()
                .add("s", "", "s", ONE, Reward.of(ONE))
                .holdingTime("s", "", new Distribution.Constant(number("0.1")))
                .build();
        assertThat(sample(Problem.of(ticking).withHorizon(number("0.3"))).min()).isEqualTo(3);
    }

    @Test
    void aDiscountRateActsOnRatesAndLumps() {
        // With D = exp(-T), which is uniform, the return is 2 (1 - D) + 3 D.
        assertAgrees(
                momentsOf(new Distribution.Uniform(number("2"), number("3")), 4),
                simulate(FAILING.withDiscountRate(ONE)));
        // Campbell's theorem for arrivals at rate 2 that never end.
        Model arrivals = Model.builder()
                .addRate("s", "", "s", number("2"), Reward.of(ONE))
                .build();
        Simulation endless = SIMULATOR.withRuns(10_000).run(Problem.of(arrivals).withDiscountRate(ONE), Policy.empty());
        assertAgrees(central("2", "1", "2/3"), endless);
        assertThat(endless.discountBias()).isBetween(1e-12, 1e-8);
    }

    @Test
    void aTotalRewardEndsWhereNothingMoreIsPaid() {
        Problem settles =
                chain("s a 1/2 1", "s end 1/2 3", "a b 1 0", "b a 1 0").withTotalReward(true);
        assertAgrees(discrete(4, "1/2 1", "1/2 3"), simulate(settles));
        assertThat(simulate(FOR_EVER.withTotalReward(true)).outcome()).isEqualTo(Simulation.Outcome.MISSES_TARGET);
    }

    @Test
    void aTraceAddsUpToItsReturn() {
        List<Trace> traces = SIMULATOR
                .trace(FAILING.withHorizon(ONE), Policy.empty())
                .limit(20)
                .toList();
        assertThat(traces).allSatisfy(trace -> {
            Controller.Event<String> event = trace.events().get(0);
            boolean failed = event.time() < 1;
            assertThat(event.to()).isEqualTo(failed ? "down" : "up");
            assertThat(event.reward())
                    .isEqualTo(2 * event.time() + (failed ? 3 : 0))
                    .isEqualTo(trace.collected());
        });
        assertThat(traces.stream().map(trace -> trace.events().get(0).to())).contains("up", "down");
        assertThat(SIMULATOR.trace(FAILING.withHorizon(ONE), Policy.empty()).limit(20))
                .isEqualTo(traces);
    }

    @Test
    void namesWhatNoRunTookAndCouldMatter() {
        Simulation jackpot = simulate(chain("s end 0.999999999 1", "s won 1e-9 1e11"));
        assertThat(jackpot.notes()).singleElement().asString().contains("from 's' to 'won'", "the mean by about 100");
        // The weight lies behind the transition, in a loop of a hundred billion steps.
        Simulation sticky = simulate(chain(
                "s end 0.5 1", "s end 0.499999999 2", "s a 1e-9 1", "a b 1 1", "b a 0.99999999998 1", "b end 2e-11 1"));
        assertThat(sticky.rareTransitions()).singleElement().satisfies(rare -> {
            assertThat(rare.next()).isEqualTo("a");
            assertThat(rare.meanShift()).isCloseTo(100, within(10.0));
        });
        assertThat(simulate(chain("s end 0.5 1", "s end 0.499999999 2", "s end 1e-9 50"))
                        .notes())
                .isEmpty();
    }

    @Test
    void namesThemInALargeChainToo() {
        String[] rows = new String[20_002];
        for (int i = 0; i < 20_000; i++) {
            rows[i] = i % 2 == 0 ? "s m" + i + " 1/10000 " + i % 7 : "m" + (i - 1) + " last 1 1";
        }
        rows[20_000] = "last end 0.999999999 1";
        rows[20_001] = "last ruin 1e-9 -1e11";
        assertThat(SIMULATOR.withRuns(10_000).run(chain(rows), Policy.empty()).rareTransitions())
                .singleElement()
                .satisfies(rare -> assertThat(rare.meanShift()).isCloseTo(100, within(1.0)));
    }

    @Test
    void anInterruptEndsOneEndlessRun() throws Exception {
        Problem slow = geometric("1e-17");
        Simulator patient = SIMULATOR.withThreads(1).withStepLimit(1L << 60);
        List<Runnable> simulations = List.of(
                () -> patient.run(slow, Policy.empty()),
                () -> patient.run(slow.withDiscount(number("0.9999999999999")), Policy.empty()),
                () -> patient.run(slow, () -> (state, actions, run) -> ""));
        for (Runnable simulation : simulations) {
            CompletableFuture<Throwable> thrown = new CompletableFuture<>();
            Thread thread = new Thread(simulation);
            thread.setUncaughtExceptionHandler((dead, cause) -> thrown.complete(cause));
            thread.setDaemon(true);
            thread.start();
            thread.join(100);
            thread.interrupt();
            assertThat(thrown.get(30, TimeUnit.SECONDS)).isInstanceOf(CancellationException.class);
        }
    }
}
