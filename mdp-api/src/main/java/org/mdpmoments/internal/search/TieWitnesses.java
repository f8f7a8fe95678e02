package org.mdpmoments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.internal.proof.ResidueRecursion;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.modular.ModularFactors;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.PassageModel;
import org.mdpmoments.spi.PolicyBlocks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The chosen actions' raw moments modulo a random prime, which prove rivals equal. A block that is cheap to eliminate is
 * solved. Any other takes {@link ShortFractions} if they satisfy its equations, and otherwise an unknown for each class
 * of a {@link Lumping}. So equal residues mean equal moments, while unequal ones may only mean that no proof was found.
 *
 * <p>An order costs a few passes over the chosen branches, and one elimination for each block and policy.
 */
public final class TieWitnesses {
    private static final Logger LOG = LoggerFactory.getLogger(TieWitnesses.class);

    private final PassageModel model;
    private final CandidateSets candidates;
    private final Function<Digraph, Optional<EliminationPlan>> planner;
    private final ResidueRecursion recursion;
    private final Inverses inverses = new Inverses();
    private final IntList sequence = new IntList(); // in dependency order: a single state, or 0 for the next block
    private final List<Block> blocks = new ArrayList<>();
    private BitSet wanted = new BitSet();
    private long policyVersion = -1;
    private long[] vector = {}; // of the order in hand

    private final class Block {
        final int[] states;
        private final PolicyBlocks.Links links;
        private final Optional<EliminationPlan> plan;
        private @Nullable ModularFactors factors;

        Block(int[] states, PolicyBlocks.Links links) {
            this.states = states;
            this.links = links;
            plan = planner.apply(links.graph());
        }

        void eliminate(int order) {
            long[] local = new long[states.length];
            if (factors == null || model.isDiscounted()) {
                long[] weights = new long[links.graph().edges()];
                Arrays.setAll(weights, edge -> recursion.weight(links.branches()[edge], order));
                Arrays.setAll(local, row -> recursion.leave(states[row], candidates.chosen(states[row]), order));
                factors = new ModularFactors(links.graph(), weights, local, plan.orElseThrow(), inverses::of);
            }
            for (int row = 0; row < states.length; row++) {
                local[row] = recursion.backUp(candidates.chosen(states[row]), order);
            }
            factors.solve(local);
            for (int row = 0; row < states.length; row++) {
                vector[states[row]] = local[row];
            }
        }

        boolean guess(int order, MomentVector bounds) {
            ShortFractions fractions = new ShortFractions();
            for (int state : states) {
                OptionalLong guess = fractions.residueWithin(bounds.at(state));
                if (guess.isEmpty()) {
                    return false;
                }
                vector[state] = model.discountsByTime() || bounds.isExact()
                        ? guess.getAsLong()
                        : recursion.rawOf(guess.getAsLong(), order, state);
            }
            return Arrays.stream(states)
                    .allMatch(state -> recursion.backUp(candidates.chosen(state), order) == vector[state]);
        }
    }

    /** The planner says which blocks are cheap to eliminate. */
    public TieWitnesses(
            PassageModel model, CandidateSets candidates, Function<Digraph, Optional<EliminationPlan>> planner) {
        this.model = model;
        this.candidates = candidates;
        this.planner = planner;
        recursion = new ResidueRecursion(model);
    }

    /**
     * Solves an order for the actions that are now chosen. The lower orders must have been solved, for actions that have
     * the same moments there.
     *
     * @param known the moments of the orders that have been optimised, from order 1
     */
    public Certificate.TieWitness of(int order, BitSet states, List<MomentVector> known) {
        if (policyVersion != candidates.switches() || !states.equals(wanted)) {
            wanted = states;
            findBlocks();
        }
        MomentVector bounds = known.get(Math.min(order, known.size()) - 1);
        int[] unsolved = blocks.stream()
                .filter(block -> block.plan.isEmpty())
                .flatMapToInt(block -> Arrays.stream(block.states))
                .toArray();
        Lumping lumping = new Lumping(order, unsolved, bounds::at);
        do {
            pass(order, order <= known.size() ? bounds : null, lumping);
        } while (!lumping.holds(state -> recursion.backUp(candidates.chosen(state), order)));
        LOG.debug(
                "order {} modulo a prime: {} blocks; {} states in those not eliminated",
                order,
                blocks.size(),
                unsolved.length);
        return new Certificate.TieWitness(vector, lumping.classes(vector.length));
    }

    private void findBlocks() {
        policyVersion = candidates.switches();
        sequence.drain();
        blocks.clear();
        PolicyBlocks splitter = new PolicyBlocks(model, candidates::chosen);
        for (int component = 0; component < candidates.componentCount(); component++) {
            Interruption.check();
            int from = candidates.componentStart(component);
            if (candidates.componentStart(component + 1) == from + 1) {
                if (wanted.get(candidates.stateAt(from))) {
                    sequence.add(candidates.stateAt(from));
                }
                continue;
            }
            splitter.split(
                    Arrays.stream(candidates.statesOf(component))
                            .filter(wanted::get)
                            .toArray(),
                    states -> {
                        sequence.add(states.length == 1 ? states[0] : 0);
                        if (states.length > 1) {
                            blocks.add(new Block(states, splitter.links(states)));
                        }
                    });
        }
    }

    private void pass(int order, @Nullable MomentVector bounds, Lumping lumping) {
        vector = recursion.begin(order);

        for (int at = 0, index = 0, unsolved = 0; at < sequence.size(); at++) {
            Interruption.check();
            int state = sequence.get(at);
            if (state == 0) {
                Block block = blocks.get(index++);
                if (block.plan.isEmpty()) {
                    boolean guessed = bounds != null && block.guess(order, bounds);
                    lumping.assign(unsolved, block.states.length, guessed, vector);
                    unsolved += block.states.length;
                } else {
                    block.eliminate(order);
                }
            } else {
                int choice = candidates.chosen(state);
                long inverse = inverses.of(recursion.leave(state, choice, order));
                vector[state] = Modulus.multiply(recursion.backUp(choice, order), inverse);
            }
        }
    }
}
