package org.example.counting;

import java.util.concurrent.atomic.AtomicInteger;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

/** Does the one thing that an evaluator must, and counts how often it is asked. */
public final class Counting implements Evaluator {
    public static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public String id() {
        return "counting";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        CALLS.incrementAndGet();
        return Plugins.installed().get(Evaluator.class, "exact").evaluate(chain, request);
    }

    @Override
    public boolean supportsGivenReached() {
        return true;
    }

    @Override
    public boolean isExact() {
        return true;
    }
}
