package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.OpenTies;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

/** What the solver may claim where a search, an optimiser or an evaluator goes wrong. */
class ProvenOptimumTest {
    private static final Evaluator EXACT = Plugins.installed().get(Evaluator.class, "exact");
    private static final Rational HALF = Rational.of(1, 2);

    /** The exact evaluator with spoiled results, and with the optimiser that it is given, if any. */
    private record Outsider(boolean isExact, UnaryOperator<Moments> fault, Function<PassageModel, OrderOptimiser> own)
            implements Evaluator {
        @Override
        public String id() {
            return "outsider";
        }

        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            MomentTable truth = EXACT.evaluate(chain, request);
            return state -> fault.apply(truth.at(state));
        }

        @Override
        public Optional<OrderOptimiser> optimiser(PassageModel model, double precision) {
            return Optional.ofNullable(own.apply(model));
        }
    }

    private static Solver giving(UnaryOperator<Moments> fault) {
        return Solver.using(new Outsider(false, fault, model -> null));
    }

    private static Moments blurred(Moments exact) {
        return Moments.ofRaw(IntStream.rangeClosed(1, exact.order())
                .mapToObj(k -> Moment.around(
                        exact.raw(k).value(), 1e-14 * Math.abs(exact.raw(k).value())))
                .toList());
    }

    /** A loop of the given mean length, through a choice between two ways that the rewards are added for. */
    private static ModelBuilder loop(String length) {
        Rational exit = Rational.parse(length).reciprocal();
        return Model.builder()
                .add("s", "play", "u", 1, 0)
                .add("v", "", "u", Rational.ONE.subtract(exit), Reward.ZERO)
                .add("v", "", "end", exit, Reward.ZERO);
    }

    /** The cash beats playing with the first way, and loses to playing with the second. */
    @ParameterizedTest
    @CsvSource({"1e30, 1", "1e6, 1e-24", "1e12, 1e-18", "10, 1e-33"})
    void anActionThatLosesOnlyUntilATieAfterItIsSettledComesBack(String length, String gap) {
        Rational best = Rational.parse(length).multiply(Rational.ONE.add(Rational.parse(gap)));
        Problem problem = Problem.of(loop(length)
                .add(
                        "s",
                        "cash",
                        "end",
                        Rational.ONE,
                        Reward.of(best.add(Rational.parse(length)).multiply(HALF)))
                .add("u", "x", "v", 1, 1)
                .add("u", "y", "w", 1, 0)
                .add("w", "", "v", Rational.ONE, Reward.of(Rational.ONE.add(Rational.parse(gap))))
                .build());
        for (String id : List.of("exact", "iterative")) {
            Solution solution =
                    Solver.using(id).withOrder(1).withScope(Scope.START).solve(problem);
            assertEncloses(solution.start().mean(), best);
            assertThat(solution.policy().action("s")).contains("play");
        }
    }

    @Test
    void theSameHoldsAtTheSecondOrder() {
        ModelBuilder builder = loop("1e16");
        for (int sign : new int[] {1, -1}) {
            builder.add("s", "cash", "end", 0.5, sign * 1.5e8)
                    .add("u", "x", "v", 0.5, sign * 2)
                    .add("u", "y", "v", 0.5, sign);
        }
        for (Solver solver : Checks.allSolvers()) {
            Solution solution = solver.withOrder(2).withScope(Scope.START).solve(Problem.of(builder.build()));
            double range = solution.openTies().map(OpenTies::varianceRange).orElse(1e10);
            assertThat(Math.abs(solution.start().variance().value() - 1e16)).isLessThanOrEqualTo(range);
        }
    }

    private static List<Function<PassageModel, OrderOptimiser>> badOptimisers() {
        return List.of(
                model -> (order, maximise, sets) -> {},
                model -> contraryAt(1, model),
                model -> contraryAt(2, model),
                model -> (order, maximise, sets) -> {
                    contraryAt(0, model).optimise(1, maximise == (order % 2 == 1), sets);
                    IntStream.range(0, order == 2 ? Math.min(1, sets.componentCount()) : 0)
                            .forEach(sets::markUnbounded);
                },
                model -> (order, maximise, sets) -> IntStream.range(0, sets.componentStart(sets.componentCount()))
                        .map(sets::stateAt)
                        .forEach(state -> IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                                .filter(choice -> choice != sets.chosen(state))
                                .forEach(sets::remove)),
                model -> (order, maximise, sets) ->
                        IntStream.range(0, sets.componentCount()).forEach(sets::markUnbounded));
    }

    private static OrderOptimiser contraryAt(int wrongOrder, PassageModel model) {
        OrderOptimiser honest = EXACT.optimiser(model, 1e-6).orElseThrow();
        return (order, maximise, sets) -> honest.optimise(order, maximise != (order == wrongOrder), sets);
    }

    @Test
    void noOptimiserCanSpoilTheAnswer() {
        int overruled = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            Problem problem = RandomModels.problem(seed, 4, 3, seed % 4 == 0 ? HALF : Rational.ONE, seed % 3 == 0);
            BestOfAllPolicies best = new BestOfAllPolicies(problem, 3);
            for (Function<PassageModel, OrderOptimiser> optimiser : badOptimisers()) {
                for (Evaluator evaluator : List.of(
                        new Outsider(true, moments -> moments, optimiser),
                        new Outsider(false, ProvenOptimumTest::blurred, optimiser))) {
                    Solution solution = Solver.using(evaluator)
                            .withOrder(3)
                            .withScope(Scope.WHOLE_POLICY)
                            .withPrecision(1e-3)
                            .solve(problem);
                    overruled += solution.notes().stream()
                                    .anyMatch(note -> note.contains("rejected what the evaluator 'outsider'"))
                            ? 1
                            : 0;
                    for (int state = 0; state < 4; state++) {
                        assertThat(solution.status(state)).as("seed %d", seed).contains(best.status[state]);
                        if (best.status[state] == Status.FINITE
                                && solution.policy().choice(state) >= 0) {
                            assertThat(solution.optimalChoices(state, 3))
                                    .as("seed %d", seed)
                                    .isEqualTo(best.optimalChoices(state, 3));
                        }
                    }
                }
            }
        }
        assertThat(overruled).isPositive();
    }

    @Test
    void anEvaluatorThatIsOnePerCentTooHighIsNamed() {
        Problem problem = Problem.of(Model.builder()
                .add("a", "on", "b", 1, 1)
                .add("a", "off", "c", 1, 1)
                .add("b", "on", "c", 1, 0)
                .add("b", "off", "end", 1, 5)
                .add("c", "on", "b", 0.5, 0)
                .add("c", "on", "end", 0.5, 5)
                .add("c", "off", "end", 1, 5)
                .build());
        UnaryOperator<Moments> high = moments -> moments.scaled(Rational.parse("1.01"));
        for (Solver solver : List.of(
                giving(high),
                giving(moments -> blurred(high.apply(moments))),
                Solver.using(new Outsider(true, high, model -> contraryAt(0, model))))) {
            assertThatThrownBy(() -> solver.solve(problem))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("'outsider' is at fault");
        }
    }

    private static Problem coin(double heads, double tails) {
        return Problem.of(Model.builder()
                .add("s", "", "end", 0.5, heads)
                .add("s", "", "end", 0.5, tails)
                .build());
    }

    private static Solver claiming(Moment mean, double variance) {
        return giving(moments -> Moments.ofCentral(mean, List.of(Moment.around(variance, 0))))
                .withOrder(2);
    }

    @Test
    void boundsOnAMeanThatSayNothingAreRefused() {
        for (Problem problem : List.of(coin(1e21, -1e21), coin(25, 0))) {
            assertThatThrownBy(() -> claiming(Moment.around(12.5, 1e14), 1e42).solve(problem))
                    .isInstanceOf(LimitException.class);
        }
        assertThatThrownBy(() -> claiming(Moment.around(12.5, 1), 1e42).solve(coin(25, 0)))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void aMeanOfRewardsOfOneSignKeepsThatSign() {
        Solver solver = claiming(Moment.around(0, 1e-20), 1e-20);
        assertThat(solver.solve(coin(1e-21, 0)).start().mean().lower()).isZero();
        assertThat(solver.solve(coin(-1e-21, 0)).start().mean().upper()).isZero();
        assertThat(solver.solve(coin(-1e-21, 1e-21)).start().mean().lower()).isNegative();
    }

    @Test
    void aChanceIsAtMostOne() {
        Rational lost = Rational.parse("1e-25");
        Model model = Model.builder()
                .add("s", "", "end", Rational.ONE.subtract(lost), Reward.of(1))
                .add("s", "", "pit", lost, Reward.ZERO)
                .add("pit", "", "pit", 1, 1)
                .build();
        Moment chance = Solver.using("iterative")
                .solve(Problem.of(model).withGivenReached(true))
                .reachProbability()
                .orElseThrow();
        assertEncloses(chance, Rational.ONE.subtract(lost));
        assertThat(chance.upper()).isEqualTo(1);
    }

    @Test
    void solveAndEvaluateNameAnswerWhenTheyRefuse() {
        Problem plain = coin(1, 3);
        Problem bounded = plain.withHorizon(Rational.of(3));
        Policy watching = new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                return List.of();
            }

            @Override
            public Set<Input> inputs() {
                return EnumSet.allOf(Input.class);
            }
        };
        assertThatThrownBy(() -> Solver.auto().solve(bounded))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("answer(problem)");
        assertThatThrownBy(() -> Solver.auto().evaluate(bounded, Policy.empty()))
                .hasMessageContaining("answer(problem, policy)");
        assertThatThrownBy(() -> Solver.auto().evaluate(plain, watching))
                .hasMessageContaining("answer(problem, policy)");
    }

    @Test
    void resultsPrintTheirFigures() {
        Solver solver = Solver.using("exact").withOrder(2);
        assertThat(solver).hasToString("Solver[evaluator exact, order 2, precision 1.0E-6, scope EVERY_STATE]");
        assertThat(solver.solve(coin(1, 3))).hasToString("mean 2, variance 1, by 'exact'; optimal up to order 2");
    }
}
