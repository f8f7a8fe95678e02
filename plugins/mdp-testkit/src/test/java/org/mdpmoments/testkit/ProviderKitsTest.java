package org.mdpmoments.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.PolicyProvider;

/** The kits for models and policies pass sound providers, and each of their tests fails one with its fault. */
public class ProviderKitsTest {
    private static final Problem TOSSES = Explored.of(
                    new Tosses<>("tails", "heads", state -> toss("tails", "heads", 0.5)))
            .problem();

    private record Tosses<S>(S start, S end, Function<S, List<Action<S>>> moves) implements CountableModel<S> {
        @Override
        public boolean isTarget(S state) {
            return state.equals(end);
        }

        @Override
        public List<Action<S>> actions(S state) {
            return moves.apply(state);
        }
    }

    private static <S> List<Action<S>> toss(S again, S end, double chance) {
        return List.of(
                Action.of("toss", Outcome.of(again, 0.5, 1), Outcome.of(end, chance, 1)),
                Action.of("stop", Outcome.of(end, 1, 5)));
    }

    /** Counts the tosses without end. */
    public static class Coin implements ModelProvider {
        @Override
        public String id() {
            return "coin";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("from", "0", ""));
        }

        @Override
        public CountableModel<?> model(Parameters values) {
            return new Tosses<>(values.whole("from", 0, 9), -1, tosses -> toss(tosses + 1, -1, 0.5));
        }
    }

    /** Stops once three tosses are paid for. */
    public static class GiveUp implements PolicyProvider {
        @Override
        public String id() {
            return "give-up";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(new Parameter("after", "2", ""));
        }

        @Override
        public Policy policy(Problem problem, Parameters values) {
            double after = values.number("after");
            return Explored.of(problem, String.class).policy((state, run) -> run.collected() > after ? "stop" : "toss");
        }
    }

    @Nested
    class SoundModel extends ModelTestKit {
        @Override
        protected ModelProvider provider() {
            return new Coin();
        }
    }

    @Nested
    class SoundPolicy extends PolicyTestKit {
        @Override
        protected PolicyProvider provider() {
            return new GiveUp();
        }

        @Override
        protected Problem problem() {
            return TOSSES;
        }
    }

    private static ModelTestKit modelKit(Function<Parameters, CountableModel<?>> models) {
        return new ModelTestKit() {
            @Override
            protected ModelProvider provider() {
                return new Coin() {
                    @Override
                    public CountableModel<?> model(Parameters values) {
                        return models.apply(values);
                    }
                };
            }
        };
    }

    private static PolicyTestKit policyKit(Function<Parameters, Policy> policies) {
        return new PolicyTestKit() {
            @Override
            protected PolicyProvider provider() {
                return new GiveUp() {
                    @Override
                    public Policy policy(Problem problem, Parameters values) {
                        return policies.apply(values);
                    }
                };
            }

            @Override
            protected Problem problem() {
                return TOSSES;
            }
        };
    }

    private static void assertFails(ThrowingCallable test, String message) {
        assertThatThrownBy(test).isInstanceOf(AssertionError.class).hasStackTraceContaining(message);
    }

    private record Nameless(int tosses) {
        @Override
        public String toString() {
            return "state";
        }
    }

    @Test
    void theModelKitFindsEachFault() {
        ModelTestKit parsing = modelKit(values -> new Tosses<>(Integer.parseInt(values.text("from")), 0, null));
        assertFails(parsing::isFoundUnderAnIdThatUsersCanType, "declared as a provider");
        assertFails(parsing::takesOrRefusesAnyValueOfAParameter, "must be taken");
        assertFails(
                modelKit(values -> new Tosses<>(0, -1, n -> toss(n + 1, -1, n < 70 ? 0.5 : 0.4)))
                        ::givesSoundActionsInEveryStateButATarget,
                "state '70', action 'toss'");
        assertFails(
                modelKit(values -> new Tosses<>(0, -1, n -> n < 3 ? toss(n + 1, -1, 0.5) : List.of()))
                        ::givesSoundActionsInEveryStateButATarget,
                "state '3' has an action");
        Nameless end = new Nameless(-1);
        assertFails(
                modelKit(values -> new Tosses<>(new Nameless(0), end, state -> toss(state, end, 0.5)))
                        ::namesEachStateApartAndAlwaysAlike,
                "only one state");
        int[] heads = {1};
        assertFails(
                modelKit(values -> new Tosses<>(new int[1], heads, state -> toss(state.clone(), heads, 0.5)))
                        ::givesEqualAnswersEachTimeAndOnAnyThread,
                "the second time");
    }

    /** Takes the choice that a function of the step gives, and has these inputs and rules. */
    private record BySteps(IntFunction<Integer> choices, Set<Input> inputs, Optional<RangePolicy> rules)
            implements Policy {
        @Override
        public List<Move> moves(int state, int memory) {
            return List.of();
        }

        @Override
        public List<Move> moves(int state, int memory, RunSoFar run) {
            return List.of(new Move(choices.apply((int) run.steps()), Rational.ONE, 0));
        }

        @Override
        public Optional<RangePolicy> rulesFor(Problem problem) {
            return rules;
        }
    }

    @Test
    void thePolicyKitFindsEachFault() {
        Explored<String> coin = Explored.of(TOSSES, String.class);
        PolicyTestKit parsing =
                policyKit(values -> coin.policy(List.of("toss").get(values.whole("after", -9, 9))::concat));
        assertFails(parsing::isFoundUnderAnIdThatUsersCanType, "declared as a provider");
        assertFails(parsing::takesOrRefusesAnyValueOfAParameter, "must be taken");
        assertFails(
                policyKit(values -> coin.policy((state, run) -> run.stepsMoreThan(3) ? "stpo" : "toss"))
                        ::makesAPossibleMoveWhereverARunGoesAndLooksOnlyAtItsInputs,
                "stpo");
        assertFails(
                policyKit(values -> new BySteps(step -> 0, Set.of(), Optional.empty()))
                        ::makesAPossibleMoveWhereverARunGoesAndLooksOnlyAtItsInputs,
                "inputs() must have it");
        AtomicInteger calls = new AtomicInteger();
        assertFails(
                policyKit(values -> coin.policy(state -> calls.incrementAndGet() % 7 == 0 ? "stop" : "toss"))
                        ::givesTheSameMovesEachTimeAndOnAnyThread,
                "the second time");
        Optional<RangePolicy> otherRules = coin.policy((state, run) -> run.stepsMoreThan(2) ? "stop" : "toss")
                .rulesFor(TOSSES);
        assertFails(
                policyKit(values -> new BySteps(step -> step > 3 ? 1 : 0, Set.of(Policy.Input.STEP), otherRules))
                        ::agreesWithItsRules,
                "the rules' choice");
    }
}
