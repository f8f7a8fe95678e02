package org.example.counting;

import java.util.List;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/** Leaving home costs 1. The way back costs 10 by cab, or 2 for each try at a lift, which comes half the time. */
public final class Ring implements ModelProvider, PolicyProvider, CountableModel<Ring.Place> {
    /** Home is 0. */
    public record Place(int at) {}

    @Override
    public String id() {
        return "way-back";
    }

    @Override
    public CountableModel<?> model(Parameters values) {
        return this;
    }

    @Override
    public Policy policy(Problem problem, Parameters values) {
        return Explored.of(problem, Place.class)
                .policy((place, run) -> run.collected() > 4 * place.at ? "cab" : "lift");
    }

    @Override
    public Place start() {
        return new Place(0);
    }

    @Override
    public boolean isTarget(Place place) {
        return false;
    }

    @Override
    public List<Action<Place>> actions(Place place) {
        return place.at == 0
                ? List.of(Action.of("leave", Outcome.of(new Place(1), 1, 1)))
                : List.of(
                        Action.of("lift", Outcome.of(start(), 0.5, 2), Outcome.of(place, 0.5, 2)),
                        Action.of("cab", Outcome.of(start(), 1, 10)));
    }
}
