package org.mdpmoments.distribution.induction;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Comparison;
import org.mdpmoments.distribution.cell.Mixture;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;

/**
 * A {@link Decision} for nodes that can reach each other within a layer: policy iteration for the score, then for each
 * order among the choices that tie. It starts from a policy that leaves the cycle and switches on proven gain only, so
 * it never settles in an end component. The last layer's policy is the first guess, and mostly the answer.
 */
final class CycleDecision {
    private static final int MOST_REMEMBERED = 8;
    private static final double NEGLIGIBLE = 1e-190;

    private final Ring ring;
    private final Layering layering;
    private final Criteria criteria;
    private final Attempt attempt;
    private final BitSet staying; // by position: where a least chance is 0, since a run can stay for ever
    private final Cells.@Nullable OfScores scores;
    private final Cells.@Nullable OfMoments moments;
    private final CycleGraph cycle;
    private final int[] policy; // by position
    private final BitSet allowed = new BitSet(); // by slot
    private final Map<List<Integer>, Unwinding> unwindings = new HashMap<>();
    private boolean unsure;

    CycleDecision(
            Ring ring,
            Layering layering,
            Criteria criteria,
            Attempt attempt,
            Cells.@Nullable OfScores scores,
            Cells.@Nullable OfMoments moments,
            int[] nodes) {
        this.ring = ring;
        this.layering = layering;
        this.criteria = criteria;
        this.attempt = attempt;
        this.scores = scores;
        this.moments = moments;
        cycle = new CycleGraph(layering, nodes);
        policy = new int[nodes.length];
        Arrays.setAll(policy, cycle::first);
        allowed.set(0, cycle.slotCount());
        cycle.headFor(branch -> true, allowed, policy);
        staying = criteria.score().isChance() && !criteria.maximisesScore()
                ? cycle.stayWherePossible(policy)
                : new BitSet();
    }

    int[] nodes() {
        return cycle.nodes;
    }

    int choice(int position) {
        return policy[position];
    }

    private Unwinding unwinding(int[] choices) {
        if (unwindings.size() > MOST_REMEMBERED) {
            unwindings.clear();
        }
        return unwindings.computeIfAbsent(
                Arrays.stream(choices).boxed().toList(),
                unused ->
                        new Unwinding(ring, layering.span, criteria.moments().order(), attempt, cycle.nodes, choices));
    }

    void follow(Choices given) {
        Arrays.setAll(policy, i -> given.at(cycle.nodes[i], ring.layer()));
        evaluate();
    }

    private void evaluate() {
        Unwinding unwinding = unwinding(policy);
        unwinding.spreadFlags();
        if (scores != null) {
            unwinding.run(scores, ring);
        }
        if (moments != null) {
            unwinding.run(moments, ring);
        }
    }

    void decide() {
        if (cycle.slotCount() == policy.length || scores == null) {
            evaluate();
            return;
        }
        int exitFlags = 0;
        for (int branch : cycle.exits) {
            exitFlags |= ring.flags[ring.after(branch)];
        }
        unsure = (exitFlags & Ring.DOUBT) != 0;
        allowed.set(0, cycle.slotCount());
        improve(scores, ring, policy, 0, criteria.maximisesScore());
        narrow(scores, 0, criteria.maximisesScore());
        boolean scoreIsUnsure = unsure;
        if (moments != null) {
            narrowByMoments(moments, (exitFlags & Ring.NO_MOMENTS) != 0);
        }
        evaluate();
        if (scoreIsUnsure) {
            coverOptimum(scores);
        }
        for (int i = 0; unsure && i < policy.length; i++) {
            ring.flags[ring.cell(cycle.nodes[i])] |= (byte) Ring.DOUBT;
        }
    }

    private void narrowByMoments(Cells cells, boolean someExitHasNone) {
        if (someExitHasNone) {
            narrowByStatus();
        }
        for (int order = 1; order <= criteria.moments().order() && hasRivals(); order++) {
            boolean maximise = criteria.direction().maximises(order);
            improve(cells, ring, policy, order, maximise);
            narrow(cells, order, maximise);
        }
        unwinding(policy).spreadFlags();
        for (int i = 0; i < policy.length && cycle.exits.length > 0; i++) {
            if (allowed.get(cycle.slot(i, policy[i])) && (ring.flags[ring.cell(cycle.nodes[i])] & Ring.MISSES) != 0) {
                throw new LimitException("a cycle pays too little for any workable unit of the amount, and a policy"
                        + " can go round it at will");
            }
        }
    }

    /** Leaves allowed only the choices of nodes with finite moments that keep them finite. */
    private void narrowByStatus() {
        int[] sure = policy.clone();
        BitSet positions = new BitSet();
        positions.set(0, policy.length);
        cycle.confine(allowed, positions, branch -> has(branch, Ring.MISSES));
        do {
            positions = cycle.headFor(branch -> true, allowed, sure);
        } while (cycle.confine(allowed, positions, branch -> false));
        positions.stream().forEach(i -> policy[i] = sure[i]);
        positions.andNot(cycle.headFor(branch -> has(branch, Ring.UNBOUNDED), allowed, policy));
        cycle.confine(allowed, positions, branch -> false);
    }

    private boolean has(int branch, int flag) {
        return (ring.flags[ring.after(branch)] & flag) != 0;
    }

    private boolean isRival(int position, int choice, int[] choices) {
        return choice != choices[position] && allowed.get(cycle.slot(position, choice));
    }

    private boolean hasRivals() {
        int own = 0;
        for (int i = 0; i < policy.length; i++) {
            own += allowed.get(cycle.slot(i, policy[i])) ? 1 : 0;
        }
        return allowed.cardinality() > own;
    }

    private void improve(Cells cells, Places places, int[] choices, int order, boolean maximise) {
        boolean changed = true;
        for (int round = 0; changed; round++) {
            Interruption.check();
            if (round > 100 + cycle.slotCount()) {
                throw new LimitException("the best actions on a cycle that pays nothing do not settle");
            }
            unwinding(choices).run(cells, places);
            changed = false;
            for (int i = 0; i < choices.length; i++) {
                int best = places.cell(cycle.nodes[i]);
                for (int choice = cycle.first(i); choice < cycle.end(i); choice++) {
                    if (isRival(i, choice, choices)) {
                        ring.mix(cells, places, choice, places.scratch(0));
                        if (cells.compare(places.scratch(0), best, order).wins(maximise)) {
                            best = places.scratch(1);
                            cells.copy(places.scratch(0), best);
                            choices[i] = choice;
                            changed = true;
                        }
                    }
                }
            }
        }
    }

    private void narrow(Cells cells, int order, boolean maximise) {
        for (int i = 0; i < policy.length; i++) {
            for (int choice = cycle.first(i); choice < cycle.end(i); choice++) {
                if (isRival(i, choice, policy)) {
                    ring.mix(cells, ring, choice, ring.scratch(0));
                    Comparison comparison = cells.compare(ring.cell(cycle.nodes[i]), ring.scratch(0), order);
                    allowed.set(cycle.slot(i, choice), !comparison.wins(maximise));
                    unsure |= comparison == Comparison.UNSURE;
                }
            }
        }
    }

    /**
     * A gain too small to see can add up over many rounds of a cycle. So the cycle is solved with proof, with each exit
     * at the better end of its bounds, and the scores are widened to hold that.
     */
    private void coverOptimum(Cells.OfScores bounded) {
        boolean maximise = criteria.maximisesScore();
        IntFunction<Rational> exits = branch -> {
            ring.terms.begin(Weights.CERTAIN, ring.pays, false, 1);
            ring.add(ring.terms, branch, 0, 0);
            bounded.mix(ring.scratch(0), ring.terms);
            Moment score = bounded.score(ring.scratch(0));
            double end = maximise ? score.upper() : score.lower();
            double plain = end == 0 || Math.abs(end) > NEGLIGIBLE ? end : maximise ? NEGLIGIBLE : -NEGLIGIBLE;
            return Rational.of(new BigDecimal(plain));
        };
        List<Moment> best = policy.length <= SizeThreshold.MOST_DENSE_CYCLE.value()
                ? inFractions(exits, maximise)
                : CycleLimit.of(attempt.solver(), ring.graph, cycle, exits, staying::get, maximise);
        for (int i = 0; i < policy.length; i++) {
            bounded.include(
                    ring.cell(cycle.nodes[i]),
                    maximise ? best.get(i).upper() : best.get(i).lower());
        }
    }

    private List<Moment> inFractions(IntFunction<Rational> exits, boolean maximise) {
        Cells.OfScores exact = Arithmetic.EXACT.scores(policy.length + 2 + cycle.exits.length, false, Rational.ZERO, 0);
        Places places = new OwnPlaces();
        for (int exit = 0; exit < cycle.exits.length; exit++) {
            exact.set(places.scratch(2 + exit), Moment.of(exits.apply(cycle.exits[exit])));
        }
        allowed.set(0, cycle.slotCount());
        improve(exact, places, policy.clone(), 0, maximise);
        return IntStream.range(0, policy.length).mapToObj(exact::score).toList();
    }

    /** The cycle's nodes, two cells of scratch, and its exits. */
    private final class OwnPlaces implements Places {
        @Override
        public int cell(int node) {
            return Arrays.binarySearch(cycle.nodes, node);
        }

        @Override
        public int scratch(int index) {
            return policy.length + index;
        }

        @Override
        public void add(Mixture terms, int branch, int weight, int pay) {
            int inner = cycle.inner(branch);
            terms.add(inner >= 0 ? inner : scratch(2 + Arrays.binarySearch(cycle.exits, branch)), weight, pay, 0, 0);
        }
    }
}
