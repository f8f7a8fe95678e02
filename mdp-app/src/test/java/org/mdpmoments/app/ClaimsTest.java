package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** The terminal, the page and the JSON claim the same, and only what the answer proves. */
class ClaimsTest extends CommandFixture {
    private static final Problem PLAIN =
            Problem.of(Model.builder().add("a", "go", "end", 1, 1).build());

    private static Answer chance(double lower, double upper) {
        Problem problem = PLAIN.withObjective(PrimaryObjective.Reachability.eventually());
        return Answer.ofChance(problem, Policy.empty(), Moment.within(upper, lower, upper), "some");
    }

    private static Answer moments(Moment mean, Moment variance) {
        Figures figures = Figures.atStart("some", Moments.ofCentral(mean, List.of(variance)));
        return Answer.of(PLAIN, Policy.empty(), Evaluation.of(PLAIN, figures, List.of()), true);
    }

    @Test
    void boundsThatSayNothingAreALimit() {
        Answer cvar = moments(Moment.ONE, Moment.ONE)
                .about(PLAIN.withObjective(new PrimaryObjective.Cvar(Rational.of(1, 2))));
        for (Answer empty : List.of(
                chance(0, 1.0000000000000003),
                moments(Moment.around(12.5, 1e14), Moment.ONE),
                moments(Moment.ONE, Moment.within(3, 1, 1e14)),
                moments(Moment.ONE, Moment.within(3, 1, Double.POSITIVE_INFINITY)),
                cvar.withObjective(Moment.around(12.5, 1e14)))) {
            assertThatThrownBy(() -> Claims.checked(empty))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("say nothing");
        }
    }

    @Test
    void aZeroWithRoundingErrorsAndATinyChanceSaySomething() {
        for (Answer fine : List.of(
                chance(0, 1e-100),
                moments(Moment.around(0, 1e-7), Moment.ONE),
                moments(Moment.around(1e9, 1e-6), Moment.within(0, 0, 1e-6)))) {
            assertThat(Claims.checked(fine)).hasToString(fine.toString());
        }
    }

    @Test
    void aChanceStaysWithinZeroAndOne() {
        assertThat(Claims.checked(chance(0.9999999, 1.0000000000000003))
                        .objective()
                        .orElseThrow()
                        .upper())
                .isEqualTo(1);
        assertThat(Claims.checked(chance(-1e-17, 1e-9))
                        .objective()
                        .orElseThrow()
                        .lower())
                .isZero();
    }

    @Test
    void wideBoundsOrOpenTiesProveNoOptimum() {
        assertThat(Claims.isOptimal(chance(0.4999999, 0.5))).isTrue();
        assertThat(Claims.isOptimal(chance(0.49, 0.5))).isFalse();
        assertThat(Claims.isOptimal(chance(1e-20, 1e-15))).isFalse();
        assertThat(Claims.isOptimal(chance(0.4999999, 0.5).withOpenTies())).isFalse();
    }

    @Test
    void estimatedBoundsAreNotCalledProven() {
        write("more.csv", "state,action,next,probability,reward\na,more,a,1,poisson(1)\na,stop,end,1,0\n");
        write("until.csv", "state,action,amount_above,amount_up_to\na,more,,2\na,stop,2,\n");
        String line = "evaluate ~more.csv --policy ~until.csv";
        assertThat(mdp(line).text()).contains("the bounds are estimates").doesNotContain("proven");
        assertThat(mdp(line + " --json").json("bounds")).isEqualTo("estimated");
        assertThat(mdp(line + " --horizon 5 --json").json("bounds")).isNull();
        assertThat(Claims.isOptimal(chance(0.4999999, 0.5).withEstimatedBounds()))
                .isFalse();
    }

    @Test
    void theEvaluatorAndTheEngineAreNamed() {
        Result plain = mdp("solve ~pump.csv --json --evaluator iterative");
        assertThat(plain.json("engine")).isEqualTo("first-passage");
        assertThat(plain.json("computedBy")).hasToString("{policy=iterative, moments=iterative}");
        assertThat(mdp("evaluate ~pump.csv --policy ~gamble.csv --json").json("computedBy"))
                .hasToString("{moments=exact}");

        Result layered = mdp("solve ~pump.csv --horizon 3 --json");
        assertThat(layered.json("computedBy.policy")).isEqualTo(layered.json("engine"));
        assertThat(mdp("solve ~pump.csv --horizon 3").text())
                .contains("Evaluator 'exact', with the policy and moments from the engine '" + layered.json("engine"));
    }

    @Test
    void aPolicyForRoundedRewardsIsNotCalledTheBest() {
        write("wait.csv", """
                state,action,next,probability,cost
                first,go,then,1,"uniform(0, 10)"
                then,safe,end,1,6
                then,bet,end,1,"uniform(0, 10)"
                """);
        Result printed = mdp("solve ~wait.csv --cvar 0.2 -k 2 --runs 1000 --report ~page.html");
        assertThat(printed.text()).contains("Policy: proven only to be within").doesNotContain("Policy: least");
        String page = read("page.html");
        assertThat(page.substring(page.indexOf("<main>"), page.indexOf("<script>")))
                .contains("Policy: proven only to be within", "the worst 20% of runs", "These figures are computed")
                .doesNotContain("ptimal", "worst 5%");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve ~pump.csv --horizon 3",
                "solve ~pump.csv --chance-of <=7 --tail 9",
                "solve ~pump.csv --all-orders",
                "evaluate ~pump.csv --policy ~gamble.csv",
                "distribution ~die.csv --at 3",
                "frontier ~pump.csv --cvar 0.5"
            })
    void thePageHasEverySentenceOfTheTerminal(String line) {
        String printed = mdp(line + " --runs 1000 --report ~page.html").out();
        String page = read("page.html").replace("&lt;", "<").replace("&gt;", ">");
        assertThat(printed.lines().filter(text -> !text.isEmpty() && !text.startsWith(" ")))
                .hasSizeGreaterThan(2)
                .allSatisfy(text -> assertThat(page.contains(text)).as(text).isTrue());
    }
}
