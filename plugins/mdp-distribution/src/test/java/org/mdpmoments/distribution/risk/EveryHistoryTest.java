package org.mdpmoments.distribution.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.CvarFrontier;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Each objective, and the moments after it, against every history-dependent policy of tiny models. */
class EveryHistoryTest {
    private static final int ORDER = 4;
    private static final List<Solver> SOLVERS =
            List.of(Solver.using("exact"), Solver.using("iterative").withScope(Scope.START));
    private static final List<IntFunction<Rational>> PAYS = List.of(
            n -> Rational.of(n), n -> Rational.of(-n, 2), n -> Rational.of(n - 1), n -> Rational.of(n * n + 1, 3));

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 45));
    }

    private static Random random(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }

    private static <T> T oneOf(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static Problem posed(Random random, Model model) {
        return Problem.of(model).withTarget("end").withDirection(oneOf(random, List.of(Direction.values())));
    }

    private static Problem withHorizon(Random random, boolean corrects) {
        Problem problem = posed(random, EveryPolicy.cyclic(random, oneOf(random, PAYS)))
                .withDiscount(oneOf(random, List.of(Rational.ONE, Rational.ONE, Rational.of(1, 2))));
        return switch (random.nextInt(corrects ? 5 : 3)) {
            case 0 ->
                problem.withHorizon(Rational.of(random.nextInt(3)))
                        .withStart(Map.of(0, Rational.ONE, 1, Rational.of(2)));
            case 3 -> problem.withHorizon(Rational.of(2)).withCorrection(Correction.HALF_CYCLE);
            case 4 -> problem.withHorizon(Rational.of(2)).withCorrection(Correction.SIMPSON);
            default -> problem.withHorizon(Rational.of(3));
        };
    }

    private static Set<Law> lawsUpToHorizon(Problem problem, Law cut) {
        return EveryPolicy.fromStart(problem, state -> EveryPolicy.upToHorizon(problem, state, 0, cut));
    }

    private static Threshold goal(Random random, Set<Law> laws) {
        List<Rational> values = laws.stream()
                .flatMap(law -> law.chances().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        Rational value = values.isEmpty() ? Rational.ONE : oneOf(random, values);
        return new Threshold(
                oneOf(random, List.of(Threshold.Relation.values())),
                value.add(oneOf(random, List.of(Rational.ZERO, Rational.ZERO, Rational.of(1, 7)))));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void upToAHorizon(int seed) {
        Random random = random(seed);
        Problem problem = withHorizon(random, true);
        Set<Law> laws = lawsUpToHorizon(problem, Law.ENDS);
        check(problem, laws, law -> Rational.ZERO, false);
        checkChanceAndCvar(random, problem, laws);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void likeliestByAHorizon(int seed) {
        Problem problem = withHorizon(random(seed), false).withObjective(new PrimaryObjective.Likeliest());
        check(problem, lawsUpToHorizon(problem, Law.FAILS), Law::mass, false);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withTrapsAndCyclesThatPayNothing(int seed) {
        Random random = random(seed);
        Rational ahead = Rational.of(random.nextInt(3) / 2);
        Problem problem = posed(random, EveryPolicy.pairs(random, oneOf(random, PAYS), random.nextBoolean(), ahead));
        checkChanceAndCvar(random, problem, EveryPolicy.throughPairs(problem, 0, ahead));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reachingWithinABound(int seed) {
        Random random = random(seed);
        Problem paying = posed(random, EveryPolicy.pairs(random, Rational::of, true, Rational.ZERO));
        Set<Law> laws = EveryPolicy.throughPairs(paying, 0, Rational.ZERO);
        Threshold bound = goal(random, laws);
        checkReaching(paying, bound, laws, law -> law.chanceOf(bound::isMetBy));
        Problem stepping =
                posed(random, EveryPolicy.cyclic(random, Rational::of)).withSteps();
        laws = lawsUpToHorizon(stepping.withHorizon(Rational.of(3)), Law.FAILS);
        checkReaching(stepping, Threshold.atMost(Rational.of(3)), laws, Law::mass);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noPolicyLiesBeyondTheFrontier(int seed) {
        Random random = random(seed);
        Problem problem = withHorizon(random, false);
        Rational share = Rational.of(1, 2 + random.nextInt(4));
        Rational sign = Rational.of(problem.direction() == Direction.MIN ? 1 : -1);
        List<List<Rational>> all = lawsUpToHorizon(problem, Law.ENDS).stream()
                .map(law -> List.of(
                        law.raw(1).multiply(sign),
                        law.meanOfWorst(share, problem.direction()).multiply(sign)))
                .toList();
        CvarFrontier frontier = CvarFrontier.of(
                Solver.using("exact"), problem.withObjective(new PrimaryObjective.Cvar(share)), Duration.ofDays(1));
        List<List<Rational>> points = frontier.answers().stream()
                .map(point -> Stream.of(
                                point.evaluation().orElseThrow().start().mean(),
                                point.objective().orElseThrow())
                        .map(number -> number.exact().orElseThrow().multiply(sign))
                        .toList())
                .toList();
        assertThat(frontier.isComplete()).isTrue();
        assertThat(all).containsAll(points);
        for (List<Rational> rival : all) {
            assertThat(rival.get(0)).isGreaterThanOrEqualTo(points.get(0).get(0));
            assertThat(rival.get(1))
                    .isGreaterThanOrEqualTo(points.get(points.size() - 1).get(1));
            for (int i = 1; i < points.size(); i++) {
                List<Rational> bold = points.get(i - 1);
                Rational slope = bold.get(1)
                        .subtract(points.get(i).get(1))
                        .divide(points.get(i).get(0).subtract(bold.get(0)));
                assertThat(slope).isGreaterThan(Rational.ZERO);
                assertThat(rival.get(1).add(slope.multiply(rival.get(0))))
                        .isGreaterThanOrEqualTo(bold.get(1).add(slope.multiply(bold.get(0))));
            }
        }
    }

    /** Past the threshold a stationary policy is best, so a policy need tell only the amounts up to it apart. */
    @ParameterizedTest
    @MethodSource("seeds")
    void withCyclesThatPay(int seed) {
        Random random = random(seed);
        Problem problem = posed(random, EveryPolicy.cyclic(random, n -> Rational.of(n % 3)));
        Threshold goal =
                new Threshold(oneOf(random, List.of(Threshold.Relation.values())), Rational.of(random.nextInt(5)));
        Problem product =
                EveryPolicy.withAmountUpTo(5, problem, goal).withObjective(PrimaryObjective.Reachability.eventually());
        Rational best = SOLVERS.get(0)
                .answer(product)
                .objective()
                .flatMap(Moment::exact)
                .orElseThrow();
        Problem asked = problem.withObjective(new PrimaryObjective.ChanceOf(goal));
        Evaluation exact = SOLVERS.get(0).answer(asked).evaluation().orElseThrow();
        for (Solver solver : SOLVERS) {
            Answer found = solver.answer(asked);
            assertHolds(found.objective().orElseThrow(), best);
            assertThat(found.evaluation().orElseThrow().status()).isEqualTo(exact.status());
            Answer again = solver.answer(problem, found.policy());
            for (int k = 1; k <= ORDER && exact.status() == Status.FINITE; k++) {
                for (Answer result : List.of(found, again)) {
                    assertHolds(
                            result.evaluation().orElseThrow().start().raw(k),
                            exact.start().raw(k).exact().orElseThrow());
                }
            }
        }
    }

    @Test
    void theShortCutAgreesWhereverItAnswers() {
        int answered = 0;
        for (int seed : seeds().toArray()) {
            Random random = random(seed);
            int sign = seed % 2 == 0 ? 1 : -1;
            Model model = EveryPolicy.cyclic(random, n -> Rational.of(sign * (n + random.nextInt(3)), 2));
            Rational share = Rational.of(1, 2 + random.nextInt(9));
            Problem problem = Problem.of(model)
                    .withDirection(sign > 0 ? Direction.MIN : Direction.MAX)
                    .withObjective(new PrimaryObjective.Cvar(share));
            CvarQuestion question = new CvarQuestion(Solver.using("iterative"), problem, share);
            Answer found = SizeThresholds.USUAL
                    .with(0, SizeThreshold.LEAST_CVAR_SWEEP_TERMS)
                    .during(() -> question.hasTrade()
                            ? CvarSweep.solve(question.search(Rational.ZERO), share)
                                    .orElse(null)
                            : null);
            if (found != null) {
                answered++;
                Answer truth = SOLVERS.get(0).answer(problem);
                assertHolds(
                        found.objective().orElseThrow(),
                        truth.objective().flatMap(Moment::exact).orElseThrow());
                Answer again = SOLVERS.get(0).answer(problem.withoutObjective(), found.policy());
                for (int k = 1; k <= ORDER; k++) {
                    Rational moment = truth.evaluation()
                            .orElseThrow()
                            .start()
                            .raw(k)
                            .exact()
                            .orElseThrow();
                    assertHolds(found.evaluation().orElseThrow().start().raw(k), moment);
                    assertHolds(again.evaluation().orElseThrow().start().raw(k), moment);
                }
            }
        }
        assertThat(answered).isGreaterThan(10);
    }

    private static void checkReaching(Problem problem, Threshold bound, Set<Law> laws, Function<Law, Rational> chance) {
        Comparator<Rational> better =
                problem.direction() == Direction.MAX ? Comparator.naturalOrder() : Comparator.reverseOrder();
        Rational best = laws.stream().map(chance).max(better).orElseThrow();
        Problem asked =
                problem.withObjective(PrimaryObjective.Reachability.eventually().withBound(bound));
        for (Solver solver : SOLVERS) {
            Answer found = solver.answer(asked);
            assertHolds(found.objective().orElseThrow(), best);
            assertHolds(solver.answer(asked, found.policy()).objective().orElseThrow(), best);
        }
    }

    private static void checkChanceAndCvar(Random random, Problem problem, Set<Law> laws) {
        Threshold goal = goal(random, laws);
        check(
                problem.withObjective(new PrimaryObjective.ChanceOf(goal)),
                laws,
                law -> law.chanceOf(goal::isMetBy),
                false);
        Rational share =
                oneOf(random, List.of(Rational.of(1, 2), Rational.of(1, 10), Rational.of(3, 4), Rational.of(1, 3)));
        List<Law> sure = laws.stream().filter(law -> law.mass().isOne()).toList();
        Problem cvar = problem.withObjective(new PrimaryObjective.Cvar(share));
        if (sure.isEmpty()) {
            assertThat(SOLVERS.get(0).answer(cvar).objective()).isEmpty();
        } else {
            check(cvar, sure, law -> law.meanOfWorst(share, problem.direction()), problem.direction() == Direction.MIN);
        }
    }

    private static void check(Problem problem, Collection<Law> laws, Function<Law, Rational> objective, boolean least) {
        boolean likeliest = problem.objective().orElse(null) instanceof PrimaryObjective.Likeliest;
        Function<Law, Boolean> finite =
                law -> likeliest ? !law.mass().isZero() : law.mass().isOne();
        Comparator<Law> better = Comparator.comparing(
                        (Law law) -> least ? objective.apply(law).negate() : objective.apply(law))
                .thenComparing(finite);
        for (int k = 1; k <= ORDER; k++) {
            int order = k;
            Rational sign = Rational.of(problem.direction().maximises(k) ? 1 : -1);
            better = better.thenComparing(
                    law -> finite.apply(law) ? law.raw(order).multiply(sign) : Rational.ZERO);
        }
        Law best = laws.stream().max(better).orElseThrow();
        for (Solver solver : SOLVERS) {
            Answer found = solver.answer(problem);
            if (problem.objective().isPresent()) {
                assertHolds(found.objective().orElseThrow(), objective.apply(best));
            }
            assertThat(found.tiesAreProven() || !finite.apply(best)).isTrue();
            Answer again = solver.answer(likeliest ? problem : problem.withoutObjective(), found.policy());
            for (Answer result : List.of(found, again)) {
                Evaluation evaluation = result.evaluation().orElseThrow();
                assertThat(evaluation.status()).isEqualTo(finite.apply(best) ? Status.FINITE : Status.MISSES_TARGET);
                for (int k = 1; k <= ORDER && finite.apply(best); k++) {
                    assertHolds(evaluation.start().raw(k), best.raw(k));
                }
            }
        }
    }

    static void assertHolds(Moment found, Rational truth) {
        if (found.isExact()) {
            assertThat(found.exact()).contains(truth);
        } else {
            assertThat(truth)
                    .isBetween(Rational.of(new BigDecimal(found.lower())), Rational.of(new BigDecimal(found.upper())));
        }
    }
}
