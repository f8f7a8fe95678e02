package org.example.patience;

import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.PolicyProvider;
import org.mdpmoments.testkit.PolicyTestKit;

class PatienceTest extends PolicyTestKit {
    @Override
    protected PolicyProvider provider() {
        return new Patience();
    }

    @Override
    protected Problem problem() {
        return Problem.of(Model.builder()
                .add("leaking", "reseal", "leaking", 0.8, 200)
                .add("leaking", "reseal", "seized", 0.2, 200)
                .add("leaking", "swap", "running", 1, 760)
                .add("seized", "rebuild", "running", 1, 1500)
                .add("seized", "buy new", "running", 1, 2600)
                .build());
    }
}
