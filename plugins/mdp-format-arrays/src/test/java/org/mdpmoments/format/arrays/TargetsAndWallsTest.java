package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** A grid world as textbooks give it: a wall, a cell, and two ends that have rewards. */
class TargetsAndWallsTest {
    private static final String GRID = """
            {"P": [[[0,0,0,0], [0,0.5,0.5,0], [0,0,1,0], [0,0,0,1]],
                   [[0,0,0,0], [0,0,0.75,0.25], [0,0,1,0], [0,0,0,1]]], "R": %s}""";

    @ParameterizedTest
    @ValueSource(strings = {"[0, -1, 10, -20]", "[[0,0], [-1,-1], [10,10], [-20,-20]]"})
    void theEndsPayOnArrivalAndTheWallIsNoStart(String rewards) {
        Problem problem = ModelFiles.installed()
                .read(
                        Source.of("grid.json", GRID.formatted(rewards)),
                        ReadOptions.defaults().with("pay-targets", "true"))
                .problem();
        Model model = problem.model();
        List<String> paid = IntStream.range(
                        model.firstBranch(model.firstChoice(1)), model.firstBranch(model.firstChoice(2)))
                .mapToObj(branch -> model.successor(branch) + ": "
                        + problem.reward().reward(branch).lump().sureValue().orElseThrow())
                .toList();
        assertThat(paid).containsExactly("1: -1", "2: 9", "2: 9", "3: -21");
        assertThat(problem.start()).containsOnlyKeys(1);
        assertThat(problem.target().stream()).contains(2, 3);
    }
}
