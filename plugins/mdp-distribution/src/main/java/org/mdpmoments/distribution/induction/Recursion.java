package org.mdpmoments.distribution.induction;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What an {@link Induction} is to solve. A run goes down from a top layer as it takes steps or collects, and below layer
 * 0, in the tail, its future no longer depends on how far down it is. {@link #solve} picks the arithmetic.
 */
public final class Recursion {
    /** What a layer costs besides its terms, in the operations of a {@link Budget}. */
    public static final double LAYER_COST = 2000;

    private static final Logger LOG = LoggerFactory.getLogger(Recursion.class);
    private static final double WORTH_A_PROOF = 2e9;
    private static final double WORTH_AN_ANSWER = 4e10;

    final Solver solver;
    final Layering layering;
    final Criteria criteria;
    final long top;
    final Boundary boundary;

    @Nullable
    Choices given;

    LongFunction<Rational> weight = gone -> Rational.ONE;
    UnaryOperator<Values> objective = UnaryOperator.identity();
    Scope scope = Scope.START;
    boolean rounded;

    /**
     * What is known of the tail.
     *
     * @param covers the nodes that have values; the others are worked out from those
     * @param values empty where a given policy can get to where it says nothing
     * @param choice what a covered node does there, or -1
     * @param isExact whether the values are fractions
     */
    public record Boundary(
            IntPredicate covers, IntFunction<Optional<Values>> values, IntUnaryOperator choice, boolean isExact) {}

    /** Picks the choices, and finds only the start's values, unless it is told otherwise. */
    public Recursion(Solver solver, Layering layering, Criteria criteria, long top, Boundary boundary) {
        this.solver = solver;
        this.layering = layering;
        this.criteria = criteria;
        this.top = top;
        this.boundary = boundary;
    }

    public Recursion following(@Nullable Choices choices) {
        given = choices;
        return this;
    }

    /** Multiplies what the steps pay, by the number of layers gone down. */
    public Recursion weighing(LongFunction<Rational> weights) {
        weight = weights;
        return this;
    }

    /** Turns the score into the objective, which is what must meet the precision. */
    public Recursion reading(UnaryOperator<Values> asObjective) {
        objective = asObjective;
        return this;
    }

    /** For which nodes the choices and the values are wanted. */
    public Recursion covering(Scope nodes) {
        scope = nodes;
        return this;
    }

    /** Says that the layers count other amounts than the steps pay; only the start is then covered. */
    public Recursion rounded() {
        rounded = true;
        scope = Scope.START;
        return this;
    }

    /** Whether the solver's evaluator is an exact one, not auto. */
    public static boolean wantsFractions(Solver solver) {
        return solver.chosenEvaluator().filter(Evaluator::isExact).isPresent();
    }

    /**
     * Solves it in the arithmetic of the solver's evaluator. Under auto that is fractions where they are cheap, or where
     * floating point misses the precision or leaves ties open.
     *
     * @param subject what is asked, for a refusal
     * @param remedy what would make it fit
     */
    public Induction solve(String subject, String remedy) {
        boolean exactInputs = boundary.isExact() && !rounded && layering.graph.weights.error() == 0;
        if (exactInputs && wantsFractions(solver)) {
            Budget.usual().require(0, bytes(Arithmetic.FRACTIONS), subject, remedy);
            return inFractions(Budget.usual().operationsLeft())
                    .orElseThrow(() -> new LimitException("exact fractions for " + subject
                            + " would take too long; use " + OptionName.of("evaluator", Solver.AUTO)));
        }
        double allowed = exactInputs && solver.chosenEvaluator().isEmpty() ? 1 : 0;
        return inFractions(allowed * SizeThreshold.MOST_EXACT_FIRST_INDUCTION_WORK.value())
                .or(() -> bounded(Arithmetic.DOUBLES, subject, remedy)
                        .or(() -> bounded(Arithmetic.DOUBLE_DOUBLES, subject, remedy))
                        .map(found -> leavesOrdersOpen(found)
                                ? inFractions(allowed * WORTH_A_PROOF).orElse(found)
                                : found))
                .or(() -> inFractions(allowed * WORTH_AN_ANSWER))
                .orElseThrow(() -> new LimitException("floating point cannot reach the precision " + solver.precision()
                        + " for " + subject + "; try a lower " + OptionName.of("order") + " or a wider "
                        + OptionName.of("precision")));
    }

    private boolean leavesOrdersOpen(Induction found) {
        return criteria.order() > 0
                && !found.values(RunGraph.START).map(Values::proven).orElse(true);
    }

    private Optional<Induction> inFractions(double operations) {
        Budget budget = Budget.usual().withOperations(operations);
        return budget.allows(operations(Arithmetic.FRACTIONS), bytes(Arithmetic.FRACTIONS))
                ? run(Arithmetic.FRACTIONS, false, budget)
                : Optional.empty();
    }

    /** Residues prove ties where there is time for them, and wherever a cycle's bounds rest on them. */
    private Optional<Induction> bounded(Arithmetic arithmetic, String subject, String remedy) {
        Budget.usual().require(operations(arithmetic), bytes(arithmetic), subject, remedy);
        RunGraph graph = layering.graph;
        boolean cheap = graph.outcomes().bins().isEmpty()
                && (top + 2.0) * graph.branchCount() <= SizeThreshold.MOST_TERMS_WITH_RESIDUES.value();
        boolean residues = given == null && graph.mostChoices() > 1 && (cheap || layering.hasCyclesWithChoices());
        Induction found = run(arithmetic, residues, Budget.usual())
                .orElseThrow(() -> new LimitException(
                        "steps that pay nothing form a cycle that is too large to solve in every layer"));
        boolean meets = IntStream.range(0, scope == Scope.EVERY_STATE ? graph.stateCount() : 1)
                .allMatch(node -> found.values(node)
                        .map(values -> values.meets(
                                solver.precision(), criteria.score().isChance()))
                        .orElse(true));
        return meets ? Optional.of(found) : Optional.empty();
    }

    private Optional<Induction> run(Arithmetic arithmetic, boolean residues, Budget budget) {
        LOG.debug(
                "Backward induction over {} layers of {} nodes in {}",
                top + 1,
                layering.graph.stateCount(),
                arithmetic);
        Induction induction = new Induction(this, arithmetic, residues, budget);
        return induction.run() ? Optional.of(induction) : Optional.empty();
    }

    /** Behind a score, moments are mixed for about one choice in each node. */
    private double operations(Arithmetic arithmetic) {
        RunGraph graph = layering.graph;
        double terms = (double) graph.branchCount() + graph.stateCount();
        double mixed = criteria.score() == Criteria.Score.NONE
                ? terms
                : terms * graph.stateCount() / Math.max(graph.stateCount(), graph.choiceCount());
        return (top + 2.0) * (LAYER_COST + 3 * terms + mixed * arithmetic.operationsPerTerm(criteria.order()));
    }

    private double bytes(Arithmetic arithmetic) {
        return layering.cellCount(top) * arithmetic.bytesPerCell(criteria.order());
    }
}
