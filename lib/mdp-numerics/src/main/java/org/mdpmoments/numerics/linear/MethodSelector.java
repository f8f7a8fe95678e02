package org.mdpmoments.numerics.linear;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the method for each strongly connected block, and remembers what failed, since the policies of one model give
 * similar blocks. The order is: a {@link Shortcut} over all blocks where runs drift to the exits or mix fast, sparse
 * elimination where little fills in, nested dissection where that is cheap, iteration, weighted iteration, and nested
 * dissection at any bearable cost.
 */
public final class MethodSelector {
    private static final Logger LOG = LoggerFactory.getLogger(MethodSelector.class);
    private static final long SPARSE_BUDGET = 300_000;
    private static final long SPARSE_BUDGET_PER_EDGE = 12;
    private static final double DISSECTION_BUDGET = 3e7;
    private static final double AFTER_STALL_BUDGET = 5e9;
    private static final double LAST_RESORT_BUDGET = 2e12;
    private static final int NEVER = Integer.MAX_VALUE;

    /** What a system will be used for. */
    public enum Use {
        /** One solve to a few digits, in a search. */
        ROUGH(100, 60),
        /** Many solves to many digits, or many matrices with one pattern. */
        FINE(6000, 16);

        private final double operationsPerEdge; // at which dissection costs as much as iterating
        private final double sweepsPerDigit; // at which a wave costs as much as preparing and solving blocks

        Use(double operationsPerEdge, double sweepsPerDigit) {
            this.sweepsPerDigit = sweepsPerDigit;
            this.operationsPerEdge = operationsPerEdge;
        }

        private double budget(Matrix block) {
            return operationsPerEdge * block.graph().edges();
        }
    }

    // The least size of block at which each method has been seen to fail.
    private int fillsIn = NEVER;
    private final Map<Use, Integer> dearToDissect = new EnumMap<>(Use.class);
    private Digraph pattern = new Digraph(0, new int[1], new int[0]); // the last that was dissected
    private List<Dissection.Front> fronts = List.of();
    private int shortcutStalls = NEVER;
    private int searchWaveStalls = NEVER;
    private boolean hasTakenShortcut;
    private int plainStalls = NEVER;
    private int iterationFails = NEVER;
    private double budgetAfterStalls = AFTER_STALL_BUDGET;

    private double thrift = 1; // scales the budgets that do not grow with the block

    public MethodSelector() {}

    /** For a search that solves thousands of systems, where a few milliseconds on each small one add up. */
    public static MethodSelector thrifty() {
        MethodSelector methods = new MethodSelector();
        methods.thrift = 0.01;
        methods.shortcutStalls = 0;
        return methods;
    }

    /** Takes no {@link Shortcut}, so that an elimination's error bound is had where that is cheap. */
    public static MethodSelector byBlocks() {
        MethodSelector methods = new MethodSelector();
        methods.shortcutStalls = 0;
        return methods;
    }

    /** Iterates every block that it can, however small; for tests. */
    public static MethodSelector iterating() {
        MethodSelector methods = new MethodSelector();
        methods.fillsIn = 0;
        methods.dearToDissect.put(Use.ROUGH, 0);
        methods.dearToDissect.put(Use.FINE, 0);
        return methods;
    }

    /** Whether a block has been too large for sparse elimination. */
    public boolean hasSeenFill() {
        return fillsIn < NEVER;
    }

    /** Whether values at hand are worth starting from, since something was too large to eliminate outright. */
    public boolean hasIterated() {
        return hasTakenShortcut || hasSeenFill();
    }

    /** A schedule for value iteration over all edges of a component, if runs under the policy drift to the exits. */
    public Optional<Wavefront> waveToSearch(Supplier<Digraph> reach, Matrix policy) {
        return mayTakeShortcut(policy) && policy.size() < searchWaveStalls
                ? Wavefront.of(reach.get(), policy, Use.ROUGH.sweepsPerDigit)
                : Optional.empty();
    }

    Optional<Shortcut> shortcutFor(Matrix matrix, Use use) {
        if (!mayTakeShortcut(matrix)) {
            return Optional.empty();
        }
        Optional<Shortcut> shortcut =
                Wavefront.of(matrix.graph(), matrix, use.sweepsPerDigit).map(wave -> new WaveSolver(matrix, wave));
        if (shortcut.isEmpty()
                && matrix.graph().edges() >= 2L * matrix.size()
                && (matrix.size() > SizeThreshold.MOST_DISSECTED_STATES.value()
                        || Dissection.looksTooWide(matrix.graph(), Use.FINE.budget(matrix)))) {
            shortcut = Optional.of(new MixingSolver(matrix));
        }
        hasTakenShortcut |= shortcut.isPresent();
        shortcut.ifPresent(
                taken -> LOG.trace("{} for all {} states", taken.getClass().getSimpleName(), matrix.size()));
        return shortcut;
    }

    private boolean mayTakeShortcut(Matrix matrix) {
        return matrix.size() >= SizeThreshold.LEAST_STATES_TO_ITERATE_FIRST.value() && matrix.size() < shortcutStalls;
    }

    /** Notes that a search by a wave failed on so many states. */
    public void searchWaveStalled(int size) {
        LOG.debug("a wave of value iteration stalls on {} states; iterating policies", size);
        searchWaveStalls = Math.min(searchWaveStalls, size / 2);
    }

    void shortcutStalled(int size) {
        LOG.debug("iteration stalls on all {} states at once; going by blocks", size);
        shortcutStalls = Math.min(shortcutStalls, size / 2);
    }

    /** A plan of sparse elimination for a block where little fills in. */
    public Optional<EliminationPlan> sparsePlan(Digraph graph) {
        if (graph.nodes() >= fillsIn || graph.nodes() > SizeThreshold.MOST_SPARSE_ELIMINATION_STATES.value()) {
            return Optional.empty();
        }
        Optional<EliminationPlan> plan =
                EliminationPlan.of(graph, (long) (thrift * SPARSE_BUDGET) + SPARSE_BUDGET_PER_EDGE * graph.edges());
        fillsIn = plan.isEmpty() ? graph.nodes() / 2 : fillsIn;
        return plan;
    }

    /** A plan of sparse elimination at up to this cost, whatever has failed before. */
    public Optional<EliminationPlan> planWithin(Digraph graph, long budget) {
        return graph.nodes() > SizeThreshold.MOST_SPARSE_ELIMINATION_STATES.value()
                ? Optional.empty()
                : EliminationPlan.of(graph, budget);
    }

    Optional<BlockSolver> eliminating(Matrix matrix, double budget) {
        return sparsePlan(matrix.graph())
                .<BlockSolver>map(plan -> new Elimination(matrix, plan))
                .or(() -> dissected(matrix, budget));
    }

    BlockSolver solverFor(Matrix block, Use use) {
        BlockSolver solver = firstMethod(block, use);
        LOG.trace("{} for a block of {} states", solver.getClass().getSimpleName(), block.size());
        return solver;
    }

    private BlockSolver firstMethod(Matrix block, Use use) {
        Optional<EliminationPlan> plan = sparsePlan(block.graph());
        if (plan.isPresent()) {
            return new Elimination(block, plan.get());
        }
        Optional<BlockSolver> direct = Optional.empty();
        if (block.size() >= iterationFails) {
            direct = dissected(block, thrift * budgetAfterStalls + Use.FINE.budget(block));
        } else if (block.size() < dearToDissect.getOrDefault(use, NEVER)) {
            double budget = thrift * DISSECTION_BUDGET + use.budget(block);
            direct = Dissection.looksTooWide(block.graph(), budget) ? direct : dissected(block, budget);
            if (direct.isEmpty()) {
                dearToDissect.put(use, block.size() / 2);
            }
        }
        return direct.orElseGet(() -> new Iteration(
                block,
                block.size() >= plainStalls || block.size() > SizeThreshold.MOST_PLAIN_ITERATION_STATES.value()));
    }

    /** The next method for a block that an iteration could not solve. */
    Optional<BlockSolver> after(Iteration failed, Matrix block) {
        if (!failed.isWeighted()) {
            Optional<BlockSolver> direct = fillsIn == 0
                    ? Optional.empty()
                    : dissected(block, thrift * AFTER_STALL_BUDGET + Use.FINE.budget(block));
            if (direct.isPresent()) {
                LOG.debug("iteration stalls on a block of {} states; eliminating it", block.size());
                iterationFails = Math.min(iterationFails, block.size() / 2);
                return direct;
            }
            LOG.debug("iteration stalls on a block of {} states; weighting them by their occupation", block.size());
            plainStalls = Math.min(plainStalls, block.size() / 2);
            return Optional.of(new Iteration(block, true));
        }
        LOG.debug("weighted iteration stalls on a block of {} states; eliminating it", block.size());
        Optional<BlockSolver> direct = dissected(block, thrift * LAST_RESORT_BUDGET);
        budgetAfterStalls = direct.isPresent() ? LAST_RESORT_BUDGET : budgetAfterStalls;
        iterationFails = direct.isPresent() ? Math.min(iterationFails, block.size() / 2) : iterationFails;
        return direct;
    }

    private Optional<BlockSolver> dissected(Matrix block, double budget) {
        if (block.size() > SizeThreshold.MOST_DISSECTED_STATES.value()) {
            return Optional.empty();
        }
        if (!hasPattern(block.graph())) {
            long room = Math.min(Runtime.getRuntime().maxMemory() / 4 / Double.BYTES, Integer.MAX_VALUE / 2);
            Optional<List<Dissection.Front>> found = Dissection.of(block.graph(), budget, room);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            pattern = block.graph();
            fronts = found.get();
        }
        LOG.trace("eliminating a block of {} states in {} fronts", block.size(), fronts.size());
        return Optional.of(new FrontalElimination(block, fronts));
    }

    /** In a grid or a network of queues, the next policy often has the same edges as the last. */
    private boolean hasPattern(Digraph graph) {
        return graph.nodes() == pattern.nodes()
                && Arrays.equals(graph.firstEdge(), 0, graph.nodes() + 1, pattern.firstEdge(), 0, graph.nodes() + 1)
                && Arrays.equals(graph.target(), 0, graph.edges(), pattern.target(), 0, graph.edges());
    }
}
