package org.mdpmoments.internal.ties;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.spi.PassageModel;

/**
 * The states from which an open tie can be reached, and the choices there that the true optimum may make. A policy
 * differs from the chosen one by the expected sum of what its choices gain in one step, so {@link WorstTotal} bounds how
 * far any of them moves a moment. Every other state's choice is proven.
 */
final class Doubt {
    private static final double MOST_ROUNDING = 1e-16;

    private final PassageModel model;
    private final CandidateSets candidates;
    private final MethodSelector methods;
    private final boolean sharp;
    private final BitSet states = new BitSet();
    private final BitSet choices = new BitSet();
    private @Nullable WorstTotal total; // for the states and choices as they stand
    private @Nullable EndComponents merged;

    /** Unless it is sharp, its bounds may be a few times too high, which takes only a solve or two. */
    Doubt(PassageModel model, CandidateSets candidates, MethodSelector methods, boolean sharp) {
        this.model = model;
        this.candidates = candidates;
        this.methods = methods;
        this.sharp = sharp;
    }

    BitSet states() {
        return states;
    }

    boolean has(int choice) {
        return choices.get(choice);
    }

    void clear() {
        states.clear();
        choices.clear();
        total = null;
    }

    /** Adds these states and all whose candidates lead to them. */
    void spreadFrom(BitSet open) {
        BitSet inPlay = candidates.statesInPlay();
        Digraph entering = Digraph.of(
                model.stateCount(),
                edges -> inPlay.stream().forEach(state -> {
                    for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                        int end = model.firstBranch(candidates.contains(choice) ? choice + 1 : choice);
                        for (int branch = model.firstBranch(choice); branch < end; branch++) {
                            edges.add(model.successor(branch), state);
                        }
                    }
                }));
        states.or(entering.reachedFrom(open));
        states.stream().forEach(state -> {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                choices.set(choice, choices.get(choice) || candidates.contains(choice));
            }
        });
        total = null;
    }

    /** Leaves out a choice that is known not to be optimal. */
    void rule(int choice) {
        choices.clear(choice);
        total = null;
    }

    /**
     * Bounds, by state, how much better than the chosen actions' mean the optimum can be. An action that lost by less
     * than what its successors may yet gain comes into doubt too, so that in the end mean + bound satisfies the optimality
     * inequality of every action.
     */
    double[] shortfall(Gains gains, boolean maximise) {
        int sign = maximise ? 1 : -1;
        while (true) {
            double[] shortfall =
                    bound(1, gains, sign, gain -> Math.max(0, maximise ? gain.upper() : -gain.lower()), found -> false);
            if (catchingUp(gains, sign, shortfall, 2).isEmpty()) {
                return shortfall;
            }
            // Generously, so that the larger bound that follows brings in no more.
            choices.or(catchingUp(gains, sign, shortfall, 32));
            BitSet owners = new BitSet();
            for (int state = 1; state < model.stateCount(); state++) {
                owners.set(
                        state,
                        !choices.get(model.firstChoice(state), model.firstChoice(state + 1))
                                .isEmpty());
            }
            spreadFrom(owners);
        }
    }

    /** The actions not in doubt that lost by less than so many times what their successors may gain. */
    private BitSet catchingUp(Gains gains, int sign, double[] shortfall, double times) {
        BitSet found = new BitSet();
        candidates.statesInPlay().stream().forEach(state -> {
            Interruption.check();
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                double toCome = has(choice) || !candidates.survives(choice, 0) ? 0 : expected(choice, shortfall);
                if (toCome > 0) {
                    Moment gain = gains.gain(state, choice);
                    found.set(choice, !((sign > 0 ? gain.upper() : -gain.lower()) + times * toCome < 0));
                }
            }
        });
        return found;
    }

    /** About the expectation, over the choice's successors, of values that are not negative. */
    private double expected(int choice, double[] values) {
        double sum = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (values[model.successor(branch)] > 0) {
                sum += model.probability(branch).doubleValue() * values[model.successor(branch)] + Double.MIN_NORMAL;
            }
        }
        return sum;
    }

    /** Bounds, by state, how far the choices in doubt can move a higher moment, if they leave the lower ones as they are. */
    double[] range(int order, Gains gains, Predicate<double[]> goodEnough) {
        return bound(order, gains, 0, Doubt::magnitude, goodEnough);
    }

    static double magnitude(Moment gain) {
        return Math.max(gain.upper(), -gain.lower());
    }

    /** The sign is that of a gain, or 0 if both ways count. The last bound is stretched if that is good enough. */
    private double[] bound(
            int order, Gains gains, int sign, ToDoubleFunction<Moment> measure, Predicate<double[]> goodEnough) {
        boolean fresh = total == null;
        if (total == null || merged == null) {
            merged = candidates.mayCircle()
                    ? EndComponents.of(new ChoiceGraph(model), choices)
                    : EndComponents.none(model);
            total = new WorstTotal(model, states, choices, merged, methods);
        }
        total.discountAs(order);
        double[] amounts = new double[model.firstChoice(model.stateCount())];
        states.stream().forEach(state -> {
            Interruption.check();
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (has(choice) && choice != candidates.chosen(state)) {
                    amounts[choice] = measure.applyAsDouble(gains.gain(state, choice));
                }
            }
        });
        chargeExits(merged, amounts, sign, state -> gains.moment(order, state));
        double[] bound = new double[model.stateCount()];
        if (!fresh) {
            total.stretch(choice -> amounts[choice]);
            Arrays.setAll(bound, total::at);
        }
        if (fresh || !goodEnough.test(bound)) {
            level(amounts, state -> Math.abs(gains.moment(order, state).value()));
            total.find(choice -> amounts[choice], sharp ? 1.0 / 64 : 2);
            Arrays.setAll(bound, total::at);
        }
        return bound;
    }

    /** Raises amounts that are mere rounding to one share of their state's value, so that all policies pay much the same. */
    private void level(double[] amounts, IntToDoubleFunction values) {
        double[] scales = new double[model.stateCount()];
        double share = 0;
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            scales[state] = values.applyAsDouble(state);
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                share = amounts[choice] < MOST_ROUNDING * scales[state]
                        ? Math.max(share, amounts[choice] / scales[state])
                        : share;
            }
        }
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                amounts[choice] = Math.max(amounts[choice], share * scales[state]);
            }
        }
    }

    /**
     * Where an end component's own steps cannot gain, the gains along any path within it sum to at most the spread of
     * its states' values, which is charged on leaving. Otherwise circling might pay for ever.
     */
    private void chargeExits(EndComponents components, double[] amounts, int sign, IntFunction<Moment> values) {
        BitSet inner = components.inner();
        for (int leader = states.nextSetBit(0);
                leader >= 0 && !inner.isEmpty();
                leader = states.nextSetBit(leader + 1)) {
            if (components.leader(leader) != leader) {
                continue;
            }
            int[] members = IntStream.iterate(leader, member -> member >= 0, components::nextMember)
                    .toArray();
            int[] own = Arrays.stream(members)
                    .flatMap(member -> IntStream.range(model.firstChoice(member), model.firstChoice(member + 1)))
                    .toArray();
            if (Arrays.stream(own).noneMatch(inner::get)) {
                continue;
            }
            double highest = Arrays.stream(members)
                    .mapToDouble(member -> values.apply(member).upper())
                    .max()
                    .orElseThrow();
            double lowest = Arrays.stream(members)
                    .mapToDouble(member -> values.apply(member).lower())
                    .min()
                    .orElseThrow();
            double spread = members.length == 1 ? 0 : highest - lowest;
            boolean idle = Arrays.stream(own).filter(inner::get).allMatch(choice -> cannotGain(choice, sign));
            for (int choice : own) {
                amounts[choice] = inner.get(choice)
                        ? 0
                        : idle ? DoubleDouble.roundedUp(amounts[choice] + spread, 2) : Double.POSITIVE_INFINITY;
            }
        }
    }

    private boolean cannotGain(int choice, int sign) {
        Rational mean = Rational.ZERO;
        boolean pays = false;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            Rational reward = model.rewardMoments(model.rewardIndex(branch), 1).get(1);
            mean = mean.add(reward.multiply(model.probability(branch)));
            pays |= !reward.isZero() || !model.isConstantReward(model.rewardIndex(branch));
        }
        return sign == 0 ? !pays : sign * mean.signum() <= 0;
    }
}
