package org.mdpmoments.format.language.explore;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.format.kit.expression.DeepStack;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Builds the reachable part of a network by breadth-first search, in time and memory linear in its size. States are
 * numbered in order of discovery, whether one thread does the work or two.
 */
public final class Explorer {
    private static final Logger LOG = LoggerFactory.getLogger(Explorer.class);
    private static final int BATCH_BRANCHES = 4096;
    private static final int BATCHES_AHEAD = 8;

    private final Machine machine;
    private final StateTable states;
    private final PackedNames names;
    private final Expander expander;
    private final Recorder recorder;
    private final Request request;
    private final MemoryBudget budget;
    private final Deque<Batch> spare = new ArrayDeque<>();
    private int handedOut;
    private int recorded;

    /**
     * What to build besides the transitions.
     *
     * @param end states that are not left; the constant false to explore everything
     * @param conditions are evaluated in every state; the first is the target, in which a deadlock needs no note
     * @param chosen the position of the reward that is asked for, or -1 if steps or time are counted
     * @param loops whether a deadlock gets a loop that pays its state reward
     */
    public record Request(
            Expr end,
            List<Expr> conditions,
            Map<String, Expr> labels,
            List<RewardRule> rewards,
            int chosen,
            boolean loops) {}

    /** A model, the states in which each condition holds, the deadlocks that a loop would pay in, and what the user should know. */
    public record Result(Model model, List<BitSet> holds, BitSet payingDeadlocks, List<String> notes) {}

    /** What an exploration may use. */
    public record Resources(long bytes, long states, boolean secondThread, Progress progress) {
        public static Resources available(long states, Progress progress) {
            Runtime runtime = Runtime.getRuntime();
            return new Resources(runtime.maxMemory(), states, runtime.availableProcessors() > 1, progress);
        }
    }

    private Explorer(Machine machine, StateTable states, Request request, MemoryBudget budget) {
        this.machine = machine;
        this.states = states;
        this.budget = budget;
        names = new PackedNames(machine.network.variables(), states, machine.operators.reals());
        this.request = request;
        expander = new Expander(machine, states, names, request);
        recorder = new Recorder(machine.network, states, request.rewards());
    }

    public static Result explore(Network network, Operators operators, Request request, Resources resources) {
        Machine machine = new Machine(network, operators, request.rewards());
        StateTable states = new StateTable(machine.stateWidth);
        MemoryBudget budget = new MemoryBudget(
                resources.bytes(),
                resources.states(),
                machine.stateWidth,
                request.rewards().size());
        try {
            return new Explorer(machine, states, request, budget).run(resources);
        } catch (OutOfMemoryError e) {
            states.dropIndex();
            throw budget.exceeded(states.size());
        }
    }

    private Result run(Resources resources) {
        new InitialStates(machine, states).addAll(budget);
        for (int state = 0; state < states.size(); state++) {
            recorder.builder.addInitialState(state);
        }
        long leastParallel = SizeThreshold.LEAST_PARALLEL_EXPLORATION_BRANCHES.value();
        while (recorded < states.size() && !(resources.secondThread() && recorder.branches >= leastParallel)) {
            record(expanded(nextBatch()), resources.progress());
        }
        if (recorded < states.size()) {
            runOnTwoThreads(resources.progress());
        }
        resources.progress().report("exploring", recorded, recorded);
        states.dropIndex();
        request.labels().forEach((name, label) -> recorder.builder.addLabel(name, expander.satisfying(label)));
        LOG.info(
                "explored {} states, {} choices and {} transitions; a state takes {} bytes",
                recorded,
                recorder.choices,
                recorder.branches,
                Long.BYTES * machine.stateWidth);
        return new Result(
                recorder.builder.build(names),
                request.conditions().stream().map(expander::satisfying).toList(),
                expander.payingDeadlocks,
                notes());
    }

    /** A second thread expands batches, in order, while this one numbers and records earlier ones. */
    private void runOnTwoThreads(Progress progress) {
        LOG.debug("exploring on two threads from state {}", recorded);
        Deque<Future<Batch>> pending = new ArrayDeque<>();
        try (DeepStack worker = new DeepStack()) {
            while (recorded < states.size()) {
                // Handing over pays only for full batches, and only if there is something to do meanwhile.
                while (pending.size() < BATCHES_AHEAD
                        && states.size() - handedOut >= batchSize() * (pending.isEmpty() ? 2 : 1)) {
                    Batch batch = nextBatch();
                    pending.add(worker.submit(() -> expanded(batch)));
                }
                record(pending.isEmpty() ? expanded(nextBatch()) : DeepStack.await(pending.remove()), progress);
            }
        }
    }

    private Batch expanded(Batch batch) {
        expander.expand(batch);
        return batch;
    }

    private int batchSize() {
        long size = BATCH_BRANCHES * (recorded + 1L) / (recorder.branches + BATCH_BRANCHES);
        return (int) Math.max(1, Math.min(Batch.MAX_STATES, size));
    }

    private Batch nextBatch() {
        Batch batch = spare.isEmpty() ? new Batch(machine.stateWidth, budget.structures()) : spare.pop();
        batch.reset(handedOut, Math.min(batchSize(), states.size() - handedOut));
        handedOut += batch.states;
        return batch;
    }

    private void record(Batch batch, Progress progress) {
        recorder.record(batch);
        recorded += batch.states;
        spare.push(batch);
        budget.require(states.size(), recorder.choices, recorder.branches, recorder.numbers);
        if (recorded / Batch.MAX_STATES != batch.firstState / Batch.MAX_STATES) {
            progress.report("exploring", recorded, 0);
            Interruption.check();
        }
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        BitSet deadlocks = expander.deadlocks;
        deadlocks.andNot(expander.satisfying(request.conditions().get(0)));
        if (!deadlocks.isEmpty()) {
            int others = deadlocks.cardinality() - 1;
            notes.add("deadlock in state " + names.name(deadlocks.nextSetBit(0))
                    + (others == 0 ? "" : " and " + others + " more")
                    + ": no move is possible there" + (request.loops() ? "" : ", and nothing is collected"));
        }
        if (expander.firstOverlap >= 0) {
            notes.add("several commands of this chain are enabled at once, first in state "
                    + names.name(expander.firstOverlap) + "; each is taken with equal probability");
        }
        int rescaled = expander.rescaledCommands();
        if (rescaled > 0) {
            notes.add("the probabilities of " + rescaled + (rescaled == 1 ? " command" : " commands")
                    + " summed to within 1e-5 of 1 and had to be divided by the exact sum");
        }
        Set<String> rounded = machine.operators.reals().rounded();
        if (!rounded.isEmpty()) {
            notes.add("values of " + String.join(", ", rounded) + " were rounded, so the model is"
                    + " not exact, and a tie that rests on them may be missed");
        }
        return notes;
    }
}
