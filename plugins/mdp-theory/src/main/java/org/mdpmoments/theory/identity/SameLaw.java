package org.mdpmoments.theory.identity;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.linear.ChainFactors;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.solve.Solution;

/**
 * Tests whether each action that still ties, taken once and followed by the policy, gives the policy's own
 * distribution. If so they tie at every order. If not, the first moment that differs removes an action.
 *
 * <p>Under the policy, which reaches the target even where others do not, G = E[exp(tR)] solves a linear system over
 * {@link StepTransforms}. So the difference for one action is a ratio whose numerator is an integer polynomial, of some
 * degree and with coefficients of some number of bits, both at most the summed {@link Sizes} S of the branches. It is
 * evaluated at a random point modulo a random b-bit prime. If it is not zero, the prime divides it with probability at
 * most 6S / 2^b, and else the point is a root with probability at most 2S / 2^b (Schwartz and Zippel). With b = log2(S)
 * + 80, a false pass has probability below 2^-76.
 */
public final class SameLaw {
    private static final int SAFETY_BITS = 80;
    private static final int MOST_PRIME_BITS = 2048;

    private final Problem problem;
    private final Model model;
    private final StationaryPolicy policy;
    private final List<Rival> rivals = new ArrayList<>();
    private final BitSet involved = new BitSet(); // the states whose G is needed
    private final Sizes sizes = new Sizes();
    private final StepTransforms<BigInteger> sizeOf;
    private BigInteger size = BigInteger.ONE;

    private record Rival(int choice, int chosen) {}

    public SameLaw(Solution solution) {
        problem = solution.problem();
        model = problem.model();
        policy = solution.policy();
        sizeOf = new StepTransforms<>(problem, sizes);
        IntList pending = new IntList();
        for (int state = 0; state < model.stateCount(); state++) {
            for (int choice : solution.optimalChoices(state, solution.policyOrder())) {
                if (choice != policy.choice(state)) {
                    rivals.add(new Rival(choice, policy.choice(state)));
                    involve(choice, pending);
                    involve(policy.choice(state), pending);
                }
            }
        }
        for (int i = 0; i < pending.size() && !problem.isDiscounted(); i++) {
            int choice = policy.choice(pending.get(i));
            if (choice != StationaryPolicy.NONE) {
                involve(choice, pending);
            }
        }
    }

    private void involve(int choice, IntList pending) {
        Interruption.check();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            size = sizes.plus(size, sizeOf.of(choice, branch));
            if (!involved.get(model.successor(branch))) {
                involved.set(model.successor(branch));
                pending.add(model.successor(branch));
            }
        }
    }

    public boolean hasRivals() {
        return !rivals.isEmpty();
    }

    /** Why a failed test does not show that the distributions differ; empty if it does. */
    public Optional<String> obstacle() {
        if (problem.isDiscounted()) {
            return Optional.of("no finite test compares discounted returns");
        }
        if (!sizeOf.areIndependent()) {
            return Optional.of("no test covers a gamma law of fractional shape, or a law given by its moments");
        }
        return primeBits() > MOST_PRIME_BITS
                ? Optional.of("the rewards, scaled to integers, are too long for the test of equal distributions")
                : Optional.empty();
    }

    private int primeBits() {
        return size.multiply(sizes.scale()).bitLength() + SAFETY_BITS;
    }

    public boolean passes(Random random) {
        if (primeBits() > MOST_PRIME_BITS) {
            return false;
        }
        Residues field = new Residues(primeBits(), sizes.scale(), random);
        StepTransforms<BigInteger> steps = new StepTransforms<>(problem, field);
        try {
            List<BigInteger> rest = transformsOfTheRest(field, steps);
            return rivals.stream()
                    .allMatch(rival -> transform(rival.choice, field, steps, rest)
                            .equals(transform(rival.chosen, field, steps, rest)));
        } catch (ArithmeticException e) {
            // The point was a pole, which is as rare as a false pass. The next round draws another.
            return false;
        }
    }

    /** Under a discount g the rest of a run gives G(gt), which no finite system links to G(t): it is an unknown. */
    private List<BigInteger> transformsOfTheRest(Residues field, StepTransforms<BigInteger> steps) {
        List<BigInteger> constants = new ArrayList<>();
        List<BigInteger> weights = new ArrayList<>();
        IntList targets = new IntList();
        int[] firstEdge = new int[model.stateCount() + 1];
        for (int state = 0; state < model.stateCount(); state++) {
            Interruption.check();
            int choice = involved.get(state) ? policy.choice(state) : StationaryPolicy.NONE;
            if (choice == StationaryPolicy.NONE || problem.isDiscounted()) {
                constants.add(choice == StationaryPolicy.NONE ? BigInteger.ONE : field.draw());
            } else {
                constants.add(BigInteger.ZERO);
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    targets.add(model.successor(branch));
                    weights.add(steps.of(choice, branch));
                }
            }
            firstEdge[state + 1] = targets.size();
        }
        Digraph graph = new Digraph(model.stateCount(), firstEdge, targets.drain());
        return ChainFactors.of(graph, weights::get, state -> null, field, Long.MAX_VALUE)
                .orElseThrow()
                .values(constants);
    }

    private BigInteger transform(int choice, Residues field, StepTransforms<BigInteger> steps, List<BigInteger> rest) {
        Interruption.check();
        BigInteger sum = BigInteger.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            sum = field.plus(sum, field.times(steps.of(choice, branch), rest.get(model.successor(branch))));
        }
        return sum;
    }
}
