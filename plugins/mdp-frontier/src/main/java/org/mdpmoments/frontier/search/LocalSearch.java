package org.mdpmoments.frontier.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.search.Estimator.Gradient;
import org.mdpmoments.frontier.search.Estimator.ValuedPolicy;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.spi.Runner;
import org.mdpmoments.spi.Work;

/**
 * Looks for the frontier where the policies are too many to try, from coarse to fine: policy improvement on a
 * penalised objective; gradient steps towards chosen means; then single changes to the policies found (Pareto local
 * search).
 *
 * <p>It guarantees nothing. It ends after a count of operations, not a time, so that it is reproducible; the deadline
 * only stops it early on a slow machine.
 */
public final class LocalSearch {
    /** The number of points that it takes to show the shape of a frontier. */
    public static final int FEW_POINTS = 26;

    private static final double WORK_A_SECOND = 7e7;
    private static final double TRIALS_A_SECOND = 4000;
    private static final int FEW_POLICIES = 100;
    private static final double OVERTIME = 2; // the share of the work that may go on getting those few points
    private static final int MOST_GAPS = 60;
    private static final int IMPROVERS = 2; // whatever the cores, so that every machine finds the same
    private static final double LEAST_GAIN = 1e-4;
    private static final int MOST_NEIGHBOURS = 64;

    private static final double[][] PRICES = {{16, 4, 1}, {0.25, 0}}; // by improver
    private static final double[] LOSSES = {0.01, 0.05, 0.25, 1, Double.POSITIVE_INFINITY}; // in standard deviations

    private final ReducedMdp mdp;
    private final List<PolicyImprover> improvers = new ArrayList<>();
    private final Budget deadline;
    private final Progress progress;
    private final double allowedLoss;
    private final long workLimit;
    private final long trialLimit;
    private final Set<Long> seen = new HashSet<>();
    private final Deque<ValuedPolicy> unexplored = new ArrayDeque<>();
    private ParetoArchive archive;
    private ValuedPolicy optimal;
    private long otherWork;
    private long sharedWork; // what working side by side has saved
    private boolean hurried;

    /** With an allowed loss of mean it works on that spot, and with NaN on the whole frontier. */
    public LocalSearch(ReducedMdp mdp, double allowedLoss, double seconds, Budget deadline, Progress progress) {
        this.mdp = mdp;
        this.allowedLoss = allowedLoss;
        this.deadline = deadline;
        this.progress = progress;
        Backups steps = new Backups(mdp);
        while (improvers.size() < IMPROVERS) {
            improvers.add(new PolicyImprover(mdp, steps, deadline, seen));
        }
        seen.add(PolicyImprover.hash(mdp.firstChoices()));
        workLimit = (long) (WORK_A_SECOND * seconds);
        trialLimit = (long) (TRIALS_A_SECOND * seconds);
        optimal = new ValuedPolicy(mdp.firstChoices(), new double[mdp.stateCount()], new double[mdp.stateCount()]);
        archive = new ParetoArchive(optimal, 0);
    }

    /** Returns false if the deadline stopped it. */
    public boolean run() {
        try {
            Optional<ValuedPolicy> first = improvers.get(0).estimator.first();
            if (first.isPresent() && first.get().variance() > 0) {
                optimal = first.get();
                archive = new ParetoArchive(optimal, isFocused() ? floor() : optimal.mean());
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
        } catch (Budget.OutOfTime e) {
            return false;
        }
    }

    public long tried() {
        return seen.size();
    }

    /** By falling mean, and only as far as the allowed loss, give or take the error of the estimates. */
    public List<Candidate> found() {
        double least = isFocused() ? floor() - 1e-9 * (Math.abs(floor()) + deviation()) : Double.NEGATIVE_INFINITY;
        return archive.members().stream()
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
        return otherWork + improvers.stream().mapToLong(PolicyImprover::work).sum() - sharedWork;
    }

    private boolean hasWorkLeft(double share) {
        deadline.checkTime();
        progress.report("searching for policies", Math.min(work(), workLimit), workLimit);
        return work() < share * workLimit && tried() < share * trialLimit;
    }

    /** Runs tasks side by side. Each is told up to what count its improver may work. */
    private void improve(List<ObjLongConsumer<PolicyImprover>> tasks, double workShare) {
        if (tasks.isEmpty() || !hasWorkLeft(workShare)) {
            return;
        }
        long before = work();
        long part = (long) (workShare * workLimit) - before;
        Work<Boolean> work = lane -> {
            PolicyImprover improver = improvers.get(lane);
            try {
                tasks.get(lane).accept(improver, improver.work() + part);
                return true;
            } catch (Budget.OutOfTime e) {
                // The other task must end too before what they met is collected.
                return false;
            }
        };
        Runner.threads().run(work, tasks.size(), mdp.threads(), (finished, lane) -> {});
        sharedWork += (work() - before) * (tasks.size() - 1) / tasks.size();
        collect();
        deadline.checkTime();
    }

    private void collect() {
        for (PolicyImprover improver : improvers) {
            improver.collect().stream().filter(archive::offer).forEach(unexplored::add);
        }
        if (unexplored.size() > 2 * archive.capacity()) {
            unexplored.removeIf(policy -> !archive.contains(policy));
        }
    }

    private ObjLongConsumer<PolicyImprover> aiming(ValuedPolicy from, double mean) {
        return (improver, limit) -> improver.aim(from, mean, isFocused() ? 0 : LEAST_GAIN, limit);
    }

    /** Where only a few policies can be valued, the way to a mean must yield points too. */
    private ObjLongConsumer<PolicyImprover> towards(double mean) {
        ValuedPolicy above = archive.atLeast(mean);
        return hurried ? (improver, limit) -> improver.march(above, mean, limit) : aiming(archive.nearest(mean), mean);
    }

    private ObjLongConsumer<PolicyImprover> penalising(double[] prices) {
        return (improver, limit) -> {
            ValuedPolicy from = optimal;
            for (int i = 0; i < prices.length && improver.work() < limit; i++) {
                from = improver.penalise(from, prices[i], limit / 4);
            }
        };
    }

    private void sketch() {
        improve(List.of(penalising(PRICES[0]), penalising(PRICES[1])), 0.4);
        for (int i = 0; i < LOSSES.length && !isFocused(); i += IMPROVERS) {
            improve(
                    Arrays.stream(LOSSES, i, Math.min(LOSSES.length, i + IMPROVERS))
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
            improve(List.of(aiming(archive.atLeast(floor()), floor()), aiming(archive.nearest(mean), mean)), 0.9);
        }
    }

    private void fillGaps() {
        Set<Double> aimedAt = new HashSet<>();
        for (int done = 0; done < MOST_GAPS; done += IMPROVERS) {
            List<Double> middles = archive.gapMiddles().stream()
                    .filter(middle -> !aimedAt.contains(middle))
                    .limit(IMPROVERS)
                    .toList();
            aimedAt.addAll(middles);
            improve(
                    middles.stream().map(this::towards).toList(),
                    archive.members().size() < FEW_POINTS ? OVERTIME : 0.9);
        }
    }

    private void polish() {
        // Among so many decisions single changes hardly show, unless the coarse steps found next to nothing.
        long decisions = mdp.reachedBy(optimal.choices()).stream()
                .filter(state -> mdp.choiceCount(state) > 1)
                .count();
        if (decisions > SizeThreshold.MOST_POLISHED_DECISIONS.value()
                && archive.members().size() > 10) {
            return;
        }
        while (!unexplored.isEmpty() && hasWorkLeft(1)) {
            ValuedPolicy next = isFocused()
                    ? Collections.min(
                            unexplored, Comparator.comparingDouble(policy -> Math.abs(policy.mean() - floor())))
                    : unexplored.element();
            unexplored.remove(next);
            if (archive.contains(next)) {
                tryNeighbours(next);
            }
        }
    }

    /** Tries single changes, first those that are predicted to get furthest past the frontier. */
    private void tryNeighbours(ValuedPolicy from) {
        Gradient gradient = improvers.get(0).estimator.gradient(from);
        BitSet reached = mdp.reachedBy(from.choices());
        record Move(int state, int choice, double promise) {}
        List<Move> moves = reached.stream()
                .boxed()
                .flatMap(state -> IntStream.range(mdp.firstChoice[state], mdp.firstChoice[state + 1])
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
            improvers.get(0).attempt(choices, from);
            collect();
        }
    }
}
