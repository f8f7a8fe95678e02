package org.mdpmoments.distribution.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.power.DoubleDoubleMatrix;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Binomials;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;

/**
 * The moments of what a chain in continuous time collects up to a fixed time, from the equations of {@link MomentEquations}.
 * The cost is the events times the branches times the order. Central moments are differences of raw ones, taken in
 * fractions, so the bounds say when doubles are not enough.
 */
public final class TimeHorizon {
    private final Solver solver;
    private final Problem problem;
    private final Rational horizon;
    private final TimedChain timed;
    private final Map<Integer, Integer> nodeOf = new HashMap<>(); // by state, where each is asked for
    private final boolean everyState;
    private final Rational events;
    private final Rational rate;

    private TimeHorizon(Solver solver, Problem problem, TimedChain timed, boolean everyState) {
        this.solver = solver;
        this.problem = problem;
        this.timed = timed;
        this.everyState = everyState;
        horizon = problem.horizon().orElseThrow();
        PolicyChain chain = timed.chain;
        for (int node = 0; everyState && node < chain.stateOf.length; node++) {
            nodeOf.put(chain.stateOf[node], node);
        }
        rate = timed.eventRate(horizon, problem.discountRate().multiply(Rational.of(solver.order())));
        events = rate.multiply(horizon);
    }

    /**
     * The moments under a policy, which is empty for a chain.
     *
     * @throws InputException for a model or a question that this cannot follow
     */
    public static Evaluation evaluate(Solver solver, Problem problem, Policy policy) {
        problem.requireAtMost("a horizon in time", Extension.HORIZON, Extension.DISCOUNT_RATE);
        if (problem.givenReached()) {
            throw new InputException("a horizon in time cannot be combined with " + OptionName.of("given-reached"));
        }
        boolean everyState = solver.scope() == Scope.EVERY_STATE && policy.memoryCount() == 1;
        PolicyChain chain =
                PolicyChain.of(everyState ? fromEveryState(problem, policy) : problem, policy, new BitSet(), false);
        return Evaluation.of(
                problem,
                new TimeHorizon(solver, problem, new TimedChain(chain), everyState).figures(),
                LawQuery.notesOnEvaluator(solver, "the moments up to this time", "uniformisation", false));
    }

    /** The mean from the chain's start, to nearly all the digits of a double. */
    static Moment mean(Solver solver, Problem problem, TimedChain timed) {
        return new TimeHorizon(solver.withOrder(1), problem, timed, false)
                .attempt(Rational.ZERO, found -> found.carried.error() < 1e-13)
                .orElseThrow()
                .start()
                .mean();
    }

    /** A chain that hardly ever leaves its best rate has a spread far below its mean, but not below its loss. */
    private Figures figures() {
        Rational best = IntStream.range(0, timed.chain.stateCount())
                .mapToObj(timed::rewardRate)
                .max(Comparator.comparing(Rational::abs))
                .orElseThrow();
        return attempt(Rational.ZERO, Found::isNarrow)
                .or(() -> best.isZero() || problem.isDiscounted() ? Optional.empty() : attempt(best, Found::isNarrow))
                .orElseThrow(() -> new LimitException("32 digits do not give the moments up to this time to the"
                        + " precision; ask for fewer with " + OptionName.of("order", solver.order() > 2 ? "2" : "1")));
    }

    private Optional<Figures> attempt(Rational baseline, Predicate<Found> enough) {
        MomentEquations.Scales scales =
                new MomentEquations.Scales(rate, problem.discountRate(), solver.order(), scaleOf(baseline), baseline);
        MomentEquations map = new MomentEquations(timed, scales);
        return new Transient(map, events, solver.progress())
                .carry(
                        DoubleDoubleMatrix.unit(map.size(), 0),
                        carried -> Optional.of(new Found(map, scales, carried))
                                .filter(enough)
                                .map(Figures.class::cast),
                        this::remedy);
    }

    /** Only a policy that leaves no choice open can be followed from everywhere. */
    private static Problem fromEveryState(Problem problem, Policy policy) {
        int states = problem.model().stateCount();
        boolean complete = IntStream.range(0, states)
                .allMatch(state -> problem.isTarget(state)
                        || problem.model().choiceCount(state) <= 1
                        || !policy.moves(state, 0).isEmpty());
        return complete
                ? problem.withStart(
                        IntStream.range(0, states).boxed().collect(Collectors.toMap(s -> s, s -> Rational.ONE)))
                : problem;
    }

    private String remedy(double share) {
        String shorter = NumberText.rounded(horizon.doubleValue() * share, 1, RoundingMode.DOWN);
        return OptionName.of("horizon", shorter) + " would fit";
    }

    /** At least what the usual events can pay, so that scaled moments stay near 1 or below; negative if all is lost. */
    private Rational scaleOf(Rational baseline) {
        double lump = 0;
        double fastest = baseline.abs().doubleValue();
        boolean gains = baseline.signum() < 0;
        for (StepReward law : timed.chain.laws) {
            List<Rational> moments = law.reward().lump().moments(solver.order());
            for (int k = 1; k <= solver.order(); k++) {
                lump = Math.max(lump, Math.pow(moments.get(k).abs().doubleValue(), 1.0 / k));
            }
            Rational above = law.reward().rate().subtract(baseline);
            fastest = Math.max(fastest, above.abs().doubleValue());
            gains |= above.signum() > 0 || moments.get(1).signum() > 0;
        }
        double scale = fastest * horizon.doubleValue() + lump * (timed.depth() + 1) * (events.doubleValue() + 1);
        if (!Double.isFinite(scale)) {
            throw new LimitException("the moments are outside the range of floating point");
        }
        Rational size = scale == 0 ? Rational.ONE : Lattice.atLeast(scale).unit();
        return gains ? size : size.negate();
    }

    private int node(int state) {
        return nodeOf.getOrDefault(state, PolicyChain.END);
    }

    private Map<Integer, Rational> start() {
        if (!everyState) {
            return timed.chain.starts;
        }
        Map<Integer, Rational> start = new HashMap<>();
        problem.start().forEach((state, share) -> start.merge(node(state), share, Rational::add));
        return start;
    }

    /** The moments of which the given exact ones are estimates, each raw one within its error, after a shift. */
    private static Moments withErrors(Moments estimate, double[] error, Rational shift) {
        double mean = Math.abs(estimate.mean().value()) + error[1];
        List<Moment> central = new ArrayList<>();
        for (int k = 2; k <= estimate.order(); k++) {
            double off = 0;
            for (int j = 0; j <= k; j++) {
                double size = j == 0 ? 1 : Math.abs(estimate.raw(j).value());
                double moved = j == k ? 0 : size * (k - j) * error[1] * Math.pow(mean, k - j - 1);
                off += Binomials.exact(k, j).doubleValue() * (error[j] * Math.pow(mean, k - j) + moved);
            }
            central.add(estimate.central(k).add(Moment.around(0, 1.01 * off)));
        }
        return Moments.ofCentral(estimate.mean().add(Moment.of(shift)).add(Moment.around(0, error[1])), central);
    }

    private final class Found implements Figures {
        private final MomentEquations map;
        private final MomentEquations.Scales scales;
        private final Transient.Carried carried;
        private final Moments start;

        Found(MomentEquations map, MomentEquations.Scales scales, Transient.Carried carried) {
            this.map = map;
            this.scales = scales;
            this.carried = carried;
            start = from(TimeHorizon.this.start());
        }

        boolean isNarrow() {
            return start.meets(solver.precision())
                    && nodeOf.values().stream()
                            .allMatch(node -> from(Map.of(node, Rational.ONE)).meets(solver.precision()));
        }

        private Moments from(Map<Integer, Rational> nodes) {
            int order = solver.order();
            if (nodes.keySet().stream()
                    .allMatch(node -> timed.isAbsorbing(node) || (horizon.isZero() && !timed.isInstant(node)))) {
                return Moments.zero(order);
            }
            double mean = Math.max(1, events.doubleValue());
            List<Moment> raw = new ArrayList<>();
            double[] error = new double[order + 1];
            for (int k = 1; k <= order; k++) {
                Rational sum = Rational.ZERO;
                for (Map.Entry<Integer, Rational> node : nodes.entrySet()) {
                    int at = 2 * map.place(node.getKey(), k);
                    BigDecimal value =
                            new BigDecimal(carried.vector()[at]).add(new BigDecimal(carried.vector()[at + 1]));
                    sum = sum.add(node.getValue().multiply(Rational.of(value)));
                }
                raw.add(Moment.of(sum));
                // By Minkowski's inequality n events pay a k-th moment of at most ((n + 1) / mean)^k, signs dropped.
                double magnitude = map.isSigned() ? Math.pow(k + 2, k) : sum.doubleValue();
                error[k] = 2 * Math.expm1(carried.error()) * magnitude
                        + 2 * carried.omitted() * Math.pow((PoissonWeights.last(mean) + k) / mean, k);
            }
            Rational shift = scales.baseline().multiply(horizon).divide(scales.amount());
            return withErrors(Moments.ofRaw(raw), error, shift).scaled(scales.amount());
        }

        @Override
        public String evaluatorId() {
            return solver.autoEvaluator(false).map(Evaluator::id).orElse(Solver.AUTO);
        }

        @Override
        public boolean isExact() {
            return false;
        }

        @Override
        public int order() {
            return start.order();
        }

        @Override
        public Moments start() {
            return start;
        }

        @Override
        public Optional<Status> status(int state) {
            boolean known = everyState && (nodeOf.containsKey(state) || problem.isTarget(state));
            return known ? Optional.of(Status.FINITE) : Optional.empty();
        }

        @Override
        public Optional<Moments> moments(int state) {
            return status(state).map(finite -> from(Map.of(node(state), Rational.ONE)));
        }
    }
}
