package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Small models, and their moments in closed form. */
final class Fixtures {
    static final Simulator SIMULATOR = Simulator.create().withSeed(1).withRuns(100_000);

    private Fixtures() {}

    static Rational number(String text) {
        return Rational.parse(text);
    }

    /** From rows of "state next probability reward". */
    static Problem chain(String... rows) {
        ModelBuilder builder = Model.builder();
        for (String row : rows) {
            String[] cells = row.split(" ");
            builder.add(cells[0], "", cells[1], number(cells[2]), Reward.of(number(cells[3])));
        }
        return Problem.of(builder.build());
    }

    /** Counts the tries up to the first success. */
    static Problem geometric(String success) {
        return chain("try done " + success + " 1", "try try " + Rational.ONE.subtract(number(success)) + " 1");
    }

    static Moments geometricMoments(String success, int order) {
        // R = 1 + B R', so p E[R^k] = 1 + q * (the sum over 0 < j < k of C(k, j) E[R^j]).
        Rational p = number(success);
        List<Moment> raw = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            Moment sum = Moment.ZERO;
            Rational binomial = Rational.ONE;
            for (int j = 1; j < k; j++) {
                binomial = binomial.multiply(Rational.of(k - j + 1, j));
                sum = sum.add(raw.get(j - 1).multiply(binomial));
            }
            raw.add(sum.multiply(Rational.ONE.subtract(p)).add(Moment.ONE).multiply(p.reciprocal()));
        }
        return Moments.ofRaw(raw);
    }

    static Problem oneDraw(Distribution law) {
        return Problem.of(Model.builder()
                .add("start", "", "end", Rational.ONE, Reward.of(law))
                .build());
    }

    static Moments momentsOf(Distribution law, int order) {
        return Moments.ofRaw(law.moments(order).stream().skip(1).map(Moment::of).toList());
    }

    /** Of a return with finitely many values, from pairs "probability value". */
    static Moments discrete(int order, String... pairs) {
        List<Moment> raw = new ArrayList<>();
        for (int k = 1; k <= order; k++) {
            Rational sum = Rational.ZERO;
            for (String pair : pairs) {
                String[] cells = pair.split(" ");
                sum = sum.add(number(cells[0]).multiply(number(cells[1]).pow(k)));
            }
            raw.add(Moment.of(sum));
        }
        return Moments.ofRaw(raw);
    }

    /** From the mean and the central moments of orders 2, 3, ... */
    static Moments central(String mean, String... higher) {
        return Moments.ofCentral(
                Moment.of(number(mean)),
                List.of(higher).stream().map(text -> Moment.of(number(text))).toList());
    }

    static Simulation simulate(Problem problem) {
        return SIMULATOR.run(problem, Policy.empty());
    }

    static Sample sample(Problem problem) {
        return simulate(problem).sample().orElseThrow();
    }

    static void assertNear(Estimate estimate, double truth) {
        assertThat(estimate.value()).isCloseTo(truth, within(4.5 * estimate.standardError()));
    }

    /** Within twice the 95% interval, which must be narrower than the given width. */
    static void assertCovers(Interval interval, double truth, double width) {
        assertThat(truth).isBetween(2 * interval.lower() - interval.value(), 2 * interval.upper() - interval.value());
        assertThat(interval.upper() - interval.lower()).isLessThanOrEqualTo(width);
    }

    static void assertVerdict(Moments computed, Simulation simulation, Verdict expected) {
        CrossCheck check = CrossCheck.of(computed, simulation);
        assertThat(check.verdict()).as(check.reason()).isEqualTo(expected);
    }

    static void assertAgrees(Moments computed, Simulation simulation) {
        assertVerdict(computed, simulation, Verdict.AGREE);
    }
}
