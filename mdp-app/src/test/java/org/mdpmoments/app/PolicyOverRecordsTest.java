package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class PolicyOverRecordsTest {
    private record Place(boolean home) {}

    /** Leaving home costs 1. The way back costs 10 by cab, or 2 for each try at a lift, which comes half the time. */
    private record Trip(boolean cabFirst) implements CountableModel<Place> {
        @Override
        public Place start() {
            return new Place(true);
        }

        @Override
        public boolean isTarget(Place place) {
            return false;
        }

        @Override
        public List<Action<Place>> actions(Place place) {
            if (place.home) {
                return List.of(Action.of("leave", Outcome.of(new Place(false), 1, 1)));
            }
            Action<Place> lift = Action.of("lift", Outcome.of(start(), 0.5, 2), Outcome.of(place, 0.5, 2));
            Action<Place> cab = Action.of("cab", Outcome.of(start(), 1, 10));
            return cabFirst ? List.of(cab, lift) : List.of(lift, cab);
        }
    }

    private static final Explored<Place> TRIP = Explored.of(new Trip(false));
    private static final Problem BACK =
            TRIP.problem().withTarget(TRIP.where(Place::home)).withFirstReturn();

    private static void assertMean(Problem problem, Policy policy, double mean) {
        for (Scope scope : Scope.values()) {
            assertThat(Solver.auto()
                            .withScope(scope)
                            .answer(problem, policy)
                            .moments()
                            .mean()
                            .value())
                    .isCloseTo(mean, within(1e-6));
        }
    }

    @Test
    void aPolicyMayBeMadeBeforeOrAfterTheFirstReturn() {
        Explored<Place> after = Explored.of(BACK, Place.class);
        assertThat(after.states()).extracting(Place::home).containsExactly(true, false, true);
        assertThat(after.number(new Place(true))).isZero();
        assertThat(BACK.model().stateName(2)).isEqualTo("Place[home=true] (again)");
        for (Explored<Place> states : List.of(TRIP, after)) {
            Policy lift = states.policy(place -> "lift");
            assertMean(BACK, lift, 5);
            assertMean(BACK.withHorizon(Rational.of(3)), lift, 4);
            assertThat(lift.moves(2, 0)).isEmpty();
            // 3, 5 or 15, with the chances 1/2, 1/4 and 1/4.
            assertMean(BACK, states.policy((place, run) -> run.collected() > 4 ? "cab" : "lift"), 6.5);
            assertMean(BACK, states.policy((place, run) -> run.stepsMoreThan(2) ? "cab" : "lift"), 6.5);
        }
    }

    @Test
    void aPolicyIsRefusedOnAModelOfTheSameSizeThatIsNumberedOtherwise() {
        Policy lift = TRIP.policy(place -> "lift");
        assertMean(Explored.of(new Trip(false)).problem().withHorizon(Rational.of(2)), lift, 3);
        Problem swapped = Explored.of(new Trip(true)).problem().withHorizon(Rational.of(2));
        assertThatThrownBy(() -> Solver.auto().answer(swapped, lift)).hasMessageContaining("made for another model");
    }
}
