package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Solver;

/** First returns, paid targets, end-of-cycle counts, constants of properties and stuck runs, against closed forms. */
class MeantQuestionsTest extends CommandFixture {
    /** Back in 0 after one step, or else after 1 + G for a geometric G with mean 4 and variance 12. */
    private static final String LOOP = """
            mdp
            module m
                x : [0..1];
                [toss] x = 0 -> 1/2 : (x' = 0) + 1/2 : (x' = 1);
                [leave] x = 0 -> (x' = 1);
                [] x = 1 -> 1/4 : (x' = 0) + 3/4 : true;
            endmodule
            label "home" = x = 0;
            rewards "fuel_cost" x = 0 : 10; x = 1 : 1; endrewards
            """;

    /** Stuck in 2 after two steps. */
    private static final String STUCK = """
            dtmc
            module m x : [0..2]; [] x < 2 -> (x' = x + 1); endmodule
            rewards "all" true : 1; endrewards
            rewards "moving" x < 2 : 1; endrewards
            """;

    @BeforeEach
    void writeLoop() {
        write("loop.prism", LOOP);
        write("stuck.prism", STUCK);
        write("toss.csv", "state,action\nx=0,toss\n");
    }

    private String moments(String line) {
        Result result = mdp(line + " --json");
        return result.json("start.raw.0.exact") + " " + result.json("start.central.1.exact");
    }

    private String loopAs(String format) {
        if (!format.equals("prism")) {
            mdp("convert ~loop.prism ~loop." + format);
        }
        return " ~loop." + format + " --target " + (format.equals("csv") ? "x=0" : "home");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prism", "tra", "drn", "umb", "csv"})
    void aFirstReturnInEveryFormat(String format) {
        String model = loopAs(format);
        assertThat(mdp("solve" + model + " --steps").err()).contains("--first-return");
        assertThat(moments("solve" + model + " --steps --first-return --min")).isEqualTo("3 10");
        assertThat(moments("solve" + model + " --steps --first-return --max")).isEqualTo("5 12");
        assertThat(moments("evaluate" + model + " --first-return --policy ~toss.csv"))
                .isEqualTo("12 10");
    }

    @Test
    void aFirstReturnGoesWithEveryQuestion() {
        String asked = loopAs("prism") + " --steps --first-return --min";
        assertThat(moments("solve" + asked + " --horizon 2")).isEqualTo("3/2 1/4");
        // The mean is (1 - E[2^-T]) / (1/2), and E[2^-G] = 1/5.
        assertThat(moments("solve" + asked + " --discount 0.5")).startsWith("7/5 ");
        assertThat(mdp("solve" + asked + " --chance-of <=2 --json").number("objective.value"))
                .isEqualTo(0.625);
        assertThat(mdp("solve ~loop.prism --first-return --json --property Pmin=?[(x=1)U<=2(x=0)]")
                        .number("objective.value"))
                .isEqualTo(0.25);
        mdp("solve" + asked + " --policy-out ~best.csv");
        mdp("audit" + asked + " --policy ~best.csv");
        assertThat(mdp("validate" + asked + " --seed 1 --runs 5000 --json").json("verdict"))
                .isNotEqualTo("disagree");
        assertThat(mdp("sweep" + asked + " --horizon 1,2 -k 1").out()).contains("1,finite,1,", "2,finite,1.5,");
        assertThat(refusal("solve ~die.csv --start done --first-return")).contains("cannot come back");
    }

    @Test
    void aFirstReturnFromJavaTakesAPolicyOfTheOriginalModel() {
        Problem problem = ModelFiles.installed()
                .read(
                        Source.of("m.prism", LOOP),
                        ReadOptions.defaults().withTarget("home").withSteps().withTargetChoices())
                .problem();
        Policy leave =
                StationaryPolicy.of(problem.model(), new int[] {problem.model().choice(0, "leave"), 2});
        assertThat(Solver.auto()
                        .evaluate(problem.withFirstReturn(), leave)
                        .start()
                        .mean()
                        .exact())
                .contains(Rational.of(5));
        assertThat(problem.withFirstReturn().withHorizon(Rational.of(9)).withCvar(0.1))
                .hasToString(
                        "Problem[max steps from x=0 to x=0 (again), horizon 9, first mean of the worst 10%, 3 states]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prism", "tra", "drn", "umb"})
    void aTargetPaysOnArrival(String format) {
        String model = loopAs(format) + " --min";
        assertThat(moments("solve" + model + " --first-return --start x=1 --pay-targets"))
                .isEqualTo("14 12");
        assertThat(moments("solve" + model + " --first-return --pay-targets")).isEqualTo("22 10");
        assertThat(mdp("solve" + model + " --first-return --pay-targets").err()).doesNotContain("no effect");
        assertThat(mdp("solve" + model + " --steps --pay-targets").err()).contains("--pay-targets had no effect");
    }

    @Test
    void aTargetWithoutAStateRewardIsNoted() {
        String line = "solve ~stuck.prism --target x=2 --pay-targets --reward ";
        assertThat(moments(line + "all")).isEqualTo("3 0");
        assertThat(mdp(line + "moving").err()).contains("--pay-targets had no effect");
    }

    @Test
    void aCohortIsCountedAtTheEndOfEachCycle() {
        // Still rolling at steps 1 and 2 with the chances 2/3 and 4/9.
        String line = " ~die.csv --horizon 2 --correction end";
        assertThat(moments("solve" + line)).isEqualTo("10/9 62/81");
        assertThat(mdp("distribution" + line + " --at 0 --json").number("distribution.at.0.atMost.value"))
                .isCloseTo(1 / 3.0, within(1e-9));
        assertThat(mdp("simulate" + line + " --seed 1 --runs 20000 --json").number("simulation.raw.0.value"))
                .isCloseTo(10 / 9.0, within(0.03));
        assertThat(mdp("solve" + line + " --cvar 0.5 --json").number("objective.value"))
                .isCloseTo(1 / 3.0, within(1e-9));
        write("eggs.csv", "state,next,probability,reward\nhen,hen,1,poisson(2)\n");
        assertThat(moments("solve ~eggs.csv --horizon 3 --correction end")).isEqualTo("6 6");
        assertThat(mdp("validate ~eggs.csv --horizon 3 --correction end --seed 1 --runs 5000 --json")
                        .json("verdict"))
                .isNotEqualTo("disagree");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prism", "drn", "tra", "umb", "csv"})
    void aPropertyTakesItsConstantsFromTheCommandLine(String format) {
        loopAs(format);
        String asked = " ~loop." + format + " --property Pmin=?[F<=T(x=K)] --const K=1,T=";
        assertThat(mdp("solve" + asked + "2 --json").number("objective.value")).isEqualTo(0.75);
        assertThat(mdp("sweep" + asked + "1:3 --json").number("points.2.objective"))
                .isEqualTo(0.875);
        assertThat(refusal("solve" + asked + "2,U=1")).contains("unknown open constant 'U'");
        assertThat(refusal("solve" + asked + "2,x=1")).contains("unknown open constant 'x'");
    }

    @Test
    void aConstantOrAPropertiesFileThatNothingUsesIsNoted() {
        write("q.props", "const int T;\nlabel \"away\" = x = 1;\nPmax=? [F<=T \"away\"]\n");
        String line = "solve ~loop.prism --steps --min --props ~q.props --target ";
        assertThat(mdp(line + "away").err()).doesNotContain("no effect");
        assertThat(mdp(line + "x=1 --const T=2").err())
                .contains("--props had no effect", "nothing in this question uses T");
    }

    @Test
    void aRewardNamedLikeACostIsMaximisedWithANote() {
        String line = "solve ~loop.prism --target home --first-return";
        assertThat(moments(line)).isEqualTo("14 12");
        assertThat(mdp(line).err()).contains("'fuel_cost'", "--min", "--max");
        assertThat(mdp(line + " --max").err() + mdp(line + " --steps").err()).doesNotContain("--min");
        assertThat(refusal(line + " --reward fuel")).contains("available: fuel_cost", "--steps");
    }

    @ParameterizedTest
    @ValueSource(strings = {"prism", "drn"})
    void theTwoRulesForDeadlocksAreNotedExactlyWhereTheyDiffer(String format) {
        write("stuck.drn", """
                @type: DTMC
                @reward_models
                all moving
                @nr_states
                3
                @model
                state 0 [1, 1] init
                1 : 1
                state 1 [1, 1]
                2 : 1
                state 2 [1, 0] deadlock
                2 : 1
                """);
        for (String reward : List.of("all", "moving")) {
            for (int steps = 2; steps <= 3; steps++) {
                String line = "solve ~stuck." + format + " --json ";
                Result ended = mdp(line + "--reward " + reward + " --horizon " + steps);
                Result paid = mdp(line + "--property R{\"" + reward + "\"}=?[C<=" + steps + "]");
                boolean differ = reward.equals("all") && steps == 3;
                assertThat(ended.number("start.raw.0.value")).isEqualTo(2);
                assertThat(paid.number("start.raw.0.value")).isEqualTo(differ ? 3 : 2);
                assertThat(List.of(ended.err(), paid.err())).allMatch(notes -> notes.contains("as in PRISM") == differ);
            }
        }
    }
}
