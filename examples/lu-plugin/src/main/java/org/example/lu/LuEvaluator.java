package org.example.lu;

import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** The provider. It is created at every start of mdp, so it leaves the work, and EJML, to other classes. */
public final class LuEvaluator implements Evaluator {
    @Override
    public String id() {
        return "lu";
    }

    @Override
    public String description() {
        return "floating point on EJML's sparse LU, with proven bounds";
    }

    @Override
    public MomentTable evaluate(PassageModel chain, Request request) {
        return CentralMoments.of(chain, request);
    }
}
