package org.mdpmoments.frontier.complete;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mdpmoments.frontier.RandomModels;
import org.mdpmoments.frontier.arena.Arena;
import org.mdpmoments.frontier.arena.Deadline;
import org.mdpmoments.frontier.arena.PolicySpace;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class FreeChoicesTest {
    @Test
    void neverCountsMorePoliciesThanThereAre() {
        int free = 0;
        for (int seed = 0; seed < 200; seed++) {
            Solution optimal = Solver.using("exact").withOrder(2).solve(RandomModels.awkward(seed));
            if (optimal.status() == Status.FINITE) {
                Arena arena = new PolicySpace(optimal).arena();
                long count = new PolicyTree(arena, Deadline.after(Duration.ofDays(1))).count();
                assertThat(1L << FreeChoices.states(arena)).as("seed %d", seed).isLessThanOrEqualTo(count);
                free += FreeChoices.states(arena);
            }
        }
        assertThat(free).isGreaterThan(50);
    }
}
