package org.mdpmoments.format.kit.property;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.syntax.Definition;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Threshold;

/**
 * A question as it was written, in any notation. Its expressions are resolved only once the model's names are known.
 *
 * @param target is null if there is none
 * @param allowed is the left side of an until
 * @param bound limits what a chance may collect of the reward, or is the horizon of a cumulative reward
 * @param direction is null if the property does not say
 */
public record Property(
        Kind kind,
        RewardChoice reward,
        @Nullable Definition target,
        @Nullable Definition allowed,
        @Nullable Limit bound,
        @Nullable Direction direction,
        @Nullable Limit threshold,
        @Nullable Filter filter) {
    /** What is measured. */
    public enum Kind {
        /** The reward until a target. */
        PASSAGE,
        /** The reward up to a horizon, or for ever. */
        CUMULATIVE,
        /** The chance of reaching a target. */
        CHANCE
    }

    /** A comparison with a constant. */
    public record Limit(Threshold.Relation relation, Definition value) {}

    /**
     * How the values of several states make one answer.
     *
     * @param operator is as PRISM spells it
     * @param states is null for the initial states
     */
    public record Filter(String operator, @Nullable Definition states, Place place) {
        private static final Set<String> OF_NUMBERS = Set.of("min", "max", "avg");
        private static final Set<String> OF_VERDICTS = Set.of("forall", "exists");
        private static final Set<String> OF_EITHER = Set.of("state", "first", "print", "printall");
    }

    /** The reward until a target; with none, a question that has yet to say where a run ends. */
    public static Property passage(RewardChoice reward, @Nullable Definition target) {
        return new Property(Kind.PASSAGE, reward, target, null, null, null, null, null);
    }

    /** The reward up to a horizon; with none, for ever. */
    public static Property cumulative(RewardChoice reward, @Nullable Definition horizon) {
        Limit bound = horizon == null ? null : new Limit(Threshold.Relation.AT_MOST, horizon);
        return new Property(Kind.CUMULATIVE, reward, null, null, bound, null, null, null);
    }

    /** The chance of {@code allowed U target}, within a bound on the reward. */
    public static Property chance(
            @Nullable Definition allowed, Definition target, RewardChoice reward, @Nullable Limit bound) {
        return new Property(Kind.CHANCE, reward, target, allowed, bound, null, null, null);
    }

    /** The same with the optimum that is meant, and with a threshold for it. */
    public Property asked(@Nullable Direction optimum, @Nullable Limit limit) {
        return new Property(kind, reward, target, allowed, bound, optimum, limit, filter);
    }

    /** The same under a filter; one that does not fit is an {@link InputException}. */
    public Property filtered(Filter outer) {
        if (filter != null) {
            throw unsupported(outer.place, "a filter of a filter is");
        }
        Set<String> fitting = new TreeSet<>(threshold == null ? Filter.OF_NUMBERS : Filter.OF_VERDICTS);
        fitting.addAll(Filter.OF_EITHER);
        if (!fitting.contains(outer.operator)) {
            throw outer.place.error("the filter '" + outer.operator
                    + "' is not supported for this property; these are: " + String.join(", ", fitting));
        }
        return new Property(kind, reward, target, allowed, bound, direction, threshold, outer);
    }

    /** Whether a run goes on past a target, and so goes on in a deadlock too. */
    public boolean outlastsTargets() {
        return kind == Kind.CUMULATIVE || (bound != null && !bound.relation.isUpperLimit());
    }

    /** The refusal of a kind of property; {@code subject} ends in "is" or "are". */
    public static InputException unsupported(Place place, String subject) {
        return place.error(subject + " not supported; the supported properties are the chance of reaching a target,"
                + " and the reward until a target, up to a horizon or in total");
    }
}
