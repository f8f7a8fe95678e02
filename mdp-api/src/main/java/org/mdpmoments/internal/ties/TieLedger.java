package org.mdpmoments.internal.ties;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the orders of an evaluator that works with bounds, and accounts for every rival that it leaves in. A rival is
 * proven equal by {@link ResidueMoments}, or it is open. If none is open, the chosen actions satisfy the optimality
 * equations exactly (Theorem 2.10). Otherwise {@link Doubt} bounds what hangs on them, and they matter only if that is
 * above the precision.
 */
public final class TieLedger {
    private static final Logger LOG = LoggerFactory.getLogger(TieLedger.class);
    private static final long THOROUGH_BUDGET = 2_000_000_000L;

    private final PassageModel model;
    private final CandidateSets candidates;
    private final int[] starts;
    private final Evaluator.Request request;
    private final ResidueMoments residues;
    private final Doubt doubt;
    private final Twins twins;
    private final BitSet open = new BitSet();
    private final BitSet deciding = new BitSet();
    private double[] bestMeans = {};
    private double varianceRange;
    private boolean meanIsNarrow = true;
    private int firstMovedOrder;
    private int firstUnequalOrder;

    /**
     * @param starts the states where a run may begin
     * @param thorough whether to spend much more on proofs and on sharp bounds
     */
    public TieLedger(
            PassageModel model,
            CandidateSets candidates,
            int[] starts,
            Evaluator.Request request,
            MethodSelector methods,
            boolean thorough) {
        this.model = model;
        this.candidates = candidates;
        this.starts = starts;
        this.request = request;
        residues = new ResidueMoments(
                model,
                candidates,
                graph -> thorough ? methods.planWithin(graph, THOROUGH_BUDGET) : methods.sparsePlan(graph));
        doubt = new Doubt(model, candidates, methods, thorough);
        twins = new Twins(model);
    }

    /** Whether an open tie can be reached. The higher orders must then be examined even if no rival is left. */
    public boolean hasDoubt() {
        return !doubt.states().isEmpty();
    }

    /** Whether all candidates are proven equal at every order from the first to the last, which then need no work. */
    public boolean areEqualAt(int first, int last, Gains gains) {
        if (hasDoubt() || first <= firstUnequalOrder) {
            return false;
        }
        for (int order = candidates.hasRivals() ? first : last + 1; order <= last; order++) {
            if (!unproven(order, gains, first - 1).isEmpty()) {
                firstUnequalOrder = order;
                return false;
            }
        }
        LOG.debug("the actions that are left are equal at orders {} to {}", first, last);
        return true;
    }

    /** The states outside the doubt that have a rival which cannot be proven equal at this order. */
    public BitSet unproven(int order, Gains gains, int knownOrders) {
        BitSet unproven = new BitSet();
        BitSet states = candidates.statesWithRivals();
        states.andNot(doubt.states());
        if (states.stream().allMatch(this::hasOnlyIdenticalRivals)) {
            return unproven;
        }
        residues.solve(order, gains, knownOrders);
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            int chosen = candidates.chosen(state);
            long value = residues.after(chosen);
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (choice != chosen && candidates.contains(choice) && residues.after(choice) != value) {
                    unproven.set(state);
                }
            }
        }
        return unproven;
    }

    private boolean hasOnlyIdenticalRivals(int state) {
        return IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                .filter(candidates::contains)
                .allMatch(choice -> Twins.areIdentical(model, choice, candidates.chosen(state)));
    }

    /** Call it when an order has been optimised, before the candidates are regrouped. */
    public void examine(int order, boolean maximise, Gains gains) {
        if (order < firstUnequalOrder) {
            return;
        }
        if (order > 1) {
            ruleOutBeatenTwins(order);
        }
        BitSet unproven = unproven(order, gains, order);
        LOG.debug("order {}: ties are open in {} more states", order, unproven.cardinality());
        if (!unproven.isEmpty()) {
            open.or(unproven);
            doubt.spreadFrom(unproven);
        }
        double[] shortfall = order == 1 && hasDoubt() ? doubt.shortfall(gains, maximise) : new double[0];
        if (!request.everyState() && Arrays.stream(starts).noneMatch(doubt.states()::get)) {
            doubt.clear();
            open.clear();
        }
        if (!hasDoubt()) {
            return;
        }
        candidates.keepAllStates();
        if (order == 1) {
            bestMeans = shortfall;
            Arrays.setAll(
                    bestMeans,
                    state -> doubt.states().get(state)
                            ? bestMean(gains.moment(1, state), shortfall[state], maximise)
                            : Double.NaN);
            meanIsNarrow =
                    asked().allMatch(state -> isNarrow(gains.moment(1, state).value(), bestMeans[state]));
        } else if (firstMovedOrder == 0) {
            weigh(order, gains);
        }
    }

    private boolean isNarrow(double mean, double best) {
        return Math.abs(best - mean) <= request.precision() * Math.abs(mean) / 4 + 1e-200;
    }

    private static double bestMean(Moment mean, double shortfall, boolean maximise) {
        Moment best = mean.add(Moment.around(0, shortfall));
        return maximise ? best.upper() : best.lower();
    }

    /** A twin of the chosen action that loses at this order does so however the ties after it fall. */
    private void ruleOutBeatenTwins(int order) {
        doubt.states().stream().forEach(state -> {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (doubt.has(choice)
                        && !candidates.contains(choice)
                        && candidates.survives(choice, order - 1)
                        && twins.agreeBelow(order, choice, candidates.chosen(state))) {
                    doubt.rule(choice);
                }
            }
        });
    }

    /** The states in doubt whose answer is asked for. */
    private IntStream asked() {
        return request.everyState()
                ? doubt.states().stream()
                : Arrays.stream(starts).filter(doubt.states()::get);
    }

    private void weigh(int order, Gains gains) {
        Predicate<double[]> harmless =
                range -> asked().allMatch(state -> range[state] <= allowance(order, state, gains));
        double[] range = doubt.range(order, gains, harmless);
        if (order == 2) {
            varianceRange = Arrays.stream(starts)
                    .mapToDouble(state -> range[state])
                    .max()
                    .orElseThrow();
        }
        if (harmless.test(range)) {
            return;
        }
        firstMovedOrder = order;
        doubt.states().stream().forEach(state -> {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (doubt.has(choice) && Doubt.magnitude(gains.gain(state, choice)) > allowance(order, state, gains)) {
                    deciding.set(state);
                }
            }
        });
    }

    /** As {@link Moments#meets}. */
    private double allowance(int order, int state, Gains gains) {
        double variance = Math.max(0, gains.moment(2, state).lower());
        double scale = Math.max(Math.abs(gains.moment(order, state).value()), Math.pow(variance, order / 2.0));
        return variance == 0 ? 1e-9 : request.precision() * scale;
    }

    /** Whether every rival that is left was proven equal. */
    public boolean allAreProven() {
        return open.isEmpty();
    }

    /** Whether the optimal mean is known to well within the precision, relative to itself. */
    public boolean meanIsNarrow() {
        return meanIsNarrow;
    }

    /** The lowest order above the mean that open ties could move by more than the precision, or 0. */
    public int firstMovedOrder() {
        return firstMovedOrder;
    }

    /** The states whose choice is in doubt and would move that order. */
    public BitSet decidingStates() {
        return deciding.isEmpty() ? open : deciding;
    }

    /** How far the variance at the start could move. */
    public double varianceRange() {
        return varianceRange;
    }

    /** A bound that no policy's mean passes from this state; empty where the chosen actions are proven optimal. */
    public OptionalDouble bestMean(int state) {
        boolean proven = state >= bestMeans.length || Double.isNaN(bestMeans[state]);
        return proven ? OptionalDouble.empty() : OptionalDouble.of(bestMeans[state]);
    }
}
