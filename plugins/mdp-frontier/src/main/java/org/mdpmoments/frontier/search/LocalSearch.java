package org.mdpmoments.frontier.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.arena.Arena;
import org.mdpmoments.frontier.arena.Candidate;
import org.mdpmoments.frontier.arena.Deadline;
import org.mdpmoments.frontier.search.Estimator.Gradient;
import org.mdpmoments.frontier.search.Estimator.Valued;
import org.mdpmoments.spi.Runner;

/**
 * Looks for the frontier where the policies are too many to try, from coarse to fine: policy improvement on a
 * penalised objective; gradient steps towards chosen means; then single changes to the policies found (Pareto local
 * search), and random ones once those are used up.
 *
 * <p>It guarantees nothing. It ends after a count of operations, not a time, so that it is reproducible; the deadline
 * only stops it early on a slow machine.
 */
public final class LocalSearch {
    /** The number of points that it takes to show the shape of a frontier. */
    public static final int FEW_POINTS = 26;

    private static final double WORK_A_SECOND = 7e7;
    private static final double TRIALS_A_SECOND = 4000;
    private static final int MOST_FRUITLESS_KICKS = 1500;
    private static final int FEW_POLICIES = 100;
    private static final double OVERTIME = 2; // the share of the work that may go on getting those few points
    private static final int MOST_GAPS = 60;
    private static final int CLIMBERS = 2; // whatever the cores, so that every machine finds the same
    private static final double LEAST_GAIN = 1e-4;
    private static final int MOST_NEIGHBOURS = 64;
    private static final int MOST_DECISIONS_TO_POLISH = 2000;
    private static final double[][] PRICES = {{16, 4, 1}, {0.25, 0}}; // by climber
    private static final double[] LOSSES = {0.01, 0.05, 0.25, 1, Double.POSITIVE_INFINITY}; // in standard deviations

    private final Arena arena;
    private final List<Climber> climbers = new ArrayList<>();
    private final Deadline deadline;
    private final Progress progress;
    private final double allowedLoss;
    private final long workLimit;
    private final long trialLimit;
    private final Set<Long> seen = new HashSet<>();
    private final Deque<Valued> unexplored = new ArrayDeque<>();
    private final Random random = new Random(1);
    private Unbeaten unbeaten;
    private Valued optimal;
    private long otherWork;
    private long sharedWork; // what climbing side by side has saved
    private boolean hurried;

    /** With an allowed loss of mean it works on that spot, and with NaN on the whole frontier. */
    public LocalSearch(Arena arena, double allowedLoss, double seconds, Deadline deadline, Progress progress) {
        this.arena = arena;
        this.allowedLoss = allowedLoss;
        this.deadline = deadline;
        this.progress = progress;
        Steps steps = new Steps(arena);
        while (climbers.size() < CLIMBERS) {
            climbers.add(new Climber(arena, steps, deadline, seen));
        }
        seen.add(Climber.hash(arena.firstChoices()));
        workLimit = (long) (WORK_A_SECOND * seconds);
        trialLimit = (long) (TRIALS_A_SECOND * seconds);
        optimal = new Valued(arena.firstChoices(), new double[arena.states], new double[arena.states]);
        unbeaten = new Unbeaten(optimal, 0);
    }

    /** Returns false if the deadline stopped it. */
    public boolean run() {
        try {
            Optional<Valued> first = climbers.get(0).estimator.first();
            if (first.isPresent() && first.get().variance() > 0) {
                optimal = first.get();
                unbeaten = new Unbeaten(optimal, isFocused() ? floor() : optimal.mean());
                unexplored.add(optimal);
                hurried = !isFocused() && work() > workLimit / FEW_POLICIES;
                sketch();
                if (isFocused()) {
                    closeIn();
                } else {
                    fillGaps();
                }
                polish();
            }
            return true;
        } catch (Deadline.Passed e) {
            return false;
        }
    }

    public long tried() {
        return seen.size();
    }

    /** By falling mean, and only as far as the allowed loss, give or take the error of the estimates. */
    public List<Candidate> found() {
        double least = isFocused() ? floor() - 1e-9 * (Math.abs(floor()) + deviation()) : Double.NEGATIVE_INFINITY;
        return unbeaten.members().stream()
                .filter(member -> member.mean() >= least)
                .map(member -> new Candidate(member.mean(), member.variance(), member::choices))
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

    private long work() {
        return otherWork + climbers.stream().mapToLong(Climber::work).sum() - sharedWork;
    }

    private boolean hasWorkLeft(double share) {
        deadline.check();
        progress.report("searching for policies", Math.min(work(), workLimit), workLimit);
        return work() < share * workLimit && tried() < share * trialLimit;
    }

    /** Runs climbs side by side. Each is told up to what count its climber may work. */
    private void climb(List<ObjLongConsumer<Climber>> climbs, double workShare) {
        if (climbs.isEmpty() || !hasWorkLeft(workShare)) {
            return;
        }
        long before = work();
        long part = (long) (workShare * workLimit) - before;
        Runner.threads()
                .run(
                        lane -> {
                            try {
                                climbs.get(lane)
                                        .accept(
                                                climbers.get(lane),
                                                climbers.get(lane).work() + part);
                            } catch (Deadline.Passed e) {
                                // The other climb must end too before what they met is collected.
                                return false;
                            }
                            return true;
                        },
                        climbs.size(),
                        arena.threads(),
                        (finished, lane) -> {});
        sharedWork += (work() - before) * (climbs.size() - 1) / climbs.size();
        collect();
        deadline.check();
    }

    private void collect() {
        for (Climber climber : climbers) {
            climber.collect().stream().filter(unbeaten::offer).forEach(unexplored::add);
        }
        if (unexplored.size() > 2 * unbeaten.capacity()) {
            unexplored.removeIf(policy -> !unbeaten.contains(policy));
        }
    }

    private ObjLongConsumer<Climber> aiming(Valued from, double mean) {
        return (climber, limit) -> climber.aim(from, mean, isFocused() ? 0 : LEAST_GAIN, limit);
    }

    /** Where only a few policies can be valued, the way to a mean must yield points too. */
    private ObjLongConsumer<Climber> towards(double mean) {
        Valued above = unbeaten.atLeast(mean);
        return hurried ? (climber, limit) -> climber.march(above, mean, limit) : aiming(unbeaten.nearest(mean), mean);
    }

    private ObjLongConsumer<Climber> penalising(double[] prices) {
        return (climber, limit) -> {
            Valued from = optimal;
            for (int i = 0; i < prices.length && climber.work() < limit; i++) {
                from = climber.penalise(from, prices[i], limit / 4);
            }
        };
    }

    private void sketch() {
        climb(List.of(penalising(PRICES[0]), penalising(PRICES[1])), 0.4);
        for (int i = 0; i < LOSSES.length && !isFocused(); i += CLIMBERS) {
            climb(
                    Arrays.stream(LOSSES, i, Math.min(LOSSES.length, i + CLIMBERS))
                            .map(loss -> optimal.mean() - loss * deviation())
                            .mapToObj(this::towards)
                            .toList(),
                    0.3 + 0.3 * i / (LOSSES.length - 1));
        }
    }

    /** Aiming a little off the limit as well lands inside it where the first order misleads. */
    private void closeIn() {
        for (double share : new double[] {0.97, 0.9, 0.995, 0.6, 1.1}) {
            double mean = optimal.mean() - share * allowedLoss;
            climb(List.of(aiming(unbeaten.atLeast(floor()), floor()), aiming(unbeaten.nearest(mean), mean)), 0.9);
        }
    }

    private void fillGaps() {
        Set<Double> aimedAt = new HashSet<>();
        for (int done = 0; done < MOST_GAPS; done += CLIMBERS) {
            List<Double> middles = unbeaten.gapMiddles().stream()
                    .filter(middle -> !aimedAt.contains(middle))
                    .limit(CLIMBERS)
                    .toList();
            aimedAt.addAll(middles);
            climb(
                    middles.stream().map(this::towards).toList(),
                    unbeaten.members().size() < FEW_POINTS ? OVERTIME : 0.9);
        }
    }

    private void polish() {
        // Among so many decisions single changes hardly show, unless the coarse steps found next to nothing.
        if (arena.decisionsOf(optimal.choices()).length > MOST_DECISIONS_TO_POLISH
                && unbeaten.members().size() > 10) {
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
                if (unbeaten.contains(next)) {
                    tryNeighbours(next);
                    fruitless = 0;
                }
            }
        }
    }

    /** Tries single changes, first those that are predicted to get furthest past the frontier. */
    private void tryNeighbours(Valued from) {
        Gradient gradient = climbers.get(0).estimator.gradient(from);
        BitSet reached = arena.reachedBy(from.choices());
        record Move(int state, int choice, double promise) {}
        List<Move> moves = reached.stream()
                .boxed()
                .flatMap(state -> IntStream.range(arena.firstChoice[state], arena.firstChoice[state + 1])
                        .filter(choice -> choice != from.choices()[state])
                        .mapToObj(choice -> new Move(
                                state,
                                choice,
                                unbeaten.atLeast(from.mean() + gradient.mean()[choice])
                                                .variance()
                                        - gradient.variance()[choice])))
                .sorted(Comparator.comparingDouble(move -> -move.promise))
                .toList();
        otherWork += 60L * moves.size();
        for (int i = 0; i < Math.min(MOST_NEIGHBOURS, moves.size()) && hasWorkLeft(1); i++) {
            int[] choices = from.choices().clone();
            choices[moves.get(i).state] = moves.get(i).choice;
            climbers.get(0).attempt(choices, from);
            collect();
        }
    }

    /** A few random changes to a member, each in a state that the changes so far reach, and a descent from there. */
    private void kick() {
        List<Valued> members = unbeaten.members();
        Valued from = isFocused() && random.nextBoolean()
                ? unbeaten.nearest(floor() + allowedLoss * random.nextGaussian() / 2)
                : members.get(random.nextInt(members.size()));
        int[] choices = from.choices().clone();
        for (int changes = 2 + random.nextInt(4); changes > 0; changes--) {
            int[] movable = arena.decisionsOf(choices);
            if (movable.length == 0) {
                return;
            }
            int state = movable[random.nextInt(movable.length)];
            choices[state] = arena.firstChoice[state] + random.nextInt(arena.choiceCount(state));
            otherWork += 10L * arena.states;
        }
        Climber climber = climbers.get(0);
        climber.attempt(choices, from)
                .ifPresent(kicked ->
                        aiming(kicked, isFocused() ? floor() : kicked.mean()).accept(climber, Long.MAX_VALUE));
        collect();
    }
}
