package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.spi.PassageModel;

/**
 * Checks a bisimulation quotient against the problem that it came from: from every state the return must be its offset
 * plus the return from its class. Each choice is a law of class and amount, and laws are compared by a random
 * fingerprint modulo a prime. It costs one pass over each model.
 */
public final class QuotientCheck {
    private static final long MOST_UNITS = 1 << 30;

    /**
     * What is claimed, by state of the problem.
     *
     * @param offsets in units
     * @param ranks 0 where the state has the choices of its class. A state with a positive rank only passes on to its
     *     class, through states of lower rank.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Claim(int[] classes, int[] offsets, Rational unit, int[] ranks) {}

    private final Model model;
    private final RewardStructure reward;
    private final BitSet target;
    private final PassageModel quotient;
    private final Claim claim;
    private final long seed = Modulus.unknown();
    private final long[] probabilities;
    private final long[] amounts; // by the problem's reward
    private final long[] fingerprints; // by the quotient's choice

    private QuotientCheck(Problem problem, PassageModel quotient, Claim claim) {
        model = problem.model();
        reward = problem.reward();
        target = problem.target();
        this.quotient = quotient;
        this.claim = claim;
        probabilities = residues(problem.model());
        amounts = problem.reward().pool().stream()
                .mapToLong(reward -> units(reward.lump().sureValue().map(reward.rate()::add)))
                .toArray();
        long[] chances = residues(quotient);
        long[] paid = new long[quotient.rewardCount()];
        Arrays.setAll(
                paid,
                law -> units(Optional.of(quotient.rewardMoments(law, 1).get(1))
                        .filter(mean -> quotient.isConstantReward(law))));
        fingerprints = new long[quotient.firstChoice(quotient.stateCount())];
        for (int choice = 0; choice < fingerprints.length; choice++) {
            for (int branch = quotient.firstBranch(choice); branch < quotient.firstBranch(choice + 1); branch++) {
                long outcome = outcome(quotient.successor(branch), paid[quotient.rewardIndex(branch)]);
                fingerprints[choice] = Modulus.add(
                        fingerprints[choice], Modulus.multiply(chances[quotient.probabilityIndex(branch)], outcome));
            }
        }
    }

    /** Throws a {@link Rejection} unless the claim holds, and leaves every start without an offset. */
    public static void verify(Problem problem, PassageModel quotient, Claim claim) {
        Rejection.unless(
                !problem.isDiscounted() && !problem.model().isContinuousTime(), "a quotient needs undiscounted steps");
        Rejection.unless(
                problem.start().keySet().stream().allMatch(state -> claim.offsets[state] == 0),
                "a start of the quotient has an offset");
        QuotientCheck check = new QuotientCheck(problem, quotient, claim);
        for (int state = 0; state < claim.classes.length; state++) {
            Rejection.unless(check.behavesAsItsClass(state), "a state does not behave as its class in the quotient");
        }
    }

    private boolean behavesAsItsClass(int state) {
        int group = claim.classes[state];
        int offset = claim.offsets[state];
        int rank = claim.ranks[state];
        if (target.get(state)) {
            return group == PassageModel.TARGET && offset == 0 && rank == 0;
        }
        int first = quotient.firstChoice(group);
        int count = rank > 0 ? 1 : quotient.firstChoice(group + 1) - first;
        long matched = 0;
        long passing = rank > 0 ? outcome(group, offset) : 0;
        for (int choice = model.firstChoice(state), end = model.firstChoice(state + 1); choice < end; choice++) {
            long fingerprint = fingerprint(choice, rank);
            int at = 0;
            while (at < count && fingerprint != (rank > 0 ? passing : fingerprints[first + at])) {
                at++;
            }
            if (at == count) {
                return false;
            }
            matched |= 1L << at;
        }
        return Long.bitCount(matched) == count
                && (rank > 0 ? offset >= 0 : offset == 0 && group != PassageModel.TARGET);
    }

    /** It is -1, which no law has, if a state with a rank does not pass on to a lower one. */
    private long fingerprint(int choice, int rank) {
        long sum = 0;
        int first = model.firstBranch(choice);
        int end = model.firstBranch(choice + 1);
        for (int branch = first; branch < end; branch++) {
            int next = model.successor(branch);
            if (rank > 0 && claim.ranks[next] >= rank) {
                return -1;
            }
            long outcome = outcome(claim.classes[next], amounts[reward.rewardIndex(branch)] + claim.offsets[next]);
            if (end - first == 1) {
                return outcome; // Its probability is 1, as in most choices of a protocol.
            }
            sum = Modulus.add(sum, Modulus.multiply(probabilities[model.probabilityIndex(branch)], outcome));
        }
        return sum;
    }

    /** A residue that is as good as random, by the mixing function of SplitMix64 (Steele, Lea and Flood, 2014). */
    private long outcome(int group, long amount) {
        long bits = seed + ((long) group << Integer.SIZE | amount) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return (bits ^ bits >>> 31) >>> 3;
    }

    private long units(Optional<Rational> sureAmount) {
        return sureAmount
                .filter(amount -> amount.isZero() || !claim.unit.isZero())
                .map(amount -> amount.isZero() ? amount : amount.divide(claim.unit))
                .filter(count -> count.isInteger() && count.signum() >= 0 && count.doubleValue() < MOST_UNITS)
                .orElseThrow(() -> new Rejection("a reward is no sure multiple of the quotient's unit"))
                .numerator()
                .longValue();
    }

    private static long[] residues(Transitions model) {
        return model.probabilityPool().stream().mapToLong(Modulus::of).toArray();
    }
}
