package org.mdpmoments.format.language.explore;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Interpreter;
import org.mdpmoments.format.kit.expression.Op;
import org.mdpmoments.format.kit.expression.Reals;
import org.mdpmoments.format.language.compile.Routine;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.numerics.text.NumberText;

/** An edge at run time: its outcomes of positive weight in the current state. */
final class GuardedCommand {
    final int port;
    final boolean timed;
    final int[] weights;
    final Update[][] updates;
    /** How many entries of the two arrays count. */
    int outcomes;
    /** Whether the probabilities were divided by a sum that was only nearly 1. */
    boolean rescaled;

    private final Network.Edge edge;
    private final Machine machine;
    private final Reals reals;
    private @Nullable Definition definition;
    private int settledUpTo = -1;

    /** Made when the edge first takes part in a move; in large generated models many never do. */
    private final class Definition {
        final Routine[] weightOf = new Routine[weights.length];
        final Update[][] updatesOf = new Update[weights.length][];
        final @Nullable Routine rate;
        final boolean constant;

        Definition() {
            Expr edgeRate = edge.rate();
            boolean fixed = edgeRate == null || edgeRate.isConstant();
            for (int i = 0; i < weights.length; i++) {
                Network.Outcome outcome = edge.outcomes().get(i);
                weightOf[i] = machine.routines.of(outcome.weight());
                updatesOf[i] = machine.updates(outcome);
                fixed &= outcome.weight().isConstant();
            }
            rate = edgeRate == null ? null : machine.routines.of(edgeRate);
            constant = fixed;
        }
    }

    GuardedCommand(Network.Edge edge, int port, Machine machine) {
        this.edge = edge;
        this.port = port;
        this.machine = machine;
        this.reals = machine.operators.reals();
        this.timed = edge.rate() != null;
        this.weights = new int[edge.outcomes().size()];
        this.updates = new Update[weights.length][];
    }

    /** Brings the outcomes up to date. States must come in rising order. */
    void weigh(int stateNumber, long[] state) {
        if (stateNumber > settledUpTo) {
            if (definition == null) {
                definition = new Definition();
            }
            evaluate(definition, state);
            settledUpTo = definition.constant ? Integer.MAX_VALUE : stateNumber;
        }
    }

    private void evaluate(Definition defined, long[] state) {
        outcomes = 0;
        int factor = defined.rate == null ? Reals.ONE : requireNotNegative(defined.rate.value(state), -1);
        if (factor == Reals.ZERO) {
            return;
        }
        int sum = Reals.ZERO;
        for (int i = 0; i < weights.length; i++) {
            int weight = requireNotNegative(defined.weightOf[i].value(state), i);
            if (weight != Reals.ZERO) {
                weights[outcomes] = weight;
                updates[outcomes++] = defined.updatesOf[i];
                sum = edge.sumsToOne() ? reals.add(sum, weight) : sum;
            }
        }
        if (edge.sumsToOne() && sum != Reals.ONE) {
            if (!IndexedModelBuilder.isNearOne(reals.get(sum))) {
                throw new Interpreter.Failure(edge.place(), "the probabilities sum to " + decimal(sum) + ", not 1,");
            }
            rescaled = true;
            factor = reals.apply(Op.DIVIDE, factor, sum);
        }
        for (int i = 0; factor != Reals.ONE && i < outcomes; i++) {
            weights[i] = reals.multiply(weights[i], factor);
        }
    }

    private int requireNotNegative(int value, int outcome) {
        if (reals.get(value).signum() < 0) {
            throw new Interpreter.Failure(
                    outcome < 0
                            ? edge.place()
                            : edge.outcomes().get(outcome).weight().place(),
                    (outcome >= 0 && edge.sumsToOne() ? "the probability " : "the rate ") + decimal(value)
                            + " is negative");
        }
        return value;
    }

    private String decimal(int value) {
        return NumberText.rounded(reals.get(value), NumberText.DOUBLE_DIGITS);
    }
}
