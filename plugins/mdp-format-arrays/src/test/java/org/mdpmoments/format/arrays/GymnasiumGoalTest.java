package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.Rational;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solver;

class GymnasiumGoalTest {
    /** From 0 the run is done in 1 or in 2, each of which has moves of its own, as the goal of CliffWalking has. */
    private static final String TABLE = """
            {"0": {"0": [[0.5, 0, -1, false], [0.375, 1, -1, true], [0.125, 2, -1, true]]},
             "1": {"0": [[1.0, 0, -1, false]]}, "2": {"0": [[1.0, 1, -1, true]]}}""";

    private static Problem read(ReadOptions options) {
        return Fixtures.read(Source.of("m.json", TABLE), options).problem();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "target# 1# 3/4",
                "target# 2,done# 1",
                "property# P=? [F \"1\"]# 3/4",
                "property# P=? [F \"2\" | \"1\"]# 1"
            })
    void aNamedGoalIsReachedAndOtherDoneOutcomesStillEndTheRun(String option, String value, String chance) {
        Problem problem =
                read(Fixtures.NONE.with(option, value)).withoutObjective().withGivenReached(true);
        assertThat(Solver.using("exact")
                        .solve(problem)
                        .reachProbability()
                        .orElseThrow()
                        .exact())
                .contains(Rational.parse(chance));
    }

    @Test
    void aRunCannotGoOnFromAGoalWhereItIsDone() {
        assertThatThrownBy(() -> read(Fixtures.NONE.withProperty("P=? [F>=3 \"1\"]")))
                .hasMessageContaining("it is done there");
    }
}
