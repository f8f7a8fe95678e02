package org.mdpmoments.format.kit.outcome;

import org.mdpmoments.Rational;

/** The sums of all choices, in floating point. They show what kind of number a file holds, and never become a result. */
final class RowSums {
    /** How far printing to three digits may put a sum from its due. */
    static final double ROUNDED = 0.01;

    private final Outcomes outcomes;
    private final double[] values; // by index; NaN for the rest of a row and for what is no number

    /** Of the sums that are known and positive. */
    double least = Double.POSITIVE_INFINITY;

    double most;
    double total;
    boolean areWhole = true;
    boolean hasRest;

    RowSums(Outcomes outcomes, OutcomeGroups groups) {
        this.outcomes = outcomes;
        values = new double[outcomes.weights.size()];
        for (int index = 0; index < values.length; index++) {
            Rational value = outcomes.weights.get(index);
            values[index] = value == null ? Double.NaN : value.doubleValue();
            areWhole &= value == null || value.isInteger();
            hasRest |= value == null && !outcomes.weightFaults.containsKey(index);
        }
        for (int choice = 0; choice < groups.choiceCount(); choice++) {
            double sum = of(groups.ofChoice(choice));
            if (sum > 0) {
                least = Math.min(least, sum);
                most = Math.max(most, sum);
                total += sum;
            }
        }
    }

    double value(int outcome) {
        return values[outcomes.weight.get(outcome)];
    }

    /** NaN unless all of the choice's weights are known, and none is negative. */
    double of(int[] choice) {
        double sum = 0;
        for (int outcome : choice) {
            sum += value(outcome) < -outcomes.noise ? Double.NaN : value(outcome);
        }
        return sum;
    }

    /** Whether every row that is not empty has this sum, but for rounding. */
    boolean areAll(double due, double share) {
        return !hasRest && most > 0 && least >= due * (1 - share) && most <= due * (1 + share);
    }
}
