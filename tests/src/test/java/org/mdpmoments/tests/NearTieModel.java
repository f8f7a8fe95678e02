package org.mdpmoments.tests;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * A seeded model that is small enough to try every policy, with ties and with gaps from 1e-8 to 1e-35 at the first two
 * orders. State 0 chooses between playing and a sure amount that is within a fraction of a gap of playing well, so
 * that it hangs on every near tie after it. The last state is the target.
 */
final class NearTieModel {
    static final int STATES = 5;
    private static final Rational HALF = Rational.of(1, 2);

    private record Outcome(int next, Rational probability, Reward reward) {}

    private final long seed;
    private final Random random;
    private final Rational gap;
    private final Rational discount;
    private final Direction direction;
    private final boolean whole; // whole rewards of one sign, as a quotient needs
    private final int sign;
    private final int[] potential;
    private final List<List<List<Outcome>>> actions = new ArrayList<>(); // by state

    NearTieModel(long seed) {
        this.seed = seed;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        gap = Rational.parse("1e-" + (8 + random.nextInt(28)));
        whole = seed % 3 == 0;
        discount = !whole && random.nextInt(3) == 0 ? Rational.of(9, 10) : Rational.ONE;
        direction = random.nextBoolean() ? Direction.MAX : Direction.MIN;
        sign = random.nextBoolean() ? 1 : -1;
        potential = random.ints(STATES + 1, -5, 6).toArray();
        potential[STATES] = 0;
        Rational exit = random.nextInt(4) == 0 ? Rational.parse("1e-" + (3 + random.nextInt(14))) : HALF;
        actions.add(new ArrayList<>(List.of(List.of(new Outcome(1, Rational.ONE, Reward.ZERO)))));
        for (int state = 1; state < STATES; state++) {
            List<List<Outcome>> own = new ArrayList<>();
            long shape = random.nextLong();
            for (int action = 0; action < 2 + (state == 1 ? 1 : 0); action++) {
                boolean twin = action == 0 || random.nextBoolean();
                own.add(action(state, new Random(twin ? shape : random.nextLong()), twin, exit));
            }
            actions.add(own);
        }
        Solution playing = Solver.using("exact").withOrder(1).solve(problem(1));
        if (!whole && playing.status(0).orElseThrow() == Status.FINITE) {
            Rational value = playing.moments(0).orElseThrow().mean().exact().orElseThrow();
            actions.get(0)
                    .add(List.of(
                            new Outcome(STATES, Rational.ONE, Reward.of(value.add(nudge().divide(Rational.of(64)))))));
        }
    }

    private Rational nudge() {
        return gap.multiply(Rational.of(random.nextInt(3) - 1));
    }

    /** One that progresses may go on to the next state; any other may circle. */
    private List<Outcome> action(int state, Random shape, boolean progresses, Rational exit) {
        int onward = progresses || shape.nextBoolean() ? state + 1 : 1 + shape.nextInt(STATES - 1);
        int other = 1 + shape.nextInt(STATES - 1);
        Rational chance =
                onward == STATES ? exit : shape.nextInt(5) == 0 ? Rational.ONE : Rational.of(4 + shape.nextInt(3), 7);
        if (whole && !chance.isOne()) {
            chance = chance.add(nudge().multiply(chance));
        }
        Rational bonus = random.nextInt(6) == 0 ? Rational.of(direction == Direction.MAX ? -1 : 1) : nudge();
        List<Outcome> outcomes =
                new ArrayList<>(List.of(new Outcome(onward, chance, reward(state, onward, bonus, shape))));
        if (!chance.isOne()) {
            outcomes.add(new Outcome(other, Rational.ONE.subtract(chance), reward(state, other, bonus, shape)));
        }
        return outcomes;
    }

    private Reward reward(int state, int next, Rational bonus, Random shape) {
        if (whole) {
            return Reward.of(Rational.of(sign * shape.nextInt(3)));
        }
        // Without the bonus, the drop in a potential would make all actions tie on the mean.
        Rational mean = Rational.of(potential[state])
                .subtract(discount.multiply(Rational.of(potential[next])))
                .add(bonus);
        Rational spread = Rational.ONE.add(nudge());
        return switch (shape.nextInt(4)) {
            case 0 -> Reward.of(new Distribution.Normal(mean, spread));
            case 1 -> Reward.of(new Distribution.Uniform(mean.subtract(spread), mean.add(spread)));
            default -> Reward.of(mean);
        };
    }

    /**
     * The model with so many copies of each state, between which runs move at random. That changes no moment. Copy c of
     * state s is s + c * STATES.
     */
    Problem problem(int copies) {
        Random moves = new Random(seed);
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure("reward");
        int target = STATES * copies;
        for (int state = 0; state < target; state++) {
            int number = 0;
            for (List<Outcome> action : actions.get(state % STATES)) {
                for (Outcome outcome : action) {
                    for (int half = 0; half < Math.min(2, copies); half++) {
                        int branch = builder.addBranch(
                                outcome.next == STATES ? target : outcome.next + STATES * moves.nextInt(copies),
                                builder.weightIndex(
                                        copies == 1 ? outcome.probability : outcome.probability.multiply(HALF)));
                        builder.setReward(0, branch, builder.rewardIndex(outcome.reward));
                    }
                }
                builder.endChoice(builder.actionIndex("a" + number++));
            }
            builder.endState();
        }
        builder.endState();
        BitSet targets = new BitSet();
        targets.set(target);
        return Problem.of(builder.build())
                .withTarget(targets)
                .withDiscount(discount)
                .withDirection(direction)
                .withStart(
                        seed % 4 == 1 ? Map.of(0, Rational.of(1, 3), 3, Rational.of(2, 3)) : Map.of(0, Rational.ONE));
    }

    /** With memory 0 it tosses a coin between the first and the last action, and with memory 1 takes the first. */
    static Policy remembering(Model model) {
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                int first = model.firstChoice(state);
                return memory == 1
                        ? List.of(new Move(first, Rational.ONE, state % STATES % 2))
                        : List.of(new Move(first, HALF, 0), new Move(model.firstChoice(state + 1) - 1, HALF, 1));
            }

            @Override
            public int memoryCount() {
                return 2;
            }
        };
    }

    /** The chain of {@link #remembering}, in which memory 1 adds STATES to a state's number. */
    Problem rememberingChain() {
        Problem problem = problem(1);
        Model model = problem.model();
        IndexedModelBuilder builder = new IndexedModelBuilder();
        builder.addRewardStructure("reward");
        for (int pair = 0; pair < 2 * STATES; pair++) {
            for (Policy.Move move : remembering(model).moves(pair % STATES, pair / STATES)) {
                for (Outcome outcome :
                        actions.get(pair % STATES).get(move.choice() - model.firstChoice(pair % STATES))) {
                    int branch = builder.addBranch(
                            outcome.next == STATES ? 2 * STATES : outcome.next + STATES * move.nextMemory(),
                            builder.weightIndex(outcome.probability.multiply(move.probability())));
                    builder.setReward(0, branch, builder.rewardIndex(outcome.reward));
                }
            }
            builder.endChoice(IndexedModelBuilder.NO_ACTION);
            builder.endState();
        }
        builder.endState();
        return Problem.of(builder.build()).withDiscount(discount).withStart(problem.start());
    }
}
