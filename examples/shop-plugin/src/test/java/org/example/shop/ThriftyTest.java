package org.example.shop;

import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.PolicyProvider;
import org.mdpmoments.testkit.PolicyTestKit;

class ThriftyTest extends PolicyTestKit {
    @Override
    protected PolicyProvider provider() {
        return new Thrifty();
    }

    @Override
    protected Problem problem() {
        return Explored.of(new Shop(100)).problem();
    }
}
