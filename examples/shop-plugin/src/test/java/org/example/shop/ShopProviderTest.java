package org.example.shop;

import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.testkit.ModelTestKit;

class ShopProviderTest extends ModelTestKit {
    @Override
    protected ModelProvider provider() {
        return new ShopProvider();
    }
}
