package org.mdpmoments.numerics.settings;

/**
 * Every size at which some module changes its method, with the usual value. No answer may depend on one beyond its
 * bounds, and tests hold the methods to that by moving them through {@link SizeThresholds}.
 */
public enum SizeThreshold {
    // Linear systems

    /** From this many states, a wavefront or Jacobi steps are tried before any elimination. */
    LEAST_STATES_TO_ITERATE_FIRST(20_000),
    /** A wavefront needs this many stages. */
    LEAST_WAVEFRONT_STAGES(50),
    /** And this many states in the mean stage; a narrower band is cheap to eliminate. */
    LEAST_WAVEFRONT_WIDTH(40),
    /** Multigrid eliminates a level of up to this many states. */
    MOST_COARSEST_STATES(2_000),
    /** From this many entries, a pass over a matrix is shared between cores. */
    LEAST_PARALLEL_WORK(600_000),
    /** Up to this many states, sparse elimination is tried. */
    MOST_SPARSE_ELIMINATION_STATES(Integer.MAX_VALUE),
    /** Up to this many states, nested dissection is tried. */
    MOST_DISSECTED_STATES(Integer.MAX_VALUE),
    /** Up to this many states, multigrid is first tried without weights. */
    MOST_PLAIN_ITERATION_STATES(Integer.MAX_VALUE),

    // The first-passage solver

    /** Up to this many branches, the means are refined to part near ties. */
    MOST_REFINED_BRANCHES(3_000_000),
    /** Up to this many branches, open ties are searched again though no moment hangs on them. */
    MOST_REVISITED_BRANCHES(20_000),
    /** The same where every state's optimal actions are asked for. */
    MOST_REVISITED_BRANCHES_FOR_ALL(300_000),
    /** A component of this many states is numbered by distance from its exits. */
    LEAST_STATES_TO_REORDER(1_000),
    /** From this many branches, the bisimulation quotient is solved. */
    LEAST_QUOTIENT_BRANCHES(20_000),
    /** A component of this many states may stop the search for a quotient. */
    LEAST_DOMINANT_STATES(50_000),
    /** Up to this many branches, {@code auto} may begin with fractions. */
    MOST_EXACT_FIRST_BRANCHES(20_000),
    /** With a component of this many states, floating point guides an exact search. */
    LEAST_GUIDED_STATES(16),
    /** From this many states, a component is searched as a large one. */
    LEAST_LARGE_COMPONENT(1_000),
    /** From this many states, gains far below the precision are left untaken. */
    LEAST_HUGE_COMPONENT(200_000),

    // Layers and laws

    /** From this much work, a single chance is found backwards. */
    LEAST_BACKWARD_OPERATIONS(1_000_000),
    /** A block of this many states is packed for a sweep. */
    LEAST_PACKED_STATES(16),
    /** A matrix of up to this size may be raised to a power by squaring. */
    MOST_SQUARED_SIZE(500),
    /** Up to this many expected jumps of a uniformised chain, its rewards may be rounded. */
    MOST_ROUNDED_JUMPS(5_000),
    /** Up to this much work, {@code auto} finds a chance of the target in fractions. */
    MOST_EXACT_CHANCE_WORK(1_000_000),
    /** From this many branches, a bounded chance may be found on the quotient. */
    LEAST_BOUNDED_QUOTIENT_BRANCHES(100_000),
    /** And from this many layers. */
    LEAST_BOUNDED_QUOTIENT_LAYERS(50),
    /** And if the quotient is this many times smaller. */
    LEAST_BOUNDED_QUOTIENT_GAIN(10),
    /** Up to this many terms, {@code auto} finds a bounded chance in fractions. */
    MOST_EXACT_BOUNDED_TERMS(1_000_000),
    /** Up to this many layers, amounts are never rounded. */
    MOST_UNROUNDED_LAYERS(20_000),

    /** Up to this many branches, a layered problem is unrolled for an evaluator that does not leave it to engines. */
    MOST_UNROLLED_BRANCHES(2_000_000),
    /** A sweep packs or skips up to this many states together. */
    MOST_BLOCK_STATES(512),
    /** From this mean length, runs of packed branches each share one probability. */
    LEAST_SHARED_WEIGHT_RUN(24),
    /** From this many steps, a small chain's moments up to a horizon are found by squaring. */
    LEAST_SQUARED_STEPS(200_000),
    /** Up to this much work, {@code auto} begins backward induction in fractions. */
    MOST_EXACT_FIRST_INDUCTION_WORK(200_000_000),
    /** Up to this many terms, backward induction carries residues to prove ties. */
    MOST_TERMS_WITH_RESIDUES(50_000_000),
    /** Up to this many terms, amounts are never rounded. */
    MOST_UNROUNDED_TERMS(500_000_000),
    /** Nor where no step pays more than this many units. */
    MOST_UNROUNDED_JUMP(16),
    /** Amounts are rounded so that about this many terms are left. */
    MOST_ROUNDED_TERMS(50_000_000),
    /** Or this many layers, if that is more. */
    LEAST_ROUNDED_LAYERS(1_000),
    /** From this many terms, CVaR is first sought without the moments that break ties. */
    LEAST_CVAR_SWEEP_TERMS(50_000_000),
    /** If no step pays more than this many units. */
    MOST_CVAR_SWEEP_JUMP(1_000),
    /** A cycle of up to this many states within a layer is solved in fractions. */
    MOST_EXACT_CYCLE(12),
    /** Repeated squaring is chosen where it saves this many operations. */
    SQUARING_OVERHEAD(10_000_000),
    /** Runs that outlast this many steps are solved in a band of amounts, or by squaring. */
    LEAST_LONG_RUN_STEPS(5_000),
    /** Up to this much work, {@code auto} finds a law in fractions. */
    MOST_EXACT_LAW_WORK(2_000_000),
    /** Rewards of up to this many units keep their own lattice, whatever it costs. */
    MOST_PLAIN_JUMP(64),
    /** Up to this much work, the law of occupation times is found event by event. */
    MOST_OCCUPATION_WORK(1_000_000_000),
    /** Past this much work for one squaring, the lattice of a horizon is made coarser. */
    MOST_CONVOLUTION_WORK(1_000_000_000),
    /** An Erlang reward of up to this many phases is uniformised. */
    MOST_UNIFORMISED_PHASES(200),
    /** A reward this many times past the point asked for is capped, to keep the lattice fine. */
    LEAST_CAPPED_RATIO(8),
    /** Past this many terms, a horizon whose mean alone is asked for takes a plain sweep. */
    LEAST_MEAN_SWEEP_TERMS(50_000_000),

    // The frontier

    /** Up to this many policies, all are tried. */
    MOST_ENUMERATED_POLICIES(5_000_000),
    /** Up to this many policies, completing the frontier may take minutes. */
    MOST_AWAITED_POLICIES(100_000),
    /** And up to this many states. */
    MOST_AWAITED_STATES(10_000),
    /** Up to this much work, policies are scored by elimination and not by the evaluator. */
    MOST_SCORING_OPERATIONS(60_000_000),
    /** Up to this many decisions, the search ends with single changes. */
    MOST_POLISHED_DECISIONS(2_000),

    // Exploration

    /** From this many branches, a second thread helps to explore a model. */
    LEAST_PARALLEL_EXPLORATION_BRANCHES(100_000),
    /** After this many interpreted evaluations, a model's hot expressions are compiled to bytecode. */
    LEAST_RUNS_TO_COMPILE(4_000),

    // The simulator

    /** Up to this many transitions, every run counts its visits. */
    MOST_COUNTED_TRANSITIONS(16_384),
    /** Up to a common denominator of this many bits, returns are counted in whole units. */
    MOST_LATTICE_BITS(40),
    /** A run adds its payments as fractions at the latest after this many. */
    MOST_PENDING_PAYMENTS(1 << 20),
    /** This many states of a countable model are kept ready. */
    MOST_CACHED_STATES(32_768);

    private final long usual;

    SizeThreshold(long usual) {
        this.usual = usual;
    }

    /** The value in force. */
    public long value() {
        Long changed = SizeThresholds.inForce().changed().get(this);
        return changed == null ? usual : changed;
    }
}
