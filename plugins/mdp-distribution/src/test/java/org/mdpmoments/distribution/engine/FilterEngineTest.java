package org.mdpmoments.distribution.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class FilterEngineTest {
    private static final Solver FLOATING = Solver.using("iterative").withScope(Scope.START);
    private static final Rational TINY = Rational.parse("1e-40");

    private static Problem fromBoth(ModelBuilder builder, Direction which) {
        Model model = builder.build();
        return Problem.of(model)
                .withTarget("goal")
                .withStart(Map.of(model.state("a"), Rational.ONE, model.state("b"), Rational.ONE))
                .withExtremeStart(which);
    }

    private static void gamble(ModelBuilder builder, String state, Rational chance) {
        builder.add(state, "", "goal", chance, Reward.TIME)
                .add(state, "", "hole", Rational.ONE.subtract(chance), Reward.TIME);
    }

    @ParameterizedTest
    @CsvSource({"a, b, MIN, >=1, FALSE", "b, a, MIN, >=1, FALSE", "a, b, MAX, >=1, TRUE", "b, a, MAX, <1, FALSE"})
    void aStartThatIsAllButSureIsNotTakenForASureOne(
            String sure, String nearly, Direction which, String threshold, Answer.Verdict verdict) {
        ModelBuilder builder = Model.builder().add(sure, "", "goal", 1, 1);
        gamble(builder, nearly, Rational.ONE.subtract(TINY));
        Problem problem = fromBoth(builder, which)
                .withObjective(PrimaryObjective.Reachability.eventually())
                .withThreshold(Threshold.parse(threshold));

        assertThat(FLOATING.answer(problem).verdict()).contains(verdict);
    }

    @ParameterizedTest
    @CsvSource({"a, b", "b, a"})
    void theBoundsHoldTheExtremeAndNoVerdictRestsOnAnEstimate(String higher, String lower) {
        Rational third = Rational.of(1, 3);
        ModelBuilder builder = Model.builder();
        gamble(builder, higher, third.add(TINY));
        gamble(builder, lower, third);
        Problem problem = fromBoth(builder, Direction.MAX)
                .withObjective(PrimaryObjective.Reachability.eventually())
                .withThreshold(Threshold.atMost(third));

        Answer answer = FLOATING.answer(problem);

        assertThat(answer.verdict()).contains(Answer.Verdict.UNDECIDED);
        assertThat(answer.objective().orElseThrow().upper()).isGreaterThan(third.doubleValue());
        assertThat(Solver.using("exact").answer(problem).verdict()).contains(Answer.Verdict.FALSE);
    }

    @Test
    void startsThatBoundsCannotPartLeaveTheChoiceOpenOnlyIfTheirMomentsDiffer() {
        for (int spread = 0; spread <= 1; spread++) {
            Rational third = Rational.of(1, 3);
            ModelBuilder builder = Model.builder()
                    .add("a", "", "goal", Rational.ONE, Reward.of(third))
                    .add(
                            "b",
                            "",
                            "goal",
                            Rational.of(1, 2),
                            Reward.of(third.add(TINY).add(Rational.of(spread))))
                    .add(
                            "b",
                            "",
                            "goal",
                            Rational.of(1, 2),
                            Reward.of(third.add(TINY).subtract(Rational.of(spread))));

            assertThat(FLOATING.answer(fromBoth(builder, Direction.MAX)).tiesAreProven())
                    .isEqualTo(spread == 0);
        }
    }

    @Test
    void anUpperLimitFailsWhereAPolicyMayMissTheTargetFromAnyStart() {
        ModelBuilder builder = Model.builder()
                .add("a", "go", "goal", 1, 5)
                .add("b", "go", "goal", 1, 1)
                .add("b", "idle", "b", 1, 0);

        Answer answer = FLOATING.answer(fromBoth(builder, Direction.MAX).withThreshold(Threshold.parse("<=9")));

        assertThat(answer.verdict()).contains(Answer.Verdict.FALSE);
    }
}
