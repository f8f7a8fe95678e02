package org.mdpmoments.testkit;

import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Plugins;

class ExactEvaluatorKitTest extends EvaluatorTestKit {
    @Override
    protected Evaluator evaluator() {
        return Plugins.installed().get(Evaluator.class, "exact");
    }
}
