package org.mdpmoments.frontier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Solution;

/**
 * The part of a problem where choices can change the return, always posed as a reward to maximise.
 *
 * <p>It leaves out what the start cannot reach, actions that risk missing the target, copies of an action, and states
 * after which nothing is ever paid. State 0 is the end of a run. The others stand in depth-first postorder, which puts
 * most successors first, and the last is an added state that draws the start. The first choice of each state is the
 * optimal policy's.
 */
final class Arena {
    static final int END = 0;

    final int states;
    final int[] firstChoice; // states + 1
    final int[] firstBranch; // choices + 1
    final int[] successor; // branches
    final Solution optimal;

    private final Problem problem;
    private final Model model;
    private final StepLaws laws;
    private final int[] originalState; // states
    private final int[] originalChoice; // choices
    private final List<Rational> startWeights;

    Arena(Solution optimal) {
        this.optimal = optimal;
        problem = optimal.problem();
        model = problem.model();
        laws = new StepLaws(problem);
        startWeights = List.copyOf(problem.start().values());
        int[][] useful = usefulChoices();
        originalState = postorder(useful, payingStates(useful));
        states = originalState.length + 1;
        int[] number = new int[model.stateCount()];
        firstChoice = new int[states + 1];
        int branches = startWeights.size();
        for (int state = 1; state < start(); state++) {
            number[originalState[state]] = state;
            firstChoice[state + 1] = firstChoice[state] + useful[originalState[state]].length;
            for (int choice : useful[originalState[state]]) {
                branches += model.firstBranch(choice + 1) - model.firstBranch(choice);
            }
        }
        firstChoice[states] = firstChoice[start()] + 1;
        originalChoice = new int[firstChoice[start()]];
        firstBranch = new int[firstChoice[states] + 1];
        successor = new int[branches];
        int choice = 0;
        int branch = 0;
        for (int state = 1; state < start(); state++) {
            for (int original : useful[originalState[state]]) {
                for (int at = model.firstBranch(original); at < model.firstBranch(original + 1); at++) {
                    successor[branch++] = number[model.successor(at)];
                }
                originalChoice[choice++] = original;
                firstBranch[choice] = branch;
            }
        }
        for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
            successor[branch++] = number[start.getKey()];
        }
        firstBranch[choice + 1] = branch;
    }

    private int[][] usefulChoices() {
        int[][] useful = new int[model.stateCount()][];
        for (int state = 0; state < useful.length; state++) {
            int best = optimal.policy().choice(state);
            useful[state] = best == StationaryPolicy.NONE
                    ? new int[0]
                    : model.choiceCount(state) == 1 ? new int[] {best} : distinctChoices(state, best);
        }
        return useful;
    }

    private record Outcome(int successor, int probability, int law) {
        static final Comparator<Outcome> ORDER = Comparator.comparingInt(Outcome::successor)
                .thenComparingInt(Outcome::probability)
                .thenComparingInt(Outcome::law);
    }

    private int[] distinctChoices(int state, int best) {
        List<Integer> safe = new ArrayList<>(List.of(best));
        safe.addAll(optimal.optimalChoices(state, 0));
        Set<List<Outcome>> seen = new HashSet<>();
        int[] kept = new int[safe.size()];
        int count = 0;
        for (int choice : safe) {
            List<Outcome> outcomes = new ArrayList<>();
            boolean ends = problem.isDiscounted();
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                int next = model.successor(branch);
                ends |= next != state;
                outcomes.add(new Outcome(
                        problem.isTarget(next) ? -1 : next,
                        model.probabilityIndex(branch),
                        laws.indexOf(choice, branch)));
            }
            outcomes.sort(Outcome.ORDER);
            if (ends && seen.add(outcomes)) {
                kept[count++] = choice;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private BitSet payingStates(int[][] useful) {
        BitSet paying = new BitSet();
        Predecessors predecessors = new Predecessors(useful.length, edge -> {
            for (int state = 0; state < useful.length; state++) {
                for (int choice : useful[state]) {
                    for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                        edge.add(state, model.successor(branch));
                        if (!laws.law(laws.indexOf(choice, branch)).isZero()) {
                            paying.set(state);
                        }
                    }
                }
            }
        });
        return predecessors.reaching(paying);
    }

    private int[] postorder(int[][] useful, BitSet paying) {
        return Postorder.of(
                problem.start().keySet(),
                paying::get,
                state -> Arrays.stream(useful[state])
                        .flatMap(choice -> IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1)))
                        .map(model::successor)
                        .toArray());
    }

    /** The added state whose one choice draws the start. It pays nothing and takes no step of discount. */
    int start() {
        return states - 1;
    }

    int choiceCount(int state) {
        return firstChoice[state + 1] - firstChoice[state];
    }

    boolean drawsStart(int choice) {
        return choice == originalChoice.length;
    }

    Rational discount() {
        return problem.discount();
    }

    /** Whether every policy has a finite return. */
    boolean alwaysEnds() {
        return problem.isDiscounted() || optimal.assumptionAHolds();
    }

    Rational probability(int choice, int branch) {
        return drawsStart(choice)
                ? startWeights.get(branch - firstBranch[choice])
                : model.probability(originalBranch(choice, branch));
    }

    StepLaws.Law law(int choice, int branch) {
        return drawsStart(choice)
                ? StepLaws.NOTHING
                : laws.law(laws.indexOf(originalChoice[choice], originalBranch(choice, branch)));
    }

    private int originalBranch(int choice, int branch) {
        return model.firstBranch(originalChoice[choice]) + branch - firstBranch[choice];
    }

    /** The optimal policy, as a choice for each state. */
    int[] optimalChoices() {
        return Arrays.copyOf(firstChoice, states);
    }

    /** How a policy differs from the optimal one in the states that it reaches. */
    Changes changes(int[] choices) {
        BitSet reached = reachedBy(choices);
        long[] pairs = reached.stream()
                .filter(state -> choices[state] != firstChoice[state])
                .mapToLong(state -> (long) originalState[state] << 32 | originalChoice[choices[state]])
                .sorted()
                .toArray();
        return new Changes(optimal, pairs);
    }

    BitSet reachedBy(int[] choices) {
        BitSet reached = new BitSet(states);
        int[] queue = new int[states];
        queue[0] = start();
        for (int head = 0, tail = 1; head < tail; head++) {
            int choice = choices[queue[head]];
            for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
                if (successor[branch] != END && !reached.get(successor[branch])) {
                    reached.set(successor[branch]);
                    queue[tail++] = successor[branch];
                }
            }
        }
        return reached;
    }
}
