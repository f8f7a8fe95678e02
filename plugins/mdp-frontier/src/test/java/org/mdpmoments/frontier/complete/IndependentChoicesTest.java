package org.mdpmoments.frontier.complete;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mdpmoments.frontier.RandomModels;
import org.mdpmoments.frontier.space.PolicySpace;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class IndependentChoicesTest {
    @Test
    void neverCountsMorePoliciesThanThereAre() {
        int free = 0;
        for (int seed = 0; seed < 200; seed++) {
            Solution optimal = Solver.using("exact").withOrder(2).solve(RandomModels.awkward(seed));
            if (optimal.status() == Status.FINITE) {
                ReducedMdp mdp = new PolicySpace(optimal).mdp();
                long count = new PolicyTree(mdp, Budget.usual().withTime(Duration.ofDays(1))).count();
                assertThat(1L << IndependentChoices.states(mdp))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(count);
                free += IndependentChoices.states(mdp);
            }
        }
        assertThat(free).isGreaterThan(50);
    }
}
