package org.mdpmoments.distribution.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.distribution.law.Bounds.assertEncloses;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

class LawAgainstRunsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 25);
    private static final Solver DOUBLES = Solver.using("iterative");
    private static final List<Rational> SHARES = List.of(Rational.of(1, 97), Rational.of(1, 2), Rational.of(88, 97));

    @Test
    void anAcyclicModelHasTheLawOfItsRuns() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(7919L * seed);
            Problem problem = RandomProblems.of(random, false);
            Policy policy = RandomProblems.withMemory(random, problem.model());
            AllRuns runs = new AllRuns(problem, policy);
            assertExact(ReturnLaw.of(problem, policy), runs, seed);
            assertNarrow(ReturnLaw.of(DOUBLES, problem, policy), runs, seed);
            assertHolds(ReturnLaw.of(problem, policy).withUnit(Rational.of(2, 7)), runs, seed);
        }
    }

    @Test
    void aHorizonEndsTheRunsWithItsWeightsAndDiscount() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(104729L * seed);
            Problem problem = RandomProblems.of(random, true)
                    .withGivenReached(false)
                    .withHorizon(Rational.of(seed % 4))
                    .withCorrection(Correction.values()[random.nextInt(3)]);
            Policy policy = RandomProblems.withMemory(random, problem.model());
            AllRuns runs = new AllRuns(problem, policy);
            assertExact(ReturnLaw.of(problem, policy), runs, seed);
            assertNarrow(ReturnLaw.of(DOUBLES, problem, policy), runs, seed);
            Problem discounted = problem.withDiscount(Rational.of(9, 10));
            AllRuns discountedRuns = new AllRuns(discounted, policy);
            assertExact(ReturnLaw.of(discounted, policy), discountedRuns, seed);
            assertHolds(ReturnLaw.of(discounted, policy).withUnit(Rational.of(1, 100)), discountedRuns, seed);
        }
    }

    @Test
    void aPolicyMayWatchTheAmountAndTheStep() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(1299709L * seed);
            Problem problem = RandomProblems.of(random, false);
            Policy policy = RandomProblems.withRanges(random, problem.model(), seed % 3 == 0);
            AllRuns runs = new AllRuns(problem, policy);
            assertExact(ReturnLaw.of(problem, policy), runs, seed);
            assertNarrow(ReturnLaw.of(DOUBLES, problem, policy), runs, seed);
        }
    }

    @Test
    void withCyclesTheLawHasTheEvaluatorsMoments() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Random random = new Random(15485863L * seed);
            Problem problem = RandomProblems.of(random, true);
            Policy policy = RandomProblems.withMemory(random, problem.model());
            Moments truth = Solver.using("exact").evaluate(problem, policy).start();
            ReturnLaw law = ReturnLaw.of(DOUBLES, problem, policy);
            List<Moment> raw = law.rawMoments(2);
            assertEncloses(raw.get(0), truth.mean().exact().orElseThrow(), "mean, seed " + seed);
            assertEncloses(raw.get(1), truth.raw(2).exact().orElseThrow(), "square, seed " + seed);
            assertThat(raw.get(1).upper() - raw.get(1).lower())
                    .isLessThan(1e-3 * truth.raw(2).value());
            assertEncloses(law.meanOfWorst(Rational.ONE), truth.mean().exact().orElseThrow(), "all, seed " + seed);
        }
    }

    @Test
    void theCurveOfADiscreteLawHasExactlyItsValues() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(32452843L * seed);
            Problem problem = RandomProblems.of(random, false);
            Policy policy = RandomProblems.withMemory(random, problem.model());
            Curve curve = ReturnLaw.of(DOUBLES, problem, policy).curve(200, Rational.of(1, 1_000_000_000));
            assertThat(curve.isSteps()).isTrue();
            assertThat(curve.points().stream().map(Curve.Point::x))
                    .as("seed " + seed)
                    .containsExactlyElementsOf(new AllRuns(problem, policy).law.keySet());
        }
    }

    private static void assertExact(ReturnLaw law, AllRuns runs, int seed) {
        assertHolds(law, runs, seed);
        assertThat(law.quantile(Rational.ONE).exact()).as("seed " + seed).contains(runs.law.lastKey());
        assertThat(law.above(runs.law.firstKey()).isExact()).isTrue();
        assertThat(law.meanOfWorst(Rational.of(1, 2)).isExact()).isTrue();
    }

    static void assertNarrow(ReturnLaw law, AllRuns runs, int seed) {
        assertHolds(law, runs, seed);
        for (Rational x : runs.law.keySet()) {
            assertThat(law.isNarrow(law.atMost(x)) && law.isNarrow(law.above(x)))
                    .as("seed " + seed)
                    .isTrue();
        }
    }

    static void assertHolds(ReturnLaw law, AllRuns runs, int seed) {
        runs.law.entrySet().stream().limit(40).forEach(atom -> {
            Rational x = atom.getKey();
            String what = "seed " + seed + " at " + x;
            Rational atMost = runs.atMost(x);
            assertEncloses(law.atMost(x), atMost, what);
            assertEncloses(law.above(x), Rational.ONE.subtract(atMost), what);
            assertEncloses(
                    law.chance(Threshold.atLeast(x)),
                    Rational.ONE.subtract(atMost).add(atom.getValue()),
                    what);
            Rational before = x.subtract(Rational.of(1, 11));
            assertEncloses(law.atMost(before), runs.atMost(before), what);
        });
        for (Rational share : SHARES) {
            assertEncloses(law.quantile(share), runs.quantile(share), "seed " + seed + " quantile " + share);
            assertEncloses(law.meanOfWorst(share), runs.meanOfWorst(share), "seed " + seed + " worst " + share);
        }
    }
}
