package org.mdpmoments.internal.derive;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;

/**
 * A problem unrolled into a plain one, whose states also remember the step, the amount so far and a given policy's
 * memory. The return is the same, and a stationary policy there is a policy by step and amount here. Its size is that of
 * the model times the steps and amounts that a run can tell apart, so engines that can work layer by layer do not build it.
 */
public final class Product {
    static final String RETURN = "return";
    static final String PENALISED = "penalised";

    private final Derivation derivation;
    private final List<Position> positions;
    private final List<Rational> levels;
    private final Map<Rational, Rational> nearestExcesses;

    /**
     * What is to be unrolled, beside the problem's horizon, discount and correction.
     *
     * @param policy if there is one, each position keeps only its moves, as a single choice
     * @param levels if there are any, the amount is remembered, and position 0 picks among them
     * @param order how many moments of a random reward must be kept where a weight scales it
     * @param everyState whether a run may begin in any state, not only at the start
     */
    public record Request(
            Problem problem, Optional<Policy> policy, Optional<Levels> levels, int order, boolean everyState) {}

    Product(Derivation derivation, List<Position> positions, List<Rational> levels, Map<Rational, Rational> nearest) {
        this.derivation = derivation;
        this.positions = positions;
        this.levels = levels;
        nearestExcesses = nearest;
    }

    /** Why no finite product exists, where that can be seen without building it. */
    public static Optional<String> obstacle(Problem problem, boolean remembersAmount) {
        return ProductBuilder.obstacle(problem, remembersAmount);
    }

    /** Of a problem whose amount can be remembered: 1 if no step pays less than 0, -1 if none pays more, else 0. */
    public static int drift(Problem problem) {
        return ProductBuilder.driftOf(problem);
    }

    /**
     * Unrolls a problem that has no {@link #obstacle}; empty if that takes more than so many branches.
     *
     * @throws org.mdpmoments.InputException if a given policy can reach a choice that it leaves open
     */
    public static Optional<Product> of(Request request, long mostBranches) {
        return new ProductBuilder(request).build(mostBranches);
    }

    /** Its problem ends where the source's return is complete. A choice of a policy that randomises has no origin. */
    public Derivation derivation() {
        return derivation;
    }

    /** The same problem, but that its return is the level plus the penalty of the last excess. */
    public Problem penalised() {
        return derivation.derived().withReward(PENALISED);
    }

    /** The positions, by derived state. */
    public List<Position> positions() {
        return positions;
    }

    /** The derived states whose position passes the test. */
    public BitSet where(Predicate<Position> test) {
        BitSet states = new BitSet();
        for (int state = levels.isEmpty() ? 0 : 1; state < positions.size(); state++) {
            states.set(state, test.test(positions.get(state)));
        }
        return states;
    }

    /** The policy for the source that does what this deterministic one for the derived problem does. */
    public RangePolicy rules(Policy policy) {
        Problem source = derivation.source();
        Rational level = levels.isEmpty()
                ? Rational.ZERO
                : levels.get(policy.moves(0, 0).get(0).choice());
        boolean amountIsStep = source.horizon().isEmpty()
                && !source.isDiscounted()
                && !source.model().isContinuousTime()
                && source.reward().equals(source.withSteps().reward());
        Map<Integer, NavigableMap<Integer, NavigableMap<Rational, Integer>>> table = new HashMap<>();
        for (int state = levels.isEmpty() ? 0 : 1; state < positions.size(); state++) {
            List<Policy.Move> moves = policy.moves(state, 0);
            Position at = positions.get(state);
            Rational amount = level.add(nearestExcesses.getOrDefault(at.excess(), at.excess()));
            if (!moves.isEmpty()) {
                table.computeIfAbsent(at.state(), unused -> new TreeMap<>())
                        .computeIfAbsent(
                                amountIsStep ? Math.max(0, amount.floor().intValue()) : at.step(),
                                unused -> new TreeMap<>())
                        .put(
                                amountIsStep ? Rational.ZERO : amount,
                                derivation.origin(moves.get(0).choice()));
            }
        }
        Model model = source.model();
        // Once a property's chance is settled any choice will do, but a policy must make one.
        for (int state = 0; state < model.stateCount() && !source.primary().hasReturn(); state++) {
            if (model.choiceCount(state) > 1) {
                table.putIfAbsent(
                        state, new TreeMap<>(Map.of(0, new TreeMap<>(Map.of(level, model.firstChoice(state))))));
            }
        }
        return RangePolicy.builderFor(model)
                .watching(source.reward().name())
                .build(state -> ranges(table.getOrDefault(state, new TreeMap<>())));
    }

    /** A choice also holds for the steps and amounts that cannot occur, which keeps the table short. */
    private static List<RangePolicy.Rule> ranges(NavigableMap<Integer, NavigableMap<Rational, Integer>> byStep) {
        List<RangePolicy.Rule> rules = new ArrayList<>();
        byStep.forEach((step, byAmount) -> {
            Integer nextStep = byStep.higherKey(step);
            byAmount.forEach((amount, choice) -> rules.add(new RangePolicy.Rule(
                    step.equals(byStep.firstKey()) ? 0 : step,
                    nextStep == null ? OptionalInt.empty() : OptionalInt.of(nextStep - 1),
                    Optional.ofNullable(byAmount.lowerKey(amount)),
                    Optional.of(amount).filter(end -> !end.equals(byAmount.lastKey())),
                    choice)));
        });
        return rules;
    }
}
