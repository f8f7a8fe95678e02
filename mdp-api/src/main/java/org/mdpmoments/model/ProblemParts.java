package org.mdpmoments.model;

import java.util.BitSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;

/** What a {@link Problem} asks, with the defaults. Changed only between being copied and being handed to a new problem. */
final class ProblemParts implements Cloneable {
    BitSet target = new BitSet();
    BitSet exits = new BitSet();
    SortedMap<Integer, Rational> start = new TreeMap<>();
    Direction direction = Direction.MAX;
    Rational discount = Rational.ONE;
    Rational discountRate = Rational.ZERO;
    Correction correction = Correction.NONE;
    Optional<Rational> horizon = Optional.empty();
    PrimaryObjective primary = new PrimaryObjective.Mean();
    Optional<Threshold> threshold = Optional.empty();
    Optional<Direction> extremeStart = Optional.empty();
    boolean totalReward;
    boolean givenReached;

    @Nullable
    RewardStructure reward;

    ProblemParts(Model model) {
        for (int state = 0; state < model.stateCount(); state++) {
            target.set(state, model.choiceCount(state) == 0);
        }
        Rational share = Rational.of(1, model.initialStates().cardinality());
        model.initialStates().stream().forEach(state -> start.put(state, share));
        if (model.rewardStructures().size() <= 1) {
            reward = model.rewardStructures().stream().findFirst().orElse(steps(model));
        }
    }

    static RewardStructure steps(Model model) {
        return model.isContinuousTime() ? RewardStructure.TIME : RewardStructure.STEPS;
    }

    ProblemParts copy() {
        try {
            return (ProblemParts) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Does nothing until it matters whether the target is reached; see {@link Problem#withExits}. */
    void turnExitsIntoMisses() {
        if (!exits.isEmpty() && (givenReached || primary.isChance())) {
            target = (BitSet) target.clone();
            target.andNot(exits);
            exits = new BitSet();
        }
    }
}
