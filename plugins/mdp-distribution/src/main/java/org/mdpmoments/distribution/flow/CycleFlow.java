package org.mdpmoments.distribution.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.distribution.layer.FreeCycle;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Ranges;

/** A free cycle in a {@link Flow}. It is factored when mass first enters, and again after a choice in it changes. */
final class CycleFlow {
    private final LayerModel model;
    private final int[] states;
    private final double[] visits;
    private int[] choices;
    private @Nullable FreeCycle factors;

    CycleFlow(LayerModel model, int[] states, int[] chosen) {
        this.model = model;
        this.states = states;
        visits = new double[states.length];
        choices = choices(model, states, chosen);
    }

    /** A gap in the policy gets any choice; mass that comes there is reported afterwards. */
    static int[] choices(LayerModel model, int[] states, int[] chosen) {
        return Arrays.stream(states)
                .map(state -> chosen[state] == Ranges.NONE ? model.firstChoice()[state] : chosen[state])
                .toArray();
    }

    int[] states() {
        return states;
    }

    void follow(int[] chosen) {
        int[] now = choices(model, states, chosen);
        if (!Arrays.equals(now, choices)) {
            choices = now;
            factors = null;
        }
    }

    /** Replaces the mass that enters the states by their expected visits, and returns the error that this adds. */
    double settle(double[] ring, int row) {
        if (factors == null) {
            factors = FreeCycle.of(model, states, choices).orElseThrow(() -> new EntangledException(states.length));
        }
        for (int i = 0; i < states.length; i++) {
            visits[i] = ring[row + states[i]];
        }
        double error = factors.visit(visits);
        for (int i = 0; i < states.length; i++) {
            ring[row + states[i]] = visits[i];
        }
        return error;
    }
}
