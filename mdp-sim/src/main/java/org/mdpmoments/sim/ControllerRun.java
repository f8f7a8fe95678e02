package org.mdpmoments.sim;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.InputException;
import org.mdpmoments.sim.engine.RunState;

/** A run as a {@link Controller} sees it. */
record ControllerRun(RunState run, UniformRandomProvider stream) implements Controller.Run {
    /** The position among the actions of the one that the controller names. */
    <S> int ask(Controller<S> controller, S state, List<String> actions, Function<S, String> names) {
        String action = String.valueOf(controller.choose(state, actions, this));
        int position = actions.indexOf(action);
        if (position < 0) {
            throw InputException.unknown("action of state '" + names.apply(state) + "':", action, actions);
        }
        return position;
    }

    @Override
    public double clock() {
        return run.clock();
    }

    @Override
    public long steps() {
        return run.steps();
    }

    @Override
    public double collected() {
        return run.collected();
    }

    @Override
    public double random() {
        return stream.nextDouble();
    }
}
