package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.spi.PassageModel;

/** What the {@link Checker} has proven of a policy. No other package can make one, and a solution claims nothing else. */
public final class Verdict {
    private final int order;
    private final BitSet open;
    private final @Nullable Builder found;

    private Verdict(int order, BitSet open, @Nullable Builder found) {
        this.order = order;
        this.open = open;
        this.found = open.isEmpty() ? null : found;
    }

    /** For a model that offers no choice, whose only policy is optimal at every order. */
    public static Verdict ofChain(Problem problem, int order) {
        for (int state = 0; state < problem.model().stateCount(); state++) {
            Rejection.unless(
                    problem.isTarget(state) || problem.model().choiceCount(state) <= 1, "a state offers a choice");
        }
        return new Verdict(order, new BitSet(), null);
    }

    /** The last order that it covers. */
    public int order() {
        return order;
    }

    /** Whether A*_k is known exactly, in every state that the answer depends on. */
    public boolean decidesEveryAction() {
        return found == null;
    }

    /** Bounds on the optimal mean, or on an optimal central moment; empty where the policy is proven to attain it. */
    public Optional<Moment> optimum(int k, int state) {
        return found != null && open.get(state) ? Optional.of(found.optimum.central(k, state)) : Optional.empty();
    }

    /** Whether every optimal mean that is asked for is known to well within the precision, relative to itself. */
    public boolean meansAreNarrow() {
        return found == null || found.meansAreNarrow;
    }

    /** The lowest order above the mean at which the optimum may be further from the policy than the precision; or 0. */
    public int firstOpenOrder() {
        return found == null ? 0 : found.firstOpenOrder;
    }

    /** The states whose choice may move that order. */
    public BitSet decidingStates() {
        return found == null
                ? new BitSet()
                : (BitSet) (found.deciding.isEmpty() ? found.undecided : found.deciding).clone();
    }

    /** Holds the bounds on the optimum against the precision, as the orders are checked. */
    static final class Builder {
        private final Checker.Task task;
        private final Advantages optimum;
        private final BitSet asked = new BitSet();
        private final BitSet undecided = new BitSet();
        private final BitSet deciding = new BitSet();
        private boolean meansAreNarrow = true;

        private int firstOpenOrder;

        Builder(Checker.Task task, Advantages optimum) {
            this.task = task;
            this.optimum = optimum;
            Arrays.stream(task.starts()).forEach(asked::set);
            asked.set(0, task.scope() == Scope.EVERY_STATE ? task.model().stateCount() : 0);
        }

        void undecided(int state) {
            undecided.set(state);
        }

        /** How wide the bounds on a state's optimal moment may be. */
        double allowance(int order, int state) {
            return asked.get(state) && firstOpenOrder == 0 ? precisionAt(order, state) : Double.POSITIVE_INFINITY;
        }

        /** As {@link Moments#meets}, but a mean is held to a share of itself. */
        private double precisionAt(int order, int state) {
            double size = Math.abs(optimum.central(order, state).value());
            if (order == 1) {
                return task.precision() * size / 2 + 1e-200;
            }
            double variance = Math.max(0, optimum.central(2, state).lower());
            return variance == 0 ? 1e-9 : task.precision() * Math.max(size, Math.pow(variance, order / 2.0));
        }

        void weigh(int order, BitSet open, IntToDoubleFunction amounts) {
            boolean narrow = open.stream().filter(asked::get).allMatch(state -> {
                Moment moment = optimum.central(order, state);
                return moment.upper() - moment.lower() <= allowance(order, state);
            });
            if (order == 1) {
                meansAreNarrow = narrow;
            } else if (!narrow) {
                firstOpenOrder = order;
                PassageModel model = task.model();
                open.stream()
                        .filter(state -> model.firstChoice(state + 1) - model.firstChoice(state) > 1
                                && IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                                        .anyMatch(choice -> amounts.applyAsDouble(choice) > precisionAt(order, state)))
                        .forEach(deciding::set);
            }
        }

        Verdict build(int order, BitSet open) {
            return new Verdict(order, open, this);
        }
    }
}
