package org.example.counting;

import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/** A policy that reads the clock, which no evaluator can follow in continuous time. */
public final class Watchful implements PolicyProvider {
    @Override
    public String id() {
        return "watchful";
    }

    @Override
    public String description() {
        return "hurries after time 1";
    }

    @Override
    public Policy policy(Problem problem, Parameters values) {
        return Explored.of(problem, String.class).policy((state, run) -> run.clock() > 1 ? "fast" : "slow");
    }
}
