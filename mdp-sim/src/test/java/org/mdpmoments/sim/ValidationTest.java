package org.mdpmoments.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

class ValidationTest {
    private static final Problem PROBLEM = Problem.of(Model.builder()
            .add("s", "much", "end", 0.5, 1)
            .add("s", "much", "end", 0.5, 3)
            .add("s", "little", "end", 1, 1)
            .build());
    private static final Solver EXACT = Solver.using("exact").withOrder(2);

    private record Spoiled(UnaryOperator<Moments> fault) implements Evaluator {
        @Override
        public String id() {
            return "spoiled";
        }

        @Override
        public MomentTable evaluate(PassageModel chain, Request request) {
            MomentTable truth = EXACT.chosenEvaluator().orElseThrow().evaluate(chain, request);
            return state -> fault.apply(truth.at(state));
        }
    }

    private static ValidationResult validated(Answer answer) {
        return Validation.of(answer).withSeed(1).withRuns(2000).run();
    }

    @Test
    void confirmsATrueOptimum() {
        ValidationResult result = validated(EXACT.answer(PROBLEM)).requireAgreement();
        assertThat(result.checked()).containsExactly("the policy's moments", "its optimality");
        assertThat(result.toString())
                .startsWith("AGREE (seed 1)")
                .contains("'iterative' agrees with 'exact'", "optimality equations hold");
    }

    @Test
    void contradictsAnEvaluatorThatIsNotInstalled() {
        Solver wrong = EXACT.withEvaluator(new Spoiled(moments -> moments.scaled(Rational.parse("1.0001"))));
        ValidationResult result =
                validated(wrong.answer(PROBLEM, EXACT.answer(PROBLEM).policy()));
        assertThat(result.verdict()).isEqualTo(Verdict.DISAGREE);
        assertThatThrownBy(result::requireAgreement)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("and 'spoiled' differ in the mean");
    }

    @Test
    void doesNotAgreeWithAnEvaluatorThatComputedNothing() {
        Answer answer = EXACT.withEvaluator(new Spoiled(moments -> moments))
                .answer(PROBLEM, EXACT.answer(PROBLEM).policy());
        assertThat(validated(answer).verdict()).isEqualTo(Verdict.AGREE);
        ValidationResult result = validated(answer.withPartsBy("some engine", Answer.Part.values()));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.notChecked()).contains("the evaluator 'spoiled' (it computed nothing)");
    }

    private static ValidationResult withOnly(Answer answer, Check equations, List<SecondOpinion> opinions) {
        ValidationResult whole = validated(answer);
        Map<Check.Kind, Check> checks = new EnumMap<>(whole.checks());
        checks.put(Check.Kind.EQUATIONS, equations);
        return new ValidationResult(answer, whole.simulation(), whole.crossCheck(), checks, opinions, List.of());
    }

    @Test
    void aSimulationAloneDoesNotConfirmAnOptimum() {
        Answer answer = EXACT.answer(PROBLEM);
        ValidationResult unchecked = withOnly(answer, Check.inconclusive("out of time"), List.of());
        assertThat(unchecked.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(unchecked.notChecked()).contains("its optimality");
        assertThat(withOnly(answer, Check.agree("they hold"), List.of()).verdict())
                .isEqualTo(Verdict.AGREE);
        assertThat(withOnly(answer, Check.disagree("they fail"), List.of()).verdict())
                .isEqualTo(Verdict.DISAGREE);
    }

    @Test
    void norDoesAnOpinionFromTheSameEngine() {
        Answer answer = EXACT.answer(PROBLEM).withPartsBy("layers", Answer.Part.POLICY);
        Answer other = Solver.using("iterative").answer(PROBLEM);
        Map.of(other, Verdict.AGREE, other.withPartsBy("layers", Answer.Part.POLICY), Verdict.INCONCLUSIVE)
                .forEach((opinion, verdict) -> assertThat(withOnly(
                                        answer,
                                        Check.inconclusive("not covered"),
                                        List.of(new SecondOpinion(
                                                "iterative",
                                                false,
                                                SecondOpinion.Finding.AGREE,
                                                Optional.of(opinion),
                                                "")))
                                .verdict())
                        .isEqualTo(verdict));
    }

    @Test
    void neverWaitsForACheckThatIgnoresItsInterrupt() {
        Semaphore gate = new Semaphore(0);
        Thread caller = Thread.currentThread();
        Answer answer = EXACT.withEvaluator(new Spoiled(moments -> {
                    if (!Thread.currentThread().equals(caller)) {
                        gate.acquireUninterruptibly();
                    }
                    return moments;
                }))
                .answer(PROBLEM);
        try {
            ValidationResult result = Validation.of(answer)
                    .withRuns(200)
                    .withTimeLimit(Duration.ofMillis(100))
                    .run();
            assertThat(result.checks().get(Check.Kind.EQUATIONS).reason()).contains("too costly");
        } finally {
            gate.release(1000);
        }
    }
}
