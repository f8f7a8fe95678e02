package org.example.shop;

import java.util.List;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/** A policy over the shop's own records, which is why it shares the shop's jar. */
public final class Thrifty implements PolicyProvider {
    @Override
    public String id() {
        return "thrifty";
    }

    @Override
    public String description() {
        return "for plugin:shop: order when fewer than two items are left, until too much is spent";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("limit", "200", "the cost past which nothing is ordered"));
    }

    @Override
    public Policy policy(Problem problem, Parameters values) {
        double limit = values.number("limit");
        return Explored.of(problem, Stock.class)
                .policy((stock, run) -> stock.items() >= 2 || run.collected() > limit ? "wait" : "order");
    }
}
