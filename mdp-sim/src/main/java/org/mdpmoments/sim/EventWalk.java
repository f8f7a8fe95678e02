package org.mdpmoments.sim;

import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A model under a policy written in Java. It can be serialised if the model and the supplier can. */
record EventWalk<S>(
        Dynamics<S> dynamics,
        Supplier<Controller<S>> controllers,
        boolean needsTarget,
        Horizon horizon,
        double largestPayment)
        implements Walk {
    static <S> EventWalk<S> of(Dynamics<S> dynamics, Objective objective, Supplier<Controller<S>> controllers) {
        DoubleSummaryStatistics sizes = dynamics.paymentSizes();
        double largest = Math.max(0, sizes.getMax());
        Horizon horizon = Horizon.of(objective, sizes.getMin(), largest);
        return new EventWalk<>(dynamics, controllers, objective.needsTarget(), horizon, largest);
    }

    @Override
    public void walk(UniformRandomProvider random, Quota quota, Tally tally) {
        EventLoop<S> loop = new EventLoop<>(this, random, quota.stepLimit(), tally);
        while (quota.allowsRun(tally)) {
            loop.makeRun();
        }
    }
}
