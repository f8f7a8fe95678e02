package org.mdpmoments.theory;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves and evaluates models with countably many states, the setting of Liu and Liu. Immutable.
 *
 * <p>The explored part is doubled until it is the whole model, or the answer meets the solver's precision; past the
 * state limit a {@link LimitException} is thrown. {@link CountableResult.Guarantee} says what the answer is worth.
 */
public final class CountableSolver {
    public static final int DEFAULT_STATE_LIMIT = 200_000;

    private static final Logger LOG = LoggerFactory.getLogger(CountableSolver.class);
    private static final String STATE_LIMIT = OptionName.of("state-limit");
    private static final int FIRST_SIZE = 32;
    private static final double SHARE_OF_PRECISION = 1.0 / 64; // for the evaluator; the rest is for the truncation
    private static final double STALL = 1e-3; // of the slowest fall that Assumption A allows

    private final Solver solver;
    private final int stateLimit;

    private CountableSolver(Solver solver, int stateLimit) {
        this.solver = solver;
        this.stateLimit = stateLimit;
    }

    /** Takes the evaluator, the order and the precision from the solver. */
    public static CountableSolver using(Solver solver) {
        return new CountableSolver(solver.withScope(Scope.WHOLE_POLICY), DEFAULT_STATE_LIMIT);
    }

    /** The most states to explore. */
    public CountableSolver withStateLimit(int states) {
        if (states < 1) {
            throw new InputException("the state limit must be at least 1, not " + states);
        }
        return new CountableSolver(solver, states);
    }

    /**
     * A finite model in full, with its states named by {@code toString}, for all that takes a {@link Problem}.
     *
     * @throws LimitException if it has more states than the limit
     * @deprecated {@link org.mdpmoments.model.Explored} keeps the states too
     */
    @Deprecated(since = "0.2.0")
    public Problem explore(CountableProblem<?> problem) {
        Truncation<?> whole = new Truncation<>(problem.model());
        whole.growTo(stateLimit);
        if (!whole.isComplete()) {
            throw new LimitException("the model has more than " + stateLimit + " states, the state limit");
        }
        return whole.problem(problem.direction());
    }

    /**
     * A few of the likeliest states, for which a policy can be made before it is known how many are needed. The states at
     * its edge have no choices, and are no targets.
     */
    public static Problem firstStates(CountableProblem<?> problem) {
        Truncation<?> part = new Truncation<>(problem.model());
        part.growTo(FIRST_SIZE);
        BitSet targets = part.problem(problem.direction()).target();
        targets.andNot(part.boundary());
        return part.problem(problem.direction()).withTarget(targets);
    }

    /**
     * The moments of a stationary policy, which names its action in each state that offers a choice. The constants
     * need only hold under this policy.
     */
    public <S> CountableResult<S> evaluate(CountableProblem<S> problem, Function<S, String> policy) {
        CountableModel<S> chain = new Controlled<>(problem.model(), policy);
        return solve(new CountableProblem<>(chain, problem.direction(), problem.constants()))
                .ofGivenPolicy();
    }

    private record Controlled<S>(CountableModel<S> model, Function<S, String> policy) implements CountableModel<S> {
        @Override
        public S start() {
            return model.start();
        }

        @Override
        public boolean isTarget(S state) {
            return model.isTarget(state);
        }

        @Override
        public List<Action<S>> actions(S state) {
            List<Action<S>> all = model.actions(state);
            if (all.size() <= 1) {
                return all;
            }
            String name = String.valueOf(policy.apply(state));
            List<Action<S>> named =
                    all.stream().filter(action -> action.name().equals(name)).toList();
            if (named.isEmpty()) {
                throw InputException.unknown(
                        "action of state '" + state + "':",
                        name,
                        all.stream().map(Action::name).toList());
            }
            return named;
        }
    }

    /**
     * The k-moment optimal policy of the model if it is finite, and else of a truncation.
     *
     * @throws LimitException if no truncation within the state limit meets the precision
     * @throws InputException if the model is faulty, or the explored part refutes its constants
     */
    public <S> CountableResult<S> solve(CountableProblem<S> problem) {
        Optional<PassageConstants> constants = problem.constants();
        if (constants.isPresent()) {
            return grow(problem, (part, truncated) -> bounded(part, truncated, constants.get()));
        }
        // An estimate is the last resort, so first see whether the model ends.
        Truncation<S> whole = new Truncation<>(problem.model());
        whole.growTo(stateLimit);
        return whole.isComplete() ? inFull(whole, problem) : grow(problem, new Estimating<>(whole));
    }

    /** Gives the answer if the truncation is large enough. */
    private interface Attempt<S> {
        Optional<CountableResult<S>> on(Truncation<S> part, Problem truncated);
    }

    private <S> CountableResult<S> grow(CountableProblem<S> problem, Attempt<S> attempt) {
        Truncation<S> part = new Truncation<>(problem.model());
        while (part.size() < stateLimit) {
            part.growTo((int) Math.min(stateLimit, Math.max(FIRST_SIZE, 2L * part.size())));
            if (part.isComplete()) {
                return inFull(part, problem);
            }
            LOG.debug("solving a truncation of {} states", part.size());
            Optional<CountableResult<S>> result = attempt.on(part, part.problem(problem.direction()));
            if (result.isPresent()) {
                return result.get();
            }
        }
        throw new LimitException("the precision " + solver.precision() + " was not reached within the state limit of "
                + stateLimit + "; " + STATE_LIMIT + " raises it");
    }

    private <S> CountableResult<S> inFull(Truncation<S> whole, CountableProblem<S> problem) {
        return new CountableResult<>(whole, solver.solve(whole.problem(problem.direction())), Optional.empty());
    }

    private Solver finer() {
        return solver.withPrecision(solver.precision() * SHARE_OF_PRECISION);
    }

    private <S> Optional<CountableResult<S>> bounded(
            Truncation<S> part, Problem truncated, PassageConstants constants) {
        Escape escape = new Escape(truncated, part.boundary());
        BeyondTruncation remainder = new BeyondTruncation(constants);
        remainder.check(truncated, escape, solver.order());
        Solution solution = finer().solve(truncated);
        if (!solution.assumptionAHolds()) {
            throw new InputException("Assumption A does not hold: some policy can avoid the target for ever");
        }
        double stall = STALL * constants.alpha().doubleValue() / constants.steps();
        double[] own = escape.under(solution.policy(), stall);
        Moments moments = remainder.widen(solution.start(), own[0]);
        if (!moments.meets(solver.precision())) {
            if (own[0] < 1e50 * Escape.FLOOR) {
                throw new LimitException("no truncation brings the bounds within the precision " + solver.precision());
            }
            return Optional.empty();
        }
        boolean chain = truncated.model().isChain();
        double[] any = chain ? own : escape.underAnyPolicy(stall);
        Moment gap = remainder.ofMean(own[0]).add(remainder.ofMean(any[0]));
        if (gap.upper() > tolerance(moments, 1, moments.mean())) {
            return Optional.empty();
        }
        CountableResult.Proof proof;
        if (chain) {
            BitSet acting = truncated.target();
            acting.flip(0, truncated.model().stateCount());
            proof = new CountableResult.Proof(moments, gap.upper(), acting);
        } else {
            ProvenActions proven = new ProvenActions(finer(), solution, remainder, any);
            proof = new CountableResult.Proof(
                    moments, gap.add(proven.shortfall()).upper(), proven.states());
        }
        return Optional.of(new CountableResult<>(part, solution, Optional.of(proof)));
    }

    /** What the precision allows for a moment of order k, as in {@link Moments#meets}. */
    private double tolerance(Moments moments, int k, Moment moment) {
        double deviation = moments.order() < 2 ? 0 : moments.standardDeviation();
        double scale = Math.max(Math.abs(moment.value()), Math.pow(deviation, k));
        return scale == 0 ? 1e-9 : solver.precision() * scale;
    }

    /**
     * Accepts a truncation that the policy seldom leaves, and whose moments are those of both the one before and the
     * largest. Two small ones alone can agree by both missing a prize further out.
     */
    private final class Estimating<S> implements Attempt<S> {
        private final Truncation<S> largest;
        private @Nullable Solution ofLargest;
        private @Nullable Solution before;

        Estimating(Truncation<S> largest) {
            this.largest = largest;
        }

        @Override
        public Optional<CountableResult<S>> on(Truncation<S> part, Problem truncated) {
            Solution now = finer().solve(truncated);
            // The boundary counts as a target, so no larger part can undo a miss.
            boolean accepted = now.status() == Status.MISSES_TARGET
                    || (before != null
                            && agree(before, now)
                            && isSeldomLeft(part, now)
                            && (part.size() == largest.size() || agree(ofLargest(now), now)));
            before = now;
            return accepted ? Optional.of(new CountableResult<>(part, now, Optional.empty())) : Optional.empty();
        }

        private boolean isSeldomLeft(Truncation<S> part, Solution solution) {
            if (solution.status() != Status.FINITE) {
                return true;
            }
            Evaluation ending = finer().withOrder(1).withScope(Scope.START).evaluate(part.leaving(), solution.policy());
            return ending.start().mean().subtract(Moment.ONE).value() <= solver.precision();
        }

        private Solution ofLargest(Solution small) {
            if (ofLargest == null) {
                LOG.info("holding the estimate against the largest part explored, of {} states", largest.size());
                // Fractions over so many states would take for ever, and the comparison needs none.
                Solver quick = small.isExact()
                        ? Solver.auto().withOrder(solver.order()).withPrecision(finer().precision())
                        : finer();
                try {
                    ofLargest = quick.withScope(Scope.START)
                            .solve(largest.problem(small.problem().direction()));
                } catch (LimitException e) {
                    throw new LimitException("the estimate could not be held against the " + largest.size()
                            + " states explored; a lower " + STATE_LIMIT + " asks for fewer: " + e.getMessage());
                }
            }
            return ofLargest;
        }

        private boolean agree(Solution other, Solution now) {
            if (other.status() != Status.FINITE || now.status() != Status.FINITE) {
                return other.status() == now.status();
            }
            for (int k = 1; k <= now.order(); k++) {
                Moment moment = k == 1 ? now.start().mean() : now.start().central(k);
                Moment change = moment.subtract(
                        k == 1 ? other.start().mean() : other.start().central(k));
                if (!(Math.abs(change.value()) <= tolerance(now.start(), k, moment))) {
                    return false;
                }
            }
            return true;
        }
    }
}
