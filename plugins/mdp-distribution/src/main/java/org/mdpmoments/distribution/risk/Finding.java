package org.mdpmoments.distribution.risk;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.distribution.induction.Attempt;
import org.mdpmoments.distribution.induction.Induction;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;

/** What one {@link Attempt} found. It is filled in by whoever made the attempt, and not changed afterwards. */
final class Finding implements Attempt.Outcome, Figures {
    private static final double WIDTH_AT_ZERO = 1e-9;
    private static final double UNDERFLOW = 1e-170;

    private final Arithmetic arithmetic;
    private final int order;
    private Status status = Status.FINITE;
    private @Nullable Moments moments;
    private Moment mass = Moment.ONE;
    private boolean proven = true;
    private @Nullable Moment objective;
    private double widthAtZero;
    private Supplier<Policy> policy = Policy::empty;
    private IntFunction<Optional<Finding>> byState = state -> Optional.empty();
    private int states;

    /** With order 0 there are no moments. */
    Finding(Arithmetic arithmetic, int order) {
        this.arithmetic = arithmetic;
        this.order = order;
    }

    /** Reads a node in the last layer filled. Where all runs are left out, the status is a miss. */
    Finding at(Induction induction, int node) {
        proven = induction.isProven(node);
        if (order > 0) {
            status = induction.status(node);
            mass = status == Status.FINITE ? induction.mass(node) : Moment.ZERO;
            status = status == Status.FINITE && mass.upper() == 0 ? Status.MISSES_TARGET : status;
            moments = status == Status.FINITE ? induction.moments(node) : null;
        }
        return this;
    }

    Finding atStart(Induction induction) {
        return at(induction, RunGraph.START);
    }

    Finding withMoments(Moments found, boolean tiesAreProven) {
        moments = found;
        proven = tiesAreProven;
        return this;
    }

    Finding withDoubt() {
        proven = false;
        return this;
    }

    Finding withObjective(Moment value) {
        objective = value;
        widthAtZero = WIDTH_AT_ZERO;
        return this;
    }

    Finding withChance(Moment chance) {
        objective = chance.isExact()
                ? chance
                : Moment.within(chance.value(), Math.max(0, chance.lower()), Math.min(1, chance.upper()));
        widthAtZero = UNDERFLOW;
        return this;
    }

    /** The policy is made only if this finding is the one that is kept. */
    Finding withPolicy(Supplier<Policy> maker) {
        policy = maker;
        return this;
    }

    Finding withStates(int count, IntFunction<Optional<Finding>> findings) {
        states = count;
        byState = findings;
        return this;
    }

    Moment objective() {
        return Optional.ofNullable(objective).orElseThrow();
    }

    @Override
    public boolean meets(double precision) {
        for (int state = 0; state < states; state++) {
            if (!byState.apply(state).map(found -> found.meets(precision)).orElse(true)) {
                return false;
            }
        }
        return (moments == null || (moments.meets(precision) && isNarrow(mass, precision, 0)))
                && (objective == null || isNarrow(objective, precision, widthAtZero));
    }

    private static boolean isNarrow(Moment number, double precision, double widthAtZero) {
        double least = Math.max(0, Math.max(number.lower(), -number.upper()));
        return number.isExact()
                || number.upper() - number.lower()
                        <= Math.max(precision * least, least == 0 ? widthAtZero : Math.min(widthAtZero, UNDERFLOW));
    }

    @Override
    public boolean tiesAreProven() {
        return proven || order == 0;
    }

    Answer result(Problem problem) {
        if (order == 0) {
            return Answer.ofChance(problem, Policy.empty(), objective(), evaluatorId())
                    .withObjectiveByState(state -> byState.apply(state).map(Finding::objective))
                    .withPolicyOnDemand(policy);
        }
        Answer result = Answer.of(problem, Policy.empty(), Evaluation.of(problem, this, List.of()), proven)
                .withPolicyOnDemand(policy)
                .withObjectiveByState(state -> byState.apply(state).map(found -> found.objective));
        return objective == null ? result : result.withObjective(objective);
    }

    @Override
    public String evaluatorId() {
        return arithmetic.evaluatorId();
    }

    @Override
    public boolean isExact() {
        return arithmetic == Arithmetic.EXACT;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public Status startStatus() {
        return status;
    }

    @Override
    public Moments start() {
        return Optional.ofNullable(moments).orElseThrow();
    }

    @Override
    public Moment reachProbability() {
        return mass;
    }

    @Override
    public Optional<Status> status(int state) {
        return byState.apply(state).map(found -> found.status);
    }

    @Override
    public Optional<Moments> moments(int state) {
        return byState.apply(state).map(found -> found.moments);
    }
}
