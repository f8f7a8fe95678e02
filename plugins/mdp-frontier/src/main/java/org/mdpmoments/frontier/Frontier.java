package org.mdpmoments.frontier;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mdpmoments.frontier.space.Ranking;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Solution;

/** Deterministic stationary policies of which none beats another in both mean and variance at the start. */
public final class Frontier {
    private final Solution optimal;
    private final List<FrontierPoint> points;
    private final Effort effort;
    private final List<String> notes;

    /** What was done to find the points. */
    record Effort(boolean complete, boolean budgetSpent, long policiesTried) {}

    Frontier(Solution optimal, List<FrontierPoint> points, Effort effort, List<String> notes) {
        this.optimal = optimal;
        this.points = List.copyOf(points);
        this.effort = effort;
        this.notes = List.copyOf(notes);
    }

    /** The k-moment optimal policy, to order 2 at least. Unless its status is finite there are no points. */
    public Solution optimal() {
        return optimal;
    }

    /** From the best mean to the least variance. */
    public List<FrontierPoint> points() {
        return points;
    }

    /** Whether every policy was tried and every comparison is certain. If not, better policies may exist. */
    public boolean complete() {
        return effort.complete;
    }

    /** Whether time ran out. If it did not, the same call gives the same points again. */
    public boolean budgetSpent() {
        return effort.budgetSpent;
    }

    /** The number of policies that were scored. */
    public long policiesTried() {
        return effort.policiesTried;
    }

    /** One sentence on how far the points can be relied on to be the best. */
    public String coverage() {
        String tried = NumberText.grouped(policiesTried());
        if (points.isEmpty()) {
            return "There is no frontier, since the start has no finite answer.";
        }
        if (complete()) {
            return policiesTried() == 1
                    ? "Complete: no choice can change the return."
                    : "Complete: all " + tried + " deterministic stationary policies were compared.";
        }
        return "A search, not a proof: it tried " + tried + (policiesTried() == 1 ? " policy" : " policies")
                + (budgetSpent() ? " before its time ran out" : "") + ", and better ones may exist.";
    }

    /** The positions in {@link #points()} of at most this many that show its shape best, both ends first chosen. */
    public List<Integer> highlights(int count) {
        int[] ranked = Ranking.of(
                points,
                point -> point.moments().mean().value(),
                point -> point.moments().variance().value());
        return Arrays.stream(ranked).limit(count).sorted().boxed().toList();
    }

    /** What the user should know, the notes of the optimal solution included. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return coverage() + points.stream().map(point -> "\n  " + point).collect(Collectors.joining());
    }
}
