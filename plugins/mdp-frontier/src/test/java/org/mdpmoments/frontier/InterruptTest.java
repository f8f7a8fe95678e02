package org.mdpmoments.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.solve.Solver;

class InterruptTest {
    /** The work between two reports of progress is short, so it has stopped at once if few follow the interrupt. */
    @ParameterizedTest
    @CsvSource({
        "finding the optimal policy, 9",
        "counting the policies, 9",
        "trying every policy, 9",
        "evaluating the points, 6",
        "searching for policies, 60"
    })
    void stopsInEveryPhase(String phase, int states) {
        List<String> later = new ArrayList<>();
        FrontierSearch search = FrontierSearch.using(Solver.using("iterative"))
                .withBudget(Duration.ofHours(1))
                .withProgress((reported, done, total) -> {
                    if (reported.equals(phase) || !later.isEmpty()) {
                        later.add(reported);
                        Thread.currentThread().interrupt();
                    }
                });
        try {
            assertThatThrownBy(() -> search.frontier(RandomModels.smooth(1, states, 3)))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(later).containsOnly(phase).hasSizeLessThan(3);
    }
}
