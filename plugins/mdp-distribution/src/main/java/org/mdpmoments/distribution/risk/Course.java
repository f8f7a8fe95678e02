package org.mdpmoments.distribution.risk;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Unrolling;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.model.Problem;

/**
 * Where runs can go while the amount matters, and what becomes of them afterwards.
 *
 * @param steps how many steps the graph tells apart
 * @param goals the ends of the graph in which a run has not failed
 */
record Course(Problem problem, RunGraph graph, int steps, BitSet goals, IntPredicate stops, Tail tail) {
    private static final double TERMS_FOR_A_DISCOUNT = 5e7;

    /** The graph of a problem's runs up to its horizon, or until a discount leaves little, or else of all of them. */
    static Course of(Problem problem, Unrolling unrolling, Tail tail) {
        return problem.horizon().isPresent() || problem.isDiscounted()
                ? cutAfter(stepsApart(problem), problem, unrolling, tail)
                : endless(0, problem, unrolling, tail);
    }

    /** How many steps {@link #of} tells apart. */
    static int stepsApart(Problem problem) {
        if (problem.horizon().isPresent()) {
            return StepHorizon.steps(problem);
        }
        return problem.isDiscounted() ? stepsWorthTelling(problem) : 0;
    }

    static Course cutAfter(int steps, Problem problem, Unrolling unrolling, Tail tail) {
        return ending(problem, unrolling.over(steps, false).amounts(), steps, state -> true, problem::isTarget, tail);
    }

    static Course endless(int steps, Problem problem, Unrolling unrolling, Tail tail) {
        RunGraph graph = unrolling.over(steps, true).amounts();
        return ending(problem, graph, steps, problem::isTarget, problem::isTarget, tail);
    }

    static Course ending(Problem problem, RunGraph graph, int steps, IntPredicate goal, IntPredicate stops, Tail tail) {
        BitSet goals = new BitSet();
        for (int node = 1; node < graph.nodeCount(); node++) {
            goals.set(node, graph.isEnd(node) && goal.test(graph.state(node)));
        }
        return new Course(problem, graph, steps, goals, stops, tail);
    }

    /** Each step told apart adds a rounding and leaves time for fewer layers; those not told apart are unknown. */
    private static int stepsWorthTelling(Problem problem) {
        double discount = problem.discount().doubleValue();
        double perStep = problem.model().branchCount() / TERMS_FOR_A_DISCOUNT;
        int steps = 1;
        while (Math.pow(discount, steps) > 0.1 || Math.pow(discount, steps) * (1 - discount) > 2 * steps * perStep) {
            if (++steps > 5000) {
                throw new InputException("with a discount so near 1, no policy can be proven good for an objective on"
                        + " the amount; add a " + OptionName.of("horizon"));
            }
        }
        return steps;
    }

    boolean stopsIn(int state) {
        return stops.test(state);
    }

    /** Whether the graph ends where a discounted run goes on. */
    boolean isCutShort() {
        return problem.horizon().isEmpty() && problem.isDiscounted();
    }

    /** Whether the tail says what a node is worth, since the graph tells no later step apart. */
    boolean isLast(int node) {
        return node != RunGraph.START && (graph.isEnd(node) || graph.step(node) == steps);
    }

    /** What the tail's return is multiplied by. */
    Rational tailFactor() {
        return isCutShort() ? problem.discount().pow(steps) : Rational.ONE;
    }

    /** Whether the steps and the tail are known in fractions. */
    boolean isExact() {
        return tail.isExact() && graph.error() == 0;
    }

    /** The most, or the least, that a discounted run can collect after the last step that is told apart. */
    Rational afterTheCut(boolean most) {
        Unrolling plain = new Unrolling(problem);
        graph.bins().ifPresent(lattice -> plain.binnedBy(lattice, 0));
        Rational extreme = Rational.ZERO;
        for (Rational amount : plain.amounts().amounts()) {
            Rational edge = graph.bins()
                    .map(lattice -> lattice.valueOf(most ? lattice.ceil(amount) : lattice.floor(amount)))
                    .orElse(amount);
            extreme = edge.compareTo(extreme) > 0 == most ? edge : extreme;
        }
        return extreme.multiply(tailFactor()).divide(Rational.ONE.subtract(problem.discount()));
    }

    /** -1 if no step pays more than 0, 1 if none pays less, and otherwise 0. */
    int commonSign() {
        boolean rises = graph.amounts().stream().anyMatch(amount -> amount.signum() > 0);
        boolean falls = graph.amounts().stream().anyMatch(amount -> amount.signum() < 0);
        return !falls ? 1 : rises ? 0 : -1;
    }

    double largestStep() {
        return graph.amounts().stream()
                .mapToDouble(amount -> Math.abs(amount.doubleValue()))
                .max()
                .orElse(0);
    }

    /** The lattice that holds what every step pays, unless it is so fine that sums of its positions could overflow. */
    Optional<Lattice> exactLattice() {
        if (graph.bins().isPresent()) {
            return Optional.empty();
        }
        Lattice lattice = Lattice.of(graph.amounts());
        boolean holds = largestStep() / lattice.unit().doubleValue() * graph.nodeCount() < Lattice.FAR / 4.0
                && graph.amounts().stream().allMatch(lattice::holds);
        return holds ? Optional.of(lattice) : Optional.empty();
    }

    /**
     * The axis with one sign, if there is one.
     *
     * @param position of an amount on the lattice
     * @param unknown the position that stands for all that a run collects after it is cut short
     */
    Optional<AmountAxis> axis(
            Lattice lattice, ToLongFunction<Rational> position, long unknown, int sign, boolean charges) {
        long[] units = graph.amounts().stream().mapToLong(position).toArray();
        int[] next = graph.digraph().target();
        return AmountAxis.of(
                graph,
                goals,
                lattice,
                branch -> units[graph.payIndex(branch)] + (unknown != 0 && goesOn(next[branch]) ? unknown : 0),
                sign,
                charges);
    }

    private boolean goesOn(int node) {
        int state = graph.state(node);
        return graph.isEnd(node) && !stopsIn(state) && problem.model().choiceCount(state) > 0;
    }

    static InputException bothWays() {
        return new InputException("runs can go round cycles that gain and cycles that lose, so the amounts that matter"
                + " have no end and nothing can be proven; add a " + OptionName.of("horizon"));
    }
}
