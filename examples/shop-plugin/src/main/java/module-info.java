/** A model and its policy for mdp-moments. */
module org.example.shop {
    requires org.mdpmoments.api;

    provides org.mdpmoments.spi.ModelProvider with
            org.example.shop.ShopProvider;
    provides org.mdpmoments.spi.PolicyProvider with
            org.example.shop.Thrifty;
}
