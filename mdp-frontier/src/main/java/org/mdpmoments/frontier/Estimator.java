package org.mdpmoments.frontier;

import java.util.Arrays;
import java.util.Optional;

/** Estimates, in plain doubles, the mean and variance of a policy, and how each single change would move them. */
final class Estimator {
    private static final double TOLERANCE = 1e-9;
    private static final double GRADIENT_TOLERANCE = 1e-6;
    private static final double NEGLIGIBLE_VISITS = 1e-9;

    private final Steps steps;
    private final ChainSystem system;
    private final Krylov krylov;
    private final double[] zeros;
    private long work;

    /** A policy with its mean and variance from every state. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and equal only to itself.
    record Valued(int[] choices, double[] means, double[] variances) {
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

    Estimator(Steps steps, Deadline deadline) {
        this.steps = steps;
        system = new ChainSystem(steps);
        krylov = new Krylov(system, steps.states, deadline);
        zeros = new double[steps.states];
    }

    /** About the number of operations so far. */
    long work() {
        return work + krylov.work();
    }

    /** Takes a policy that is sure to end, and guesses at its values. Empty where the equations defeat the solver. */
    Optional<Valued> value(int[] choices, double[] meanGuess, double[] varianceGuess) {
        double[] means = meanGuess.clone();
        double[] variances = varianceGuess.clone();
        double[] right = new double[steps.states];
        load(choices, 1);
        for (int state = 1; state < steps.states; state++) {
            right[state] = steps.mean(choices[state], zeros);
        }
        if (!krylov.solve(right, means, false, TOLERANCE)) {
            return Optional.empty();
        }
        if (steps.isDiscounted()) {
            load(choices, 2);
        }
        for (int state = 1; state < steps.states; state++) {
            right[state] = steps.spread(choices[state], means[state], means, zeros);
        }
        boolean solved = krylov.solve(right, variances, false, TOLERANCE);
        Valued valued = new Valued(choices, means, variances);
        return solved && Double.isFinite(valued.mean() + valued.variance()) ? Optional.of(valued) : Optional.empty();
    }

    private void load(int[] choices, int power) {
        system.load(choices, power);
        work += 8L * system.cost();
    }

    /**
     * A change in state s moves the mean by visits(s) * a, where a is its advantage in the mean. It moves the variance
     * by visits(s) times its advantage in the spread, plus 2 * a * luck(s). Luck is how far ahead of the overall mean
     * the runs are when they visit s, summed over visits: a gain helps where runs are behind and hurts where they are
     * ahead, which no rule that looks only at the future of s can see.
     */
    Gradient gradient(Valued policy) {
        int[] choices = policy.choices;
        double[] visits = visits(choices, 2);
        double[] surprises = new double[steps.states];
        for (int state = 1; state < steps.states; state++) {
            int choice = choices[state];
            double discount = steps.discount(choice);
            for (int branch = steps.firstBranch[choice]; branch < steps.firstBranch[choice + 1]; branch++) {
                int next = steps.successor[branch];
                double surprise = steps.reward[branch] + discount * policy.means[next] - policy.means[state];
                surprises[next] += visits[state] * discount * steps.probability[branch] * surprise;
            }
        }
        surprises[Arena.END] = 0;
        double[] meanVisits = steps.isDiscounted() ? visits(choices, 1) : visits;
        double[] luck = new double[steps.states];
        krylov.solve(surprises, luck, true, GRADIENT_TOLERANCE);
        Gradient gradient = new Gradient(new double[steps.noise.length], new double[steps.noise.length]);
        for (int state = 1; state < steps.start(); state++) {
            double mean = steps.mean(choices[state], policy.means);
            double spread = steps.spread(choices[state], mean, policy.means, policy.variances);
            // A state that is not visited counts for a little, so that it is ready when a change leads there.
            boolean visited = meanVisits[state] > NEGLIGIBLE_VISITS;
            for (int choice = steps.firstChoice[state]; choice < steps.firstChoice[state + 1]; choice++) {
                double gain = steps.mean(choice, policy.means) - mean;
                double risk = steps.spread(choice, mean, policy.means, policy.variances) - spread;
                gradient.mean[choice] = gain * (visited ? meanVisits[state] : NEGLIGIBLE_VISITS);
                gradient.variance[choice] =
                        visited ? risk * visits[state] + 2 * gain * luck[state] : risk * NEGLIGIBLE_VISITS;
            }
        }
        work += 4L * steps.successor.length;
        return gradient;
    }

    /** The expected visits to each state, discounted to this power. */
    double[] visits(int[] choices, int power) {
        load(choices, power);
        double[] start = new double[steps.states];
        start[steps.start()] = 1;
        double[] visits = new double[steps.states];
        krylov.solve(start, visits, true, GRADIENT_TOLERANCE);
        Arrays.setAll(visits, state -> visits[state] > 0 ? visits[state] : 0);
        return visits;
    }

    /**
     * Policy improvement on {@code price * mean - variance} in every state, by Gauss-Seidel sweeps from a policy's
     * values. It ignores luck, but it can reroute a run through states that the policy never visits.
     */
    int[] penalised(Valued from, double price, int sweeps) {
        int[] choices = from.choices.clone();
        double[] means = from.means.clone();
        double[] variances = from.variances.clone();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int step = 1; step < steps.start(); step++) {
                int state = sweep % 2 == 0 ? step : steps.start() - step;
                double bestMean = steps.mean(choices[state], means);
                double bestVariance = steps.spread(choices[state], bestMean, means, variances);
                for (int choice = steps.firstChoice[state]; choice < steps.firstChoice[state + 1]; choice++) {
                    double mean = steps.mean(choice, means);
                    double variance = steps.spread(choice, mean, means, variances);
                    if (price * (mean - bestMean) - (variance - bestVariance) > TOLERANCE * bestVariance) {
                        choices[state] = choice;
                        bestMean = mean;
                        bestVariance = variance;
                    }
                }
                means[state] = bestMean;
                variances[state] = bestVariance;
            }
            work += 3L * steps.successor.length;
        }
        return choices;
    }
}
