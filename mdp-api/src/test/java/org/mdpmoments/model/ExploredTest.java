package org.mdpmoments.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Policy.Input;
import org.mdpmoments.model.Policy.RunSoFar;

class ExploredTest {
    private record Rung(int height) {}

    private record Ladder(int top, Function<Rung, List<Action<Rung>>> moves) implements CountableModel<Rung> {
        @Override
        public Rung start() {
            return new Rung(0);
        }

        @Override
        public boolean isTarget(Rung rung) {
            return rung.height == top;
        }

        @Override
        public List<Action<Rung>> actions(Rung rung) {
            return moves.apply(rung);
        }

        @Override
        public Direction direction() {
            return Direction.MIN;
        }
    }

    private static final Explored<Rung> LADDER = Explored.of(new Ladder(500, ExploredTest::climb));

    private static List<Action<Rung>> climb(Rung rung) {
        Rung up = new Rung(rung.height + 1);
        return List.of(
                Action.of("try", Outcome.of(up, 0.1, 0.3), Outcome.of(rung, 0.9, 0.3), Outcome.of(new Rung(-7), 0, 0)),
                Action.of("pay", Outcome.of(up, 1, 4)));
    }

    @Test
    void mapsStatesBothWaysAndTakesDoublesAsTyped() {
        Problem problem = LADDER.problem();
        assertThat(LADDER.states()).hasSize(501);
        assertThat(LADDER.states().get(LADDER.number(new Rung(77)))).isEqualTo(new Rung(77));
        assertThat(LADDER.find(new Rung(-7))).isEmpty();
        assertThat(problem.target())
                .isEqualTo(LADDER.where(rung -> rung.height == 500))
                .isEqualTo(problem.model().label("target"));
        assertThat(problem.direction()).isEqualTo(Direction.MIN);
        assertThat(problem.model().probability(0)).isEqualTo(Rational.of(1, 10));
        assertThat(problem.reward().reward(0)).isEqualTo(Reward.of(Rational.of(3, 10)));
    }

    @Test
    void aProblemGivesItsRecordsOrItsNamesBack() {
        Problem asked = LADDER.problem().withCvar(0.1);
        assertThat(Explored.of(asked, Rung.class).states()).isEqualTo(LADDER.states());
        assertThat(Explored.of(asked, String.class).number("Rung[height=3]")).isEqualTo(3);
        assertThatThrownBy(() -> Explored.of(asked, Integer.class))
                .hasMessageContaining("Integer are needed, but 'Rung[height=0]' is of the type Rung");
    }

    private static void assertRefused(Function<Rung, List<Action<Rung>>> fault, String cause) {
        assertThatThrownBy(() -> Explored.of(new Ladder(9, rung -> rung.height == 4 ? fault.apply(rung) : climb(rung))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("state 'Rung[height=4]'", cause);
    }

    @Test
    void aFaultOfTheModelNamesItsState() {
        assertRefused(rung -> List.of(Action.of("a", Outcome.of(rung, Double.NaN, 1))), "a probability is NaN");
        assertRefused(rung -> List.of(Action.of("a", Outcome.of(rung, 1, Math.log(0)))), "a reward is -Infinity");
        assertRefused(rung -> List.of(Action.of("a", Outcome.of(null, 1, 1))), "action 'a': a next state is null");
        assertRefused(rung -> List.of(Action.of("a", Outcome.of(rung, 0.9, 1))), "sum to 0.9");
        assertRefused(rung -> List.of(Action.of("a", Outcome.of(rung, -1, 1))), "must be positive");
        assertRefused(rung -> List.of(Action.of("a")), "action 'a'");
        assertRefused(rung -> null, "the list of actions is null");
        assertRefused(rung -> Arrays.asList(climb(rung).get(0), null), "an action is null");
        assertRefused(rung -> climb(new Rung(1 / (rung.height - 4))), "ArithmeticException");
    }

    @Test
    void aModelWithoutEndMeetsALimitOrIsCancelled() {
        Ladder endless = new Ladder(-1, ExploredTest::climb);
        assertThatThrownBy(() -> Explored.of(endless, 1000, Progress.NONE))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("more than 1,000 states");
        assertThatThrownBy(() -> Explored.of(new Ladder(9, rung -> Arrays.asList(new Action[Integer.MAX_VALUE]))))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("-Xmx");
        assertThatThrownBy(() -> Explored.of(
                        endless,
                        1000,
                        (phase, done, total) -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void whatALambdaLooksAtIsFoundOutEvenInOneRareState() {
        assertThat(LADDER.policy((rung, run) -> rung.height < 9 ? "try" : "pay").inputs())
                .isEmpty();
        assertThat(LADDER.policy((rung, run) -> rung.height == 499 && run.stepsMoreThan(1_000_000) ? "pay" : "try")
                        .inputs())
                .containsExactly(Input.STEP);
        Policy hidden = LADDER.policy((rung, run) ->
                rung.height == 499 && run.stepsMoreThan(1_000_000) && run.collectedMoreThan(1e9) ? "pay" : "try");
        assertThat(hidden.inputs()).containsExactly(Input.STEP, Input.AMOUNT);
        assertThat(hidden.moves(498, 0)).hasSize(1);
        assertThatThrownBy(() -> hidden.moves(499, 0)).hasMessageContaining("depends on the run");
        Policy swallowing = LADDER.policy((rung, run) -> {
            try {
                return rung.height == 499 && run.collected() == 12.3 ? "pay" : "try";
            } catch (RuntimeException e) {
                return "try";
            }
        });
        assertThat(swallowing.inputs()).contains(Input.AMOUNT);
    }

    @Test
    void saysWhatAPolicyDoesInARecord() {
        Policy byAmount = LADDER.policy((rung, run) -> run.collectedMoreThan(0.3) ? "pay" : "try");
        for (Policy policy :
                List.of(byAmount, byAmount.rulesFor(LADDER.problem()).orElseThrow())) {
            assertThat(LADDER.action(policy, new Rung(1), RunSoFar.of(1, 0.3))).contains("try");
            assertThat(LADDER.action(policy, new Rung(1), RunSoFar.of(2, 0.6))).contains("pay");
            assertThat(LADDER.action(policy, new Rung(500), RunSoFar.of(2, 0.6)))
                    .isEmpty();
            assertThatThrownBy(() -> LADDER.action(policy, new Rung(1))).hasMessageContaining("RunSoFar.of");
        }
        assertThat(LADDER.action(LADDER.policy(rung -> "pay"), new Rung(9999))).contains("pay");
    }

    @Test
    void publicTypesPrintWhatTheyHold() {
        Explored<Rung> two = Explored.of(new Ladder(2, ExploredTest::climb));
        assertThat(two.toString()).contains("from Rung[height=0]", "3 states, 4 choices, 6 transitions");
        Policy policy = two.policy((rung, run) -> rung.height == 0 || run.collectedMoreThan(1) ? "pay" : "try");
        assertThat(policy).hasToString("Policy[Rung[height=0]: pay; Rung[height=1]: by the run so far]");
        assertThat(policy.rulesFor(two.problem()).orElseThrow().toString())
                .contains("Rung[height=1]: try while collected ≤ 1, then pay");
        assertThat(new Reward(new Distribution.Poisson(Rational.of(5, 2)), Rational.ONE))
                .hasToString("poisson(2.5) + 1 * time");
    }
}
