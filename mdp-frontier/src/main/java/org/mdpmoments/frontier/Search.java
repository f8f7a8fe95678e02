package org.mdpmoments.frontier;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.Estimator.Gradient;
import org.mdpmoments.frontier.Estimator.Valued;

/**
 * Looks for the frontier where the policies are too many to try, from coarse to fine: policy improvement on a
 * penalised objective; gradient steps towards chosen means; then single changes to the policies found (Pareto local
 * search), and random ones once those are used up.
 *
 * <p>It guarantees nothing. It ends after a count of operations, not a time, so that it is reproducible; the deadline
 * only stops it early on a slow machine.
 */
final class Search {
    private static final double WORK_A_SECOND = 7e7;
    private static final double TRIALS_A_SECOND = 4000;
    private static final int MOST_FRUITLESS_KICKS = 1500;
    private static final int MOST_GAPS = 60;
    private static final int STEPS_TOWARDS_A_MEAN = 6;
    private static final int SWEEPS = 8;
    private static final int MOST_NEIGHBOURS = 64;
    private static final int MOST_DECISIONS_TO_POLISH = 2000;
    private static final double[] PRICES = {16, 4, 1, 0.25, 0};
    private static final double[] LOSSES = {0.01, 0.05, 0.25, 1, Double.POSITIVE_INFINITY}; // in standard deviations

    private final Arena arena;
    private final Steps steps;
    private final Estimator estimator;
    private final Deadline deadline;
    private final Progress progress;
    private final double allowedLoss;
    private final long workLimit;
    private final long trialLimit;
    private final Set<Long> seen = new HashSet<>();
    private final Deque<Valued> unexplored = new ArrayDeque<>();
    private final Random random = new Random(1);
    private Archive archive;
    private Valued optimal;
    private long otherWork;
    private long tried;

    /** With an allowed loss of mean it works on that spot, and with NaN on the whole frontier. */
    Search(Arena arena, double allowedLoss, double seconds, Deadline deadline, Progress progress) {
        this.arena = arena;
        this.allowedLoss = allowedLoss;
        this.deadline = deadline;
        this.progress = progress;
        steps = Steps.of(arena);
        estimator = new Estimator(steps, deadline);
        workLimit = (long) (WORK_A_SECOND * seconds);
        trialLimit = (long) (TRIALS_A_SECOND * seconds);
        optimal = new Valued(arena.optimalChoices(), new double[arena.states], new double[arena.states]);
        archive = new Archive(optimal, 0);
    }

    /** Returns false if the deadline stopped it. */
    boolean run() {
        try {
            tried = 1;
            Optional<Valued> first = estimator.value(optimal.choices(), optimal.means(), optimal.variances());
            if (first.isPresent() && first.get().variance() > 0) {
                optimal = first.get();
                archive = new Archive(optimal, isFocused() ? floor() : optimal.mean());
                unexplored.add(optimal);
                sketch();
                fillGaps();
                polish();
            }
            return true;
        } catch (Deadline.Passed e) {
            return false;
        }
    }

    long tried() {
        return tried;
    }

    /** By falling mean, and only as far as the allowed loss, give or take the error of the estimates. */
    List<Candidate> found() {
        double least = isFocused() ? floor() - 1e-9 * (Math.abs(floor()) + deviation()) : Double.NEGATIVE_INFINITY;
        return archive.members().stream()
                .filter(member -> member.mean() >= least)
                .map(member -> new Candidate(member.mean(), member.variance(), () -> arena.changes(member.choices())))
                .toList();
    }

    private boolean isFocused() {
        return !Double.isNaN(allowedLoss);
    }

    private double floor() {
        return optimal.mean() - allowedLoss;
    }

    private double deviation() {
        return Math.sqrt(optimal.variance());
    }

    private boolean hasWorkLeft(double share) {
        deadline.check();
        long work = estimator.work() + otherWork;
        progress.report("searching for policies", Math.min(work, workLimit), workLimit);
        return work < share * workLimit && tried < share * trialLimit;
    }

    private void sketch() {
        Valued from = optimal;
        for (double price : PRICES) {
            for (int round = 0; round < 3 && hasWorkLeft(round == 0 ? 0.4 : 0.1); round++) {
                from = attempt(estimator.penalised(from, price * deviation(), SWEEPS), from)
                        .orElse(from);
            }
            if (isFocused() && from.mean() < floor() - allowedLoss && !hasWorkLeft(0.02)) {
                break;
            }
        }
        for (int i = 0; i < LOSSES.length && !isFocused(); i++) {
            double mean = optimal.mean() - LOSSES[i] * deviation();
            aim(archive.nearest(mean), mean, 0.6);
        }
    }

    private void fillGaps() {
        if (isFocused()) {
            // Aiming a little short of the limit as well lands inside it where the first order misleads.
            for (double share : new double[] {1, 0.97, 1, 0.9, 0.995, 1, 0.6, 1.1, 1}) {
                double mean = optimal.mean() - share * allowedLoss;
                aim(share == 1 ? archive.atLeast(mean) : archive.nearest(mean), mean, 0.9);
            }
            return;
        }
        Set<Double> aimedAt = new HashSet<>();
        for (int gap = 0; gap < MOST_GAPS && hasWorkLeft(0.9); gap++) {
            List<Valued> members = archive.members();
            double widest = 0;
            double middle = Double.NaN;
            for (int i = 1; i < members.size(); i++) {
                Valued above = members.get(i - 1);
                Valued below = members.get(i);
                double area = (above.mean() - below.mean()) * (above.variance() - below.variance());
                if (area > widest && !aimedAt.contains((above.mean() + below.mean()) / 2)) {
                    widest = area;
                    middle = (above.mean() + below.mean()) / 2;
                }
            }
            if (widest == 0) {
                return;
            }
            aimedAt.add(middle);
            aim(archive.nearest(middle), middle, 0.9);
        }
    }

    /** Sequential linear programming towards the least variance at a mean, with fewer changes where a step fails. */
    private void aim(Valued start, double mean, double workShare) {
        Valued from = start;
        for (int step = 0; step < STEPS_TOWARDS_A_MEAN && hasWorkLeft(workShare); step++) {
            Plan plan = new Plan(arena, from.choices(), estimator.gradient(from), mean - from.mean(), deviation());
            otherWork += Plan.cost(arena);
            Optional<Valued> better = Optional.empty();
            double before = merit(from, plan.price(), mean);
            for (double share = 1; share > 0.02 && better.isEmpty() && plan.size() > 0; share /= 3) {
                better = attempt(plan.apply(share), from).filter(next -> merit(next, plan.price(), mean) > before);
            }
            if (better.isEmpty()) {
                return;
            }
            from = better.get();
            if (merit(from, plan.price(), mean) - before < 1e-4 * optimal.variance() && !isFocused()) {
                return;
            }
        }
    }

    /** Falling short of the mean costs more than its price, and exceeding it earns less. */
    private static double merit(Valued policy, double price, double mean) {
        double excess = policy.mean() - mean;
        return (price == 0 ? 0 : price * excess * (excess < 0 ? 1.5 : 0.5)) - policy.variance();
    }

    private void polish() {
        // Among so many decisions single changes hardly show, unless the coarse steps found next to nothing.
        if (reachedDecisions(optimal.choices()).length > MOST_DECISIONS_TO_POLISH
                && archive.members().size() > 10) {
            return;
        }
        for (int fruitless = 0; fruitless < MOST_FRUITLESS_KICKS && hasWorkLeft(1); ) {
            if (unexplored.isEmpty()) {
                kick();
                fruitless++;
            } else {
                Valued next = isFocused()
                        ? unexplored.stream()
                                .min(Comparator.comparingDouble(policy -> Math.abs(policy.mean() - floor())))
                                .orElseThrow()
                        : unexplored.element();
                unexplored.remove(next);
                if (archive.contains(next)) {
                    tryNeighbours(next);
                    fruitless = 0;
                }
            }
        }
    }

    /** Tries single changes, first those that are predicted to get furthest past the frontier. */
    private void tryNeighbours(Valued from) {
        Gradient gradient = estimator.gradient(from);
        BitSet reached = arena.reachedBy(from.choices());
        record Move(int state, int choice, double promise) {}
        List<Move> moves = reached.stream()
                .boxed()
                .flatMap(state -> IntStream.range(arena.firstChoice[state], arena.firstChoice[state + 1])
                        .filter(choice -> choice != from.choices()[state])
                        .mapToObj(choice -> new Move(
                                state,
                                choice,
                                archive.atLeast(from.mean() + gradient.mean()[choice])
                                                .variance()
                                        - gradient.variance()[choice])))
                .sorted(Comparator.comparingDouble(move -> -move.promise))
                .toList();
        otherWork += 60L * moves.size();
        for (int i = 0; i < Math.min(MOST_NEIGHBOURS, moves.size()) && hasWorkLeft(1); i++) {
            int[] choices = from.choices().clone();
            choices[moves.get(i).state] = moves.get(i).choice;
            attempt(choices, from);
        }
    }

    /** A few random changes to a member, each in a state that the changes so far reach, and a descent from there. */
    private void kick() {
        List<Valued> members = archive.members();
        Valued from = isFocused() && random.nextBoolean()
                ? archive.nearest(floor() + allowedLoss * random.nextGaussian() / 2)
                : members.get(random.nextInt(members.size()));
        int[] choices = from.choices().clone();
        for (int changes = 2 + random.nextInt(4); changes > 0; changes--) {
            int[] movable = reachedDecisions(choices);
            if (movable.length == 0) {
                return;
            }
            int state = movable[random.nextInt(movable.length)];
            choices[state] = arena.firstChoice[state] + random.nextInt(arena.choiceCount(state));
            otherWork += 10L * arena.states;
        }
        attempt(choices, from).ifPresent(kicked -> aim(kicked, isFocused() ? floor() : kicked.mean(), 1));
    }

    private int[] reachedDecisions(int[] choices) {
        return arena.reachedBy(choices).stream()
                .filter(state -> arena.choiceCount(state) > 1)
                .toArray();
    }

    /** Values a policy and offers it to the archive; empty if it was seen before or cannot be valued. */
    private Optional<Valued> attempt(int[] choices, Valued parent) {
        if (!arena.alwaysEnds()) {
            steps.repair(choices, parent.choices());
        }
        otherWork += 10L * arena.states;
        long hash = 0;
        for (int choice : choices) {
            hash = (Long.rotateLeft(hash, 23) ^ choice) * 0x9E3779B97F4A7C15L;
        }
        if (Arrays.equals(choices, optimal.choices()) || !seen.add(hash)) {
            return Optional.empty();
        }
        tried++;
        Optional<Valued> valued = estimator.value(choices, parent.means(), parent.variances());
        if (valued.isPresent() && archive.offer(valued.get())) {
            unexplored.add(valued.get());
            if (unexplored.size() > 2 * archive.capacity()) {
                unexplored.removeIf(policy -> !archive.contains(policy));
            }
        }
        return valued;
    }
}
