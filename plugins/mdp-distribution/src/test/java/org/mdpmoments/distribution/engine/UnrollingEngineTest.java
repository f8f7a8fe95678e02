package org.mdpmoments.distribution.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/** Unrolling and the layered engines share no method, so each checks the other. */
class UnrollingEngineTest {
    enum Kind {
        HORIZON,
        CHANCE,
        CVAR,
        CHANCE_BY_HORIZON,
        CVAR_BY_HORIZON,
        LIKELIEST_BY_HORIZON,
        BOUNDED
    }

    private static Problem problem(Kind kind, Random random) {
        boolean horizon = kind.name().endsWith("HORIZON");
        int least = kind == Kind.BOUNDED ? 0 : horizon ? -1 : random.nextInt(3) == 0 ? -3 : 0;
        Problem problem = SmallProblems.random(random, least, least > -3);
        if (horizon) {
            problem = problem.withHorizon(Rational.of(random.nextInt(4)))
                    .withDiscount(random.nextBoolean() ? Rational.ONE : Rational.of(1, 2))
                    .withCorrection(
                            kind == Kind.LIKELIEST_BY_HORIZON
                                    ? Correction.NONE
                                    : Correction.values()[random.nextInt(Correction.values().length)]);
        }
        Threshold limit = new Threshold(
                Threshold.Relation.values()[random.nextInt(4)],
                Rational.of(random.nextInt(9) * (least == -3 ? -1 : 1), 2));
        BitSet avoided = new BitSet();
        avoided.set(problem.model().state("s1"), random.nextInt(3) == 0);
        return switch (kind) {
            case HORIZON -> problem;
            case CHANCE, CHANCE_BY_HORIZON -> problem.withObjective(new PrimaryObjective.ChanceOf(limit));
            case CVAR, CVAR_BY_HORIZON -> problem.withCvar(random.nextBoolean() ? 0.25 : 0.5);
            case LIKELIEST_BY_HORIZON -> problem.withObjective(new PrimaryObjective.Likeliest());
            case BOUNDED ->
                (random.nextBoolean() ? problem : problem.withSteps())
                        .withObjective(
                                PrimaryObjective.Reachability.avoiding(avoided).withBound(limit));
        };
    }

    @ParameterizedTest
    @EnumSource
    void anEvaluatorThatKnowsOnlyChainsGivesWhatTheLayersDo(Kind kind) {
        int compared = 0;
        for (int seed = 0; seed < SmallProblems.SEEDS; seed++) {
            Problem problem = problem(kind, new Random(seed));
            Scope scope = seed % 3 == 0 ? Scope.EVERY_STATE : Scope.START;
            Solver layers = Solver.using("exact").withOrder(3).withScope(scope);
            Answer truth = layers.answer(problem);
            CountingEvaluator counting = new CountingEvaluator(seed % 2 == 0 ? "exact" : "iterative");
            Solver outside = Solver.using(counting).withOrder(3).withScope(scope);

            Answer found = outside.answer(problem);

            String where = "seed " + seed + ", " + problem;
            assertThat(found.engineId()).as(where).isEqualTo("unrolling");
            assertThat(found.evaluatorId()).as(where).isEqualTo("counting");
            assertSame(found, truth, where);
            if (truth.objective().isPresent() || kind == Kind.HORIZON) {
                assertSame(layers.answer(problem, found.policy()), truth, where + ", its policy");
                assertSame(outside.answer(problem, truth.policy()), truth, where + ", a given policy");
            }
            compared += counting.calls().get() > 0 ? 1 : 0;
        }
        assertThat(compared).isGreaterThan(SmallProblems.SEEDS / 2);
    }

    private static void assertSame(Answer found, Answer truth, String where) {
        assertThat(found.objective().isPresent())
                .as(where)
                .isEqualTo(truth.objective().isPresent());
        truth.objective().ifPresent(value -> assertOverlap(found.objective().orElseThrow(), value, where));
        Optional<Status> status = truth.evaluation().map(Evaluation::status);
        assertThat(found.evaluation().map(Evaluation::status)).as(where).isEqualTo(status);
        for (int k = 1; k <= 3 && status.equals(Optional.of(Status.FINITE)); k++) {
            assertOverlap(found.moments().raw(k), truth.moments().raw(k), where + ", order " + k);
        }
    }

    private static void assertOverlap(Moment found, Moment truth, String where) {
        assertThat(found.subtract(truth).certainSign())
                .as("%s: %s for %s", where, found, truth)
                .isZero();
        assertThat(found.upper() - found.lower()).as(where).isLessThan(1e-6 * (1 + Math.abs(truth.value())));
    }

    private static Problem retry(Reward reward) {
        return Problem.of(Model.builder()
                .add("try", "", "try", Rational.of(1, 2), reward)
                .add("try", "", "end", Rational.of(1, 2), reward)
                .build());
    }

    @Test
    void aCorrectionScalesARandomReward() {
        Problem problem = retry(Reward.of(new Distribution.Poisson(Rational.ONE)))
                .withHorizon(Rational.ONE)
                .withCorrection(Correction.HALF_CYCLE);

        Answer answer = Solver.using(new CountingEvaluator("exact")).answer(problem);

        // Half of a Poisson count whose mean is 1 or 2.
        assertThat(answer.moments().mean().exact()).contains(Rational.of(3, 4));
        assertThat(answer.moments().variance().exact()).contains(Rational.of(7, 16));
    }

    @Test
    void aDiscountedAmountIsUnrolledWhereNoRunCanCircle() {
        Model model = Model.builder()
                .add("a", "go", "b", 0.5, 0)
                .add("a", "go", "b", 0.5, 2)
                .add("b", "safe", "end", 1, 2)
                .add("b", "bold", "end", 0.25, 6)
                .add("b", "bold", "end", 0.75, 0)
                .build();
        Problem problem = Problem.of(model)
                .withDiscount(Rational.of(1, 2))
                .withObjective(new PrimaryObjective.ChanceOf(Threshold.atLeast(Rational.of(3))));

        Answer answer = Solver.using(new CountingEvaluator("exact")).answer(problem);

        // After 2 the safe action makes it 3; after 0 only the bold one can.
        assertThat(answer.evaluatorId()).isEqualTo("counting");
        assertThat(answer.objective().orElseThrow().exact()).contains(Rational.of(5, 8));
    }

    @Test
    void whereTheEvaluatorCannotAnswerANoteSaysWhoDid() {
        Solver outside = Solver.using(new CountingEvaluator("exact"));
        Problem density = retry(Reward.of(new Distribution.Exponential(Rational.ONE)))
                .withObjective(new PrimaryObjective.ChanceOf(Threshold.atMost(Rational.ONE)));
        Problem far = retry(Reward.TIME).withHorizon(Rational.of(50));

        Answer endless = outside.answer(density);
        Answer large = SizeThresholds.USUAL
                .with(20, SizeThreshold.MOST_UNROLLED_BRANCHES)
                .during(() -> outside.answer(far));

        for (Answer answer : List.of(endless, large)) {
            assertThat(answer.evaluatorId()).isNotEqualTo("counting");
            assertThat(answer.notes())
                    .anyMatch(note -> note.contains("'counting' was not used")
                            && note.contains("'" + answer.evaluatorId() + "' answered"));
        }
    }
}
