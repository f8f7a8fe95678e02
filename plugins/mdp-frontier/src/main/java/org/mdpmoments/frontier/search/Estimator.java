package org.mdpmoments.frontier.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.numerics.linear.MethodSelector;

/** Estimates, in plain doubles, the mean and variance of a policy, and how each single change would move them. */
public final class Estimator {
    private static final double LEAST_GAIN = 1e-9;
    private static final double NEXT_TO_NO_VISITS = 1e-100;

    private final ReducedMdp mdp;
    private final Backups steps;
    private final MethodSelector methods = MethodSelector.thrifty();
    private final double[] zeros;
    private final @Nullable Equations[] loaded = new Equations[2]; // by power - 1
    private int[] policyInHand = {};
    private long work;

    /** A policy with its mean and variance from every state. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and equal only to itself.
    record ValuedPolicy(int[] choices, double[] means, double[] variances) {
        double mean() {
            return means[means.length - 1];
        }

        double variance() {
            return variances[variances.length - 1];
        }
    }

    /** By choice: the change at the start, to first order, if its state switched to it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
    record Gradient(double[] mean, double[] variance) {}

    /** By state: the expected visits, discounted, and the part of the variance that arises on leaving it. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
    public record Parts(double[] visits, double[] variance) {}

    public Estimator(ReducedMdp mdp) {
        this(mdp, new Backups(mdp));
    }

    /** One serves one thread. */
    Estimator(ReducedMdp mdp, Backups steps) {
        this.mdp = mdp;
        this.steps = steps;
        zeros = new double[mdp.stateCount()];
    }

    /** About the number of operations so far. */
    long work() {
        return work;
    }

    /** Those of the last policy are kept, since its gradient is often asked for next. */
    @SuppressWarnings("ReferenceEquality")
    private Equations equations(int[] choices, int power) {
        if (choices != policyInHand) {
            Arrays.fill(loaded, null);
            policyInHand = choices;
        }
        int slot = steps.isDiscounted() ? power - 1 : 0;
        Equations equations = loaded[slot];
        if (equations == null) {
            equations = new Equations(steps.matrix(choices, power), methods, operations -> work += operations);
            loaded[slot] = equations;
        }
        return equations;
    }

    /** Makes a policy sure to end, by giving the states that cannot end their choice under a policy that is. */
    void repair(int[] choices, int[] sure) {
        BitSet stuck = equations(choices, 1).stuck();
        stuck.stream().forEach(state -> choices[state] = sure[state]);
        policyInHand = stuck.isEmpty() ? choices : new int[0];
    }

    /** The values of the policy that makes each first choice. */
    Optional<ValuedPolicy> first() {
        return value(mdp.firstChoices(), new ValuedPolicy(mdp.firstChoices(), zeros, zeros));
    }

    /** Starts from the values of a policy like it. Empty where doubles cannot hold the equations or their solution. */
    Optional<ValuedPolicy> value(int[] choices, ValuedPolicy guess) {
        if (!equations(choices, 1).stuck().isEmpty()) {
            return Optional.empty();
        }
        double[] right = new double[mdp.stateCount()];
        for (int state = 1; state < mdp.stateCount(); state++) {
            right[state] = steps.mean(choices[state], zeros);
        }
        double[] means = equations(choices, 1).solve(right, guess.means);
        double[] variances = equations(choices, 2).solve(ownSpreads(choices, means), guess.variances);
        return Optional.of(new ValuedPolicy(choices, means, variances))
                .filter(valued -> Double.isFinite(valued.mean() + valued.variance()));
    }

    private double[] ownSpreads(int[] choices, double[] means) {
        double[] spreads = new double[mdp.stateCount()];
        for (int state = 1; state < mdp.stateCount(); state++) {
            spreads[state] = steps.spread(choices[state], means[state], means, zeros);
        }
        return spreads;
    }

    /** Those of the policy that makes each first choice. */
    public Optional<Parts> parts() {
        return first().map(policy -> {
            double[] weights = visits(policy.choices, 2);
            double[] variance = ownSpreads(policy.choices, policy.means);
            Arrays.setAll(variance, state -> weights[state] * variance[state]);
            return new Parts(steps.isDiscounted() ? visits(policy.choices, 1) : weights, variance);
        });
    }

    /**
     * A change in state s moves the mean by visits(s) * a, where a is its advantage in the mean. It moves the variance
     * by visits(s) times its advantage in the spread, plus 2 * a * lead(s). The lead is how far ahead of the overall mean
     * the runs are when they visit s, summed over visits: a gain helps where runs are behind and hurts where they are
     * ahead, which no rule that looks only at the future of s can see.
     */
    Gradient gradient(ValuedPolicy policy) {
        int[] choices = policy.choices;
        double[] visits = visits(choices, 2);
        double[] lead = new double[mdp.stateCount()];
        for (int state = 1; state < mdp.stateCount(); state++) {
            steps.passOnSurprises(choices[state], policy.means[state], policy.means, visits[state], lead);
        }
        lead[ReducedMdp.END] = 0;
        double[] meanVisits = steps.isDiscounted() ? visits(choices, 1) : visits;
        Equations equations = equations(choices, 1);
        equations.solveTransposed(lead);
        double leastTrusted = Math.max(NEXT_TO_NO_VISITS, equations.leastTrusted());
        Gradient gradient = new Gradient(new double[mdp.choiceCount()], new double[mdp.choiceCount()]);
        for (int state = 1; state < mdp.start(); state++) {
            Interruption.check();
            double mean = steps.mean(choices[state], policy.means);
            double spread = steps.spread(choices[state], mean, policy.means, policy.variances);
            // A state that is not visited counts for a little, so that it is ready when a change leads there.
            boolean visited = meanVisits[state] > leastTrusted;
            for (int choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
                double gain = steps.mean(choice, policy.means) - mean;
                double risk = steps.spread(choice, mean, policy.means, policy.variances) - spread;
                gradient.mean[choice] = gain * (visited ? meanVisits[state] : NEXT_TO_NO_VISITS);
                gradient.variance[choice] =
                        visited ? risk * visits[state] + 2 * gain * lead[state] : risk * NEXT_TO_NO_VISITS;
            }
        }
        work += 4L * mdp.successor.length;
        return gradient;
    }

    /** The expected visits to each state, discounted to this power. */
    private double[] visits(int[] choices, int power) {
        double[] visits = new double[mdp.stateCount()];
        visits[mdp.start()] = 1;
        equations(choices, power).solveTransposed(visits);
        Arrays.setAll(visits, state -> visits[state] > 0 ? visits[state] : 0);
        return visits;
    }

    /**
     * Policy improvement on {@code price * mean - variance} in every state, by Gauss-Seidel sweeps from a policy's
     * values. It ignores the lead, but it can reroute a run through states that the policy never visits.
     */
    int[] penalised(ValuedPolicy from, double price, int sweeps) {
        int[] choices = from.choices.clone();
        double[] means = from.means.clone();
        double[] variances = from.variances.clone();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int step = 1; step < mdp.start(); step++) {
                Interruption.check();
                int state = sweep % 2 == 0 ? step : mdp.start() - step;
                double bestMean = steps.mean(choices[state], means);
                double bestVariance = steps.spread(choices[state], bestMean, means, variances);
                for (int choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
                    double mean = steps.mean(choice, means);
                    double variance = steps.spread(choice, mean, means, variances);
                    if (price * (mean - bestMean) - (variance - bestVariance) > LEAST_GAIN * bestVariance) {
                        choices[state] = choice;
                        bestMean = mean;
                        bestVariance = variance;
                    }
                }
                means[state] = bestMean;
                variances[state] = bestVariance;
            }
            work += 3L * mdp.successor.length;
        }
        return choices;
    }
}
