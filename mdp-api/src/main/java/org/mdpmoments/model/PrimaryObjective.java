package org.mdpmoments.model;

import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.numerics.text.NumberText;

/**
 * What a policy must do best before the orders of the moments choose among those that do. Ask it what it needs, through
 * {@link Problem#primary}, and do not test its class.
 */
public sealed interface PrimaryObjective {
    /** What a table calls its value, such as {@code P(return >= 12)}. */
    String name();

    /** Whether its value is a probability, so that a run which misses the target fails. */
    default boolean isChance() {
        return true;
    }

    /** Whether the question has a return with moments; a {@link Reachability} asks for a chance alone. */
    default boolean hasReturn() {
        return true;
    }

    /** Whether the moments are those of the runs that reach the target. */
    default boolean conditionsOnTarget() {
        return false;
    }

    /** Whether its value is read off the law of the return: a {@link #returnGoal} or a {@link #worstShare}. */
    default boolean isOfReturn() {
        return returnGoal().isPresent() || worstShare().isPresent();
    }

    /** The condition that the return should meet, if the chance of that comes first. */
    default Optional<Threshold> returnGoal() {
        return Optional.empty();
    }

    /** The share of the worst runs, if their mean (CVaR) comes first. */
    default Optional<Rational> worstShare() {
        return Optional.empty();
    }

    /** A copy of the states in which a run fails, unless it succeeds there. */
    default BitSet avoided() {
        return new BitSet();
    }

    /** The condition on what a run has collected when it is in a target; see {@link Reachability}. */
    default Optional<Threshold> bound() {
        return Optional.empty();
    }

    /** Whether a run that is in a target too early goes on from there. */
    default boolean outlastsTargets() {
        return bound().isPresent() && !bound().get().relation().isUpperLimit();
    }

    /** Whether its value is to be made great, in a problem of this direction. */
    default boolean maximises(Direction direction) {
        return direction == Direction.MAX;
    }

    /** Nothing comes before the orders, so the mean is first. */
    record Mean() implements PrimaryObjective {
        @Override
        public String name() {
            return "mean";
        }

        @Override
        public boolean isChance() {
            return false;
        }
    }

    /**
     * The greatest chance that the return meets the goal, whatever the problem's direction. A run that misses the
     * target fails.
     */
    record ChanceOf(Threshold goal) implements PrimaryObjective {
        @Override
        public String name() {
            return "P(return " + goal.relation().symbol() + " " + NumberText.exact(goal.value()) + ")";
        }

        @Override
        public Optional<Threshold> returnGoal() {
            return Optional.of(goal);
        }

        @Override
        public boolean maximises(Direction direction) {
            return true;
        }
    }

    /**
     * The best mean of the worst runs: the highest costs, or the lowest rewards.
     *
     * @param share the part of all runs that counts as the worst; above 0 and at most 1
     */
    record Cvar(Rational share) implements PrimaryObjective {
        /** Throws an {@link InputException} if the share is out of range. */
        public Cvar {
            if (share.signum() <= 0 || share.compareTo(Rational.ONE) > 0) {
                throw new InputException("the share of worst runs must be above 0 and at most 1, not " + share);
            }
        }

        @Override
        public String name() {
            return "mean of the worst " + NumberText.rounded(share.multiply(Rational.of(100)), 7) + "%";
        }

        @Override
        public boolean isChance() {
            return false;
        }

        @Override
        public Optional<Rational> worstShare() {
            return Optional.of(share);
        }
    }

    /** The greatest chance of reaching the target; the moments are then those of the runs that reach it. */
    record Likeliest() implements PrimaryObjective {
        @Override
        public String name() {
            return "P(target reached)";
        }

        @Override
        public boolean conditionsOnTarget() {
            return true;
        }

        @Override
        public boolean maximises(Direction direction) {
            return true;
        }
    }

    /**
     * The chance of reaching the target, made greatest or least as the problem's direction says: PRISM's {@code P},
     * {@code Pmax} and {@code Pmin} with {@code F} or {@code U}.
     *
     * @param avoided a run fails in any of these states, unless it succeeds there; for {@code a U t}, those where
     *     {@code a} is false
     * @param bound a condition on what the run has collected of the problem's reward (steps and time are {@link
     *     Problem#withSteps}) when it is in a target. Under a lower limit, a run that is in a target too early goes on
     *     from there, and stays for ever in a state that has no choice.
     */
    record Reachability(BitSet avoided, Optional<Threshold> bound) implements PrimaryObjective {
        /** Copies the states. */
        public Reachability {
            avoided = (BitSet) avoided.clone();
        }

        /** {@code F target}. */
        public static Reachability eventually() {
            return avoiding(new BitSet());
        }

        /** {@code !avoided U target}. */
        public static Reachability avoiding(BitSet avoided) {
            return new Reachability(avoided, Optional.empty());
        }

        /** The same with a bound on the problem's reward. */
        public Reachability withBound(Threshold limit) {
            return new Reachability(avoided, Optional.of(limit));
        }

        @Override
        public String name() {
            return new Likeliest().name();
        }

        @Override
        public boolean hasReturn() {
            return false;
        }

        @Override
        public BitSet avoided() {
            return (BitSet) avoided.clone();
        }
    }
}
