package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.sim.Fixtures.assertAgrees;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

/** Small random chains down the paths of large ones, against their exact moments. */
class ForcedPathsTest {
    private static final Simulator SIMULATOR =
            Fixtures.SIMULATOR.withRuns(10_000).withOrder(2);
    private static final int STATES = 4;

    private record Table(List<List<CountableModel.Outcome<Integer>>> rows) implements CountableModel<Integer> {
        static Table random(long seed) {
            Random random = new Random(seed);
            return new Table(IntStream.range(0, STATES)
                    .mapToObj(state -> IntStream.of(random.nextInt(STATES), random.nextInt(STATES), STATES)
                            .mapToObj(next -> new Outcome<>(
                                    next, Rational.of(1, 3), Reward.of(Rational.of(random.nextInt(21) - 8, 10))))
                            .toList())
                    .toList());
        }

        Problem problem() {
            ModelBuilder builder = Model.builder();
            for (int state = 0; state < STATES; state++) {
                for (Outcome<Integer> outcome : rows.get(state)) {
                    builder.add("s" + state, "", "s" + outcome.next(), outcome.probability(), outcome.reward());
                }
            }
            return Problem.of(builder.build());
        }

        @Override
        public Integer start() {
            return 0;
        }

        @Override
        public boolean isTarget(Integer state) {
            return state == STATES;
        }

        @Override
        public List<Action<Integer>> actions(Integer state) {
            return List.of(new Action<>("", rows.get(state)));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void everyPathSamplesTheTrueLaw(long seed) {
        Table table = Table.random(seed);
        Moments truth =
                Solver.using("exact").withOrder(2).solve(table.problem()).start();
        for (SizeThreshold threshold :
                List.of(SizeThreshold.MOST_COUNTED_TRANSITIONS, SizeThreshold.MOST_LATTICE_BITS)) {
            Simulation runs = SizeThresholds.USUAL
                    .with(0, threshold)
                    .during(() -> SIMULATOR.run(table.problem(), Policy.empty()));
            assertAgrees(truth, runs);
            assertThat(runs.rareTransitions()).isEmpty();
        }
        assertAgrees(
                truth,
                SizeThresholds.USUAL
                        .with(2, SizeThreshold.MOST_CACHED_STATES)
                        .during(() ->
                                SIMULATOR.run(table, Objective.of(Direction.MAX), () -> (state, actions, run) -> "")));
    }
}
