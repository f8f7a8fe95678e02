package org.mdpmoments.sim;

import java.util.Optional;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;

/** Holds the computed value of a chance or a CVaR against a simulation of the policy. */
final class ObjectiveCheck {
    private static final int DIGITS = 7;

    /** Agreement needs a margin within this share of the value, or of the spread of the returns. */
    private static final double MAX_WIDTH = 0.5;

    private ObjectiveCheck() {}

    /** The level is the chance of a disagreement for a value that is right. */
    static Check of(Problem problem, Moment computed, Simulation simulation, double level) {
        boolean cvar = problem.primary().worstShare().isPresent();
        String name = cvar ? "the CVaR" : "the chance";
        Optional<Interval> estimate = simulation.objective(level);
        if (estimate.isEmpty()) {
            return cvar && simulation.outcome() == Simulation.Outcome.MISSES_TARGET
                    ? Check.disagree("the computed CVaR is finite, but a run can miss the target")
                    : Check.inconclusive("the runs give no estimate of " + name);
        }
        Interval seen = estimate.get();
        Optional<Sample> returns = simulation.sample().filter(sample -> cvar);
        double slack = returns.map(Sample::resolution).orElse(0.0) + 1e-12 * Math.abs(seen.value());
        String claim = computed.upper() - computed.lower() > seen.upper() - seen.lower() + slack
                ? NumberText.rounded(computed.lower(), DIGITS) + " to " + NumberText.rounded(computed.upper(), DIGITS)
                : NumberText.rounded(computed.value(), DIGITS);
        String figures =
                name + " is computed as " + claim + " and simulated as " + NumberText.rounded(seen.value(), DIGITS);
        boolean above = computed.lower() > seen.upper() + slack;
        if (above || computed.upper() < seen.lower() - slack) {
            // Outcomes that the runs missed can make a CVaR much worse, but hardly better.
            boolean excused = returns.filter(Sample::mayHideRareOutcomes).isPresent()
                    && above == (problem.direction() == Direction.MIN);
            return excused
                    ? Check.inconclusive(
                            figures + "; outcomes too rare for this many runs could make up the difference")
                    : Check.disagree(figures);
        }
        double scale = Math.max(
                Math.abs(computed.value()), returns.map(ObjectiveCheck::spread).orElse(0.0));
        double margin = (seen.upper() - seen.lower() + computed.upper() - computed.lower()) / 2;
        if (margin > MAX_WIDTH * scale + slack
                && computed.lower() <= seen.lower()
                && seen.upper() <= computed.upper()) {
            // The bounds are all that is claimed, and the runs place the truth inside them.
            return Check.agree(figures + "; the bounds are so wide that only a gross error could show");
        }
        boolean impossible = !cvar && computed.upper() == 0;
        return impossible || margin <= MAX_WIDTH * scale + slack
                ? Check.agree(figures)
                : Check.inconclusive("too few runs bear on " + name + " to test it: " + figures);
    }

    private static double spread(Sample sample) {
        return sample.quantile(0.99).value() - sample.quantile(0.01).value();
    }
}
