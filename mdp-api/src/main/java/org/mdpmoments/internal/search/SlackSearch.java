package org.mdpmoments.internal.search;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.PassageModel;

/**
 * Looks for a small solution of the checker's inequalities. It is 0 except where a positive amount can be reached, and
 * there a {@link WorstTotal}. Choices that lose are left out until their successors may gain as much as they lose.
 */
public final class SlackSearch {
    private static final double MOST_ROUNDING = 1e-16;

    /** The share of the tolerable that a multiple of the last solution may reach; higher orders inherit from it. */
    private static final double MOST_STRETCHED = 1e-4;

    private final PassageModel model;
    private final MethodSelector methods;
    private final boolean mayCircle;
    private final boolean sharp;
    private final BitSet states = new BitSet();
    private final BitSet choices = new BitSet();
    private @Nullable WorstTotal total; // for the states and choices as they stand

    /** Unless it is sharp, its bounds may be a few times too high, which takes only a solve or two. */
    public SlackSearch(PassageModel model, MethodSelector methods, boolean mayCircle, boolean sharp) {
        this.model = model;
        this.methods = methods;
        this.mayCircle = mayCircle;
        this.sharp = sharp;
    }

    /** The moments are those of the order in hand. */
    public double[] solve(Certificate.Inequalities asked, MomentVector moments) {
        BitSet earlier = (BitSet) choices.clone();
        BitSet rows =
                ChoiceGraph.filter(asked.choices(), choice -> asked.amount().applyAsDouble(choice) >= 0);
        include(asked, rows, ChoiceGraph.filter(rows, choice -> asked.amount().applyAsDouble(choice) > 0));
        BitSet added = (BitSet) choices.clone();
        added.andNot(earlier);
        if (total != null && added.isEmpty()) {
            total.discountAs(asked.order());
            double[] amounts = amounts(asked);
            double[] slack = total.stretched(choice -> amounts[choice], states);
            if (isUseful(asked, slack) && catchingUp(asked, slack, 2).isEmpty()) {
                choices.or(earlier);
                return slack;
            }
        }
        while (true) {
            double[] slack = bound(asked, moments);
            if (catchingUp(asked, slack, 2).isEmpty()) {
                return slack;
            }
            // Generously, so that the larger bound that follows brings in no more.
            BitSet caught = catchingUp(asked, slack, 32);
            rows.or(caught);
            caught.or(choices);
            include(asked, rows, caught);
        }
    }

    private boolean isUseful(Certificate.Inequalities asked, double[] slack) {
        return states.stream()
                .allMatch(state ->
                        slack[state] < MOST_STRETCHED * asked.tolerable().applyAsDouble(state));
    }

    /** Takes the states from which the rows can lead to one of the sources, with their rows. */
    private void include(Certificate.Inequalities asked, BitSet rows, BitSet sources) {
        Digraph entering = Digraph.of(
                model.stateCount(),
                edges -> asked.states().stream().forEach(state -> {
                    for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                        for (int branch = model.firstBranch(choice);
                                rows.get(choice) && branch < model.firstBranch(choice + 1);
                                branch++) {
                            edges.add(model.successor(branch), state);
                        }
                    }
                }));
        states.clear();
        states.or(entering.reachedFrom(ChoiceGraph.filter(
                asked.states(),
                state -> IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                        .anyMatch(sources::get))));
        choices.clear();
        states.stream().forEach(state -> choices.set(model.firstChoice(state), model.firstChoice(state + 1)));
        choices.and(rows);
    }

    /** The choices left out that lose by less than so many times what their successors may gain. */
    private BitSet catchingUp(Certificate.Inequalities asked, double[] slack, double times) {
        return ChoiceGraph.filter(asked.choices(), choice -> {
            double toCome = 0;
            for (int branch = model.firstBranch(choice);
                    !choices.get(choice) && branch < model.firstBranch(choice + 1);
                    branch++) {
                if (slack[model.successor(branch)] > 0) {
                    toCome += model.probability(branch).doubleValue() * slack[model.successor(branch)]
                            + DoubleDouble.TINY;
                }
            }
            return toCome > 0 && !(asked.amount().applyAsDouble(choice) + times * toCome < 0);
        });
    }

    private double[] amounts(Certificate.Inequalities asked) {
        double[] amounts = new double[model.firstChoice(model.stateCount())];
        choices.stream()
                .forEach(choice -> amounts[choice] = Math.max(0, asked.amount().applyAsDouble(choice)));
        return amounts;
    }

    private double[] bound(Certificate.Inequalities asked, MomentVector moments) {
        EndComponents merged =
                mayCircle ? EndComponents.of(new ChoiceGraph(model), choices) : EndComponents.none(model);
        double[] amounts = amounts(asked);
        level(amounts, moments, merged.inner());
        total = new WorstTotal(model, states, choices, merged, methods);
        total.discountAs(asked.order());
        total.find(choice -> amounts[choice], sharp ? 1.0 / 64 : 2);
        return total.times(1, choice -> amounts[choice], states);
    }

    /** Raises amounts that are mere rounding to one share of their state's value, so that all policies pay much the same. */
    private void level(double[] amounts, MomentVector moments, BitSet onCycles) {
        double[] scales = new double[model.stateCount()];
        double share = 0;
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            scales[state] = Math.abs(moments.at(state).value());
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                share = amounts[choice] < MOST_ROUNDING * scales[state]
                        ? Math.max(share, amounts[choice] / scales[state])
                        : share;
            }
        }
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                amounts[choice] = Math.max(amounts[choice], onCycles.get(choice) ? 0 : share * scales[state]);
            }
        }
    }
}
