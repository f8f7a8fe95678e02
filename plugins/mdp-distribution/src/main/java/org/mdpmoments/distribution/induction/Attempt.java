package org.mdpmoments.distribution.induction;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.solve.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One try at an {@link Induction}, in one arithmetic.
 *
 * @param mostEffort what fractions may cost, in roughly nanoseconds
 * @param subject what is asked, for a refusal
 * @param remedy what would make it fit
 */
public record Attempt(Arithmetic arithmetic, double mostEffort, Solver solver, String subject, String remedy) {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
    private static final double CHEAP = 3e8;
    private static final double WORTH_A_PROOF = 3e9;
    private static final double WORTH_AN_ANSWER = 6e10;
    private static final double AS_ASKED = 1.5e12;
    private static final double MOST_TERMS_WITH_RESIDUES = 5e7;

    /** What an attempt found. */
    public interface Outcome {
        boolean meets(double precision);

        boolean tiesAreProven();
    }

    /** Picks the arithmetic as the solver's evaluator asks, and goes on to a dearer one where that is needed. */
    public static final class Series {
        private final Solver solver;
        private final String subject;
        private final String remedy;
        private boolean residues;
        private boolean exactInputs = true;

        public Series(Solver solver, String subject, String remedy) {
            this.solver = solver;
            this.subject = subject;
            this.remedy = remedy;
        }

        /** Proves ties where this many layers leave time for it, and wherever a cycle's bounds rest on it. */
        public Series picking(Layering layering, long top) {
            residues = layering.hasCyclesWithChoices()
                    || (layering.graph.offersChoices()
                            && layering.graph.bins().isEmpty()
                            && (top + 2.0) * layering.graph.branchCount() <= MOST_TERMS_WITH_RESIDUES);
            return this;
        }

        /** Says whether the tail and the steps are known in fractions. */
        public Series withExactInputs(boolean exact) {
            exactInputs = exact;
            return this;
        }

        /** The first outcome that is good enough, or a {@link LimitException}. */
        public <T extends Outcome> T run(Function<Attempt, T> work) {
            if (exactInputs && solver.evaluatorId().equals(Arithmetic.EXACT.evaluatorId())) {
                return work.apply(attempt(Arithmetic.EXACT, AS_ASKED));
            }
            T exact = exactly(work, CHEAP);
            if (exact != null) {
                return exact;
            }
            T bounded;
            try {
                bounded = bounded(work);
            } catch (LimitException limit) {
                exact = exactly(work, WORTH_AN_ANSWER);
                if (exact == null) {
                    throw limit;
                }
                return exact;
            }
            exact = bounded.tiesAreProven() ? null : exactly(work, WORTH_A_PROOF);
            return exact == null ? bounded : exact;
        }

        private <T extends Outcome> T bounded(Function<Attempt, T> work) {
            T outcome = work.apply(attempt(residues ? Arithmetic.FLOAT_WITH_RESIDUES : Arithmetic.FLOAT, AS_ASKED));
            if (!outcome.meets(solver.precision())) {
                outcome = work.apply(attempt(residues ? Arithmetic.WIDE_WITH_RESIDUES : Arithmetic.WIDE, AS_ASKED));
            }
            if (!outcome.meets(solver.precision())) {
                throw new LimitException("floating point cannot reach the precision " + solver.precision() + " for "
                        + subject + "; try a lower " + OptionName.of("order") + " or a wider "
                        + OptionName.of("precision"));
            }
            return outcome;
        }

        private <T extends Outcome> @Nullable T exactly(Function<Attempt, T> work, double effort) {
            if (!exactInputs || !solver.evaluatorId().equals(Solver.AUTO)) {
                return null;
            }
            try {
                return work.apply(attempt(Arithmetic.EXACT, effort));
            } catch (LimitException limit) {
                LOG.debug("Gave up on fractions: {}", limit.getMessage());
                return null;
            }
        }

        private Attempt attempt(Arithmetic arithmetic, double effort) {
            LOG.debug("Backward induction for {} in the arithmetic {}", subject, arithmetic);
            return new Attempt(arithmetic, effort, solver, subject, remedy);
        }
    }

    void requireRoom(Layering layering, Criteria criteria, long top) {
        RunGraph graph = layering.graph;
        int order = criteria.moments().order();
        double terms = (top + 2.0) * (graph.branchCount() + graph.nodeCount());
        double mixed = criteria.score() == Criteria.Score.NONE
                ? terms
                : terms * graph.nodeCount() / Math.max(graph.nodeCount(), graph.firstBranch.length);
        double operations = 3 * terms + mixed * arithmetic.operationsPerTerm(order);
        if (arithmetic == Arithmetic.EXACT && operations > mostEffort / 2) {
            throw tooLong();
        }
        double cells = (layering.window(top) + 1.0) * graph.nodeCount();
        new Workload(
                        top < Integer.MAX_VALUE - 2 ? operations : 1e3 * operations,
                        cells * arithmetic.bytesPerCell(order))
                .require(subject, remedy);
    }

    /** Fractions only grow, so the layers to come cost at least what the last one did. */
    void report(long layer, long top, double effort, double ofLastLayer) {
        if (effort + ofLastLayer * (top - layer) > mostEffort) {
            throw tooLong();
        }
        solver.progress().report("working back through the layers", layer, top);
    }

    private LimitException tooLong() {
        return new LimitException("exact fractions for " + subject + " would take too long; use "
                + OptionName.of("evaluator", "iterative"));
    }
}
