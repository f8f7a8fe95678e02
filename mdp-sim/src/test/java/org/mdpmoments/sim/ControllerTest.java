package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertCovers;
import static org.mdpmoments.sim.Fixtures.central;
import static org.mdpmoments.sim.Fixtures.chain;
import static org.mdpmoments.sim.Fixtures.discrete;
import static org.mdpmoments.sim.Fixtures.momentsOf;
import static org.mdpmoments.sim.Fixtures.number;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.CountableModel.Action;
import org.mdpmoments.model.CountableModel.Outcome;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

class ControllerTest {
    private static final Simulator SIMULATOR = Fixtures.SIMULATOR.withRuns(40_000);
    private static final Objective COST = Objective.of(Direction.MIN);
    private static final Supplier<Controller<Integer>> FIRST = () -> (state, actions, run) -> actions.get(0);

    private static final Problem MACHINE = Problem.of(Model.builder()
            .add("worn", "patch", "worn", 0.5, 1)
            .add("worn", "patch", "fixed", 0.5, 1)
            .add("worn", "replace", "fixed", 1, 10)
            .build());

    /** Starts at 1 and ends at 0. */
    private record Counter(Function<Integer, List<Action<Integer>>> rule) implements CountableModel<Integer> {
        @Override
        public Integer start() {
            return 1;
        }

        @Override
        public boolean isTarget(Integer state) {
            return state == 0;
        }

        @Override
        public List<Action<Integer>> actions(Integer state) {
            return rule.apply(state);
        }
    }

    private static Outcome<Integer> to(int next, String probability) {
        return new Outcome<>(next, number(probability), Reward.TIME);
    }

    @Test
    void aControllerRemembersItsOwnRun() {
        Supplier<Controller<Integer>> patchTwice = () -> new Controller<>() {
            private int patches;

            @Override
            public String choose(Integer state, List<String> actions, Run run) {
                return patches < 2 ? "patch" : "replace";
            }

            @Override
            public void observe(Event<Integer> event) {
                patches += event.action().equals("patch") ? 1 : 0;
            }
        };
        assertAgrees(discrete(4, "1/2 1", "1/4 2", "1/4 12"), SIMULATOR.run(MACHINE, patchTwice));
    }

    @Test
    void aRandomisingControllerIsReproducible() {
        Supplier<Controller<Integer>> mixed =
                () -> (state, actions, run) -> run.collected() == 0 && run.random() < 0.2 ? "patch" : "replace";
        Simulation simulation = SIMULATOR.withThreads(3).run(MACHINE, mixed);
        assertAgrees(discrete(4, "0.1 1", "0.1 11", "0.8 10"), simulation);
        assertThat(SIMULATOR
                        .withThreads(1)
                        .run(MACHINE, mixed)
                        .sample()
                        .orElseThrow()
                        .bins())
                .isEqualTo(simulation.sample().orElseThrow().bins());
    }

    @Test
    void aControllerReadsTheClock() {
        // Counts arrivals at rate 2 until one comes after time 1.5: a Poisson number, and that last one.
        Model arrivals = Model.builder()
                .addRate("open", "wait", "open", number("2"), Reward.of(Rational.ONE))
                .add("open", "close", "closed", 1, -1)
                .build();
        Simulation simulation = SIMULATOR.run(
                Problem.of(arrivals), () -> (state, actions, run) -> run.clock() < 1.5 ? "wait" : "close");
        assertAgrees(momentsOf(new Distribution.Poisson(number("3")), 4), simulation);
    }

    @Test
    void runsOnAnUnboundedQueue() {
        // The busy period of M/M/1 with rates 1 and 4: mean 1 / (4 - 1), and variance (4 + 1) / (4 - 1)^3.
        Counter queue = new Counter(length -> List.of(
                new Action<>("rest", List.of(to(length + 1, "1")), new Distribution.Exponential(number("1"))),
                new Action<>(
                        "serve",
                        List.of(to(length + 1, "1/5"), to(length - 1, "4/5")),
                        new Distribution.Exponential(number("5")))));
        assertAgrees(central("1/3", "5/27"), SIMULATOR.run(queue, COST, () -> (state, actions, run) -> "serve"));
    }

    @Test
    void discountsARunThatNeverEnds() {
        Counter climb = new Counter(level -> List.of(new Action<>("up", List.of(to(level + 1, "1")))));
        Simulation simulation =
                SIMULATOR.withRuns(200).run(climb, new Objective(Direction.MAX, number("0.8"), false), FIRST);
        assertAgrees(central("5", "0"), simulation);
        assertThat(simulation.discountBias()).isBetween(1e-9, 5e-9);
        assertThat(SIMULATOR
                        .withRuns(200)
                        .withStepLimit(100)
                        .run(climb, COST, FIRST)
                        .cutOffRuns())
                .isEqualTo(200);
    }

    @Test
    void recognisesTrapsInFiniteAndCountableModels() {
        Simulation finite = SIMULATOR.run(chain("s end 1/2 1", "s a 1/2 1", "a b 1 1", "b a 1 1"), FIRST);
        assertThat(finite.outcome()).isEqualTo(Simulation.Outcome.MISSES_TARGET);
        assertThat(finite.steps()).isEqualTo(finite.runs());

        // State 2 is a deadlock, and 3 and 4 lead only to each other.
        Counter traps = new Counter(state -> switch (state) {
            case 1 -> List.of(new Action<>("", List.of(to(0, "1/4"), to(2, "1/4"), to(3, "1/2"))));
            case 2 -> List.of();
            default -> List.of(new Action<>("", List.of(to(7 - state, "1"), to(0, "0"))));
        });
        Simulation countable = SIMULATOR.run(traps, new Objective(Direction.MIN, Rational.ONE, true), FIRST);
        assertThat(countable.outcome()).isEqualTo(Simulation.Outcome.COMPLETE);
        assertThat(countable.steps()).isLessThan(2 * countable.runs());
        assertCovers(countable.reachProbability().orElseThrow(), 0.25, 0.01);
    }

    @Test
    void refusesBadAnswersFromJavaCode() {
        assertThatThrownBy(() -> SIMULATOR.run(MACHINE, () -> (state, actions, run) -> "mend"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("worn", "mend", "patch");
        Counter leaky = new Counter(state -> List.of(new Action<>("go", List.of(to(0, "0.9")))));
        assertThatThrownBy(() -> SIMULATOR.run(leaky, COST, FIRST)).hasMessageContaining("sum to 9/10");
        Counter timed = new Counter(
                state -> List.of(new Action<>("go", List.of(to(0, "1")), new Distribution.Exponential(Rational.ONE))));
        assertThatThrownBy(() -> SIMULATOR.run(timed, new Objective(Direction.MAX, number("0.5"), false), FIRST))
                .hasMessageContaining("continuous time");
    }
}
