package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;

/**
 * Backward induction (Bellman, 1957) on a score and the moments of the return together. A run goes down through the
 * layers as it takes steps or collects, and below layer 0 its future no longer depends on how far down it is. The caller
 * settles that tail; each {@link #advance} then fills one layer in time proportional to the branches, keeping only
 * those that a step can span. The choices are best among all policies, whatever they remember.
 */
public final class Induction {
    private static final int END = 0;
    private static final int NOTHING = 1;

    private final Layering layering;
    private final RunGraph graph;
    private final Criteria criteria;
    private final Attempt attempt;
    private final long top;
    private final @Nullable Choices given;
    private final Ring ring;
    private final Cells.@Nullable OfScores scores;
    private final Cells.@Nullable OfMoments moments;
    private final Decision decision;
    private final List<CycleDecision> cycles = new ArrayList<>();
    private final Schedule schedule;
    private final BitSet settled = new BitSet();
    private final int[] ends;
    private final int spare; // the first of the cells named by the constants above
    private final Pay[] fullPays;
    private int[] fewestGone; // by node

    /** Stands in the tail, to go up to layer {@code top}. It picks the choices unless they are given. */
    public Induction(Layering layering, Criteria criteria, Attempt attempt, long top, @Nullable Choices given) {
        attempt.requireRoom(layering, criteria, top);
        this.layering = layering;
        graph = layering.graph;
        this.criteria = criteria;
        this.attempt = attempt;
        this.top = top;
        this.given = given;
        ring = new Ring(layering, criteria, top);
        fullPays = ring.pays;
        fewestGone = new int[graph.nodeCount()];
        spare = ring.flags.length;
        Criteria.Score score = criteria.score();
        scores = score == Criteria.Score.NONE
                ? null
                : attempt.arithmetic()
                        .scores(spare + NOTHING + BestStart.CELLS, score.isChance(), criteria.slope(), graph.error());
        moments = criteria.moments().order() == 0
                ? null
                : attempt.arithmetic().moments(spare, criteria.moments(), graph.error());
        decision = new Decision(ring, criteria, scores, moments);
        for (int[] nodes : layering.cycles) {
            cycles.add(new CycleDecision(ring, layering, criteria, attempt, scores, moments, nodes));
        }
        schedule = new Schedule(graph);
        ends = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.isEnd(node) || layering.lost.get(node))
                .toArray();
        if (scores != null) {
            scores.clear(spare + NOTHING);
            scores.set(spare + END, score == Criteria.Score.WITHIN ? Moment.ONE : Moment.ZERO);
        }
    }

    /** Settles a node of the tail; without moments and with a finite status, its runs are left out. */
    public void settle(int node, Moment score, Status status, @Nullable Moments rest, boolean proven) {
        int cell = ring.tailCell(node);
        settled.set(node);
        if (scores != null) {
            scores.set(cell, score);
        }
        if (moments != null && rest != null) {
            moments.set(cell, rest);
        }
        int flag = status == Status.FINITE ? 0 : status == Status.UNBOUNDED ? Ring.UNBOUNDED : Ring.MISSES;
        ring.flags[cell] = (byte) (flag | (proven ? 0 : Ring.DOUBT));
    }

    /** Settles a node of the tail from which a given policy can get to where it says nothing. */
    public void settleOpen(int node) {
        settled.set(node);
        ring.flags[ring.tailCell(node)] = Ring.OPEN;
    }

    /** For a tail that follows the {@link #schedule}'s choices for ever, and whose amounts are not rounded. */
    public void identifyTail() {
        if (moments == null || !attempt.arithmetic().hasResidues()) {
            return;
        }
        IntPredicate isFinite = node -> settled.get(node) && status(node) == Status.FINITE;
        TailResidues tail = TailResidues.of(graph, node -> isFinite.test(node) ? schedule.current(node) : -1)
                .orElse(null);
        if (tail == null) {
            return;
        }
        long[] amounts = graph.amounts().stream().mapToLong(Modulus::of).toArray();
        long[][] raw = tail.moments(
                branch -> amounts[graph.pay[branch]], criteria.moments().order());
        long[] layers = tail.moments(branch -> Modulus.of(layering.span[branch]), 1)[1];
        long weight = Modulus.of(criteria.tailWeight());
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int k = 1; k < raw.length && isFinite.test(node); k++) {
                moments.identify(ring.tailCell(node), k, raw[k][node]);
            }
            if (scores != null && !criteria.score().isChance() && isFinite.test(node)) {
                scores.identify(ring.tailCell(node), 0, Modulus.multiply(weight, layers[node]));
            }
        }
    }

    /** Works out the rest of the tail. Branches from there must lead to settled or later nodes. */
    public void finishTail() {
        for (int node = settled.previousClearBit(graph.nodeCount() - 1);
                node >= 0;
                node = settled.previousClearBit(node - 1)) {
            fill(node);
        }
    }

    /** Leaves out the cells that no run from the start can be in, so that only the start's figures hold. */
    public void serveOnlyTheStart() {
        fewestGone = layering.fewestGone();
    }

    /** What the steps of the layers to come pay, for {@link #weigh}. */
    public Pay[] paysTimes(Rational factor) {
        Pay[] scaled = new Pay[fullPays.length];
        for (int law = 0; law < scaled.length; law++) {
            scaled[law] = factor.isOne() ? fullPays[law] : fullPays[law].scaled(factor);
        }
        return scaled;
    }

    public void weigh(Pay[] pays) {
        ring.pays = pays;
    }

    /** The last layer filled; -1 in the tail. */
    public long layer() {
        return ring.layer();
    }

    /** Fills the next layer. */
    public void advance() {
        Interruption.check();
        double before = effort();
        ring.advance();
        fillEnds();
        long gone = top - ring.layer();
        for (int work : layering.order) {
            if (work >= 0 && fewestGone[work] <= gone) {
                fill(work);
            } else if (work < 0 && fewestGone[cycles.get(~work).nodes()[0]] <= gone) {
                fill(cycles.get(~work));
            }
        }
        attempt.report(ring.layer(), top, effort(), effort() - before);
    }

    private double effort() {
        return (scores == null ? 0 : scores.effort()) + (moments == null ? 0 : moments.effort());
    }

    private void fillEnds() {
        if (scores != null && criteria.score() == Criteria.Score.SHORTFALL) {
            ring.terms.begin(Weights.CERTAIN, ring.pays, false, 1);
            ring.terms.add(spare + NOTHING, 0, 0, ring.layer(), 0);
            scores.mix(spare + END, ring.terms);
        }
        for (int node : ends) {
            if (scores != null) {
                scores.copy(spare + (layering.lost.get(node) ? NOTHING : END), ring.cell(node));
            }
            if (moments != null) {
                moments.copy(ring.tailCell(node), ring.cell(node));
            }
            ring.flags[ring.cell(node)] = ring.flags[ring.tailCell(node)];
        }
    }

    private void fill(int node) {
        int first = graph.firstChoice[node];
        if (given != null && node != RunGraph.START) {
            decision.follow(node, given.at(node, ring.layer()));
        } else if (graph.firstChoice[node + 1] - first == 1) {
            decision.follow(node, first);
            schedule.record(node, ring.layer(), first);
        } else {
            int choice = decision.decide(node, schedule.current(node));
            if (schedule.current(node) >= 0 || !isHopeless(node)) {
                schedule.record(node, ring.layer(), choice);
            }
        }
    }

    /** Whether no choice matters, so that the policy may as well keep the one of a higher layer. */
    private boolean isHopeless(int node) {
        return moments == null && criteria.maximisesScore() && score(node).upper() == 0;
    }

    private void fill(CycleDecision cycle) {
        if (given != null) {
            cycle.follow(given);
            return;
        }
        cycle.decide();
        for (int position = 0; position < cycle.nodes().length; position++) {
            schedule.record(cycle.nodes()[position], ring.layer(), cycle.choice(position));
        }
    }

    public Schedule schedule() {
        return schedule;
    }

    /** In the last layer filled, as are the methods below. */
    public Moment score(int node) {
        return Objects.requireNonNull(scores).score(ring.cell(node));
    }

    public Moments moments(int node) {
        return Objects.requireNonNull(moments).moments(ring.cell(node));
    }

    /** The chance that a run is not left out of the moments. */
    public Moment mass(int node) {
        return Objects.requireNonNull(moments).mass(ring.cell(node));
    }

    public Status status(int node) {
        int flags = ring.flags[ring.cell(node)];
        if ((flags & Ring.MISSES) != 0) {
            return Status.MISSES_TARGET;
        }
        return (flags & Ring.UNBOUNDED) != 0 ? Status.UNBOUNDED : Status.FINITE;
    }

    /** Whether a run from the node can get to where the given choices have none. */
    public boolean isOpen(int node) {
        return (ring.flags[ring.cell(node)] & Ring.OPEN) != 0;
    }

    /** Whether every choice that bears on the node was proven. */
    public boolean isProven(int node) {
        return (ring.flags[ring.cell(node)] & Ring.DOUBT) == 0;
    }

    /** A search for the layer to start in; see {@link BestStart}. */
    public BestStart bestStart(Rational price) {
        return new BestStart(ring, criteria, Objects.requireNonNull(scores), moments, spare + NOTHING, price);
    }
}
