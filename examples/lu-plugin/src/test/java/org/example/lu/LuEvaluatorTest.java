package org.example.lu;

import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.testkit.EvaluatorTestKit;

class LuEvaluatorTest extends EvaluatorTestKit {
    @Override
    protected Evaluator evaluator() {
        return new LuEvaluator();
    }
}
