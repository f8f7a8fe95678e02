package org.mdpmoments.distribution.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.distribution.risk.EveryHistoryTest.assertHolds;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_CVAR_SWEEP_TERMS;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_PACKED_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_ROUNDED_LAYERS;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_SHARED_WEIGHT_RUN;
import static org.mdpmoments.numerics.settings.SizeThreshold.LEAST_SQUARED_STEPS;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_BLOCK_STATES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_EXACT_BOUNDED_TERMS;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_EXACT_CYCLE;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_EXACT_FIRST_INDUCTION_WORK;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_ROUNDED_TERMS;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_TERMS_WITH_RESIDUES;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_UNROUNDED_JUMP;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_UNROUNDED_LAYERS;
import static org.mdpmoments.numerics.settings.SizeThreshold.MOST_UNROUNDED_TERMS;
import static org.mdpmoments.numerics.settings.SizeThresholds.USUAL;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.CvarFrontier;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** The paths of large models, forced on tiny ones with near ties, against every policy. */
class ForcedPathsTest {
    private static final int ORDER = 4;
    private static final int SEEDS = Integer.getInteger("seeds", 30);
    private static final Solver EXACT = Solver.using("exact").withScope(Scope.START);
    private static final Solver BOUNDED = Solver.using("iterative").withScope(Scope.START);
    private static final List<IntFunction<Rational>> PAYS =
            List.of(n -> Rational.of(n), n -> Rational.of(-n, 2), n -> Rational.of(n - 1), n -> Rational.of(n % 2));

    private int onThePath;
    private int proven;

    /** A problem, and the law of the return under each of its policies. */
    private record Case(Problem problem, Collection<Law> laws) {}

    private static <T> T oneOf(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static Stream<Random> randoms() {
        return IntStream.range(0, SEEDS).mapToObj(seed -> new Random(seed * 0x9E3779B97F4A7C15L));
    }

    /** Moves 1e-8 to 1e-35 of the chance within some choices, and may make some rewards a coin's. */
    private static Problem nearlyTied(Random random, Model model, boolean coins) {
        Problem plain = Problem.of(model);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < model.stateCount(); state++) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                int first = model.firstBranch(choice);
                boolean moves = model.firstBranch(choice + 1) == first + 2 && random.nextBoolean();
                Rational moved = moves
                        ? Rational.parse(oneOf(random, List.of("1e-", "-1e-")) + (8 + random.nextInt(28)))
                        : Rational.ZERO;
                for (int branch = first; branch < model.firstBranch(choice + 1); branch++) {
                    builder.add(
                            model.stateName(state),
                            "a" + choice,
                            model.stateName(model.successor(branch)),
                            model.probability(branch).add(branch == first ? moved : moved.negate()),
                            coins && random.nextInt(5) == 0
                                    ? Reward.of(new Distribution.Bernoulli(Rational.of(1, 3)))
                                    : plain.reward().reward(branch));
                }
            }
        }
        return Problem.of(builder.build()).withTarget("end").withDirection(oneOf(random, List.of(Direction.values())));
    }

    private static Problem mixedStart(Random random, Problem problem) {
        return problem.withStart(
                Map.of(0, Rational.ONE, problem.model().state("s1"), Rational.of(1 + random.nextInt(2))));
    }

    private static Problem withHorizon(Random random, IntFunction<Rational> pay) {
        int kind = random.nextInt(4);
        Problem problem = nearlyTied(random, EveryPolicy.cyclic(random, pay), kind == 0)
                .withDiscount(oneOf(random, List.of(Rational.ONE, Rational.ONE, Rational.of(1, 2))))
                .withHorizon(Rational.of(kind < 2 ? 2 : 3));
        return kind == 1 ? mixedStart(random, problem) : problem;
    }

    private static Case upToHorizon(Problem problem) {
        return new Case(
                problem, EveryPolicy.fromStart(problem, state -> EveryPolicy.upToHorizon(problem, state, 0, Law.ENDS)));
    }

    private static Case withFreeCycles(Random random, IntFunction<Rational> pay, Rational ahead) {
        Problem problem = nearlyTied(random, EveryPolicy.pairs(random, pay, random.nextBoolean(), ahead), false);
        return new Case(problem, EveryPolicy.throughPairs(problem, 0, ahead));
    }

    private static Threshold goal(Random random, Case given, List<Threshold.Relation> relations) {
        List<Rational> values = given.laws.stream()
                .flatMap(law -> law.chances().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return new Threshold(oneOf(random, relations), values.isEmpty() ? Rational.ONE : oneOf(random, values));
    }

    /** The answer, if it is given and the stage was among those that led to it. */
    private Optional<Answer> forced(SizeThresholds sizes, Solver solver, Problem problem, Predicate<Stages> path) {
        Stages stages = new Stages();
        try {
            Answer found = sizes.during(() -> solver.withProgress(stages).answer(problem));
            onThePath += path.test(stages) ? 1 : 0;
            proven += found.tiesAreProven() ? 1 : 0;
            return Optional.of(found);
        } catch (LimitException refused) {
            assertThat(solver.chosenEvaluator()).as(refused.getMessage()).isPresent();
            return Optional.empty();
        }
    }

    private void everyObjective(
            Random random, Case given, SizeThresholds sizes, Solver solver, Predicate<Stages> path) {
        Problem problem = given.problem;
        if (problem.horizon().isPresent()) {
            forced(sizes, solver, problem, path).ifPresent(found -> check(found, given.laws, law -> Rational.ZERO, 1));
        }
        Threshold goal = goal(random, given, List.of(Threshold.Relation.values()));
        forced(sizes, solver, problem.withObjective(new PrimaryObjective.ChanceOf(goal)), path)
                .ifPresent(found -> check(found, given.laws, law -> law.chanceOf(goal::isMetBy), 1));
        Rational share = Rational.of(1 + random.nextInt(3), 4 + random.nextInt(7));
        List<Law> sure = given.laws.stream().filter(law -> law.mass().isOne()).toList();
        int sign = problem.direction() == Direction.MAX ? 1 : -1;
        if (!sure.isEmpty()) {
            forced(sizes, solver, problem.withObjective(new PrimaryObjective.Cvar(share)), path)
                    .ifPresent(found -> check(found, sure, law -> law.meanOfWorst(share, problem.direction()), sign));
        }
    }

    /** The bounds hold the optimum and the policy's own figures; a proof must mean the lexicographic optimum. */
    private static void check(Answer found, Collection<Law> laws, Function<Law, Rational> objective, int sign) {
        Problem problem = found.problem();
        Comparator<Law> better = Comparator.comparing(
                        (Law law) -> objective.apply(law).multiply(Rational.of(sign)))
                .thenComparing(law -> law.mass().isOne());
        for (int k = 1; k <= ORDER; k++) {
            int order = k;
            Rational way = Rational.of(problem.direction().maximises(k) ? 1 : -1);
            better = better.thenComparing(
                    law -> law.mass().isOne() ? law.raw(order).multiply(way) : Rational.ZERO);
        }
        Law best = Collections.max(laws, better);
        found.objective().ifPresent(value -> assertHolds(value, objective.apply(best)));
        if (problem.horizon().isPresent()) {
            Law own = EveryPolicy.under(problem, found.policy());
            found.objective().ifPresent(value -> assertHolds(value, objective.apply(own)));
            IntStream.rangeClosed(1, ORDER)
                    .forEach(k -> assertHolds(found.moments().raw(k), own.raw(k)));
            assertThat(!found.tiesAreProven() || better.compare(own, best) == 0).isTrue();
            if (problem.objective().isEmpty()) {
                assertHolds(found.moments().mean(), best.raw(1));
            }
        } else if (found.tiesAreProven()) {
            assertThat(found.evaluation().orElseThrow().status() == Status.FINITE)
                    .isEqualTo(best.mass().isOne());
            for (int k = 1; k <= ORDER && best.mass().isOne(); k++) {
                assertHolds(found.moments().raw(k), best.raw(k));
                Moments own =
                        EXACT.answer(problem.withoutObjective(), found.policy()).moments();
                assertThat(own.raw(k).exact()).contains(best.raw(k));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {0, Long.MAX_VALUE})
    void inDoublesWithAndWithoutResidues(long residues) {
        randoms()
                .forEach(random -> everyObjective(
                        random,
                        upToHorizon(withHorizon(random, oneOf(random, PAYS))),
                        USUAL.with(residues, MOST_TERMS_WITH_RESIDUES),
                        BOUNDED,
                        stages -> stages.include("in DOUBLES")));
        assertThat(onThePath).isGreaterThan(2 * SEEDS);
        assertThat(proven).isBetween(SEEDS / 2, 3 * SEEDS - 1);
    }

    @Test
    void inPairsOfDoubles() {
        randoms().forEach(random -> {
            Case given = upToHorizon(withHorizon(random, oneOf(random, PAYS)));
            forced(USUAL, BOUNDED.withPrecision(3e-14), given.problem, stages -> stages.include("in DOUBLE_DOUBLES"))
                    .ifPresent(found -> check(found, given.laws, law -> Rational.ZERO, 1));
        });
        assertThat(onThePath).isGreaterThan(SEEDS / 6);
    }

    @Test
    void autoTurnsToFractionsWhereTiesStayOpen() {
        randoms()
                .forEach(random -> everyObjective(
                        random,
                        upToHorizon(withHorizon(random, oneOf(random, PAYS))),
                        USUAL.with(0, MOST_EXACT_FIRST_INDUCTION_WORK),
                        Solver.auto().withScope(Scope.START),
                        stages -> stages.include("in DOUBLES") && stages.include("in FRACTIONS")));
        assertThat(onThePath).isPositive();
        assertThat(proven).isEqualTo(3 * SEEDS);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 12})
    void cyclesWithinALayer(long exactly) {
        String stage = exactly == 0 ? "eliminating a cycle in floating point" : "in DOUBLES";
        randoms()
                .forEach(random -> everyObjective(
                        random,
                        withFreeCycles(random, oneOf(random, PAYS), Rational.of(random.nextInt(4) / 3)),
                        USUAL.with(exactly, MOST_EXACT_CYCLE),
                        BOUNDED,
                        stages -> stages.include(stage)));
        assertThat(onThePath).isGreaterThan(SEEDS / 2);
    }

    @Test
    void roundedAmountsLeaveAGapThatHoldsTheOptimum() {
        SizeThresholds sizes = USUAL.with(0, MOST_UNROUNDED_LAYERS, MOST_UNROUNDED_TERMS, MOST_UNROUNDED_JUMP)
                .with(1, MOST_ROUNDED_TERMS)
                .with(60, LEAST_ROUNDED_LAYERS);
        randoms().forEach(random -> {
            IntFunction<Rational> coarse = oneOf(random, PAYS);
            IntFunction<Rational> pay = n -> coarse.apply(n).add(Rational.of(n * n, 997));
            Case given = random.nextInt(3) > 0
                    ? upToHorizon(withHorizon(random, pay))
                    : withFreeCycles(random, pay, Rational.ZERO);
            everyObjective(random, given, sizes, BOUNDED, stages -> stages.include("rounding"));
        });
        assertThat(onThePath).isGreaterThan(SEEDS);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1000})
    void theSweepOfABoundedChance(long packed) {
        SizeThresholds sizes = USUAL.with(0, MOST_EXACT_BOUNDED_TERMS)
                .with(packed, LEAST_PACKED_STATES, LEAST_SHARED_WEIGHT_RUN)
                .with(2, MOST_BLOCK_STATES);
        randoms().forEach(random -> {
            Problem stepping = mixedStart(random, nearlyTied(random, EveryPolicy.cyclic(random, Rational::of), false))
                    .withSteps();
            Problem cut = stepping.withHorizon(Rational.of(2));
            Case given = random.nextBoolean()
                    ? new Case(
                            stepping,
                            EveryPolicy.fromStart(cut, state -> EveryPolicy.upToHorizon(cut, state, 0, Law.FAILS)))
                    : withFreeCycles(random, Rational::of, Rational.ZERO);
            Threshold bound = Threshold.atMost(Rational.of(given.problem == stepping ? 2 : 1 + random.nextInt(4)));
            List<Rational> chances = given.laws.stream()
                    .map(law -> law.chanceOf(bound::isMetBy))
                    .sorted()
                    .toList();
            Rational best = chances.get(given.problem.direction() == Direction.MAX ? chances.size() - 1 : 0);
            Problem asked = given.problem.withObjective(
                    PrimaryObjective.Reachability.eventually().withBound(bound));
            Solver solver = BOUNDED.withScope(oneOf(random, List.of(Scope.values())));
            forced(sizes, solver, asked, stages -> stages.include("sweeping") && !stages.include("working back"))
                    .ifPresent(found -> {
                        Rational own = EXACT.answer(asked, found.policy())
                                .objective()
                                .flatMap(Moment::exact)
                                .orElseThrow();
                        assertHolds(found.objective().orElseThrow(), best);
                        assertHolds(found.objective().orElseThrow(), own);
                        assertThat(found.objective().orElseThrow().upper()).isLessThanOrEqualTo(Math.nextUp(1.0));
                        assertThat(!found.tiesAreProven() || own.equals(best)).isTrue();
                    });
        });
        assertThat(onThePath).isGreaterThan(SEEDS / 3);
    }

    @Test
    void theSweepOfABoundedChanceGoesRoundFreeCyclesThatOfferNoChoice() {
        Model model = Model.builder()
                .add("pick", "sure", "end", 1, 3)
                .add("pick", "spin", "left", 1, 1)
                .add("left", "", "right", 0.5, 0)
                .add("left", "", "end", 0.5, 0)
                .add("right", "", "left", 0.5, 0)
                .add("right", "", "pick", 0.5, 0)
                .build();
        Problem asked = Problem.of(model)
                .withObjective(PrimaryObjective.Reachability.eventually().withBound(Threshold.atMost(Rational.of(2))));

        Answer found = forced(
                        USUAL.with(0, MOST_EXACT_BOUNDED_TERMS),
                        BOUNDED,
                        asked,
                        stages -> stages.include("sweeping") && !stages.include("working back"))
                .orElseThrow();

        // A spin ends the run two times in three, and two spins fit.
        assertThat(onThePath).isOne();
        assertHolds(found.objective().orElseThrow(), Rational.of(8, 9));
        assertHolds(EXACT.answer(asked, found.policy()).objective().orElseThrow(), Rational.of(8, 9));
    }

    /** Runs go round cycles that pay, so the truth is from fractions, which {@link EveryHistoryTest} holds to brute force. */
    @Test
    void theSweepOfACvar() {
        randoms().forEach(random -> {
            int sign = random.nextBoolean() ? 1 : -1;
            Model model = EveryPolicy.cyclic(random, n -> Rational.of(sign * (1 + n + random.nextInt(3)), 2));
            Problem plain = mixedStart(random, nearlyTied(random, model, false))
                    .withDirection(sign > 0 ? Direction.MIN : Direction.MAX);
            Problem asked = plain.withObjective(new PrimaryObjective.Cvar(Rational.of(1, 2 + random.nextInt(5))));
            Predicate<Stages> path =
                    stages -> stages.include("following the policy") && !stages.include("working back");
            Answer found = forced(USUAL.with(0, LEAST_CVAR_SWEEP_TERMS), BOUNDED, asked, path)
                    .orElseThrow();
            Answer truth = EXACT.answer(asked);
            truth.objective().flatMap(Moment::exact).ifPresent(best -> {
                assertHolds(found.objective().orElseThrow(), best);
                Moments own = EXACT.answer(plain, found.policy()).moments();
                for (int k = 1; k <= ORDER; k++) {
                    assertHolds(found.moments().raw(k), own.raw(k).exact().orElseThrow());
                    assertThat(!found.tiesAreProven()
                                    || own.raw(k)
                                            .exact()
                                            .equals(truth.moments().raw(k).exact()))
                            .isTrue();
                }
            });
        });
        assertThat(onThePath).isGreaterThan(SEEDS / 4);
    }

    @Test
    void aFrontierInFloatingPointLeavesNoPolicyBeyondIt() {
        randoms().forEach(random -> {
            Case given = random.nextBoolean()
                    ? upToHorizon(withHorizon(random, oneOf(random, PAYS)))
                    : withFreeCycles(random, oneOf(random, PAYS), Rational.ZERO);
            Direction direction = given.problem.direction();
            Rational share = Rational.of(1, 2 + random.nextInt(4));
            List<Law> sure =
                    given.laws.stream().filter(law -> law.mass().isOne()).toList();
            Problem asked = given.problem.withObjective(new PrimaryObjective.Cvar(share));
            CvarFrontier frontier = CvarFrontier.of(BOUNDED, asked, Duration.ofDays(1));
            onThePath += frontier.answers().size() > 1 ? 1 : 0;
            assertThat(frontier.isComplete()).isTrue();
            double sign = direction == Direction.MAX ? 1 : -1;
            for (double weight = 0; weight <= 1 && !sure.isEmpty(); weight += 0.0625) {
                double onMean = sign * weight;
                double onCvar = sign * (1 - weight);
                double best = sure.stream()
                        .mapToDouble(law -> onMean * law.raw(1).doubleValue()
                                + onCvar * law.meanOfWorst(share, direction).doubleValue())
                        .max()
                        .orElseThrow();
                double found = frontier.answers().stream()
                        .mapToDouble(point -> onMean * point.moments().mean().value()
                                + onCvar * point.objective().orElseThrow().value())
                        .max()
                        .orElseThrow();
                assertThat(Math.abs(found - best)).isLessThan(BOUNDED.precision());
            }
            for (Answer point : asked.horizon().isPresent() ? frontier.answers() : List.<Answer>of()) {
                Law own = EveryPolicy.under(asked, point.policy());
                assertHolds(point.objective().orElseThrow(), own.meanOfWorst(share, direction));
                assertHolds(point.moments().mean(), own.raw(1));
            }
        });
        assertThat(onThePath).isPositive();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1000})
    void policiesThatRememberAndRandomise(long squaredFrom) {
        randoms().forEach(random -> {
            Problem problem = withHorizon(random, oneOf(random, PAYS)).withHorizon(Rational.of(1 + random.nextInt(6)));
            Policy policy = randomPolicy(random, problem.model());
            Problem asked = problem.withGivenReached(!problem.isDiscounted() && random.nextInt(3) == 0);
            Law truth = EveryPolicy.under(asked, policy);
            Stages stages = new Stages();
            Solver solver =
                    BOUNDED.withScope(oneOf(random, List.of(Scope.values()))).withProgress(stages);
            Answer found = USUAL.with(squaredFrom, LEAST_SQUARED_STEPS).during(() -> solver.answer(asked, policy));
            onThePath += stages.include("working back") == squaredFrom > 0 ? 1 : 0;
            assertThat(found.evaluation().orElseThrow().status() == Status.FINITE)
                    .isEqualTo(!truth.mass().isZero());
            for (int k = 1; k <= ORDER && !truth.mass().isZero(); k++) {
                assertHolds(found.moments().raw(k), truth.raw(k));
                found.evaluation()
                        .flatMap(Evaluation::reachProbability)
                        .ifPresent(mass -> assertHolds(mass, truth.mass()));
            }
        });
        assertThat(onThePath).isGreaterThan(SEEDS * 2 / 3);
    }

    private static Policy randomPolicy(Random random, Model model) {
        int memories = 1 + random.nextInt(2);
        List<List<Policy.Move>> table = new ArrayList<>();
        for (int place = 0; place < model.stateCount() * memories; place++) {
            int first = model.firstChoice(place / memories);
            Rational share = oneOf(random, List.of(Rational.ZERO, Rational.ONE, Rational.ONE, Rational.of(1, 3)));
            table.add(Stream.of(
                            new Policy.Move(first, share, random.nextInt(memories)),
                            new Policy.Move(first + 1, Rational.ONE.subtract(share), random.nextInt(memories)))
                    .filter(move -> !move.probability().isZero())
                    .limit(model.choiceCount(place / memories))
                    .toList());
        }
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                return table.get(state * memories + memory);
            }

            @Override
            public int memoryCount() {
                return memories;
            }
        };
    }
}
