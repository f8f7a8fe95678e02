package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.sim.Fixtures.assertAgrees;
import static org.mdpmoments.sim.Fixtures.assertCovers;
import static org.mdpmoments.sim.Fixtures.discrete;
import static org.mdpmoments.sim.Fixtures.momentsOf;
import static org.mdpmoments.sim.Fixtures.number;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Policy.Input;
import org.mdpmoments.model.Policy.Move;
import org.mdpmoments.model.Policy.RunSoFar;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.spi.Runner;
import org.mdpmoments.spi.Work;

/** Policies that the simulator knows only by their moves. */
class AdaptivePolicyTest {
    private static final Simulator SIMULATOR = Fixtures.SIMULATOR.withRuns(20_000);
    private static final Rational ONE = Rational.ONE;
    private static final Rational HALF = Rational.of(1, 2);
    private static final List<Move> FIRST = List.of(new Move(0, ONE, 0));
    private static final List<Move> SECOND = List.of(new Move(1, ONE, 0));
    private static final Problem MACHINE = Problem.of(Model.builder()
            .add("worn", "patch", "worn", 0.5, 1)
            .add("worn", "patch", "fixed", 0.5, 1)
            .add("worn", "replace", "fixed", 1, 10)
            .build());

    private record Opaque(Input input, int memoryCount, BiFunction<Integer, RunSoFar, List<Move>> rule)
            implements Policy {
        @Override
        public List<Move> moves(int state, int memory) {
            throw new AssertionError("asked without the run");
        }

        @Override
        public List<Move> moves(int state, int memory, RunSoFar run) {
            return rule.apply(memory, run);
        }

        @Override
        public Set<Input> inputs() {
            return Set.of(input);
        }

        @Override
        public Optional<RangePolicy> rulesFor(Problem problem) {
            throw new AssertionError("the simulator must not share the engines' rules");
        }
    }

    private static Policy firstWhile(Input input, Predicate<RunSoFar> condition) {
        return new Opaque(input, 1, (memory, run) -> condition.test(run) ? FIRST : SECOND);
    }

    private static Problem saving(Rational pay) {
        return Problem.of(Model.builder()
                .add("s", "save", "s", ONE, Reward.of(pay))
                .add("s", "stop", "end", ONE, Reward.ZERO)
                .build());
    }

    @Test
    void takesEveryObjectiveHorizonAndTrace() {
        Policy patchTwice = firstWhile(Input.STEP, run -> run.steps() < 2);
        assertAgrees(discrete(4, "1/2 1", "1/4 2", "1/4 12"), SIMULATOR.run(MACHINE, patchTwice));
        assertAgrees(discrete(4, "1/2 1", "1/2 2"), SIMULATOR.run(MACHINE.withHorizon(number("2")), patchTwice));
        Problem chance = MACHINE.withObjective(new PrimaryObjective.ChanceOf(Threshold.parse("<=2")));
        assertCovers(SIMULATOR.run(chance, patchTwice).objective().orElseThrow(), 0.75, 0.02);
        assertCovers(
                SIMULATOR
                        .run(chance, () -> (state, actions, run) -> run.steps() < 2 ? "patch" : "replace")
                        .objective()
                        .orElseThrow(),
                0.75,
                0.02);
        Problem cvar = MACHINE.withDirection(Direction.MIN).withObjective(new PrimaryObjective.Cvar(HALF));
        assertCovers(SIMULATOR.run(cvar, patchTwice).objective().orElseThrow(), 7, 0.5);
        assertThat(SIMULATOR
                        .trace(MACHINE, patchTwice)
                        .limit(50)
                        .map(trace -> trace.events().stream()
                                .map(Controller.Event::action)
                                .toList()))
                .containsOnly(List.of("patch"), List.of("patch", "patch"), List.of("patch", "patch", "replace"));
    }

    @Test
    void randomisesAndRemembers() {
        // At first a coin decides whether to patch; after one patch it replaces.
        Policy once = new Opaque(
                Input.STEP,
                2,
                (memory, run) ->
                        memory == 0 ? List.of(new Move(0, number("0.2"), 1), new Move(1, number("0.8"), 0)) : SECOND);
        assertAgrees(discrete(4, "0.1 1", "0.1 11", "0.8 10"), SIMULATOR.run(MACHINE, once));
    }

    @Test
    void readsTheClock() {
        Model arrivals = Model.builder()
                .addRate("open", "wait", "open", number("2"), Reward.of(ONE))
                .add("open", "close", "closed", 1, -1)
                .build();
        assertAgrees(
                momentsOf(new Distribution.Poisson(number("3")), 4),
                SIMULATOR.run(Problem.of(arrivals), firstWhile(Input.CLOCK, run -> run.clock() < 1.5)));
    }

    @Test
    void seesTheExactAmountHoweverItIsCounted() {
        Random random = new Random(3);
        List<SizeThresholds> paths = List.of(
                SizeThresholds.USUAL,
                SizeThresholds.USUAL.with(0, SizeThreshold.MOST_LATTICE_BITS),
                SizeThresholds.USUAL.with(0, SizeThreshold.MOST_LATTICE_BITS, SizeThreshold.MOST_PENDING_PAYMENTS));
        for (int round = 0; round < 30; round++) {
            Rational pay = Rational.of(1 + random.nextInt(99), 10);
            Rational discount = random.nextBoolean() ? ONE : Rational.of(5 + random.nextInt(5), 10);
            int steps = 1 + random.nextInt(5);
            Rational limit = IntStream.range(0, steps)
                    .mapToObj(step -> pay.multiply(discount.pow(step)))
                    .reduce(Rational.ZERO, Rational::add);
            for (Predicate<RunSoFar> within : List.<Predicate<RunSoFar>>of(
                    run -> !run.collectedMoreThan(limit),
                    run -> !run.collectedMoreThan(limit.doubleValue()),
                    run -> run.amount().compareTo(limit) <= 0,
                    run -> run.collected() <= limit.doubleValue())) {
                for (SizeThresholds path : paths) {
                    Simulation runs = path.during(() -> SIMULATOR
                            .withThreads(1)
                            .withRuns(2)
                            .run(saving(pay).withDiscount(discount), firstWhile(Input.AMOUNT, within)));
                    assertThat(runs.steps()).as("round %d, %s", round, path).isEqualTo(2 * (steps + 2));
                }
            }
        }
    }

    @Test
    void isStuckWhereItsAmountCanNoLongerMove() {
        Simulation idle = SIMULATOR
                .withRuns(100)
                .run(saving(Rational.ZERO), firstWhile(Input.AMOUNT, run -> run.collected() < 1));
        assertThat(idle.stuckRuns()).isEqualTo(100);
        Simulation late =
                SIMULATOR.withRuns(100).run(saving(Rational.ZERO), firstWhile(Input.STEP, run -> run.steps() < 500));
        assertThat(late.finishedRuns()).isEqualTo(100);
    }

    @Test
    void refusesMovesThatAreNoDistributionOverTheChoices() {
        for (List<Move> moves : List.of(
                List.<Move>of(),
                List.of(new Move(2, ONE, 0)),
                List.of(new Move(0, HALF, 0)),
                List.of(new Move(0, ONE, 1)))) {
            assertThatThrownBy(() -> SIMULATOR.run(MACHINE, new Opaque(Input.STEP, 1, (memory, run) -> moves)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("state 'worn' at step 0");
        }
    }

    @Test
    void rulesTravelToAnotherMachine() {
        Runner copying = new Runner() {
            @Override
            public String id() {
                return "copying";
            }

            @Override
            @SuppressWarnings("unchecked")
            public <R extends Serializable> void run(
                    Work<R> work, int pieces, int threads, ObjIntConsumer<R> receiver) {
                try {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    new ObjectOutputStream(bytes).writeObject(work);
                    Runner.threads()
                            .run(
                                    (Work<R>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                                            .readObject(),
                                    pieces,
                                    threads,
                                    receiver);
                } catch (IOException | ClassNotFoundException e) {
                    throw new AssertionError(e);
                }
            }
        };
        List<RangePolicy.Rule> rules = List.of(
                new RangePolicy.Rule(0, OptionalInt.empty(), Optional.empty(), Optional.of(ONE), 0),
                new RangePolicy.Rule(0, OptionalInt.empty(), Optional.of(ONE), Optional.empty(), 1));
        Policy ranged = RangePolicy.builderFor(MACHINE.model()).build(state -> state == 0 ? rules : List.of());
        assertAgrees(
                discrete(4, "1/2 1", "1/4 2", "1/4 12"),
                SIMULATOR.withRunner(copying).run(MACHINE, ranged));
    }
}
