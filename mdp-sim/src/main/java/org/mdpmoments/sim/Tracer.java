package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.mdpmoments.model.Model;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyFault;
import org.mdpmoments.sim.table.PolicyWalk;
import org.mdpmoments.sim.tally.Tally;

/** Writes down the events of one run of the engine. */
final class Tracer extends ObservedCursor {
    private final Model model;
    private final List<Controller.Event<String>> events = new ArrayList<>();

    private Tracer(PolicyChain chain, PolicyWalk walk, UniformRandomProvider random, Tally tally) {
        super(chain, walk, random, tally);
        model = chain.problem.model();
    }

    static Trace run(PolicyChain chain, PolicyWalk walk, UniformRandomProvider random, long stepLimit) {
        Tally tally = new Tally(1, new double[0]);
        Tracer tracer = new Tracer(chain, walk, random, tally);
        try {
            double collected = walk.engine(tracer, random).makeRun(stepLimit, tally);
            Trace.Ending ending = tally.finished > 0
                    ? Trace.Ending.FINISHED
                    : tally.stuck > 0 ? Trace.Ending.STUCK : Trace.Ending.CUT_OFF;
            String start = tracer.events.isEmpty()
                    ? tracer.model.stateName(tracer.state())
                    : tracer.events.get(0).from();
            return new Trace(start, tracer.events, ending, collected);
        } catch (PolicyFault e) {
            throw e.in(chain);
        }
    }

    @Override
    void observe(Controller.Event<Integer> event) {
        events.add(new Controller.Event<>(
                event.time(),
                model.stateName(event.from()),
                event.action(),
                model.stateName(event.to()),
                event.reward()));
    }

    @Override
    public void halt(double time, double reward) {
        moveTo(state(), time, reward);
    }
}
