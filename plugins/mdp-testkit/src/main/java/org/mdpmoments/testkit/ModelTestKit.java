package org.mdpmoments.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameters;

/**
 * The tests that every model provider should pass. Extend it and implement {@link #provider}. The kit looks at the
 * first 10,000 states, so the model may be infinite. Whether it is the model that you meant is for tests of your own.
 */
public abstract class ModelTestKit {
    private static final int MOST_STATES = 10_000;

    /** For the subclass that JUnit runs. */
    protected ModelTestKit() {}

    /** The provider under test. */
    protected abstract ModelProvider provider();

    /** The parameters that are not to have their defaults. */
    protected Map<String, String> values() {
        return Map.of();
    }

    private CountableModel<?> model() {
        return provider().model(Parameters.of(provider().parameters(), values()));
    }

    private static <S> Explored<S> firstStates(CountableModel<S> model) {
        AtomicInteger left = new AtomicInteger(MOST_STATES);
        return assertDoesNotThrow(() -> Explored.of(new CountableModel<S>() {
            @Override
            public S start() {
                return model.start();
            }

            @Override
            public boolean isTarget(S state) {
                return left.decrementAndGet() < 0 || model.isTarget(state);
            }

            @Override
            public List<Action<S>> actions(S state) {
                return model.actions(state);
            }
        }));
    }

    @Test
    public void isFoundUnderAnIdThatUsersCanType() {
        ProviderChecks.assertFound(ModelProvider.class, provider());
    }

    @Test
    public void takesOrRefusesAnyValueOfAParameter() {
        ProviderChecks.assertSlipsAreInputErrors(provider(), provider()::model);
    }

    /** Override it if a run is meant to get stuck. */
    @Test
    public void givesSoundActionsInEveryStateButATarget() {
        Problem problem = firstStates(model()).problem();
        for (int state = 0; state < problem.model().stateCount(); state++) {
            assertTrue(
                    problem.isTarget(state) || problem.model().choiceCount(state) > 0,
                    "state '" + problem.model().stateName(state) + "' has an action, or is a target");
        }
    }

    /** Policy files and --start go by the names. */
    @Test
    public void namesEachStateApartAndAlwaysAlike() {
        Map<String, Object> byName = new HashMap<>();
        List<?> states = firstStates(model()).states();
        for (Object state : states) {
            assertNull(byName.put(state.toString(), state), "only one state is named '" + state + "'");
        }
        assertEquals(states.toString(), firstStates(model()).states().toString(), "the names, the second time");
    }

    /** That fails for a state without equals and hashCode, such as an array, and for a model that changes. */
    @Test
    public void givesEqualAnswersEachTimeAndOnAnyThread() {
        assertPure(model());
    }

    private static <S> void assertPure(CountableModel<S> model) {
        assertEquals(model.start(), model.start(), "the start, the second time");
        Explored<S> explored = firstStates(model);
        Map<S, List<CountableModel.Action<S>>> first = new HashMap<>();
        for (S state : explored.states()) {
            if (!explored.problem().isTarget(explored.number(state))) {
                first.put(state, List.copyOf(model.actions(state)));
            }
        }
        first.entrySet().parallelStream().forEach(known -> {
            S state = known.getKey();
            assertEquals(known.getValue(), model.actions(state), "the actions of '" + state + "', the second time");
        });
    }
}
