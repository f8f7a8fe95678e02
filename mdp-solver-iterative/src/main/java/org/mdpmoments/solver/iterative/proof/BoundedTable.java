package org.mdpmoments.solver.iterative.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solver.iterative.equations.Constants;
import org.mdpmoments.solver.iterative.equations.MomentVectors;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** Turns the moments about each state's centre into its mean and central moments, in interval arithmetic. */
final class BoundedTable implements MomentTable {
    private static final double ROUNDING = 0x1p-48;

    /** A bound on a mean that is no larger cannot tell it from 0. */
    private static final double UNDERFLOW = 1e-200;

    private static final int MOST_SURE_STEPS = 100;

    private final Constants constants;
    private final MomentVectors moments;
    private final SolvingOrder walk;
    private final Evaluator.Request request;
    private final int order;
    private final boolean oneSign;
    private @Nullable BitSet paying;

    BoundedTable(Constants constants, MomentVectors moments, SolvingOrder walk, Evaluator.Request request) {
        this.constants = constants;
        this.moments = moments;
        this.walk = walk;
        this.request = request;
        order = request.order();
        oneSign = constants.rewardsHaveOneSign();
    }

    @Override
    public Moments at(int state) {
        Moments found = of(state);
        boolean meanIsLost = oneSign && isTiny(found.mean()) && !isRelative(found.mean()) && paying().get(state);
        if (meanIsLost || (mayUnderflow(found) && !found.meets(request.precision()))) {
            throw new LimitException(
                    (meanIsLost ? "a mean" : "a higher moment") + " is below 1e-280, where floating point ends");
        }
        return found;
    }

    /** A huge sure reward drowns the spread of what follows it, which is all the spread that there is. */
    private Moments of(int state) {
        Moments own = aboutCentre(state);
        if (moments.conditional
                || constants.model.discountsByTime()
                || sureSuccessor(state) == state
                || own.meets(request.precision())) {
            return own;
        }
        int later = state;
        int steps = 0;
        for (; steps < MOST_SURE_STEPS && later != PassageModel.TARGET && sureSuccessor(later) != later; steps++) {
            later = sureSuccessor(later);
        }
        Moments rest = later == PassageModel.TARGET ? Moments.zero(order) : aboutCentre(later);
        return Moments.ofCentral(
                own.mean(), higher(rest.scaled(constants.model.discount().pow(steps))));
    }

    /** The state itself, unless its step has only one outcome. */
    private int sureSuccessor(int state) {
        PassageModel model = constants.model;
        int choice = walk.choice().applyAsInt(state);
        int branch = model.firstBranch(choice);
        boolean sure = model.firstBranch(choice + 1) == branch + 1 && model.isConstantReward(model.rewardIndex(branch));
        return sure ? model.successor(branch) : state;
    }

    private List<Moment> higher(Moments of) {
        List<Moment> central = new ArrayList<>();
        for (int k = 2; k <= order; k++) {
            central.add(of.central(k));
        }
        return central;
    }

    private Moments aboutCentre(int state) {
        Moment reach = reachProbability(state);
        List<Moment> aboutCentre = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            Moment moment = k == 1 && !constants.raw
                    ? Moment.around(0, moments.centres()[3 * state + 2])
                    : moments.bounds(k, state);
            aboutCentre.add(moment.divide(reach));
        }
        Moments shifted = Moments.ofRaw(aboutCentre);
        if (constants.raw) {
            return moments.conditional ? shifted : Moments.ofCentral(shifted.mean(), centralOfRaw(state));
        }
        Moment centre = Moment.around(moments.centres()[3 * state], Math.abs(moments.centres()[3 * state + 1]));
        return Moments.ofCentral(centre.add(aboutCentre.get(0)), higher(shifted));
    }

    /** Subtracts in {@link DoubleDouble} arithmetic, where the raw moments have twice the digits of their bounds. */
    private List<Moment> centralOfRaw(int state) {
        double[] means = moments.vector(1);
        double mean = Math.abs(means[3 * state]);
        double meanError = means[3 * state + 2];
        List<Moment> central = new ArrayList<>();
        DoubleDouble sum = new DoubleDouble();
        DoubleDouble term = new DoubleDouble();
        for (int k = 2; k <= order; k++) {
            sum.set(1, 0);
            double size = 1;
            double error = 0;
            for (int j = 1; j <= k; j++) {
                double[] raw = moments.vector(j);
                double binomial = constants.binomials(k)[2 * j];
                sum.multiply(-means[3 * state], -means[3 * state + 1]);
                term.set(raw[3 * state], raw[3 * state + 1]);
                term.multiply(binomial, constants.binomials(k)[2 * j + 1]);
                sum.accumulate(term);
                error = error * (mean + meanError) + size * meanError + binomial * raw[3 * state + 2];
                size = size * mean + Math.abs(term.hi);
            }
            central.add(Moment.around(
                    sum.hi,
                    DoubleDouble.roundedUp(error + 4 * k * DoubleDouble.EPSILON * size + Math.abs(sum.lo), 8 * k)));
        }
        return central;
    }

    @Override
    public Moment reachProbability(int state) {
        return moments.conditional ? moments.bounds(0, state) : Moment.ONE;
    }

    /** Whether the precision is met where it is asked for. A moment that underflows fails only when it is read. */
    boolean meets() {
        return firstThatFails() == PassageModel.TARGET;
    }

    private int firstThatFails() {
        int end = request.everyState() ? walk.first(walk.components()) : 0;
        for (int position = walk.first(0); position < end; position++) {
            Interruption.check();
            int state = walk.state(position);
            if ((moments.conditional || constants.raw || !clearlyMeets(state, request.precision())) && !meets(state)) {
                return state;
            }
        }
        int start = constants.model.start();
        boolean hasAnswer = start != PassageModel.TARGET && walk.choice().applyAsInt(start) >= 0;
        return !hasAnswer || meets(start) ? PassageModel.TARGET : start;
    }

    private boolean meets(int state) {
        Moments found = of(state);
        boolean meanIsRelative = !oneSign || isRelative(found.mean()) || isTiny(found.mean());
        return (found.meets(request.precision()) || mayUnderflow(found))
                && meanIsRelative
                && isRelative(reachProbability(state));
    }

    private static boolean isTiny(Moment mean) {
        return Math.max(mean.upper(), -mean.lower()) < UNDERFLOW;
    }

    private boolean isRelative(Moment moment) {
        return moment.isExact()
                || moment.upper() - moment.lower() <= request.precision() * Math.max(moment.lower(), -moment.upper());
    }

    private boolean mayUnderflow(Moments found) {
        double variance = order < 2 ? 0 : found.variance().lower();
        return (isTiny(found.mean()) && variance < UNDERFLOW)
                || (variance > 0 && Math.pow(variance, order / 2.0) < UNDERFLOW);
    }

    /** The states from which a step with a mean other than 0 can be reached. */
    private synchronized BitSet paying() {
        if (paying == null) {
            PassageModel model = constants.model;
            BitSet pays = new BitSet();
            Digraph entering = Digraph.of(model.stateCount(), edges -> {
                for (int position = walk.first(0); position < walk.first(walk.components()); position++) {
                    int choice = walk.choice().applyAsInt(walk.state(position));
                    for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                        edges.add(model.successor(branch), walk.state(position));
                        if (constants.rewardMeans[2 * model.rewardIndex(branch)] != 0 && !model.isLost(branch)) {
                            pays.set(walk.state(position));
                        }
                    }
                }
            });
            paying = entering.reachedFrom(pays);
        }
        return paying;
    }

    /** Says why the precision is not met. */
    LimitException failure() {
        int state = firstThatFails();
        for (int k = 1; k <= order; k++) {
            if (!(Math.abs(moments.vector(k)[3 * state]) + Math.pow(Math.abs(moments.vector(1)[3 * state]), k)
                    < 1e300)) {
                return new LimitException("moment " + k + " passes 1e300, where floating point ends");
            }
        }
        if (reachProbability(state).upper() < UNDERFLOW) {
            return new LimitException("the chance of the target is so small that floating point underflows");
        }
        return new LimitException(
                "floating point cannot reach the precision " + request.precision() + " at order " + order
                        + (request.precision() < 1e-14
                                ? ", since its bounds are doubles"
                                : ": large terms cancel, and leave too few digits"));
    }

    /**
     * Spares most states the objects of the full test. If every error is a small share of the spread, or of the mean
     * where there is no spread, then so is every width.
     */
    private boolean clearlyMeets(int state, double precision) {
        double mean = Math.abs(moments.centres()[3 * state]);
        double meanError = moments.centres()[3 * state + 2];
        boolean meanIsRelative = meanError + ROUNDING * mean <= precision * mean / 4;
        if (order == 1 || (oneSign && !meanIsRelative && mean + meanError >= UNDERFLOW / 2)) {
            return meanIsRelative;
        }
        double variance = moments.vector(2)[3 * state];
        double varianceError = moments.vector(2)[3 * state + 2];
        boolean spreads = variance > 2 * varianceError + 2 * meanError * meanError;
        if (!spreads && variance > varianceError) {
            return false;
        }
        double deviation = spreads ? Math.sqrt(variance) : 0;
        double share = Math.scalb(precision, -2 * order - 2);
        if (share < ROUNDING * order
                || meanError > (spreads ? share * deviation : mean == 0 ? 1e-30 : Math.min(1e-12, share * mean))) {
            return false;
        }
        double power = deviation;
        double meanPower = mean;
        for (int k = 2; k <= order; k++) {
            power *= deviation;
            meanPower *= mean;
            double value = Math.abs(moments.vector(k)[3 * state]);
            double error = moments.vector(k)[3 * state + 2] + (k % 2 == 1 ? ROUNDING * value : 0);
            double allowed = spreads ? share * power : mean == 0 ? 1e-30 : Math.min(1e-12, share * meanPower);
            if (!(error <= allowed && (spreads || value <= error) && meanPower + value < 1e250)) {
                return false;
            }
        }
        return true;
    }
}
