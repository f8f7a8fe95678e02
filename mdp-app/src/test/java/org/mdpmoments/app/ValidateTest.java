package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;

class ValidateTest extends CommandFixture {
    private static final String VALIDATE = "validate ~die.csv --seed 1 --runs 50000 -k 2";

    /** The short way costs 1 or 9, and the long one 6 for sure. */
    private static final String ROADS = """
            state,action,next,probability,cost
            home,short,work,1/2,1
            home,short,work,1/2,9
            home,long,work,1,6
            """;

    @AfterEach
    void mendTheOptimiser() {
        FaultyEvaluator.contraryOrder = 0;
    }

    @Test
    void showsEveryEvaluatorBesideTheSimulator() {
        assertThat(mdp(VALIDATE).text())
                .contains("exact faulty iterative simulated mean 3 3 3 ", "Verdict: agree", "--seed 1");
    }

    @Test
    void catchesAnErrorFarTooSmallForTheSimulator() {
        FaultyEvaluator.fault = moments -> moments.scaled(Rational.parse("1.000000001"));
        Result result = mdp(1, VALIDATE + " --json");
        assertThat(result.json("verdict")).isEqualTo("disagree");
        assertThat(result.json("crossCheck.verdict")).isEqualTo("agree");
        assertThat(result.json("otherEvaluators.0.reason")).isEqualTo("'faulty' and 'exact' differ in the mean.");
    }

    @Test
    void theSimulatorContradictsTheChosenEvaluator() {
        FaultyEvaluator.fault = moments -> moments.scaled(Rational.parse("1.1"));
        assertThat(mdp(1, VALIDATE + " --evaluator faulty --json").json("crossCheck.verdict"))
                .isEqualTo("disagree");
    }

    @Test
    void theComputedDistributionIsHeldAgainstTheRunsAndTheEvaluator() {
        Result sound = mdp(VALIDATE + " --json");
        assertThat(sound.json("distributionCheck.verdict")).isEqualTo("agree");
        assertThat(sound.json("distributionMomentsCheck.verdict")).isEqualTo("agree");
        FaultyEvaluator.fault = moments -> moments.scaled(Rational.parse("1.001"));
        assertThat(mdp(1, VALIDATE + " --evaluator faulty --json").json("distributionMomentsCheck.verdict"))
                .isEqualTo("disagree");
    }

    @Test
    void saysWhoGaveUpAndGoesOn() {
        FaultyEvaluator.fault = moments -> {
            throw new LimitException("too stiff");
        };
        assertThat(mdp(VALIDATE).text())
                .contains(
                        "'faulty' gave no answer: too stiff.",
                        "Verdict: inconclusive",
                        "Not checked: the evaluator 'faulty'");
        assertThat(mdp(VALIDATE + " --evaluator exact").text()).contains("'faulty' gave no answer", "Verdict: agree");
    }

    @Test
    void doesNotWaitForEverForAnEvaluator() {
        FaultyEvaluator.fault = moments -> {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            return moments;
        };
        assertThat(mdp(VALIDATE + " --time-limit 0.2").text()).contains("'faulty' gave no answer: it is too costly");
    }

    @Test
    void anEvaluatorThatThrowsIsNamedAndTheRestGoesOn() {
        FaultyEvaluator.fault = moments -> {
            throw new ArithmeticException("oops");
        };
        assertThat(mdp(VALIDATE).text()).contains("'faulty' failed", "ArithmeticException: oops", "'iterative' agrees");
    }

    @Test
    void aContraryOptimiserIsOverruledAndItsOptimumValidates() {
        FaultyEvaluator.contraryOrder = 2;
        Result result = mdp("validate ~pump.csv --evaluator faulty --seed 1 --runs 50000 --json");
        assertThat(result.json("crossCheck.verdict")).isEqualTo("agree");
        assertThat(result.json("equationsCheck.verdict")).isEqualTo("agree");
        assertThat(result.err()).contains("the checker rejected what the evaluator 'faulty' proposed");
    }

    @Test
    void saysThatTheOptimalityOfAGivenPolicyWasNotChecked() {
        assertThat(mdp("validate ~pump.csv --policy ~gamble.csv --seed 1 --runs 50000 -k 2")
                        .text())
                .contains("Verdict: agree Checked: the policy's moments", "Not checked: its optimality");
    }

    @Test
    void aContraryOptimiserCannotSpoilAnAudit() {
        write("roads.csv", ROADS);
        write("short.csv", "state,action\nhome,short\n");
        FaultyEvaluator.contraryOrder = 1;
        assertThat(mdp("audit ~roads.csv --policy ~short.csv --evaluator faulty -k 1 --json")
                        .json("optimalUpTo")
                        .toString())
                .isEqualTo("1");
    }

    @Test
    void estimatesAndChecksAnObjective() {
        write(
                "ice.csv",
                "state,action,next,probability\ns,run,goal,1/2\ns,run,hole,1/2\ns,creep,goal,3/8\ns,creep,hole,1/8\ns,creep,s,1/2\n");
        String question = " ~ice.csv --target goal --likeliest --seed 1 --runs 50000 -k 2 --json";
        assertThat(mdp("simulate" + question).number("simulation.objective.value"))
                .isCloseTo(0.75, within(0.01));
        // The installed 'faulty' takes no such question, so it goes untested.
        assertThat(mdp("validate" + question).json("verdict")).isEqualTo("inconclusive");
        Result result = mdp("validate" + question + " --evaluator exact");
        assertThat(result.json("objectiveCheck.verdict")).isEqualTo("agree");
        assertThat(result.json("verdict")).isEqualTo("agree");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--horizon 3", "--horizon 3 --correction simpson", "--chance-of <=3", "--cvar 0.75"})
    void aSavedPolicyIsConfirmedByTheRunsAndPassesItsAudit(String question) {
        String line = " ~pump.csv -k 2 " + question;
        Result found = mdp("validate" + line + " --seed 1 --runs 20000 --json --policy-out ~best.csv");
        assertThat(found.json("verdict")).isEqualTo("agree");
        Result loaded = mdp("validate" + line + " --seed 2 --runs 20000 --json --policy ~best.csv");
        assertThat(loaded.json("verdict")).isEqualTo("agree");
        assertThat(mdp("audit" + line + " --policy ~best.csv --json").number("optimalUpTo"))
                .isEqualTo(2);
    }

    @Test
    void onlyAnEvaluatorOnTheUnrolledModelConfirmsAnEnginesOptimum() {
        String line = "validate ~pump.csv --horizon 3 -k 2 --seed 1 --runs 20000 --evaluator iterative";
        assertThat(mdp(line).text())
                .contains(
                        "Verdict: agree",
                        "'exact' agrees with 'iterative', which confirms nothing",
                        "'iterative' on the unrolled model agrees");
        write("timed.csv", "state,next,rate\nup,down,1\n");
        assertThat(mdp(line.replace("pump", "timed")).text())
                .contains("Verdict: inconclusive", "the evaluator 'iterative' (it computed nothing)");
        FaultyEvaluator.fault = moments -> moments.scaled(Rational.parse("1.000001"));
        assertThat(mdp(1, "validate ~die.csv --horizon 3 -k 2 --seed 1 --runs 20000")
                        .text())
                .contains("Verdict: disagree");
    }

    @Test
    void anAuditOnBoundsClaimsNoProof() {
        String line = "audit ~pump.csv --policy ~gamble.csv --horizon 1 --evaluator ";
        assertThat(mdp(line + "exact --json").json("proven")).isEqualTo(true);
        assertThat(mdp(line + "iterative").text()).contains("optimal up to order 4", "as far as the bounds tell");
    }

    @Test
    void anAuditUnderAHorizonOrAnObjectiveComparesTheFigures() {
        write("pay.csv", "state,action\nworn,pay\n");
        // One gamble costs 3, and mends the pump in half of the runs.
        assertThat(mdp(1, "audit ~pump.csv --policy ~pay.csv --horizon 1").text())
                .contains("better in the mean by 3");
        Result result = mdp(1, "audit ~pump.csv --policy ~pay.csv --chance-of <=3 --json");
        assertThat(result.json("gain.exact")).isEqualTo("1/2");
        assertThat(result.json("attainsObjective")).isEqualTo(false);
        assertThat(mdp("solve ~pump.csv --all-orders --horizon 3").text())
                .contains("worn gamble", "settled at order 1");
    }

    @Test
    void tracesRunsAndNamesWhatNoneTook() {
        Result result = mdp("simulate ~pump.csv --trace 2 --runs 100 --seed 1");
        assertThat(result.text())
                .contains("Run 2, from 'worn': returns 6. clock state action next reward 1 worn pay new 6")
                .doesNotContain("Run 3");
        write("lottery.csv", "state,next,probability,reward\ns,lost,0.9999999,1\ns,won,1e-7,1e9\n");
        assertThat(mdp("simulate ~lottery.csv --runs 1000 --seed 1").err())
                .contains("from 's' to 'won'", "mean by about 100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "iterative"})
    void aTieBelowThePrecisionIsNoDisagreement(String evaluator) {
        write("near.csv", PUMP.replace("new,1,6", "new,1,6." + "0".repeat(29) + "1"));
        assertThat(mdp("validate ~near.csv --seed 1 --runs 50000 -k 2 --json --evaluator " + evaluator)
                        .json("verdict"))
                .isEqualTo("agree");
    }

    @Test
    void aSeedGivesTheSameRunsOnAnyNumberOfThreads() {
        String line = "simulate ~pump.csv --policy ~gamble.csv --runs 2e4 --seed 5 --tail 12 --json --threads ";
        Result result = mdp(line + 1);
        assertThat(mdp(line + 3).out()).isEqualTo(result.out());
        assertThat(result.number("simulation.raw.0.value")).isCloseTo(6, within(5 * Math.sqrt(18 / 2e4)));
        assertThat(result.number("tails.0.simulated.value")).isCloseTo(0.125, within(0.012));
    }

    @Test
    void theHistogramAccountsForEveryRun() {
        String out = mdp("simulate ~die.csv --runs 2e4 --seed 5").out();
        double percent = Pattern.compile(" ([0-9.]+)%   [#.]")
                .matcher(out)
                .results()
                .mapToDouble(bar -> Double.parseDouble(bar.group(1)))
                .sum();
        assertThat(percent).isCloseTo(100, within(0.8));
    }

    @Test
    void runsThatWereCutOffGiveNoEstimate() {
        Result result = mdp(4, "simulate ~die.csv --runs 1000 --step-limit 2 --json");
        assertThat(result.json("simulation.raw")).isNull();
        assertThat(result.number("simulation.cutOffRuns")).isPositive();
        assertThat(mdp(VALIDATE + " --step-limit 2 --json").json("verdict")).isEqualTo("inconclusive");
    }

    @Test
    void anAuditNamesTheBetterActionAndItsGain() {
        assertThat(mdp("audit ~pump.csv --policy ~gamble.csv -k 1 --json").number("optimalUpTo"))
                .isEqualTo(1);
        assertThat(mdp(1, "audit ~pump.csv --policy ~gamble.csv").text())
                .contains(
                        "optimal up to order 1, but not at order 2", "lowers the variance by 18", "worn gamble pay 18");
    }
}
