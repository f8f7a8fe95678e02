package org.mdpmoments.format.language.explore;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Interpreter;
import org.mdpmoments.format.kit.expression.Op;
import org.mdpmoments.format.kit.expression.Reals;
import org.mdpmoments.format.kit.expression.Variable;
import org.mdpmoments.format.language.compile.Routine;

/** Works out the choices and branches of states, in rising order of their numbers. For one thread at a time. */
final class Expander {
    /** The states that were to be left, but have no move. */
    final BitSet deadlocks = new BitSet();
    /** Those of them in which a loop would collect something. */
    final BitSet payingDeadlocks = new BitSet();

    /** The first state of a chain in which several moves were enabled, or -1. */
    int firstOverlap = -1;

    private final ModelType type;
    private final StateTable states;
    private final PackedNames names;
    private final Reals reals;
    private final Interpreter interpreter;
    private final MoveFinder finder;
    private final boolean loops;
    private final int chosenReward;
    // The conditions that are evaluated in every state, and where each holds. The first marks the states not to leave.
    private final List<Expr> watched;
    private final Routine[] conditions;
    private final BitSet[] marks;
    private final RewardMeter meter;
    private final boolean levelled;
    private final long[] state;
    private final long[] next;
    private final long[] between;
    // By member of the current move.
    private final GuardedCommand[] members;
    private final int[] outcome;
    private final int[] levelsDone;

    Expander(Machine machine, StateTable states, PackedNames names, Explorer.Request request) {
        this.type = machine.network.type();
        this.states = states;
        this.names = names;
        this.reals = machine.operators.reals();
        this.interpreter = machine.operators.interpreter();
        this.finder = new MoveFinder(machine);
        this.meter = new RewardMeter(machine, request.rewards());
        this.loops = request.loops();
        this.chosenReward = request.chosen();
        this.levelled = machine.hasLevels;
        Stream<Expr> asked = Stream.concat(request.conditions().stream(), request.labels().values().stream());
        watched = Stream.concat(Stream.of(request.end()), asked.filter(condition -> !condition.isZero()))
                .distinct()
                .toList();
        conditions = new Routine[watched.size()];
        marks = new BitSet[watched.size()];
        for (int i = 0; i < marks.length; i++) {
            conditions[i] = machine.routines.of(watched.get(i));
            marks[i] = new BitSet();
        }
        state = machine.newState();
        next = machine.newState();
        between = machine.newState();
        members = new GuardedCommand[machine.network.ports().size()];
        outcome = new int[members.length];
        levelsDone = new int[members.length];
    }

    /** The states so far in which a condition or a label of the request holds. */
    BitSet satisfying(Expr condition) {
        return condition.isZero() ? new BitSet() : marks[watched.indexOf(condition)];
    }

    int rescaledCommands() {
        int count = 0;
        for (GuardedCommand command : finder.commands) {
            count += command.rescaled ? 1 : 0;
        }
        return count;
    }

    void expand(Batch batch) {
        try {
            for (int i = 0; i < batch.states; i++) {
                expand(batch, i);
                batch.choiceEnd[i] = batch.choices;
            }
        } catch (Interpreter.Failure failure) {
            throw failure.explained(" in state " + names.name(state));
        }
        batch.numbers = reals.table();
    }

    private void expand(Batch batch, int position) {
        int number = batch.firstState + position;
        states.get(number, state);
        for (int i = 1; i < conditions.length; i++) {
            if (conditions[i].value(state) != 0) {
                marks[i].set(number);
            }
        }
        if (conditions[0].value(state) != 0) {
            marks[0].set(number);
            return;
        }
        MoveList moves = finder.find(state);
        int earlierChoices = batch.choices;
        if (moves.count > 0) {
            addChoices(batch, position, number, moves);
        }
        if (batch.choices == earlierChoices) {
            deadlocks.set(number);
            payingDeadlocks.set(number, chosenReward < 0 || meter.paysIn(state, chosenReward));
            if (loops) {
                addLoop(batch, position);
            }
        }
    }

    private void addLoop(Batch batch, int position) {
        batch.timed[position] = type.isContinuous();
        meter.enter(state, type.isContinuous(), batch.rewardRates, position);
        batch.add(state, Reals.ONE, meter.lumpsOfState(), reals);
        batch.endChoice(Batch.MIXED);
    }

    private void addChoices(Batch batch, int position, int number, MoveList moves) {
        // Maximal progress: time passes only where nothing can happen at once.
        boolean race = moves.timedCount == moves.count;
        boolean oneChoice = race || type == ModelType.DTMC;
        int share = Reals.ONE;
        if (type == ModelType.DTMC && moves.count > 1) {
            firstOverlap = firstOverlap < 0 ? number : firstOverlap;
            share = reals.apply(Op.DIVIDE, Reals.ONE, reals.apply(Op.TO_REAL, moves.count, 0));
        }
        batch.timed[position] = race;
        meter.enter(state, race, batch.rewardRates, position);
        for (int move = 0; move < moves.count; move++) {
            if (moves.timed[move] == race) {
                if (levelled || moves.start[move + 1] - moves.start[move] > 1) {
                    addJointBranches(batch, number, moves, move, share);
                } else {
                    addBranches(batch, number, moves, move, share);
                }
                if (!oneChoice) {
                    batch.endChoice(moves.syncOf[move]);
                }
            }
        }
        if (oneChoice) {
            batch.endChoice(moves.count == 1 ? moves.syncOf[0] : Batch.MIXED);
        }
    }

    /** The usual case, kept apart for speed: one command, whose assignments all happen at once. */
    private void addBranches(Batch batch, int number, MoveList moves, int move, int share) {
        GuardedCommand command = finder.commands[moves.members[moves.start[move]]];
        command.weigh(number, state);
        for (int i = 0; i < command.outcomes; i++) {
            if (i == 0) {
                meter.choose(state, moves.syncOf[move]);
            }
            StateTable.copy(state, 0, next, 0, state.length);
            if (command.updates[i].length > 0) {
                command.updates[i][0].apply(state, next);
            }
            batch.add(next, reals.multiply(command.weights[i], share), meter.lumps(next), reals);
        }
    }

    private void addJointBranches(Batch batch, int number, MoveList moves, int move, int share) {
        int from = moves.start[move];
        int size = moves.start[move + 1] - from;
        long combinations = 1;
        for (int i = 0; i < size; i++) {
            GuardedCommand command = finder.commands[moves.members[from + i]];
            command.weigh(number, state);
            members[i] = command;
            outcome[i] = 0;
            combinations = Math.min(combinations * command.outcomes, Integer.MAX_VALUE);
        }
        if (combinations > MoveList.MAX_COMBINATIONS) {
            throw new LimitException("one move has more than " + MoveList.MAX_COMBINATIONS + " outcomes");
        }
        if (combinations > 0) {
            meter.choose(state, moves.syncOf[move]);
        }
        for (int left = (int) combinations; left > 0; left--) {
            int weight = step(size, share);
            batch.add(next, weight, meter.lumps(next), reals);
            for (int i = size - 1; left > 1 && ++outcome[i] == members[i].outcomes; i--) {
                outcome[i] = 0;
            }
        }
    }

    /** Makes the next state from the current outcomes of the members, and returns their joint weight. */
    private int step(int size, int share) {
        StateTable.copy(state, 0, next, 0, state.length);
        int weight = share;
        long written = 0;
        boolean clash = false;
        for (int i = 0; i < size; i++) {
            weight = reals.multiply(weight, members[i].weights[outcome[i]]);
            Update[] updates = members[i].updates[outcome[i]];
            if (!levelled && updates.length > 0) {
                updates[0].apply(state, next);
                clash |= (written & updates[0].contested) != 0;
                written |= updates[0].contested;
            }
        }
        if (levelled || clash) {
            StateTable.copy(state, 0, next, 0, state.length);
            stepByLevels(size);
        }
        return weight;
    }

    private void stepByLevels(int size) {
        Arrays.fill(levelsDone, 0, size, 0);
        for (long level = lowestLevel(size); level != Long.MAX_VALUE; level = lowestLevel(size)) {
            StateTable.copy(next, 0, between, 0, next.length);
            long written = 0;
            for (int i = 0; i < size; i++) {
                Update update = pending(i);
                if (update != null && update.level == level) {
                    update.apply(between, next);
                    levelsDone[i]++;
                    if ((written & update.contested) != 0) {
                        requireAgreement(i, level);
                    }
                    written |= update.contested;
                }
            }
        }
    }

    private @Nullable Update pending(int member) {
        Update[] updates = members[member].updates[outcome[member]];
        return levelsDone[member] < updates.length ? updates[levelsDone[member]] : null;
    }

    private long lowestLevel(int size) {
        long lowest = Long.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            Update update = pending(i);
            lowest = update == null ? lowest : Math.min(lowest, update.level);
        }
        return lowest;
    }

    private void requireAgreement(int lastMember, long level) {
        Map<Variable, Integer> written = new HashMap<>();
        for (int i = 0; i <= lastMember; i++) {
            for (Update update : members[i].updates[outcome[i]]) {
                if (update.level == level) {
                    update.requireAgreement(between, written, interpreter);
                }
            }
        }
    }
}
