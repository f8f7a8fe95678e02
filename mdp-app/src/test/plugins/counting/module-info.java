module org.example.counting {
    requires org.mdpmoments.api;

    exports org.example.counting;

    provides org.mdpmoments.spi.Evaluator with
            org.example.counting.Counting;
    provides org.mdpmoments.spi.ModelProvider with
            org.example.counting.Ring;
    provides org.mdpmoments.spi.PolicyProvider with
            org.example.counting.Ring,
            org.example.counting.Watchful;
}
