package org.mdpmoments.distribution.engine;

import java.util.concurrent.atomic.AtomicInteger;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.Plugins;

/** Does only what an evaluator must, by means of an installed one, and counts how often. */
record CountingEvaluator(Evaluator inner, AtomicInteger calls) implements Evaluator {
    CountingEvaluator(String innerId) {
        this(Plugins.installed().get(Evaluator.class, innerId), new AtomicInteger());
    }

    @Override
    public String id() {
        return "counting";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        calls.incrementAndGet();
        return inner.evaluate(chain, request);
    }

    @Override
    public boolean isExact() {
        return inner.isExact();
    }

    @Override
    public boolean supportsGivenReached() {
        return true;
    }
}
