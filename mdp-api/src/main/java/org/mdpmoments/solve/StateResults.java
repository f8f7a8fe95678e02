package org.mdpmoments.solve;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** An evaluator's answer for a chain, held to the precision and read back by the states of the original model. */
final class StateResults implements Figures {
    // A place is a state of the chain, or one of these.
    static final int NOT_COMPUTED = -1;
    static final int MISSES_TARGET = -2;
    static final int UNBOUNDED = -3;

    /** For a given policy, whose moments stand for no optimum. */
    static final Optimum NO_OPTIMUM = (order, state) -> Optional.empty();

    /** Bounds on a mean that leave its sign open, and are wider than this, say nothing about it. */
    private static final double WIDEST_AROUND_ZERO = 1;

    /** The checker's bounds on the optimal mean or central moment, by original state, where the policy may miss it. */
    interface Optimum {
        Optional<Moment> at(int order, int state);
    }

    private final Problem problem;
    private final Evaluator evaluator;
    private final Evaluator.Request request;
    private final MomentTable table;
    private final IntUnaryOperator places; // by original state
    private final int startPlace;
    private final Optimum optimum;
    private final Lazy<Integer> sign;

    /** The means are widened to enclose the optimum. */
    StateResults(
            Problem problem,
            Evaluator evaluator,
            Evaluator.Request request,
            MomentTable table,
            IntUnaryOperator places,
            int startPlace,
            Optimum optimum) {
        this.optimum = optimum;
        sign = new Lazy<>(() -> signOfRewards(problem));
        this.problem = problem;
        this.evaluator = evaluator;
        this.request = request;
        this.places = places;
        this.startPlace = startPlace;
        this.table = table;
        if (startPlace >= 0) {
            start();
            if (problem.givenReached()) {
                reachProbability();
            }
        }
    }

    static MomentTable evaluate(Evaluator evaluator, PassageModel chain, Evaluator.Request request) {
        return chain.stateCount() == 1 ? state -> Moments.zero(request.order()) : evaluator.evaluate(chain, request);
    }

    Problem problem() {
        return problem;
    }

    @Override
    public String evaluatorId() {
        return evaluator.id();
    }

    @Override
    public boolean isExact() {
        return evaluator.isExact();
    }

    @Override
    public int order() {
        return request.order();
    }

    @Override
    public Status startStatus() {
        return statusAt(startPlace);
    }

    @Override
    public Moments start() {
        Moments moments = at(startPlace);
        // The extra state of a mixed start costs one step of discount.
        boolean delayed = problem.start().size() > 1 && problem.isDiscounted();
        moments = checked(delayed ? moments.scaled(problem.discount().reciprocal()) : moments);
        double gap = 0;
        for (Map.Entry<Integer, Rational> start : problem.start().entrySet()) {
            gap += 2 * start.getValue().doubleValue() * gap(start.getKey());
        }
        return widened(moments, gap);
    }

    /** How much better than the policy's mean the optimum may be. */
    private double gap(int state) {
        Optional<Moment> best = optimum.at(1, state);
        if (best.isEmpty() || places.applyAsInt(state) < 0) {
            return 0;
        }
        Moment mean = at(places.applyAsInt(state)).mean();
        boolean maximise = problem.direction().maximises(1);
        return Math.max(
                0,
                Math.nextUp(
                        maximise
                                ? best.get().upper() - mean.lower()
                                : mean.upper() - best.get().lower()));
    }

    /** How far the optimal variance may be from the policy's, in any start. */
    double varianceRange() {
        double range = 0;
        for (int state : problem.start().keySet()) {
            Moment best = optimum.at(2, state).orElse(null);
            if (best != null) {
                Moment own = order() > 1 && startPlace >= 0
                        ? at(places.applyAsInt(state)).variance()
                        : best;
                range = Math.max(range, Math.max(best.upper() - own.lower(), own.upper() - best.lower()));
            }
        }
        return range;
    }

    private Moments widened(Moments moments, double gap) {
        if (gap == 0) {
            return moments;
        }
        Moment range = problem.direction().maximises(1) ? Moment.within(0, 0, gap) : Moment.within(0, -gap, 0);
        Moment mean = withSignOfRewards(moments.mean().add(range));
        Moments wider = moments.withMean(mean);
        boolean signKept = mean.certainSign() == moments.mean().certainSign();
        if (!wider.meets(request.precision())
                || !signKept
                || (mean.certainSign() != 0 && gap > request.precision() * Math.abs(mean.value()) / 2)) {
            throw new LimitException("the optimal mean cannot be bounded to the precision " + request.precision()
                    + ": some actions are too close to tell apart, and runs may take them too often");
        }
        return wider;
    }

    @Override
    public Moment reachProbability() {
        if (startPlace <= PassageModel.TARGET) {
            return startPlace < 0 ? Moment.ZERO : Moment.ONE;
        }
        Moment chance = confined(table.reachProbability(startPlace), 0, 1);
        if (!isRelative(chance)) {
            throw tooWide();
        }
        return chance;
    }

    @Override
    public Optional<Status> status(int state) {
        return places.applyAsInt(state) == NOT_COMPUTED
                ? Optional.empty()
                : Optional.of(statusAt(places.applyAsInt(state)));
    }

    @Override
    public Optional<Moments> moments(int state) {
        return places.applyAsInt(state) < 0 || !request.everyState()
                ? Optional.empty()
                : Optional.of(widened(checked(at(places.applyAsInt(state))), gap(state)));
    }

    private static Status statusAt(int place) {
        return place == MISSES_TARGET ? Status.MISSES_TARGET : place == UNBOUNDED ? Status.UNBOUNDED : Status.FINITE;
    }

    private Moments at(int place) {
        return place == PassageModel.TARGET ? Moments.zero(request.order()) : table.at(place);
    }

    private Moments checked(Moments moments) {
        if (moments.order() != request.order()) {
            throw new IllegalStateException("the evaluator '" + evaluator.id() + "' gave " + moments.order()
                    + " moments, not " + request.order());
        }
        Moment mean = withSignOfRewards(moments.mean());
        double width = mean.upper() - mean.lower();
        boolean saysNothing = !isRelative(mean)
                && (mean.certainSign() == 0 ? width > (sign.get() == 0 ? WIDEST_AROUND_ZERO : 1e-9) : sign.get() != 0);
        if (saysNothing || !moments.meets(request.precision())) {
            throw tooWide();
        }
        return moments.withMean(mean);
    }

    private LimitException tooWide() {
        return new LimitException(
                "the evaluator '" + evaluator.id() + "' cannot reach the precision " + request.precision());
    }

    private boolean isRelative(Moment number) {
        return number.isExact() || number.upper() - number.lower() <= request.precision() * Math.abs(number.value());
    }

    private Moment withSignOfRewards(Moment mean) {
        if (mean.isExact() || mean.certainSign() != 0) {
            return mean;
        }
        return confined(
                mean, sign.get() > 0 ? 0 : Double.NEGATIVE_INFINITY, sign.get() < 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    /** Bounds that lie outside the range altogether are an evaluator's fault. */
    private Moment confined(Moment number, double least, double greatest) {
        if (number.lower() > greatest || number.upper() < least) {
            throw new LimitException("the evaluator '" + evaluator.id() + "' gave the impossible value " + number);
        }
        return number.isExact()
                ? number
                : Moment.within(number.value(), Math.max(least, number.lower()), Math.min(greatest, number.upper()));
    }

    /** 1 if no step has a negative mean, else -1 if none has a positive one, and else 0. */
    private static int signOfRewards(Problem problem) {
        BitSet signs = new BitSet();
        for (StepReward law : StepRewards.lawsOf(problem)) {
            if (problem.discountRate().isZero()) {
                signs.set(1 + law.moments(1).get(1).signum());
            } else {
                // A discount weighs the lump and the rate differently.
                signs.set(1 + law.reward().lump().moments(1).get(1).signum());
                signs.set(1 + law.reward().rate().signum());
            }
        }
        return !signs.get(0) ? 1 : !signs.get(2) ? -1 : 0;
    }
}
