package org.example.patience;

import java.util.List;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/** A policy for the model in a file, examples/pump.csv, whose states it knows by name. */
public final class Patience implements PolicyProvider {
    @Override
    public String id() {
        return "patience";
    }

    @Override
    public String description() {
        return "for pump.csv: try the cheap repair until too much is spent";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("limit", "500", "the cost past which the dear repair is taken"));
    }

    @Override
    public Policy policy(Problem problem, Parameters values) {
        double limit = values.number("limit");
        // A comparison, where collected() would have endless values to list: the pump can leak again and again.
        return Explored.of(problem, String.class).policy((state, run) -> {
            boolean patient = !run.collectedMoreThan(limit);
            if (state.equals("leaking")) {
                return patient ? "reseal" : "swap";
            }
            return patient ? "rebuild" : "buy new";
        });
    }
}
