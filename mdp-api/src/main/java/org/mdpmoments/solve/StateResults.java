package org.mdpmoments.solve;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** An evaluator's answer for a chain, held to the precision and read back by the states of the original model. */
final class StateResults implements Figures {
    // A place is a state of the chain, or one of these.
    static final int NOT_COMPUTED = -1;
    static final int MISSES_TARGET = -2;
    static final int UNBOUNDED = -3;

    /** The best means where none is in doubt. */
    static final IntFunction<OptionalDouble> PROVEN = state -> OptionalDouble.empty();

    private final Problem problem;
    private final Evaluator evaluator;
    private final Evaluator.Request request;
    private final MomentTable table;
    private final IntUnaryOperator places; // by original state
    private final int startPlace;
    private final IntFunction<OptionalDouble> bestMeans;

    /** The means are widened up to the best ones, which bound the optimum by original state where it is in doubt. */
    StateResults(
            Problem problem,
            Evaluator evaluator,
            Evaluator.Request request,
            MomentTable table,
            IntUnaryOperator places,
            int startPlace,
            IntFunction<OptionalDouble> bestMeans) {
        this.bestMeans = bestMeans;
        this.problem = problem;
        this.evaluator = evaluator;
        this.request = request;
        this.places = places;
        this.startPlace = startPlace;
        this.table = table;
        if (startPlace >= 0) {
            start();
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
        OptionalDouble best = bestMeans.apply(state);
        if (best.isEmpty() || places.applyAsInt(state) < 0) {
            return 0;
        }
        Moment mean = at(places.applyAsInt(state)).mean();
        boolean maximise = problem.direction().maximises(1);
        return Math.max(
                0, Math.nextUp(maximise ? best.getAsDouble() - mean.lower() : mean.upper() - best.getAsDouble()));
    }

    private Moments widened(Moments moments, double gap) {
        if (gap == 0) {
            return moments;
        }
        Moment range = problem.direction().maximises(1) ? Moment.within(0, 0, gap) : Moment.within(0, -gap, 0);
        Moment mean = moments.mean().add(range);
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
        return startPlace < 0
                ? Moment.ZERO
                : startPlace == PassageModel.TARGET ? Moment.ONE : table.reachProbability(startPlace);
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
        if (!moments.meets(request.precision())) {
            throw new LimitException(
                    "the evaluator '" + evaluator.id() + "' cannot reach the precision " + request.precision());
        }
        return moments;
    }
}
