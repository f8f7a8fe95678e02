package org.mdpmoments.internal.quotient;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.internal.ExitOrder;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.internal.proof.QuotientCheck;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.IntList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Merges states that are bisimilar up to a sure amount (Larsen and Skou, Inf. Comput. 94, 1991). From every state the
 * return is its offset plus the return from its class, under corresponding policies, so all moments and all ties carry
 * over. Interleavings, symmetries and countdowns shrink protocol models by orders of magnitude this way.
 *
 * <p>Components are taken in dependency order. A state whose choices all lead surely to one class with one amount joins
 * that class. Any other joins the class with the same {@link Signature}, and the states of a cyclic component those
 * that {@link Colouring} suggests. If it has none to suggest, a few states that cut every cycle stand alone, and the rest
 * are merged like states on no cycle. Signatures are always compared exactly. It takes about linear time.
 */
public final class BisimulationQuotient {
    private static final Logger LOG = LoggerFactory.getLogger(BisimulationQuotient.class);
    private static final int MOST_SORTED_CHOICES = 64;

    private static final int AHEAD = Integer.MIN_VALUE;

    private final Model model;
    private final Units units;
    private final int[] classes; // by state; the target's is 0
    private final int[] offsets;
    private final Signature signature;
    private final Colouring colouring;
    private final BitSet starts = new BitSet();
    private final int[] ranks; // by state: from 1, in the order in which states are found only to pass on
    private final IntList firstWord = new IntList(); // by class
    private final IntList endWord = new IntList();
    private final IntList componentEnds = new IntList();
    private int classCount = 1;
    private int wordCount;
    private int passingCount;
    private HashIndex byHash = new HashIndex();
    private long[] words = new long[1 << 10];

    private BisimulationQuotient(Problem problem, Units units) {
        model = problem.model();
        this.units = units;
        classes = new int[problem.model().stateCount()];
        offsets = new int[classes.length];
        ranks = new int[classes.length];
        signature = new Signature(problem, units.byReward(), classes, offsets);
        colouring = new Colouring(problem.model(), signature, classes);
        problem.start().keySet().forEach(starts::set);
        componentEnds.add(0);
    }

    /**
     * Empty unless it can be done and may pay: with no discount, constant rewards of one sign on a coarse lattice, few
     * distinct probabilities, few actions in a state, and not nearly all states in large components.
     */
    public static Optional<BisimulationQuotient> of(Problem problem, Components components) {
        Model model = problem.model();
        int inLarge = 0;
        for (int component = 0; component < components.count(); component++) {
            inLarge += isDominant(components.size(component), model.stateCount()) ? components.size(component) : 0;
        }
        int mostChoices = 0;
        for (int state = 0; state < model.stateCount(); state++) {
            mostChoices = Math.max(mostChoices, model.choiceCount(state));
        }
        boolean suits = !problem.isDiscounted()
                && model.probabilityPool().size() < Signature.SURE
                && mostChoices <= MOST_SORTED_CHOICES
                && inLarge <= model.stateCount() * 0.75;
        return suits ? Units.of(problem).map(units -> new BisimulationQuotient(problem, units)) : Optional.empty();
    }

    /** Such a component, as in a grid or a network of queues, would take too many rounds to colour. */
    private static boolean isDominant(int size, int states) {
        return size >= SizeThreshold.LEAST_DOMINANT_STATES.value() && size > states / 4;
    }

    /** Takes a range of the components, after all that come before it. */
    public void add(Components components, int first, int end) {
        ExitOrder order = new ExitOrder(model);
        for (int component = first; component < end; component++) {
            int from = components.start(component);
            if (components.size(component) > 1 || !addAcyclic(components.node(from))) {
                addCyclic(order.statesOf(components, component));
            }
            if (classCount - 1 > componentEnds.get(componentEnds.size() - 1)) {
                Interruption.check();
                componentEnds.add(classCount - 1);
            }
        }
    }

    /** Returns false if the state has a loop. */
    private boolean addAcyclic(int state) {
        classes[state] = -1;
        signature.load(state);
        for (int at = 0; at < signature.length; at++) {
            if (signature.words[at] < Signature.END) {
                return false;
            }
        }
        long first = signature.words[0];
        if (signature.length == 2 && Signature.amount(first) < Units.LIMIT && !starts.get(state)) {
            classes[state] = Signature.successor(first);
            offsets[state] = Signature.amount(first);
            ranks[state] = ++passingCount;
            return true;
        }
        int known = byHash.putIfAbsent(signature.hash(), classCount);
        classes[state] = known < classCount && matches(known) ? known : store(classCount++);
        return true;
    }

    private void addCyclic(int[] states) {
        Interruption.check();
        boolean coloured = !isDominant(states.length, classes.length) && colouring.run(states);
        if (coloured && (joinKnownClasses(states) || foundClasses(states))) {
            return;
        }
        int[] cuts = cutsOf(states);
        LOG.trace("cutting a component of {} states at {}", states.length, cuts.length);
        for (int state : cuts) {
            classes[state] = classCount++;
        }
        for (int state : states) {
            if (classes[state] < 0) {
                addAcyclic(state);
            }
        }
        for (int state : cuts) {
            signature.load(state);
            store(classes[state]);
        }
    }

    /**
     * States without which the rest stand in dependency order; all, if it takes many. Gives the rest the class -1.
     */
    private int[] cutsOf(int[] states) {
        for (int state : states) {
            classes[state] = AHEAD;
        }
        IntList cuts = new IntList();
        for (int state : states) {
            int end = model.firstBranch(model.firstChoice(state + 1));
            for (int branch = model.firstBranch(model.firstChoice(state)); branch < end; branch++) {
                if (classes[model.successor(branch)] == AHEAD) {
                    classes[model.successor(branch)] = -1;
                    cuts.add(model.successor(branch));
                }
            }
            classes[state] = -1;
        }
        return cuts.size() <= states.length / 4 ? cuts.drain() : states;
    }

    private boolean joinKnownClasses(int[] states) {
        for (int position = 0; position < states.length; position++) {
            classes[states[position]] = byHash.get(colouring.colour(position));
            if (classes[states[position]] == 0) {
                return false;
            }
        }
        for (int state : states) {
            signature.load(state);
            if (!matches(classes[state])) {
                return false;
            }
        }
        return true;
    }

    /** Makes a class of each colour, unless two states of one colour turn out to differ. */
    private boolean foundClasses(int[] states) {
        int first = classCount;
        int wordsBefore = wordCount;
        HashIndex local = new HashIndex();
        for (int position = 0; position < states.length; position++) {
            classes[states[position]] = local.putIfAbsent(colouring.colour(position), first + local.size());
        }
        for (int state : states) {
            signature.load(state);
            if (classes[state] == classCount) {
                store(classCount++);
            } else if (!matches(classes[state])) {
                classCount = first;
                wordCount = wordsBefore;
                return false;
            }
        }
        for (int position = 0; position < states.length; position++) {
            byHash.putIfAbsent(colouring.colour(position), classes[states[position]]);
        }
        return true;
    }

    private boolean matches(int known) {
        return Arrays.equals(
                words, firstWord.getOrZero(known), endWord.getOrZero(known), signature.words, 0, signature.length);
    }

    private int store(int number) {
        int needed = Math.addExact(wordCount, signature.length);
        if (needed > words.length) {
            words = Arrays.copyOf(words, (int) Math.min(Integer.MAX_VALUE - 8, needed * 3L / 2));
        }
        System.arraycopy(signature.words, 0, words, wordCount, signature.length);
        firstWord.setSparse(number, wordCount);
        endWord.setSparse(number, needed);
        wordCount = needed;
        return number;
    }

    /** The number of components that the classes form so far. */
    public int componentCount() {
        return componentEnds.size() - 1;
    }

    /** Ends the work, and returns how many classes, besides the target, come before each component and after the last. */
    public int[] finish() {
        byHash = new HashIndex();
        return componentEnds.drain();
    }

    /** The classes and offsets, for the checker. A start is in its class with no offset. */
    public QuotientCheck.Claim claim() {
        return new QuotientCheck.Claim(classes, offsets, units.unit(), ranks);
    }

    /**
     * Adds the model of the classes, from class 1 on.
     *
     * @param probabilities the model's pool, which gets one more entry
     * @param labels gives the label for an amount other than 0, and is asked once for each
     */
    public void addTo(SparseMdp.Builder rows, List<Rational> probabilities, ToIntFunction<Rational> labels) {
        int sure = probabilities.size();
        probabilities.add(Rational.ONE);
        IntList byAmount = new IntList();
        for (int number = 1; number < classCount; number++) {
            for (int at = firstWord.getOrZero(number); at < endWord.getOrZero(number); at++) {
                if (words[at] == Signature.END) {
                    rows.endChoice();
                    continue;
                }
                int amount = Signature.amount(words[at]);
                if (amount > 0 && byAmount.getOrZero(amount) == 0) {
                    byAmount.setSparse(amount, labels.applyAsInt(units.unit().multiply(Rational.of(amount))));
                }
                int probability = Signature.probability(words[at]);
                rows.addBranch(
                        Signature.successor(words[at]),
                        probability == Signature.SURE ? sure : probability,
                        byAmount.getOrZero(amount));
            }
            rows.endState();
        }
    }

    /** Which of its class's choices a state's choice is, from 0; or -1 if the state only passes on to its class. */
    public synchronized int positionOf(int state, int choice) {
        if (ranks[state] > 0) {
            return -1;
        }
        signature.load(choice, choice + 1);
        int position = 0;
        for (int at = firstWord.getOrZero(classes[state]), from = at; ; at++) {
            if (words[at] == Signature.END) {
                if (Arrays.equals(words, from, at + 1, signature.words, 0, signature.length)) {
                    return position;
                }
                position++;
                from = at + 1;
            }
        }
    }
}
