package org.mdpmoments.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Generated models, by name and number of states. State 0 is the start and the last state is the target. */
final class Shapes {
    static final Map<String, IntFunction<Problem>> BY_NAME = new LinkedHashMap<>();

    static {
        BY_NAME.put("chain", states -> new Shapes().pipeline(states, 1, true));
        BY_NAME.put("mdp", states -> new Shapes().pipeline(states, 3, true));
        BY_NAME.put("acyclic", states -> new Shapes().pipeline(states, 3, false));
        BY_NAME.put("grid", states -> new Shapes().grid(states, Rational.of(4, 5)));
        BY_NAME.put("icy-grid", states -> new Shapes().grid(states, Rational.of(1, 3)));
        BY_NAME.put("rough-grid", states -> new Shapes().roughGrid(states));
        BY_NAME.put("random", states -> new Shapes().random(states));
        BY_NAME.put("birth-death", states -> new Shapes().birthDeath(states));
        BY_NAME.put("dense", states -> new Shapes().dense(states));
    }

    private static final int[][] MOVES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] costs = new int[20];

    private Shapes() {
        builder.addRewardStructure("cost");
        for (int cost = 0; cost < costs.length; cost++) {
            costs[cost] = builder.rewardIndex(Reward.of(Rational.of(cost)));
        }
    }

    private void branch(int next, int weight, int cost) {
        builder.setReward(0, builder.addBranch(next, weight), costs[cost]);
    }

    private Problem finish() {
        builder.endState();
        return Problem.of(builder.build()).withDirection(Direction.MIN);
    }

    /** Stages of 20 states; a step advances, skips ahead, or (with rework) falls back to the start of its stage. */
    private Problem pipeline(int states, int actions, boolean rework) {
        int[] weights = {
            builder.weightIndex(Rational.of(3, 5)),
            builder.weightIndex(Rational.of(3, 10)),
            builder.weightIndex(Rational.of(1, 10))
        };
        for (int state = 0; state < states; state++) {
            for (int action = 0; action < actions; action++) {
                branch(state + 1, weights[0], random.nextInt(1, 4));
                branch(Math.min(states, state + 2 + random.nextInt(5)), weights[1], random.nextInt(1, 4));
                branch(rework ? state - state % 20 : Math.min(states, state + 9), weights[2], random.nextInt(1, 10));
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        return finish();
    }

    /** Corner to corner in the fewest steps; a move that fails slips to either side, and walls hold. */
    private Problem grid(int states, Rational success) {
        int side = (int) Math.round(Math.sqrt(states));
        int ahead = builder.weightIndex(success);
        int aside = builder.weightIndex(Rational.ONE.subtract(success).divide(Rational.of(2)));
        for (int state = 0; state < side * side - 1; state++) {
            for (int action = 0; action < MOVES.length; action++) {
                for (int turn = -1; turn <= 1; turn++) {
                    branch(
                            neighbour(state, side, Math.floorMod(action + turn, MOVES.length)),
                            turn == 0 ? ahead : aside,
                            1);
                }
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        return finish();
    }

    /** The same trip where moves slip in any direction, and a quarter of the cells are free to cross but dear to slip on. */
    private Problem roughGrid(int states) {
        int side = (int) Math.round(Math.sqrt(states));
        int ahead = builder.weightIndex(Rational.of(17, 20));
        int astray = builder.weightIndex(Rational.of(1, 20));
        for (int state = 0; state < side * side - 1; state++) {
            boolean ice = random.nextInt(4) == 0;
            for (int action = 0; action < MOVES.length; action++) {
                for (int move = 0; move < MOVES.length; move++) {
                    int slipped = move == action ? 0 : 18;
                    branch(neighbour(state, side, move), move == action ? ahead : astray, ice ? slipped : 3);
                }
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        return finish();
    }

    private static int neighbour(int state, int side, int move) {
        int x = Math.max(0, Math.min(side - 1, state % side + MOVES[move][0]));
        int y = Math.max(0, Math.min(side - 1, state / side + MOVES[move][1]));
        return y * side + x;
    }

    /** Three actions of three successors, one component; one state in a thousand can reach the target. */
    private Problem random(int states) {
        int[] weights = {
            builder.weightIndex(Rational.of(1, 2)),
            builder.weightIndex(Rational.of(3, 10)),
            builder.weightIndex(Rational.of(1, 5))
        };
        for (int state = 0; state < states; state++) {
            for (int action = 0; action < 3; action++) {
                branch(random.nextInt(states), weights[0], random.nextInt(1, 10));
                branch(state % 1000 == 999 ? states : random.nextInt(states), weights[1], random.nextInt(1, 10));
                branch(action == 0 ? (state + 1) % states : random.nextInt(states), weights[2], random.nextInt(1, 10));
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        return finish();
    }

    /** The steps that a full queue at load 0.999 takes to empty. */
    private Problem birthDeath(int states) {
        int arrival = builder.weightIndex(Rational.of(999, 1999));
        int service = builder.weightIndex(Rational.of(1000, 1999));
        for (int free = 0; free < states; free++) {
            branch(Math.max(0, free - 1), arrival, 1);
            branch(free + 1, service, 1);
            builder.endChoice(IndexedModelBuilder.NO_ACTION);
            builder.endState();
        }
        return finish();
    }

    /** Two actions that each lead to every state. */
    private Problem dense(int states) {
        int[] weights = new int[states + 1];
        for (int state = 0; state < states; state++) {
            for (int action = 0; action < 2; action++) {
                Arrays.setAll(weights, next -> random.nextInt(1, 100));
                int total = Arrays.stream(weights).sum();
                for (int next = 0; next <= states; next++) {
                    branch(next, builder.weightIndex(Rational.of(weights[next], total)), random.nextInt(1, 10));
                }
                builder.endChoice(builder.actionIndex("a" + action));
            }
            builder.endState();
        }
        return finish();
    }
}
