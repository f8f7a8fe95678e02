package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.distribution.law.Bounds.assertEncloses;
import static org.mdpmoments.distribution.law.Bounds.number;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.RangePolicyBuilder;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/** Sends small random problems down each path that is meant for large ones, and sees by its progress that it ran. */
class ForcedMethodTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);
    private static final SizeThresholds SQUARING =
            SizeThresholds.USUAL.with(-(1L << 50), SizeThreshold.SQUARING_OVERHEAD);
    private static final SizeThresholds LONG_RUNS = SizeThresholds.USUAL.with(0, SizeThreshold.LEAST_LONG_RUN_STEPS);

    private final Set<String> phases = ConcurrentHashMap.newKeySet();
    private final Progress progress = (phase, done, total) -> phases.add(phase);
    private final Solver doubles = Solver.using("iterative").withProgress(progress);

    /** Runs the check for each seed, and wants the phase in at least one of four. */
    private void force(SizeThresholds sizes, String phase, Consumer<Random> check) {
        int ran = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(15485863L * seed + 1);
            phases.clear();
            ran += sizes.during(() -> {
                check.accept(random);
                return phases.contains(phase) ? 1 : 0;
            });
        }
        assertThat(ran).as(phase).isGreaterThanOrEqualTo(SEEDS / 4);
    }

    private static void assertHolds(Moment found, double truth) {
        assertThat(truth).isBetween(found.lower() - 1e-10, found.upper() + 1e-10);
        assertThat(found.upper() - found.lower()).isLessThan(1e-7);
    }

    private static void assertLongRuns(Solver solver, Problem problem, Policy policy) {
        LongRuns runs = new LongRuns(problem, policy);
        ReturnLaw law = ReturnLaw.of(solver, problem, policy);
        for (int halves = -13; halves <= 13; halves += 2) {
            Rational x = Rational.of(halves, 2);
            assertHolds(law.atMost(x), runs.atMost(x));
            assertHolds(law.above(x), 1 - runs.atMost(x));
        }
        Moment mean = law.meanOfWorst(Rational.ONE);
        assertThat(runs.mean()).isBetween(mean.lower() - 1e-8, mean.upper() + 1e-8);
        assertThat(law.isNarrow(mean)).isTrue();
    }

    private void withCyclesAndMemory(Random random) {
        Problem problem = RandomProblems.of(random, true);
        assertLongRuns(doubles, problem, RandomProblems.withMemory(random, problem.model()));
    }

    @Test
    void layersAreSquared() {
        force(SQUARING, "squaring the chain", this::withCyclesAndMemory);
    }

    @Test
    void cyclesOfBothSignsAreSolvedInABand() {
        force(LONG_RUNS, "solving a band of amounts", random -> {
            Problem problem = RandomProblems.of(random, true, RandomProblems.BOTH_SIGNS, false);
            assertLongRuns(doubles, problem, RandomProblems.withMemory(random, problem.model()));
        });
    }

    @Test
    void fractionsHandOverToDoublesUnderRules() {
        force(SizeThresholds.USUAL.with(6000, SizeThreshold.MOST_EXACT_LAW_WORK), "sweeping the layers", random -> {
            Problem problem = RandomProblems.of(random, true, random.nextInt(2), true);
            assertLongRuns(
                    Solver.auto().withProgress(progress),
                    problem,
                    RandomProblems.withRanges(random, problem.model(), false));
        });
    }

    @Test
    void aLatticeIsKeptAfterItsCostIsWeighed() {
        force(
                SizeThresholds.USUAL.with(0, SizeThreshold.MOST_PLAIN_JUMP),
                "sweeping the layers",
                this::withCyclesAndMemory);
    }

    @Test
    void oneChanceIsSweptBackwards() {
        force(
                SizeThresholds.USUAL.with(0, SizeThreshold.LEAST_BACKWARD_OPERATIONS),
                "sweeping the layers backwards",
                random -> {
                    Problem problem = RandomProblems.of(random, true);
                    Policy policy = RandomProblems.withMemory(random, problem.model());
                    LongRuns runs = new LongRuns(problem, policy);
                    assertHolds(
                            Chances.of(doubles, problem, policy, new BitSet(), Threshold.parse("<=4"))
                                    .value(),
                            runs.atMost(number("4")));
                    assertHolds(
                            Chances.of(doubles, problem, policy, new BitSet(), Threshold.parse(">-4"))
                                    .value(),
                            1 - runs.atMost(number("-4")));
                });
    }

    @Test
    void aHorizonIsSquaredAndThenRounded() {
        SizeThresholds squaring = SQUARING.with(0, SizeThreshold.LEAST_LONG_RUN_STEPS);
        List<Rational> units = new ArrayList<>();
        for (SizeThresholds sizes : List.of(squaring, squaring.with(100, SizeThreshold.MOST_CONVOLUTION_WORK))) {
            force(sizes, "squaring the chain", random -> {
                Problem problem = RandomProblems.of(random, true).withHorizon(Rational.of(2 + random.nextInt(3)));
                Policy policy = RandomProblems.withMemory(random, problem.model());
                ReturnLaw law = ReturnLaw.of(doubles, problem, policy);
                assertCurve(law, new AllRuns(problem, policy));
                law.rounding().ifPresent(units::add);
            });
            assertThat(units.isEmpty()).isEqualTo(sizes.equals(squaring));
        }
    }

    /** A curve has bounds even where they say nothing, and is narrow unless it is rounded. */
    private static void assertCurve(ReturnLaw law, AllRuns runs) {
        for (Curve.Point point : law.curve(40, number("1e-6")).points()) {
            assertEncloses(point.atMost(), runs.atMost(point.x()), "at most " + point.x());
            assertEncloses(point.above(), Rational.ONE.subtract(runs.atMost(point.x())), "above " + point.x());
            assertThat(law.rounding().isPresent()
                            || point.atMost().upper() - point.atMost().lower() < 1e-9)
                    .isTrue();
        }
    }

    @Test
    void aPolicyThatRoundsIsFollowedByItsOwnCount() {
        force(SizeThresholds.USUAL.with(0, SizeThreshold.MOST_EXACT_LAW_WORK), "following the steps", random -> {
            Problem plain = RandomProblems.of(random, false);
            Problem problem = random.nextBoolean() ? plain : plain.withDiscount(number("0.7"));
            RangePolicyBuilder builder = RangePolicy.builderFor(problem.model())
                    .rounding(new RangePolicy.Rounding(number("2/7"), random.nextBoolean()));
            Policy policy = RandomProblems.withRanges(random, builder, problem.model(), random.nextBoolean());
            ReturnLaw law = ReturnLaw.of(doubles, problem, policy);
            AllRuns runs = new AllRuns(problem, policy);
            assertCurve(law, runs);
            Moment worst = law.meanOfWorst(number("0.1"));
            assertEncloses(worst, runs.meanOfWorst(number("0.1")), "worst");
            assertThat(worst.upper() - worst.lower()).isLessThan(2);
        });
    }

    /** Three states in continuous time, with a random policy in the first. */
    private static Model timed(Random random, List<Integer> rates, boolean ends) {
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 3; state++) {
            for (String action : state == 0 ? List.of("x", "y") : List.of("x")) {
                Reward reward = Reward.of(Rational.ZERO, Rational.of(rates.get(state % rates.size())));
                builder.addRate("s" + state, action, "s" + (state + 1) % 3, Rational.of(1 + random.nextInt(4)), reward);
                builder.addRate(
                        "s" + state, action, "s" + (ends && state == 2 ? 3 : random.nextInt(3)), number("1/2"), reward);
            }
        }
        return builder.build();
    }

    private static Policy mixed(Model model) {
        return Policy.builder(model)
                .choose("s0", "x", number("1/3"))
                .choose("s0", "y", number("2/3"))
                .build();
    }

    private static void assertAgree(Moment one, Moment other, double width) {
        assertThat(one.subtract(other).certainSign()).as(one + " and " + other).isZero();
        assertThat(one.upper() - one.lower()).isLessThan(width);
    }

    @Test
    void stiffOccupationTimesAgreeWithThoseEventByEvent() {
        Iterator<List<Integer>> kinds = Stream.generate(
                        () -> List.of(List.of(3, 0), List.of(5, 2, 0), List.of(0, -2, -2)))
                .flatMap(List::stream)
                .limit(SEEDS)
                .toList()
                .iterator();
        force(SQUARING.with(0, SizeThreshold.MOST_OCCUPATION_WORK), "squaring the chain", random -> {
            List<Integer> rates = kinds.next();
            Model model = timed(random, rates, random.nextBoolean());
            Problem problem = Problem.of(model).withHorizon(number("1.5"));
            ReturnLaw stiff = ReturnLaw.of(doubles, problem, mixed(model));
            ReturnLaw plain = ReturnLaw.of(problem, mixed(model));
            SizeThresholds.USUAL.during(plain::notes);
            stiff.notes();
            phases.clear();

            for (int halves = -6; halves <= 15; halves += 3) {
                Rational x = Rational.of(halves, 2);
                assertAgree(stiff.above(x), plain.above(x), 1e-9);
                assertAgree(stiff.atMost(x), plain.atMost(x), 1e-9);
                assertAgree(stiff.chance(Threshold.atLeast(x)), plain.chance(Threshold.atLeast(x)), 1e-9);
            }
            assertAgree(stiff.meanOfWorst(number("0.3")), plain.meanOfWorst(number("0.3")), 1e-5);
        });
    }

    @Test
    void whatIsTooDearEventByEventIsRounded() {
        Problem problem = Problem.of(Model.builder()
                        .addRate("up", "", "down", Rational.ONE, Reward.TIME)
                        .addRate("down", "", "up", Rational.ONE, Reward.ZERO)
                        .build())
                .withHorizon(number("2"));
        LawQuery query = new LawQuery(
                doubles, problem, Budget.usual().withOperations(2e6), Optional.empty(), false, () -> 2, order -> 4);
        Law law = Law.of(query, Policy.empty(), new BitSet());
        assertThat(law.rounding()).isPresent();
        assertAgree(
                law.chance(Threshold.parse("<=1.3")),
                ReturnLaw.of(problem, Policy.empty()).atMost(number("1.3")),
                0.5);
    }

    @Test
    void aHugePenaltyIsCapped() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            ModelBuilder builder = Model.builder();
            for (int state = 0; state < 4; state++) {
                builder.add("s" + state, "", "s" + (state + 1), 0.5, 1 + random.nextInt(3))
                        .add("s" + state, "", "s4", 0.25, random.nextInt(3))
                        .add("s" + state, "", "s" + (state + 1), 0.25, state == seed % 4 ? 1e12 : 0);
            }
            Problem problem = Problem.of(builder.build());
            ReturnLaw law = ReturnLaw.of(doubles, problem, Policy.empty());
            assertHolds(
                    law.atMost(number("3")),
                    new AllRuns(problem, Policy.empty()).atMost(number("3")).doubleValue());
            assertThat(law.rounding())
                    .as("the whole law is too coarse for that")
                    .isPresent();
        }
    }

    @Test
    void uniformisedRatesAgreeWithRoundedOnesAndWithSquaring() {
        force(SQUARING, "squaring the chain", random -> {
            int sign = random.nextBoolean() ? 1 : -1;
            Model model = timed(random, List.of(sign, 2 * sign, 3 * sign * random.nextInt(2)), true);
            Problem problem = Problem.of(model);
            Rational x = Rational.of(5L * sign);
            Moment squared = ReturnLaw.of(doubles, problem, mixed(model)).above(x);
            assertAgree(
                    squared,
                    SizeThresholds.USUAL.during(
                            () -> ReturnLaw.of(problem, mixed(model)).above(x)),
                    1e-9);
            ReturnLaw rounded = ReturnLaw.of(problem, mixed(model)).whereCheap();
            SizeThresholds noPhases = SizeThresholds.USUAL.with(0, SizeThreshold.MOST_UNIFORMISED_PHASES);
            assertAgree(noPhases.during(() -> rounded.above(x)), squared, 0.01);
            assertThat(rounded.rounding()).isPresent();
        });
    }
}
