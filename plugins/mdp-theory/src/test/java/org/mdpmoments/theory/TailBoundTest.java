package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdpmoments.theory.SmallModels.EXACT;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

class TailBoundTest {
    private static Problem geometric(double reward) {
        return Problem.of(Model.builder()
                .add("s", "", "s", 0.5, reward)
                .add("s", "", "end", 0.5, reward)
                .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void neverFallsBelowTheTrueTailOfARandomLaw(String evaluator) {
        Set<String> winners = new HashSet<>();
        Random random = new Random(5);
        for (int round = 0; round < 150; round++) {
            int[] values = random.ints(2 + random.nextInt(3), round % 3 == 0 ? 0 : -9, round % 3 == 1 ? 1 : 10)
                    .toArray();
            int[] weights = random.ints(values.length, 1, 30).toArray();
            int total = 0;
            for (int weight : weights) {
                total += weight;
            }
            ModelBuilder builder = Model.builder();
            for (int i = 0; i < values.length; i++) {
                builder.add("s", "", "end", Rational.of(weights[i], total), Reward.of(Rational.of(values[i])));
            }
            Evaluation evaluation =
                    Solver.using(evaluator).withOrder(1 + round % 8).solve(Problem.of(builder.build()));
            for (int x = -11; x <= 11; x++) {
                double above = 0;
                double below = 0;
                for (int i = 0; i < values.length; i++) {
                    above += values[i] >= x ? weights[i] : 0;
                    below += values[i] <= x ? weights[i] : 0;
                }
                TailBound upper = TailBound.atLeast(evaluation, Rational.of(x));
                assertThat(upper.probability()).isBetween(above / total, 1.0);
                assertThat(TailBound.atMost(evaluation, Rational.of(x)).probability())
                        .isBetween(below / total, 1.0);
                winners.add(upper.inequality());
            }
        }
        assertThat(winners).contains("Cantelli", "Markov on raw moment 1", "Markov on moment 4 about the best point");
    }

    @Test
    void aHorizonInTimeCanPartARateFromTheLumpThatOffsetsIt() {
        Model model = Model.builder()
                .add("s", "", "end", Rational.ONE, Reward.of(Rational.of(3), Rational.of(-1)))
                .holdingTime("s", "", new Distribution.Constant(Rational.of(2)))
                .build();
        assertThat(ReturnSign.of(Problem.of(model)).mayBeNegative()).isFalse();
        assertThat(ReturnSign.of(Problem.of(model).withHorizon(Rational.ONE)).mayBeNegative())
                .isTrue();
    }

    @Test
    void cantelliIsAttainedByTwoPoints() {
        Model model = Model.builder()
                .add("s", "", "end", 0.1, 7)
                .add("s", "", "end", 0.9, -3)
                .build();
        Evaluation evaluation = EXACT.withOrder(2).solve(Problem.of(model));
        assertThat(TailBound.atLeast(evaluation, Rational.of(7)).probability()).isCloseTo(0.1, within(1e-15));
        assertThat(TailBound.atMost(evaluation, Rational.of(-3)).probability()).isCloseTo(0.9, within(1e-15));
    }

    @Test
    void usesTheMeanAloneOnlyWhereTheSignIsKnown() {
        Solver mean = EXACT.withOrder(1);
        assertThat(TailBound.atLeast(mean.solve(geometric(1)), Rational.of(8)).probability())
                .isCloseTo(0.25, within(1e-15));
        assertThat(TailBound.atMost(mean.solve(geometric(-1)), Rational.of(-8)).probability())
                .isCloseTo(0.25, within(1e-15));
        assertThat(TailBound.atMost(mean.solve(geometric(1)), Rational.of(-1)).probability())
                .isZero();
        for (Reward signed : List.of(
                SmallModels.pays(new Distribution.Normal(Rational.ONE, Rational.of(100))),
                SmallModels.pays(new Distribution.Uniform(Rational.of(-99), Rational.of(101))),
                Reward.of(Rational.of(100), Rational.of(-99)))) {
            Model model = Model.builder()
                    .addRate("s", "", "end", Rational.ONE, signed)
                    .build();
            assertThat(TailBound.atLeast(mean.solve(Problem.of(model)), Rational.of(8))
                            .probability())
                    .isOne();
        }
    }

    @Test
    void takesTheWorstEndsOfWideBounds() {
        Moments moments = Moments.ofCentral(Moment.within(0, -1, 1), List.of(Moment.within(1, 0.5, 4)));
        assertThat(TailBound.atLeast(moments, Rational.of(5)).probability()).isCloseTo(4.0 / 20, within(1e-12));
        assertThat(TailBound.atMost(moments, Rational.of(-3)).probability()).isCloseTo(4.0 / 8, within(1e-12));
        assertThat(TailBound.atLeast(moments, SmallModels.HALF).probability()).isOne();
    }

    @Test
    void moreMomentsCloseInOnAGeometricTailEvenPastTheRangeOfDoubles() {
        double before = 1;
        for (int order : new int[] {1, 2, 4, 8, 16, 200}) {
            double bound = TailBound.atLeast(EXACT.withOrder(order).solve(geometric(1)), Rational.of(40))
                    .probability();
            assertThat(bound).isLessThan(before).isGreaterThan(0x1p-39);
            before = bound;
        }
        assertThat(before).isLessThan(30 * 0x1p-39);
    }

    @Test
    void liesAboveTheSimulatedFigure() {
        Problem problem = geometric(1);
        Sample sample = SmallModels.SIMULATOR
                .withThresholds(6, 1)
                .run(problem, Policy.empty())
                .sample()
                .orElseThrow();
        Evaluation evaluation = Solver.using("iterative").solve(problem);
        assertThat(TailBound.atLeast(evaluation, Rational.of(6)).probability())
                .isBetween(sample.atLeast(6).upper(), 0.12);
        assertThat(TailBound.atMost(evaluation, Rational.ONE).probability())
                .isBetween(sample.atMost(1).upper(), 0.7);
    }
}
