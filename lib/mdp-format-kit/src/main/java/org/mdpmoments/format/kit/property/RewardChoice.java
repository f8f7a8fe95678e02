package org.mdpmoments.format.kit.property;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.text.Place;

/** Which reward a question means, as it was written. */
public record RewardChoice(Kind kind, String name, Place place) {
    /** How the reward is pointed out. */
    public enum Kind {
        /** Steps in discrete time, and time otherwise. */
        CLOCK,
        /** Steps, which only discrete time counts. */
        STEPS,
        /** By its name, or else by its position. */
        NAME,
        /** By its position from 1. */
        POSITION,
        /** Not at all, in a property: as in PRISM, the first. */
        FIRST,
        /** Not at all, outside a property: the only one. */
        ONLY,
        /** The property defines a structure of this name. */
        OWN
    }

    /** A choice that needs no name. */
    public static RewardChoice of(Kind kind, Place place) {
        return new RewardChoice(kind, "", place);
    }

    /** Whether steps or time are counted. */
    public boolean isClock() {
        return kind == Kind.CLOCK || kind == Kind.STEPS;
    }

    /** Whether this could mean the structure, whatever others there are. An unnamed one has the empty name. */
    public boolean mayMean(String structure) {
        return !isClock() && (kind != Kind.NAME || structure.isEmpty() || structure.equals(name) || position() > 0);
    }

    private int position() {
        return name.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(name) : 0;
    }

    /**
     * The structure that is meant; empty for the clock, or if the choice is left open.
     *
     * @param ordered whether the names are in the order of the original model, so that a position means something
     * @throws InputException if there is no such structure
     */
    public Optional<String> among(List<String> names, boolean ordered) {
        if (isClock() || (kind == Kind.ONLY && names.size() != 1)) {
            return Optional.empty();
        }
        if (kind == Kind.OWN || (names.contains(name) && (kind == Kind.NAME || (kind == Kind.POSITION && !ordered)))) {
            return Optional.of(name);
        }
        if (names.isEmpty() && kind != Kind.NAME) {
            throw place.error("the model has no reward structure; T counts steps or time");
        }
        int position = kind == Kind.FIRST || kind == Kind.ONLY ? 1 : position();
        if (position < 1 || position > names.size()) {
            throw place.error(InputException.unknown("reward", name, names).getMessage() + "; "
                    + (place.isWhole() ? OptionName.of("steps") : "T") + " counts steps or time");
        }
        if (!ordered && names.size() > 1) {
            throw place.error("the file does not keep its reward structures in order, so name one, as in R{\""
                    + names.get(0) + "\"}; available: " + String.join(", ", names));
        }
        return Optional.of(names.get(position - 1));
    }
}
