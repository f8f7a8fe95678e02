package org.mdpmoments.sim;

import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyWalk;
import org.mdpmoments.sim.table.TableCursor;
import org.mdpmoments.sim.tally.Tally;

/** A cursor that knows the model's state, and tells of each event. */
abstract class ObservedCursor extends TableCursor {
    private final PolicyChain chain;
    private int state;

    ObservedCursor(PolicyChain chain, PolicyWalk walk, UniformRandomProvider random, Tally tally) {
        super(walk, random, tally);
        this.chain = chain;
    }

    abstract void observe(Controller.Event<Integer> event);

    final int state() {
        return state;
    }

    @Override
    public Place start() {
        Place place = super.start();
        state = chain.destination(transition());
        return place;
    }

    @Override
    public final Place jump(double time, double reward) {
        moveTo(chain.destination(transition()), time, reward);
        return super.jump(time, reward);
    }

    final void moveTo(int next, double time, double reward) {
        observe(new Controller.Event<>(time, state, chain.action(state, transition()), next, reward));
        state = next;
    }
}
