package org.mdpmoments.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdpmoments.theory.SmallModels.EXACT;
import static org.mdpmoments.theory.SmallModels.HALF;
import static org.mdpmoments.theory.SmallModels.assertEncloses;
import static org.mdpmoments.theory.SmallModels.exact;

import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PolicyBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.Estimate;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

class AuditTest {
    private static final Rational ONE = Rational.ONE;

    /** Two rounds, each paying 1 for sure, or 0 or 2 on a coin. */
    private static ModelBuilder rounds() {
        return Model.builder()
                .add("first", "sure", "second", 1, 1)
                .add("first", "coin", "second", 0.5, 0)
                .add("first", "coin", "second", 0.5, 2)
                .add("second", "sure", "end", 1, 1)
                .add("second", "coin", "end", 0.5, 0)
                .add("second", "coin", "end", 0.5, 2);
    }

    private static Policy randomPolicy(Model model, Random random) {
        int memories = 1 + random.nextInt(2);
        PolicyBuilder builder = Policy.builder(model);
        for (int memory = 0; memory < memories; memory++) {
            for (int state = 0; state < model.stateCount(); state++) {
                int moves = model.choiceCount(state) == 0 ? 0 : random.nextInt(4) == 0 ? 2 : 1;
                for (int move = 0; move < moves; move++) {
                    int choice = model.firstChoice(state) + random.nextInt(model.choiceCount(state));
                    builder.choose(
                            "m" + memory,
                            model.stateName(state),
                            model.actionName(state, choice),
                            Rational.of(1, moves),
                            "m" + random.nextInt(memories));
                }
            }
        }
        return builder.build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void agreesWithComparingMomentsAgainstEveryPolicy(String evaluator) {
        Set<Integer> verdicts = new HashSet<>();
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = SmallModels.tied(seed, seed % 3 == 0);
            problem = seed % 5 == 0 ? problem.withDiscount(HALF) : problem;
            Moments best = SmallModels.bestByEnumeration(problem, 4);
            Random random = new Random(seed);
            for (int round = 0; round < 4; round++) {
                Policy policy = randomPolicy(problem.model(), random);
                Audit audit = Audit.of(Solver.using(evaluator), problem, policy);
                Evaluation truth = EXACT.evaluate(problem, policy);
                boolean finite = truth.status() == Status.FINITE;
                int orders = finite ? SmallModels.agreeingOrders(truth.start(), best) : 0;
                assertThat(audit.optimalUpTo()).as("seed %d", seed).isEqualTo(orders);
                assertThat(audit.departures().isEmpty()).isEqualTo(orders == 4);
                assertThat(audit.gain().isPresent()).isEqualTo(finite && orders < 4);
                if (audit.gain().isPresent()) {
                    Rational gain =
                            exact(best.raw(orders + 1).subtract(truth.start().raw(orders + 1)));
                    assertEncloses(audit.gain().get(), gain.abs());
                }
                verdicts.add(orders);
            }
        }
        assertThat(verdicts).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void pricesEachDepartureOfARandomisedPolicy(String evaluator) {
        Model model = rounds().build();
        Policy policy = Policy.builder(model)
                .choose("first", "coin")
                .choose("second", "coin", Rational.of(1, 4))
                .choose("second", "sure", Rational.of(3, 4))
                .build();
        Audit audit = Audit.of(Solver.using(evaluator), Problem.of(model), policy);
        assertThat(audit.optimalUpTo()).isEqualTo(1);
        assertEncloses(audit.gain().orElseThrow(), Rational.of(5, 4));
        assertThat(audit.departures()).hasSize(2);
        Audit.Departure second = audit.departures().get(1);
        assertThat(model.stateName(second.state())).isEqualTo("second");
        assertThat(model.actionLabel(second.betterChoice())).isEqualTo("sure");
        assertThat(second.reason()).isEqualTo(Audit.Reason.WORSE);
        assertEncloses(audit.departures().get(0).gainAlone().orElseThrow(), ONE);
        assertEncloses(second.gainAlone().orElseThrow(), Rational.of(1, 4));

        // The optimal policy has no variance, so the gain is the variance that the simulator sees.
        Estimate variance = SmallModels.SIMULATOR
                .run(Problem.of(model), policy)
                .sample()
                .orElseThrow()
                .variance();
        assertThat(audit.gain().orElseThrow().value())
                .isCloseTo(variance.value(), within(4 * variance.standardError()));
    }

    private static Problem sureOrCoin(Distribution sure) {
        return Problem.of(Model.builder()
                .add("s", "sure", "end", ONE, Reward.of(sure))
                .add("s", "coin", "end", 0.5, 0)
                .add("s", "coin", "end", 0.5, 2)
                .build());
    }

    @Test
    void aPolicyThatBeatsTheOptimumIsTheEvaluatorsFault() {
        // The optimum of a model whose sure pay is wild stands for a wrong one.
        Solution wrong = EXACT.solve(sureOrCoin(new Distribution.Normal(ONE, Rational.of(5))));
        Map.of(1, "variance is 0, better than 1", 2, "mean is 2, better than 1").forEach((pay, evidence) -> {
            Problem problem = sureOrCoin(new Distribution.Constant(Rational.of(pay)));
            assertThatThrownBy(
                            () -> new Audit(EXACT, problem, EXACT.solve(problem).policy(), wrong))
                    .isInstanceOf(WrongOptimumException.class)
                    .hasMessageContainingAll("'exact'", evidence);
        });
    }

    @Test
    void ignoresWhatAPolicySaysOfAMemoryThatItCannotBeIn() {
        Model model = rounds().build();
        PolicyBuilder builder = Policy.builder(model)
                .choose("fresh", "first", "sure", ONE, "used")
                .choose("fresh", "second", "coin", ONE, "fresh")
                .choose("used", "second", "sure", ONE, "used");
        assertThat(Audit.of(EXACT, Problem.of(model), builder.build()).isOptimal())
                .isTrue();
        Audit fromSecond = Audit.of(EXACT, Problem.of(model).withStart("second"), builder.build());
        assertThat(fromSecond.departures()).extracting(Audit.Departure::memory).containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aPolicyThatCirclesOnOptimalActionsIsNotOptimal(String evaluator) {
        Model model = rounds().add("second", "wait", "second", 1, 0).build();
        Policy waits = Policy.builder(model)
                .choose("first", "sure")
                .choose("second", "wait")
                .build();
        Audit audit = Audit.of(Solver.using(evaluator), Problem.of(model), waits);
        int second = model.state("second");
        assertThat(audit.optimum().optimalChoices(second, 4)).contains(model.choice(second, "wait"));
        assertThat(audit.optimalUpTo()).isZero();
        assertThat(audit.gain()).isEmpty();
        assertThat(audit.departures()).extracting(Audit.Departure::reason).containsExactly(Audit.Reason.CIRCLES);

        Policy dawdles = Policy.builder(model)
                .choose("first", "sure")
                .choose("second", "wait", HALF)
                .choose("second", "sure", HALF)
                .build();
        assertThat(Audit.of(Solver.using(evaluator), Problem.of(model), dawdles).isOptimal())
                .isTrue();
    }

    @Test
    void namesTheMoveThatRisksTheTarget() {
        Model model = rounds().add("first", "leap", "end", 0.5, 9)
                .add("first", "leap", "pit", 0.5, 9)
                .add("pit", "stay", "pit", 1, 0)
                .build();
        Audit audit = Audit.of(
                EXACT,
                Problem.of(model),
                Policy.builder(model).choose("first", "leap").build());
        assertThat(audit.departures()).extracting(Audit.Departure::reason).containsExactly(Audit.Reason.RISKS_TARGET);
    }

    @Test
    void letsTheOptimalPolicyFillTheGapThatAChangeOpens() {
        Model model = rounds().add("first", "quit", "end", 1, 0.5).build();
        Audit audit = Audit.of(
                EXACT,
                Problem.of(model),
                Policy.builder(model).choose("first", "quit").build());
        assertEncloses(audit.departures().get(0).gainAlone().orElseThrow(), Rational.of(3, 2));
    }

    @Test
    void noPolicyIsOptimalWhereACyclePays() {
        Model model = rounds().add("first", "earn", "first", 1, 1).build();
        Policy policy = Policy.builder(model)
                .choose("first", "sure")
                .choose("second", "sure")
                .build();
        Audit audit = Audit.of(EXACT, Problem.of(model), policy);
        assertThat(audit.optimalUpTo()).isZero();
        assertThat(audit.notes()).anyMatch(note -> note.contains("pays for ever"));
    }

    private static Problem lingering(double pay) {
        Rational rare = Rational.parse("1e-12");
        return Problem.of(Model.builder()
                .add("s", "go", "end", 1, 1)
                .add("s", "linger", "t", 1, pay)
                .add("t", "on", "s", ONE.subtract(rare), SmallModels.pays("0"))
                .add("t", "on", "end", rare, SmallModels.pays("1"))
                .build());
    }

    @Test
    void seesALossThatIsTinyInEachStepButLargeInAll() {
        Problem problem = lingering(-1e-13);
        Policy lingers = Policy.builder(problem.model()).choose("s", "linger").build();
        // This optimum has the right mean, but takes the two actions for equally good.
        Audit audit = new Audit(
                EXACT.withOrder(1), problem, lingers, EXACT.withOrder(1).solve(lingering(0)));
        assertThat(audit.optimalUpTo()).isZero();
        assertThat(audit.notes()).anyMatch(note -> note.contains("losses add up"));
        assertEncloses(audit.gain().orElseThrow(), Rational.of(1, 10));
    }

    @Test
    void refusesGivenReachedByName() {
        Problem problem = Problem.of(rounds().build()).withGivenReached(true);
        assertThatThrownBy(() -> Audit.of(EXACT, problem, Policy.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(OptionName.of("given-reached"));
    }
}
