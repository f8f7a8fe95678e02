package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class CompleteFrontierTest {
    private static final Solver EXACT = Solver.using("exact").withOrder(2).withScope(Scope.START);

    /** The mean of a cost is negated. */
    private record Pair(Rational mean, Rational variance) {}

    private static Pair pair(Problem problem, Policy policy) {
        Evaluation evaluation = EXACT.evaluate(problem, policy);
        if (evaluation.status() != Status.FINITE) {
            return null;
        }
        Score score = Score.of(evaluation.start(), problem.direction());
        return new Pair(
                score.mean().exact().orElseThrow(), score.variance().exact().orElseThrow());
    }

    private static void tryAll(Problem problem, int[] choices, int state, List<Pair> found) {
        Model model = problem.model();
        if (state == choices.length) {
            found.add(pair(problem, StationaryPolicy.of(model, choices)));
            return;
        }
        for (int i = 0; i < Math.max(1, model.choiceCount(state)); i++) {
            choices[state] = model.choiceCount(state) == 0 ? StationaryPolicy.NONE : model.firstChoice(state) + i;
            tryAll(problem, choices, state + 1, found);
        }
    }

    private static List<Pair> bruteForce(Problem problem) {
        List<Pair> all = new ArrayList<>();
        tryAll(problem, new int[problem.model().stateCount()], 0, all);
        all.removeIf(pair -> pair == null);
        all.sort(Comparator.comparing(Pair::mean).reversed().thenComparing(Pair::variance));
        List<Pair> frontier = new ArrayList<>();
        for (Pair pair : all) {
            if (frontier.isEmpty() || pair.variance.compareTo(frontier.get(frontier.size() - 1).variance) < 0) {
                frontier.add(pair);
            }
        }
        return frontier;
    }

    private static List<Pair> pairs(Frontier frontier) {
        return frontier.points().stream()
                .map(point -> pair(frontier.optimal().problem(), point.policy()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void equalsTheFrontierOfAllPolicies(String evaluator) {
        FrontierSearch search = FrontierSearch.using(Solver.using(evaluator));
        int withTrades = 0;
        for (int seed = 0; seed < 200; seed++) {
            Problem problem = RandomModels.awkward(seed);
            Frontier frontier = search.frontier(problem);
            if (frontier.optimal().status() != Status.FINITE) {
                assertThat(frontier.points()).isEmpty();
                continue;
            }
            List<Pair> truth = bruteForce(problem);
            assertThat(frontier.complete()).as("seed %d", seed).isTrue();
            assertThat(pairs(frontier)).as("seed %d", seed).isEqualTo(truth);
            assertThat(frontier.points().get(0).changedStates()).isEmpty();
            assertThat(frontier.points()).allMatch(point -> point.evaluatorId().equals(evaluator));
            Rational floor = truth.get(0).mean.subtract(Rational.ONE);
            Pair within = truth.stream()
                    .filter(pair -> pair.mean.compareTo(floor) >= 0)
                    .reduce((a, b) -> b)
                    .orElseThrow();
            assertThat(pair(
                            problem,
                            search.giveUp(problem, Loss.parse("1")).chosen().policy()))
                    .isEqualTo(within);
            withTrades += truth.size() > 1 ? 1 : 0;
        }
        assertThat(withTrades).isGreaterThan(30);
    }

    /** Every action has a twin whose mean and spread differ from its own by 1e-8 to 1e-35. */
    private static Problem nearTies(long seed) {
        Random random = new Random(seed * 7919);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 3; state++) {
            Rational mean = Rational.of(random.nextInt(5) - 2);
            String back = "s" + random.nextInt(3);
            for (int action = 0; action < 3; action++) {
                Rational gap = Rational.parse("1e-" + (8 + random.nextInt(28)));
                Rational centre = mean.add(gap.multiply(Rational.of(random.nextInt(3) - 1)));
                Rational spread = Rational.of(1 + action / 2).add(gap.multiply(Rational.of(random.nextInt(3) - 1)));
                builder.add("s" + state, "a" + action, back, Rational.of(1, 2), Reward.of(centre.add(spread)))
                        .add(
                                "s" + state,
                                "a" + action,
                                "s" + (state + 1),
                                Rational.of(1, 2),
                                Reward.of(centre.subtract(spread)));
            }
        }
        return Problem.of(builder.build()).withDirection(random.nextBoolean() ? Direction.MIN : Direction.MAX);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "MOST_ENUMERATED_POLICIES",
                "MOST_AWAITED_POLICIES",
                "MOST_AWAITED_STATES",
                "MOST_SCORING_OPERATIONS",
                "MOST_POLISHED_DECISIONS"
            })
    void claimsOnlyWhatIsTrueOnEveryPath(SizeThreshold threshold) {
        boolean searches = threshold == SizeThreshold.MOST_ENUMERATED_POLICIES
                || threshold == SizeThreshold.MOST_POLISHED_DECISIONS;
        SizeThresholds path =
                SizeThresholds.USUAL.with(0, threshold, searches ? SizeThreshold.MOST_ENUMERATED_POLICIES : threshold);
        int complete = 0;
        for (int seed = 0; seed < 24; seed++) {
            Problem problem = seed % 2 == 0 ? RandomModels.awkward(seed) : nearTies(seed);
            FrontierSearch search = FrontierSearch.using(
                    Solver.using(seed % 3 == 0 ? "exact" : "iterative").withOrder(2));
            Frontier frontier = path.during(() -> search.frontier(problem));
            List<Pair> found = pairs(frontier);
            if (frontier.complete()) {
                complete++;
                assertThat(found).as("seed %d", seed).isEqualTo(bruteForce(problem));
            }
            for (int i = 0; i < found.size(); i++) {
                Score claimed = Score.of(frontier.points().get(i).moments(), problem.direction());
                assertThat(claimed.mean().subtract(Moment.of(found.get(i).mean)).certainSign())
                        .isZero();
                assertThat(claimed.variance()
                                .subtract(Moment.of(found.get(i).variance))
                                .certainSign())
                        .isZero();
                assertThat(i == 0 || found.get(i).variance.compareTo(found.get(i - 1).variance) < 0)
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
        assertThat(complete).isBetween(searches ? 0 : 8, searches ? 0 : 24);
    }

    private static ModelBuilder bet(
            ModelBuilder builder, String state, String action, String next, String mean, String sd) {
        Rational half = Rational.of(1, 2);
        Rational centre = Rational.parse(mean);
        return builder.add(state, action, next, half, Reward.of(centre.add(Rational.parse(sd))))
                .add(state, action, next, half, Reward.of(centre.subtract(Rational.parse(sd))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void tellsApartWhatDoublesCannot(String evaluator) {
        ModelBuilder builder = Model.builder();
        bet(builder, "s", "best", "end", "2", "5");
        bet(builder, "s", "kept", "end", "1.00000000000000000000001", "3");
        bet(builder, "s", "beaten", "end", "1", "3");
        bet(builder, "s", "also kept", "end", "0.99999999999999999999999", "2.99999999999999999999999");
        bet(builder, "s", "also beaten", "end", "0.5", "2.99999999999999999999999");
        Frontier frontier = FrontierSearch.using(Solver.using(evaluator)).frontier(Problem.of(builder.build()));
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.points())
                .extracting(point -> point.policy().action("s").orElseThrow())
                .containsExactly("best", "kept", "also kept");
    }

    @Test
    void beginsWithTheTrueOptimumWhereTheToleranceHidesIt() {
        ModelBuilder builder = Model.builder();
        bet(builder, "s", "steady", "end", "1", "1");
        bet(builder, "s", "barely better", "end", "1." + "0".repeat(60) + "1", "9");
        Frontier frontier = FrontierSearch.using(Solver.using("iterative")).frontier(Problem.of(builder.build()));
        assertThat(frontier.optimal().policy().action("s")).contains("barely better");
        assertThat(frontier.points())
                .extracting(point -> point.changedStates().size())
                .containsExactly(0, 1);
        assertThat(frontier.notes()).isEmpty();
    }

    @Test
    void completesOverAHundredThousandTiedPolicies() {
        ModelBuilder builder = Model.builder();
        for (int stage = 0; stage < 17; stage++) {
            bet(builder, "s" + stage, "bold", "s" + (stage + 1), "0.3", "2");
            bet(builder, "s" + stage, "timid", "s" + (stage + 1), "0.1", "1");
        }
        Frontier frontier =
                FrontierSearch.using(EXACT).withBudget(Duration.ofHours(1)).frontier(Problem.of(builder.build()));
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.policiesTried()).isEqualTo(1 << 17);
        assertThat(frontier.points()).hasSize(18);
        assertThat(pairs(frontier).get(5)).isEqualTo(new Pair(Rational.parse("4.1"), Rational.of(12 * 4 + 5)));
        assertThat(frontier.highlights(3)).hasSize(3).startsWith(0).endsWith(17);
    }

    @Test
    void countsOnlyChoicesThatMatterAndPoliciesThatEnd() {
        ModelBuilder builder = Model.builder();
        bet(builder, "start", "bold", "c0", "2", "3");
        bet(builder, "start", "timid", "c0", "1", "1");
        for (int i = 0; i < 60; i++) {
            builder.add("c" + i, "on", "c" + (i + 1), 1, -1).add("c" + i, "copy", "c" + (i + 1), 1, -1);
            builder.add("c" + i, "back", "c" + i / 2, 1, -1).add("c" + i, "fall", "pit", 1, 9);
            builder.add("island" + i, "a", "c0", 1, 1).add("island" + i, "b", "c1", 1, 2);
            builder.add("c" + (60 + i), "a", "c" + (61 + i), 1, 0).add("c" + (60 + i), "b", "c120", 1, 0);
        }
        builder.add("pit", "stay", "pit", 1, 0);
        Frontier frontier = FrontierSearch.using(EXACT).frontier(Problem.of(builder.build()));
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.policiesTried()).isEqualTo(2);
        assertThat(pairs(frontier))
                .containsExactly(new Pair(Rational.of(-58), Rational.of(9)), new Pair(Rational.of(-59), Rational.ONE));
    }

    @Test
    void completesALongChainWhoseProbabilitiesUnderflow() {
        ModelBuilder builder = Model.builder();
        for (int stage = 0; stage < 8; stage++) {
            bet(builder, "s" + stage, "bold", "s" + (stage + 1), "0", "" + (1 << stage));
            bet(builder, "s" + stage, "timid", "s" + (stage + 1), "" + -(1 << 2 * stage), "0");
        }
        for (int link = 8; link < 3000; link++) {
            builder.add("s" + link, "go", "s" + (link + 1), 0.5, 1).add("s" + link, "go", "end", 0.5, 0);
        }
        Frontier frontier =
                FrontierSearch.using(Solver.using("iterative").withOrder(2)).frontier(Problem.of(builder.build()));
        assertThat(frontier.complete()).isTrue();
        assertThat(frontier.points()).hasSize(256);
    }

    @Test
    void aMeanRightAtTheLimitIsWithinIt() {
        ModelBuilder builder = Model.builder();
        bet(builder, "s", "cheapest", "end", "0.1", "0.05");
        bet(builder, "s", "at the limit", "end", "0.102", "0.04");
        bet(builder, "s", "past it", "end", "0.10200000000000000000001", "0");
        Problem problem = Problem.of(builder.build()).withDirection(Direction.MIN);
        Trade trade = FrontierSearch.using(Solver.using("iterative")).giveUp(problem, Loss.parse("2%"));
        assertThat(trade.chosen().policy().action("s")).contains("at the limit");
        assertThat(trade.summary())
                .isEqualTo("Paying 0.002 (2%) more on average cuts the variance by 36%,"
                        + " and the standard deviation from 0.05 to 0.04.");
        Trade none = FrontierSearch.using(EXACT).giveUp(problem, Loss.parse("0"));
        assertThat(none.varianceSaved().exact()).contains(Rational.ZERO);
        assertThat(none.summary()).startsWith("No policy within 0 of");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%", "-1", "-2%", "two", "2%%", "1/0", "NaN"})
    void refusesABadLoss(String text) {
        assertThatThrownBy(() -> Loss.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2%");
    }

    @Test
    void refusesGivenReachedByName() {
        Problem problem = RandomModels.smooth(1, 2, 2).withGivenReached(true);
        assertThatThrownBy(() -> FrontierSearch.using(EXACT).frontier(problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(OptionName.of("given-reached"));
    }
}
