package org.mdpmoments.sim.check;

import java.util.Optional;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;

/**
 * The first figure in which two results provably differ: the objective, the status, and then the moments in turn.
 *
 * @param order of the moment; 0 for what comes before the moments
 * @param rise the second result's figure less the first's; empty where they are not two numbers
 */
public record Difference(String what, int order, Optional<Moment> rise) {
    /** Empty if all their bounds overlap. */
    public static Optional<Difference> between(Answer one, Answer other) {
        if (one.objective().isPresent() != other.objective().isPresent()) {
            return Optional.of(new Difference("whether the objective has a value", 0, Optional.empty()));
        }
        return of("the objective", one.objective(), other.objective())
                .or(() -> one.evaluation()
                        .flatMap(first -> other.evaluation().flatMap(second -> between(first, second))));
    }

    /** The same for moments alone. */
    public static Optional<Difference> between(Evaluation one, Evaluation other) {
        if (one.status() != other.status()) {
            return Optional.of(new Difference("the status", 0, Optional.empty()));
        }
        Optional<Difference> found =
                of("the probability of reaching the target", one.reachProbability(), other.reachProbability());
        int orders = one.status() == Status.FINITE ? Math.min(one.order(), other.order()) : 0;
        for (int k = 1; k <= orders && found.isEmpty(); k++) {
            found = ofOrder(k, one.start(), other.start());
        }
        return found;
    }

    private static Optional<Difference> ofOrder(int k, Moments one, Moments other) {
        return of(nameOf(k), k, moment(other, k).subtract(moment(one, k)))
                .or(() -> of(nameOf(k), k, other.raw(k).subtract(one.raw(k))));
    }

    private static Optional<Difference> of(String what, Optional<Moment> one, Optional<Moment> other) {
        return one.flatMap(first -> other.flatMap(second -> of(what, 0, second.subtract(first))));
    }

    private static Optional<Difference> of(String what, int order, Moment rise) {
        return rise.certainSign() == 0 ? Optional.empty() : Optional.of(new Difference(what, order, Optional.of(rise)));
    }

    /** What messages call the moment of this order. */
    public static String nameOf(int k) {
        return k == 1 ? "the mean" : k == 2 ? "the variance" : "central moment " + k;
    }

    private static Moment moment(Moments moments, int k) {
        return k == 1 ? moments.mean() : moments.central(k);
    }

    /** Whether the moments of order k are the same to the precision. */
    public static boolean isSlight(Moments one, Moments other, int k, double precision) {
        double spread = one.order() < 2 ? 0 : Math.max(one.standardDeviation(), other.standardDeviation());
        double scale = Math.max(Math.abs(moment(one, k).value()), Math.pow(spread, k));
        return Math.abs(moment(one, k).subtract(moment(other, k)).value()) <= precision * scale;
    }
}
