package org.example.shop;

import java.util.List;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;

/** The cost of a season. Each day a shop may order a box of four items, and then 0, 1 or 2 customers come. */
record Shop(int days) implements CountableModel<Stock> {
    private static final int SHELF = 6;
    private static final int BOX = 4;
    private static final int BOX_COST = 9;
    private static final int LOST_SALE_COST = 5;

    @Override
    public Stock start() {
        return new Stock(0, 0);
    }

    @Override
    public boolean isTarget(Stock stock) {
        return stock.day() == days;
    }

    @Override
    public List<Action<Stock>> actions(Stock stock) {
        return List.of(trade("wait", stock, 0), trade("order", stock, 1));
    }

    @Override
    public Direction direction() {
        return Direction.MIN;
    }

    private static Action<Stock> trade(String name, Stock stock, int boxes) {
        return Action.of(name, sell(stock, boxes, 0, 0.3), sell(stock, boxes, 1, 0.4), sell(stock, boxes, 2, 0.3));
    }

    private static Outcome<Stock> sell(Stock stock, int boxes, int customers, double probability) {
        int items = Math.min(SHELF, stock.items() + boxes * BOX);
        int sold = Math.min(items, customers);
        int cost = boxes * BOX_COST + (customers - sold) * LOST_SALE_COST;
        return Outcome.of(new Stock(stock.day() + 1, items - sold), probability, cost);
    }
}
