package org.example.shop;

import java.util.List;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;

/** Offers the shop as {@code plugin:shop}. */
public final class ShopProvider implements ModelProvider {
    @Override
    public String id() {
        return "shop";
    }

    @Override
    public String description() {
        return "the cost of stocking a shop for a season";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("days", "30", "the length of the season"));
    }

    @Override
    public CountableModel<?> model(Parameters values) {
        return new Shop(values.whole("days", 1, 100_000));
    }
}
