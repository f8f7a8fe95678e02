package org.mdpmoments.distribution.layer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;

/** A {@link Sweep} in fractions, of either sign. They grow by a few digits a layer, so it is for small cases. */
public final class ExactSweep {
    private final LayerModel model;
    private final int sign;
    private final Rational[][] values; // a ring of layers
    private final Rational[] terminalValue; // by state
    private final List<List<CycleRule>> cycles; // by stage
    private long layer = -1;

    /** Solves one free cycle in each layer. */
    @FunctionalInterface
    public interface CycleRule {
        /** Gives each state of the cycle its value through {@link #set}. */
        void solve(ExactSweep sweep);
    }

    /** A value for each state in the layers below 0. */
    @FunctionalInterface
    public interface Below {
        Rational value(int state, int layer);
    }

    /** Stands before layer 0, with all values 0; {@code rules} makes the rule of each free cycle, given its states. */
    public ExactSweep(LayerModel model, Direction direction, Function<int[], CycleRule> rules) {
        this.model = model;
        sign = direction == Direction.MAX ? 1 : -1;
        terminalValue = new Rational[model.stateCount()];
        Arrays.fill(terminalValue, Rational.ZERO);
        values = new Rational[model.window()][];
        Arrays.setAll(values, row -> terminalValue.clone());
        cycles = model.freeSteps().stages().stream()
                .map(stage -> stage.cycles().stream().map(rules).toList())
                .toList();
    }

    /** The rule that makes the given choice in each state of a cycle. A state that never leaves it gets 0. */
    public static CycleRule rule(LayerModel model, int[] states, int[] choices) {
        ExactCycle cycle = new ExactCycle(model, states, choices);
        return sweep -> {
            Rational[] gains = new Rational[states.length];
            Arrays.fill(gains, Rational.ZERO);
            for (int row = 0; row < states.length; row++) {
                for (int branch : cycle.exits(row)) {
                    gains[row] = gains[row].add(model.exactProbability(branch).multiply(sweep.after(branch)));
                }
            }
            Rational[] solved = cycle.values(gains);
            for (int row = 0; row < states.length; row++) {
                sweep.set(states[row], solved[row]);
            }
        };
    }

    /** Sets the layers below 0, before the first {@link #advance}. */
    public void fillBelow(Below below) {
        for (int back = 1; back < values.length; back++) {
            for (int state = 0; state < terminalValue.length; state++) {
                row(-back)[state] = below.value(state, -back);
            }
        }
    }

    /** Sets a terminal state's value in the layers to come. */
    public void fix(int terminal, Rational value) {
        terminalValue[terminal] = value;
    }

    /** Computes the next layer. */
    public void advance() {
        layer++;
        System.arraycopy(terminalValue, 0, row(layer), 0, terminalValue.length);
        for (int stage = 0; stage < cycles.size(); stage++) {
            for (int state : model.freeSteps().stages().get(stage).singles()) {
                Interruption.check();
                Rational best = choiceValue(model.firstChoice()[state]);
                for (int choice = model.firstChoice()[state] + 1; choice < model.firstChoice()[state + 1]; choice++) {
                    Rational value = choiceValue(choice);
                    best = sign * value.compareTo(best) > 0 ? value : best;
                }
                set(state, best);
            }
            cycles.get(stage).forEach(cycle -> cycle.solve(this));
        }
    }

    private Rational[] row(long ofLayer) {
        return values[Math.floorMod(ofLayer, values.length)];
    }

    /** What a choice gives in the current layer. */
    public Rational choiceValue(int choice) {
        Rational sum = Rational.ZERO;
        for (int branch = model.firstBranch()[choice]; branch < model.firstBranch()[choice + 1]; branch++) {
            sum = sum.add(model.exactProbability(branch).multiply(after(branch)));
        }
        return sum;
    }

    /** The value where a branch from the current layer leads. */
    public Rational after(int branch) {
        return row(layer - model.jump()[branch])[model.successor()[branch]];
    }

    /** For a {@link CycleRule}. */
    public void set(int state, Rational value) {
        row(layer)[state] = value;
    }

    /** The last layer computed, or being computed. */
    public long layer() {
        return layer;
    }

    /** In the current layer. */
    public Rational value(int state) {
        return row(layer)[state];
    }
}
