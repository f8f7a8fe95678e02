package org.mdpmoments.distribution.risk;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.DistributionFunction;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.StepOutcomes;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/**
 * Where runs can go while the amount matters, and what becomes of them afterwards.
 *
 * @param isGoal the states in which a run that ends has not failed
 */
record AmountModel(
        Problem problem,
        int order,
        Unrolling unrolling,
        IntPredicate isGoal,
        Continuation continuation,
        Truncation truncation,
        RunGraph graph) {
    private static final double MOST_BINS = 1e5;
    private static final int MOST_DISCOUNTED_STEPS = 5000;

    /** Rewards with a density are cut at the lattice, and refused without one. With order 0 there are no moments. */
    static AmountModel of(
            Solver solver,
            Problem problem,
            int order,
            Unrolling unrolling,
            IntPredicate isGoal,
            Continuation continuation,
            Function<Truncation, Optional<Lattice>> bins) {
        Truncation truncation = new Truncation(solver, problem, order);
        RunGraph graph = unrolling.amounts(new StepOutcomes(bins.apply(truncation), order, truncation.tail()));
        return new AmountModel(problem, order, unrolling, isGoal, continuation, truncation, graph);
    }

    /** For a search: up to the horizon, or until a discount leaves little, or else all runs. */
    static AmountModel forSearch(Solver solver, Problem problem, IntPredicate usable, Continuation continuation) {
        boolean ends = problem.horizon().isPresent() || problem.isDiscounted();
        int steps = problem.horizon().isPresent() ? horizonSteps(problem) : ends ? stepsWorthTelling(problem) : 0;
        Unrolling unrolling =
                new Unrolling(problem, problem::isTarget).using(usable).over(steps, !ends);
        IntPredicate isGoal = state -> ends || problem.isTarget(state);
        return of(
                solver,
                problem,
                solver.order(),
                unrolling,
                isGoal,
                continuation,
                cut -> firstBins(problem, steps, cut));
    }

    /** More steps than an int holds can be told apart only where no run takes them. */
    static int horizonSteps(Problem problem) {
        return (int) Math.min(StepHorizon.steps(problem), Integer.MAX_VALUE - 1);
    }

    /** Each step told apart adds a rounding and leaves time for fewer layers; those not told apart are unknown. */
    private static int stepsWorthTelling(Problem problem) {
        double discount = problem.discount().doubleValue();
        double perStep = problem.model().branchCount() / (double) SizeThreshold.MOST_ROUNDED_TERMS.value();
        return IntStream.rangeClosed(1, MOST_DISCOUNTED_STEPS)
                .filter(steps -> Math.pow(discount, steps) <= Math.min(0.1, 2 * steps * perStep / (1 - discount)))
                .findFirst()
                .orElseThrow(() -> new InputException("with a discount so near 1, no policy can be proven good for an"
                        + " objective on the amount; add a " + OptionName.of("horizon")));
    }

    /** Coarse bins, on which a search can measure how many layers it needs; see {@link #rebinned}. */
    static Optional<Lattice> firstBins(Problem problem, int steps, Truncation truncation) {
        double share = Math.max(1.0 / 64, Math.max(1.0, steps) * problem.model().branchCount() / MOST_BINS);
        return problem.reward().pool().stream()
                .map(Reward::lump)
                .filter(law -> law.atoms().isEmpty() && law.knownMoments() == Integer.MAX_VALUE)
                .map(DistributionFunction::of)
                .filter(DistributionFunction::hasDensity)
                .map(law -> law.high(truncation.tail()) - law.low(truncation.tail()))
                .max(Double::compare)
                .map(widest -> Lattice.atLeast(widest * share));
    }

    /**
     * With the finest bins that are workable. Halving their width halves the gap, and takes four times as long.
     *
     * @param layers how many the present bins need
     * @param room how many times their memory can be spared
     */
    AmountModel rebinned(double layers, double room) {
        // Twice the work is allowed, since the gap shrinks only with its root.
        double terms = 2 * SizeThreshold.MOST_ROUNDED_TERMS.value() / layers;
        double bins = Arrays.stream(graph.label).filter(graph.outcomes()::isBin).count();
        double finer = Math.min(
                Math.min(Math.sqrt(terms / bins), terms / graph.branchCount()), Math.min(MOST_BINS / bins, room));
        Lattice lattice =
                Lattice.atLeast(graph.outcomes().bins().orElseThrow().unit().doubleValue() / finer);
        RunGraph cut = unrolling.amounts(new StepOutcomes(Optional.of(lattice), order, truncation.tail()));
        return new AmountModel(problem, order, unrolling, isGoal, continuation, truncation, cut);
    }

    AmountModel followedBy(Continuation other) {
        return new AmountModel(problem, order, unrolling, isGoal, other, truncation, graph);
    }

    /** Whether the graph ends where a discounted run goes on. */
    boolean isCutShort() {
        return problem.horizon().isEmpty() && problem.isDiscounted();
    }

    /** What the continuation's return is multiplied by. */
    private Rational lastDiscount() {
        return isCutShort() ? problem.discount().pow(unrolling.steps()) : Rational.ONE;
    }

    /** The ends of the graph in which a run has not failed. */
    BitSet goals() {
        BitSet goals = new BitSet();
        for (int node = 1; node < graph.stateCount(); node++) {
            goals.set(node, graph.isEnd(node) && isGoal.test(graph.state(node)));
        }
        return goals;
    }

    /** The continuation, in the nodes after which no step is told apart, as {@code scored} changes it for each. */
    Recursion.Boundary boundary(BiFunction<Integer, Values, Values> scored) {
        Rational factor = lastDiscount();
        return new Recursion.Boundary(
                node -> graph.isEnd(node) || graph.step(node) == unrolling.steps(),
                node -> continuation
                        .values()
                        .apply(graph.state(node))
                        .map(rest -> factor.isOne() ? rest : rest.withMoments(moments -> moments.scaled(factor)))
                        .map(rest -> scored.apply(node, rest)),
                node -> graph.isEnd(node)
                        ? -1
                        : graph.choiceFor(node, continuation.choice().applyAsInt(graph.state(node))),
                continuation.isExact());
    }

    /** The most, or the least, that a discounted run can collect after the last step that is told apart. */
    Rational afterTheCut(boolean most) {
        if (!isCutShort()) {
            return Rational.ZERO;
        }
        Rational extreme = Rational.ZERO;
        for (StepReward step : StepRewards.lawsOf(problem)) {
            Distribution law = step.reward().lump();
            Rational end = (most ? law.greatest() : law.least())
                    .orElseGet(() -> Enclosures.exactly(
                            most
                                    ? DistributionFunction.of(law).high(truncation.tail())
                                    : DistributionFunction.of(law).low(truncation.tail())))
                    .add(step.reward().rate());
            extreme = end.compareTo(extreme) > 0 == most ? end : extreme;
        }
        return extreme.multiply(lastDiscount()).divide(Rational.ONE.subtract(problem.discount()));
    }

    private List<Rational> amounts() {
        return graph.outcomes().amounts();
    }

    /** -1 if no step pays more than 0, 1 if none pays less, and otherwise 0. */
    int commonSign() {
        boolean rises = amounts().stream().anyMatch(amount -> amount.signum() > 0);
        boolean falls = amounts().stream().anyMatch(amount -> amount.signum() < 0);
        return !falls ? 1 : rises ? 0 : -1;
    }

    double largestStep() {
        return amounts().stream()
                .mapToDouble(amount -> Math.abs(amount.doubleValue()))
                .max()
                .orElse(0);
    }

    /** The lattice that holds what every step pays, unless it is so fine that sums of its positions could overflow. */
    Optional<Lattice> exactLattice() {
        return Optional.of(graph.outcomes())
                .filter(outcomes -> outcomes.bins().isEmpty())
                .map(outcomes -> Lattice.of(amounts()))
                .filter(lattice ->
                        largestStep() / lattice.unit().doubleValue() * graph.stateCount() < Lattice.FAR / 4.0)
                .filter(lattice -> amounts().stream().allMatch(lattice::holds));
    }

    /**
     * An axis along which the amount rises or falls.
     *
     * @param up whether each step is rounded up to the lattice, or down
     * @param unknown what stands for all that a run collects after it is cut short
     * @param potentials by sign, whether to use them
     */
    AmountAxis axis(Lattice lattice, boolean up, Rational unknown, IntPredicate potentials) {
        ToLongFunction<Rational> position = up ? lattice::ceil : lattice::floor;
        long[] units = amounts().stream().mapToLong(position).toArray();
        long later = position.applyAsLong(unknown);
        IntToLongFunction pays =
                branch -> units[graph.label[branch]] + (later != 0 && goesOn(graph.successor[branch]) ? later : 0);
        return (commonSign() == 0 ? Stream.of(1, -1) : Stream.of(commonSign()))
                .flatMap(sign -> AmountAxis.of(graph, goals(), lattice, pays, sign, potentials.test(sign)).stream())
                .findFirst()
                .orElseThrow(() -> new InputException("runs can go round cycles that gain and cycles that lose, so the"
                        + " amounts that matter have no end and nothing can be proven; add a "
                        + OptionName.of("horizon")));
    }

    private boolean goesOn(int node) {
        int state = graph.state(node);
        return graph.isEnd(node) && !unrolling.stopsIn(state) && problem.model().choiceCount(state) > 0;
    }

    /** The answer for the true rewards, from the values for those of the graph. Node n + 1 is state n, if any is asked. */
    Answer answer(Solver solver, Induction found, Values start, boolean everyState, Supplier<Policy> policy) {
        boolean truncated = graph.outcomes().error() > 0;
        UnaryOperator<Values> covered = truncated ? truncation::cover : UnaryOperator.identity();
        Values atStart = covered.apply(start);
        if (!atStart.withScore(Moment.ZERO).meets(solver.precision(), false)) {
            throw new LimitException("the far ends of the random rewards leave the moments too uncertain; try a lower "
                    + OptionName.of("order"));
        }
        IntFunction<Optional<Values>> byState =
                state -> everyState ? found.values(state + 1).map(covered) : Optional.empty();
        Answer answer = new LayerFigures(solver, found.isExact(), order, atStart, byState).answer(problem, policy);
        return truncated ? truncation.qualify(answer) : answer;
    }
}
