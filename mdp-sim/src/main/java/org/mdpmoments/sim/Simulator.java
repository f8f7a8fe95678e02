package org.mdpmoments.sim;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.engine.Blocks;
import org.mdpmoments.sim.engine.ReturnRules;
import org.mdpmoments.sim.engine.RunSource;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyFault;
import org.mdpmoments.sim.table.PolicyWalk;
import org.mdpmoments.sim.tally.Tally;
import org.mdpmoments.spi.Runner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Samples the return of a policy, in constant memory. One seed gives the same result, bit for bit, with any runner and
 * any number of threads. An interrupt ends a simulation with a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Immutable; each {@code with} method returns a changed copy, or throws an {@link InputException} for a value out of
 * range.
 */
public final class Simulator {
    private static final Logger LOG = LoggerFactory.getLogger(Simulator.class);
    static final int MAX_ORDER = 200;
    private static final long DEFAULT_RUNS = 1_000_000;

    /** The default budget for each run. A step that calls Java code takes many times as long as one from a table. */
    private static final long TABLE_STEPS = 2000;

    private static final long CONTROLLED_STEPS = 200;

    /** The default step limit, as a multiple of the default budget for each run. */
    private static final long LONGEST_RUN = 20_000;

    private static final long TRACED_STEPS = 10_000;

    private final Settings settings;

    /** Changed only between being copied and being handed to a new simulator. */
    private static final class Settings {
        int order = 4;
        long runs = DEFAULT_RUNS;
        long seed;
        int threads;
        long stepLimit; // 0 for the default
        long stepBudget; // 0 for the default
        double[] thresholds = {};
        Runner runner = Runner.threads();
        Progress progress = Progress.NONE;
    }

    private Simulator(Settings settings) {
        this.settings = settings;
    }

    /** Four moments from a million runs on all cores, with a fresh seed. */
    public static Simulator create() {
        Settings settings = new Settings();
        settings.seed = ThreadLocalRandom.current().nextLong(1L << 48); // exact in any reader of JSON
        settings.threads = Runtime.getRuntime().availableProcessors();
        return new Simulator(settings);
    }

    private Simulator with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.order = settings.order;
        copy.runs = settings.runs;
        copy.seed = settings.seed;
        copy.threads = settings.threads;
        copy.stepLimit = settings.stepLimit;
        copy.stepBudget = settings.stepBudget;
        copy.thresholds = settings.thresholds;
        copy.runner = settings.runner;
        copy.progress = settings.progress;
        change.accept(copy);
        return new Simulator(copy);
    }

    /** How many moments to estimate, at most 200. */
    public Simulator withOrder(int order) {
        if (order < 1 || order > MAX_ORDER) {
            throw new InputException("the simulator takes an order from 1 to " + MAX_ORDER + ", not " + order);
        }
        return with(changed -> changed.order = order);
    }

    /** How many runs to make, at least 2. */
    public Simulator withRuns(long runs) {
        requireAtLeast(2, runs, "the number of runs");
        return with(changed -> changed.runs = runs);
    }

    public Simulator withSeed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** How many blocks of runs may be made at once, at least 1. It does not change the result. */
    public Simulator withThreads(int threads) {
        requireAtLeast(1, threads, "the number of threads");
        return with(changed -> changed.threads = threads);
    }

    /** A run that is this long is cut off. The default is 40 million steps, or 4 million under a controller. */
    public Simulator withStepLimit(long steps) {
        requireAtLeast(1, steps, "the step limit");
        return with(changed -> changed.stepLimit = steps);
    }

    /**
     * No more runs begin once about this many steps are taken in all. The default is 2,000 for each run asked for, and
     * at least two billion; under a controller it is a tenth of that.
     */
    public Simulator withStepBudget(long steps) {
        requireAtLeast(1, steps, "the step budget");
        return with(changed -> changed.stepBudget = steps);
    }

    /** The values for which {@link Sample#atLeast} and {@link Sample#atMost} will be asked. */
    public Simulator withThresholds(double... thresholds) {
        double[] copy = thresholds.clone();
        if (Arrays.stream(copy).anyMatch(Double::isNaN)) {
            throw new InputException("a threshold is not a number");
        }
        return with(changed -> changed.thresholds = copy);
    }

    /** Where the blocks of runs are made. It does not change the result. */
    public Simulator withRunner(Runner runner) {
        return with(changed -> changed.runner = runner);
    }

    public Simulator withProgress(Progress progress) {
        return with(changed -> changed.progress = progress);
    }

    private static void requireAtLeast(long least, long value, String what) {
        if (value < least) {
            throw new InputException(what + " must be at least " + least + ", not " + value);
        }
    }

    /**
     * Simulates any policy; for a chain, {@link Policy#empty()}. One that has {@link Policy#inputs} is asked for its moves
     * at each choice, from several threads. Every part of the problem is honoured: a horizon with its correction, a
     * discount, the total reward and an objective.
     *
     * @throws InputException if the policy leaves open a choice that a run can meet, or a law has only its moments
     * @throws org.mdpmoments.LimitException if the chain is too large, or a number is past the range of doubles
     */
    public Simulation run(Problem problem, Policy policy) {
        PolicyChain chain = chain(problem, policy);
        PolicyWalk walk = new PolicyWalk(chain, stepLimit(TABLE_STEPS));
        LOG.debug(
                "compiled {} transitions for the {}",
                walk.countedTransitions(),
                walk.usesTableWalk() ? "table walk" : "event engine");
        Blocks blocks = blocks(walk, TABLE_STEPS);
        try {
            Tally tally = runAll(blocks);
            return new Simulation(
                    blocks,
                    chain.rules,
                    problem.direction(),
                    problem.objective(),
                    tally,
                    sample -> RareTransitions.of(chain, walk, sample));
        } catch (PolicyFault e) {
            throw e.in(chain);
        }
    }

    private static PolicyChain chain(Problem problem, Policy policy) {
        problem.requireAtMost(
                "the simulator",
                Extension.HORIZON,
                Extension.CORRECTION,
                Extension.OBJECTIVE,
                Extension.TOTAL_REWARD,
                Extension.DISCOUNT_RATE);
        return new PolicyChain(problem, policy);
    }

    /**
     * An endless stream of runs with their events, each made when it is asked for. The seed decides them, but they are
     * not among the runs of {@link #run(Problem, Policy)}, which says what is thrown. Unless a step limit is set, a run
     * is cut off after 10,000 events.
     */
    public Stream<Trace> trace(Problem problem, Policy policy) {
        PolicyChain chain = chain(problem, policy);
        long limit = settings.stepLimit > 0 ? settings.stepLimit : TRACED_STEPS;
        PolicyWalk walk = new PolicyWalk(chain, limit);
        return IntStream.iterate(-1, run -> run - 1)
                .mapToObj(run -> Tracer.run(chain, walk, Blocks.stream(settings.seed, run), limit));
    }

    /**
     * Simulates a controller. The supplier is called once for each run, from several threads.
     *
     * @throws InputException if a controller names an unknown action
     */
    public Simulation run(Problem problem, Supplier<Controller<Integer>> controllers) {
        PolicyChain chain = chain(problem, ControlledWalk.UNDECIDED);
        PolicyWalk walk = new PolicyWalk(chain, stepLimit(CONTROLLED_STEPS));
        Blocks blocks = blocks(new ControlledWalk(chain, walk, controllers), CONTROLLED_STEPS);
        return new Simulation(
                blocks, chain.rules, problem.direction(), problem.objective(), runAll(blocks), sample -> List.of());
    }

    /**
     * Simulates a model that need not be finite. It is asked only about the states that the runs come near.
     *
     * @throws InputException if the model or a controller gives a faulty answer
     */
    public <S> Simulation run(CountableModel<S> model, Objective objective, Supplier<Controller<S>> controllers) {
        ReturnRules rules = new ReturnRules(objective.discount(), objective.givenReached());
        Blocks blocks = blocks(new CountableWalk<>(model, controllers, rules), CONTROLLED_STEPS);
        return new Simulation(
                blocks, rules, objective.direction(), Optional.empty(), runAll(blocks), sample -> List.of());
    }

    @Override
    public String toString() {
        return "Simulator[" + NumberText.count(settings.runs, "run") + ", order " + settings.order + ", seed "
                + settings.seed + "]";
    }

    private long stepLimit(long stepsForEachRun) {
        return settings.stepLimit > 0 ? settings.stepLimit : LONGEST_RUN * stepsForEachRun;
    }

    private Blocks blocks(RunSource walk, long stepsForEachRun) {
        long limit = stepLimit(stepsForEachRun);
        long budget = settings.stepBudget > 0
                ? settings.stepBudget
                : (long) ((double) stepsForEachRun * (double) Math.max(DEFAULT_RUNS, settings.runs));
        return new Blocks(walk, settings.order, settings.runs, settings.seed, limit, budget, settings.thresholds);
    }

    private Tally runAll(Blocks blocks) {
        LOG.debug(
                "making {} runs in {} blocks on '{}', seed {}",
                blocks.runs(),
                blocks.count(),
                settings.runner.id(),
                blocks.seed());
        Tally tally = blocks.runAll(settings.runner, settings.threads, settings.progress);
        LOG.debug(
                "{} steps; {} runs finished, {} stuck, {} cut off",
                tally.steps,
                tally.finished,
                tally.stuck,
                tally.cutOff);
        return tally;
    }
}
