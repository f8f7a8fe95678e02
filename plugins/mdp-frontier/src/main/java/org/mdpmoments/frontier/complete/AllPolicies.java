package org.mdpmoments.frontier.complete;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Progress;
import org.mdpmoments.frontier.complete.PolicyTree.Decision;
import org.mdpmoments.frontier.space.Candidate;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.frontier.space.Score;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/**
 * The complete frontier, from scoring every policy. A policy is dropped only where bounds prove that another beats it,
 * and policies whose bounds overlap are scored again in fractions, so rounding neither loses a point nor keeps one.
 * Of policies with equal mean and variance, the one with the fewest changes stands for all.
 *
 * <p>Its methods throw a {@link LimitException} where near-ties cannot be settled.
 *
 * <p>A mean right at the limit of a loss is settled in fractions too.
 */
public final class AllPolicies {
    private static final int MOST_RIVALS = 400_000;

    private final ReducedMdp mdp;
    private final Budget deadline;
    private final Function<int[], Score> evaluator;
    private final List<Entry> rivals = new ArrayList<>();
    private final TreeMap<Double, Double> surelyAttained = new TreeMap<>(); // variance by mean; both rise together
    private @Nullable PolicyScorer<ExactWeights.Weight> exact;

    /** A policy that may be on the frontier. */
    private static final class Entry {
        final Decision policy;
        Score score;
        boolean close;

        Entry(Decision policy, Score score) {
            this.policy = policy;
            this.score = score;
        }
    }

    /** The evaluator scores the policies that elimination cannot. */
    public AllPolicies(ReducedMdp mdp, Budget deadline, Function<int[], Score> evaluator) {
        this.mdp = mdp;
        this.deadline = deadline;
        this.evaluator = evaluator;
    }

    public void screen(PolicyTree tree, long count, Progress progress) {
        Optional<PolicyScorer<RoundedWeights.Weight>> rounded = PolicyScorer.of(mdp, new RoundedWeights(), deadline);
        long[] done = {0};
        int[] nextPruning = {1024};
        tree.walk(policy -> {
            if (done[0]++ % 4096 == 0) {
                progress.report("trying every policy", done[0], count);
            }
            Score score = rounded.isPresent() ? rounded.get().score(policy) : null;
            if (score == null || !score.isBounded()) {
                deadline.checkTime();
                score = evaluate(policy);
            }
            offer(policy, score);
            if (rivals.size() >= nextPruning[0]) {
                prune();
                nextPruning[0] = 2 * rivals.size() + 1024;
            }
            return true;
        });
        prune();
    }

    private Score evaluate(Decision policy) {
        try {
            return evaluator.apply(policy.choices(mdp));
        } catch (LimitException e) {
            return exactly(policy);
        }
    }

    private void prune() {
        rivals.removeIf(entry -> isSurelyBeaten(entry.score));
        if (rivals.size() > MOST_RIVALS) {
            throw new LimitException("more than " + MOST_RIVALS + " of them are tied or nondominated");
        }
    }

    private boolean isSurelyBeaten(Score score) {
        Map.Entry<Double, Double> better =
                surelyAttained.higherEntry(score.mean().upper() + 0.0);
        return better != null && better.getValue() <= score.variance().lower();
    }

    private void offer(Decision policy, Score score) {
        if (isSurelyBeaten(score)) {
            return;
        }
        rivals.add(new Entry(policy, score));
        double mean = score.mean().lower() + 0.0;
        double variance = score.variance().upper();
        Map.Entry<Double, Double> above = surelyAttained.ceilingEntry(mean);
        if (above == null || above.getValue() > variance) {
            surelyAttained.put(mean, variance);
            for (Map.Entry<Double, Double> below = surelyAttained.lowerEntry(mean);
                    below != null && below.getValue() >= variance;
                    below = surelyAttained.lowerEntry(mean)) {
                surelyAttained.remove(below.getKey());
            }
        }
    }

    /** Leaves only the frontier, by falling mean. */
    public void settle() {
        markOverlaps(Score::mean);
        markOverlaps(Score::variance);
        rivals.stream().filter(entry -> entry.close).forEach(this::makeExact);
        rivals.sort(Comparator.<Entry, Moment>comparing(entry -> entry.score.mean(), (a, b) -> Score.compare(b, a))
                .thenComparing(entry -> entry.score.variance(), Score::compare)
                .thenComparingInt(entry -> entry.policy.changes));
        int kept = 1;
        for (Entry entry : rivals) {
            if (Score.compare(entry.score.variance(), rivals.get(kept - 1).score.variance()) < 0) {
                rivals.set(kept++, entry);
            }
        }
        rivals.subList(kept, rivals.size()).clear();
    }

    private void markOverlaps(Function<Score, Moment> figure) {
        List<Entry> sorted = new ArrayList<>(rivals);
        sorted.sort(
                Comparator.comparingDouble(entry -> figure.apply(entry.score).lower()));
        Entry highest = sorted.get(0);
        for (Entry entry : sorted.subList(1, sorted.size())) {
            Moment moment = figure.apply(entry.score);
            double reach = figure.apply(highest.score).upper();
            if (moment.lower() <= reach) {
                entry.close = true;
                highest.close = true;
            }
            if (moment.upper() > reach) {
                highest = entry;
            }
        }
    }

    private void makeExact(Entry entry) {
        Interruption.check();
        if (!entry.score.isExact()) {
            entry.score = exactly(entry.policy);
        }
    }

    private Score exactly(Decision policy) {
        if (exact == null) {
            exact = PolicyScorer.of(mdp, new ExactWeights(deadline), deadline)
                    .orElseThrow(() -> new LimitException(
                            "only an exact " + OptionName.of("evaluator") + " can tell some of them apart"));
        }
        return exact.score(policy);
    }

    /** Whether the settled frontier begins with the policy that was given as optimal. */
    public boolean beginsWithOptimal() {
        return rivals.get(0).policy.changes == 0;
    }

    /** The settled frontier. Each policy is built when it is asked for. */
    public List<Candidate> frontier() {
        return rivals.stream()
                .map(entry -> new Candidate(
                        entry.score.mean().value(), entry.score.variance().value(), () -> entry.policy.choices(mdp)))
                .toList();
    }

    /** How many points of the settled frontier have a slack, from the best mean and their own, of at least 0. */
    public int countWithin(BinaryOperator<Moment> slack) {
        Entry best = rivals.get(0);
        int count = 1;
        for (; count < rivals.size(); count++) {
            Entry entry = rivals.get(count);
            if (slack.apply(best.score.mean(), entry.score.mean()).certainSign() == 0) {
                makeExact(best);
                makeExact(entry);
            }
            if (slack.apply(best.score.mean(), entry.score.mean()).certainSign() < 0) {
                break;
            }
        }
        return count;
    }
}
