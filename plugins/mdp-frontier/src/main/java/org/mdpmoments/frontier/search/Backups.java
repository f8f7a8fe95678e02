package org.mdpmoments.frontier.search;

import java.util.IdentityHashMap;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.frontier.space.StepLaw;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.Matrix;

/** The branches of a {@link ReducedMdp} in plain doubles, and the one-step look-ahead on them. */
final class Backups {
    private final int[] firstBranch; // choices + 1
    private final int[] successor; // branches
    private final double[] probability; // branches
    private final Step[] steps; // branches
    private final boolean discounted;

    /**
     * A {@link StepLaw} in a form that subtracts nothing: X + G m has the variance noise + wobble * (m + shift)^2.
     * The losses are 1 - E[G] and 1 - E[G^2].
     */
    private record Step(
            double mean,
            double discount,
            double discountSquare,
            double loss,
            double squareLoss,
            double noise,
            double wobble,
            double shift) {
        static Step of(StepLaw law) {
            Rational wobble = law.discountSquare().subtract(law.discount().pow(2));
            Rational covariance =
                    law.cross().divide(Rational.of(2)).subtract(law.mean().multiply(law.discount()));
            Rational shift = wobble.isZero() ? Rational.ZERO : covariance.divide(wobble);
            Rational noise = law.square().subtract(law.mean().pow(2)).subtract(shift.multiply(covariance));
            return new Step(
                    law.mean().doubleValue(),
                    law.discount().doubleValue(),
                    law.discountSquare().doubleValue(),
                    Rational.ONE.subtract(law.discount()).doubleValue(),
                    Rational.ONE.subtract(law.discountSquare()).doubleValue(),
                    noise.doubleValue(),
                    wobble.doubleValue(),
                    shift.doubleValue());
        }
    }

    Backups(ReducedMdp mdp) {
        firstBranch = mdp.firstBranch;
        successor = mdp.successor;
        probability = new double[successor.length];
        steps = new Step[successor.length];
        IdentityHashMap<StepLaw, Step> known = new IdentityHashMap<>();
        for (int branch = 0; branch < successor.length; branch++) {
            Interruption.check();
            probability[branch] = mdp.probability(branch).doubleValue();
            steps[branch] = known.computeIfAbsent(mdp.law(branch), Step::of);
        }
        discounted = known.values().stream().anyMatch(step -> step.loss > 0);
    }

    boolean isDiscounted() {
        return discounted;
    }

    /** The mean of making the choice and then going on with these means. */
    double mean(int choice, double[] means) {
        double sum = 0;
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            sum += probability[branch] * (steps[branch].mean + steps[branch].discount * means[successor[branch]]);
        }
        return sum;
    }

    /** The second moment about a centre of making the choice and then going on with these means and variances. */
    double spread(int choice, double centre, double[] means, double[] variances) {
        double sum = 0;
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            Step step = steps[branch];
            int next = successor[branch];
            double surprise = step.mean + step.discount * means[next] - centre;
            double exposed = means[next] + step.shift;
            double own = surprise * surprise + step.noise + step.wobble * exposed * exposed;
            sum += probability[branch] * (own + step.discountSquare * variances[next]);
        }
        return sum;
    }

    /** Adds to each successor of a choice its discounted surprise, times its chance and a weight. */
    void passOnSurprises(int choice, double centre, double[] means, double weight, double[] surprises) {
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            Step step = steps[branch];
            int next = successor[branch];
            double surprise = step.mean + step.discount * means[next] - centre;
            surprises[next] += weight
                    * probability[branch]
                    * (step.discount * surprise + step.wobble * (means[next] + step.shift));
        }
    }

    /** I - E[G^power] P for a policy, where the power is 1 or 2. */
    Matrix matrix(int[] choices, int power) {
        int most = 0;
        for (int state = 1; state < choices.length; state++) {
            most += firstBranch[choices[state] + 1] - firstBranch[choices[state]];
        }
        int[] firstEdge = new int[choices.length + 1];
        int[] target = new int[most];
        double[] weight = new double[most];
        double[] exit = new double[choices.length];
        exit[ReducedMdp.END] = 1;
        int edges = 0;
        for (int state = 1; state < choices.length; state++) {
            for (int branch = firstBranch[choices[state]]; branch < firstBranch[choices[state] + 1]; branch++) {
                Step step = steps[branch];
                int next = successor[branch];
                exit[state] +=
                        probability[branch] * (next == ReducedMdp.END ? 1 : power == 1 ? step.loss : step.squareLoss);
                if (next != ReducedMdp.END && next != state) {
                    target[edges] = next;
                    weight[edges++] = probability[branch] * (power == 1 ? step.discount : step.discountSquare);
                }
            }
            firstEdge[state + 1] = edges;
        }
        return new Matrix(new Digraph(choices.length, firstEdge, target), weight, exit);
    }
}
