package org.mdpmoments.format.explicit.draft;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.property.Valuations;
import org.mdpmoments.format.kit.text.TokenCache;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** A model as an explicit file states it, before its sums are checked and its rewards are put on branches. */
public final class Draft {
    /** How time passes. In an urgent model (a Markov automaton), a choice with no rate is instantaneous. */
    public enum Time {
        DISCRETE,
        STOCHASTIC,
        URGENT
    }

    /** The parts of one reward structure, as indices of numbers. In continuous time a state's reward is a rate. */
    public record Rewards(String name, IntList byState, IntList byChoice, IntList byBranch) {
        public Rewards(String name) {
            this(name, new IntList(), new IntList(), new IntList());
        }

        public Rewards named(String other) {
            return new Rewards(other, byState, byChoice, byBranch);
        }
    }

    public static final String INIT = "init";
    public static final String DEADLOCK = "deadlock";

    public final String file;
    public final Numbers numbers = new Numbers();
    public final TokenCache numberTokens = new TokenCache(numbers::parse);
    public final Pool<String> actions = new Pool<>();
    public final IntList firstChoice = new IntList(); // states + 1
    public IntList firstBranch = new IntList(); // choices + 1
    public IntList action = new IntList(); // by choice
    public IntList line = new IntList(); // by choice; 0 in a binary file
    public final IntList exitRate = new IntList(); // by choice, where its weights are probabilities
    public final BitSet races = new BitSet(); // the choices whose weights are rates
    public IntList successor = new IntList(); // by branch
    public IntList weight = new IntList(); // by branch
    public final Map<String, BitSet> labels = new LinkedHashMap<>();
    final BitSet deadlocks = new BitSet(); // found as the model is built
    public final List<Rewards> rewards = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public Time time = Time.DISCRETE;
    public Valuations valuations = new ValuationTable(List.of());

    /** Whether the reward structures are in the order of the original model, so that a position means something. */
    public boolean rewardsAreOrdered;

    /** Added to the message for probabilities that miss 1. */
    public String sumHint = "";

    @Nullable
    public List<String> stateNames;

    /** The initial states, in a format that keeps them apart from the labels. */
    @Nullable
    public BitSet initial;

    public Draft(String file) {
        this.file = file;
        actions.indexOf("");
    }

    public int stateCount() {
        return firstChoice.size() - 1;
    }

    public int choiceCount() {
        return firstBranch.size() - 1;
    }

    public BitSet label(String name) {
        return labels.computeIfAbsent(name, unused -> new BitSet());
    }

    public Rational sum(int choice) {
        Rational sum = Rational.ZERO;
        for (int branch = firstBranch.get(choice); branch < firstBranch.get(choice + 1); branch++) {
            sum = sum.add(numbers.get(weight.getOrZero(branch)));
        }
        return sum;
    }

    /** The sum of all the weights of a state, from {@link Numbers#doubles}. */
    public double roughSum(int state, double[] values) {
        double sum = 0;
        int end = firstBranch.get(firstChoice.get(state + 1));
        for (int branch = firstBranch.get(firstChoice.get(state)); branch < end; branch++) {
            sum += values[weight.getOrZero(branch)];
        }
        return sum;
    }

    /** For a flattened draft, in which every state has a choice. */
    public boolean isChain() {
        return choiceCount() == stateCount();
    }

    public boolean hasBranchRewards() {
        return rewards.stream().anyMatch(structure -> structure.byBranch.size() > 0);
    }

    public boolean hasParallelBranches() {
        int[] afterLastTo = new int[stateCount()];
        for (int choice = 0; choice < choiceCount(); choice++) {
            for (int branch = firstBranch.get(choice); branch < firstBranch.get(choice + 1); branch++) {
                if (afterLastTo[successor.get(branch)] > firstBranch.get(choice)) {
                    return true;
                }
                afterLastTo[successor.get(branch)] = branch + 1;
            }
        }
        return false;
    }

    public List<Rational> usedNumbers() {
        List<IntList> uses = new ArrayList<>(List.of(weight, exitRate));
        rewards.forEach(structure -> uses.addAll(List.of(structure.byState, structure.byChoice, structure.byBranch)));
        BitSet used = new BitSet();
        uses.forEach(use -> IntStream.range(0, use.size()).forEach(i -> used.set(use.getOrZero(i))));
        return used.stream().mapToObj(numbers::get).toList();
    }

    /** An error in a choice, at its line where it has one. */
    public InputException error(int choice, String cause) {
        return line.getOrZero(choice) == 0
                ? InputException.in(file, cause)
                : InputException.at(file, line.getOrZero(choice), cause);
    }
}
