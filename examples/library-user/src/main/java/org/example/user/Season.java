package org.example.user;

import java.util.List;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.Validation;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;

/** A model and a policy in Java: what does a season cost, and how bad can it get? */
public final class Season {
    record Stock(int day, int items) {}

    /** An order costs 7 and fills the shelf with three items. On most days one customer comes; a lost sale costs 5. */
    record Shop(int days) implements CountableModel<Stock> {
        @Override
        public Stock start() {
            return new Stock(0, 0);
        }

        @Override
        public boolean isTarget(Stock stock) {
            return stock.day == days;
        }

        @Override
        public List<Action<Stock>> actions(Stock stock) {
            return List.of(open("wait", stock.day, stock.items, 0), open("order", stock.day, 3, 7));
        }

        private static Action<Stock> open(String action, int day, int items, double cost) {
            return Action.of(
                    action,
                    Outcome.of(new Stock(day + 1, items), 0.3, cost),
                    Outcome.of(new Stock(day + 1, Math.max(0, items - 1)), 0.7, items == 0 ? cost + 5 : cost));
        }

        @Override
        public Direction direction() {
            return Direction.MIN;
        }
    }

    private Season() {}

    public static void main(String[] args) {
        Solver solver = Solver.auto();

        Explored<Stock> shop = Explored.of(new Shop(70));
        Policy thrifty = shop.policy((stock, run) -> run.collected() > 200 ? "wait" : "order");
        Answer mine = solver.answer(shop.problem(), thrifty);
        Answer safe = solver.answer(shop.problem().withCvar(0.05));
        Validation.of(safe).withSeed(1).run().requireAgreement();

        System.out.println("thrifty: mean " + mine.moments().mean().value() + ", 95% of seasons cost at most "
                + mine.distribution().quantile(0.95).value());
        System.out.println("safe: the worst 5% cost " + safe.objective().orElseThrow().value() + " on average");
        System.out.println("on the first day: "
                + shop.action(safe.policy(), new Stock(0, 0), Policy.RunSoFar.of(0, 0)).orElseThrow());
        System.out.println("the simulation agrees");
    }
}
