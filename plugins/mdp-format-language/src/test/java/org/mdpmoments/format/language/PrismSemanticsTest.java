package org.mdpmoments.format.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.language.Models.moments;
import static org.mdpmoments.format.language.Models.options;
import static org.mdpmoments.format.language.Models.prism;
import static org.mdpmoments.format.language.Models.read;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Model;

class PrismSemanticsTest {
    private static final String COIN = """
            dtmc
            const double p;
            module coin
              heads : bool;
              [toss] !heads -> p : (heads'=true) + 1-p : true;
              [] heads -> true;
            endmodule
            label "done" = heads;
            """;

    @Test
    void countsStepsOfAGeometricLaw() {
        assertThat(moments(prism(COIN, "const", "p=1/3", "target", "done"))).isEqualTo("3 6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1+2*3; 7
            7-2-1; 4
            22/7; 22/7
            0.1+0.2=0.3 ? 1 : 2; 1
            -2^2; 4
            2^3^2; 512
            pow(2.0,-2); 1/4
            pow(9/4, 0.5); 3/2
            floor(log(1000,10)); 3
            log(8,4); 3/2
            round(-1.5) + round(2.5); 2
            ceil(-0.5) + floor(-0.5); -1
            mod(-7,3); 2
            func(max,1,2.5,2) + min(3,1,2); 7/2
            1e-2 + .5; 51/100
            (false => false => false) ? 1 : 2; 1
            (true | true <=> false) ? 1 : 2; 2
            !1=2 & 1<2=true ? 1 : 2; 1
            x<-1 ? 1 : x>0 ? 1/x : 5; 5
            false ? 1/0 : 3; 3
            3000000000 * 3; 9000000000
            """)
    void evaluatesExactly(String expression, String value) {
        LoadedModel loaded = prism(
                "dtmc module m x:[0..1]; [] true -> (x'=1); endmodule rewards true : " + expression + "; endrewards",
                "target",
                "x=1");
        assertThat(moments(loaded)).isEqualTo(value + " 0");
        assertThat(loaded.notes()).isEmpty();
    }

    @Test
    void saysWhenAFunctionHadToBeRounded() {
        String model = COIN.replace("const double p;", "const double p = pow(0.5, 0.5);");
        assertThat(prism(model).notes()).singleElement().asString().contains("pow", "rounded");
    }

    @Test
    void overlappingCommandsOfAChainKeepTheirOwnRewards() {
        LoadedModel loaded = prism("""
                probabilistic
                module m x:[0..1]; [a] x=0 -> (x'=1); [b] x=0 -> (x'=1); endmodule
                rewards [a] true : 2; [b] true : 6; endrewards
                """, "target", "x=1");
        assertThat(moments(loaded)).isEqualTo("4 4");
        assertThat(loaded.notes()).singleElement().asString().contains("x=0", "equal probability");
    }

    @Test
    void aRaceKeepsEachCommandsRewardAndPaysStateRewardsOverTime() {
        // 8 T with T exponential at rate 4, plus 4 with probability 1/4.
        LoadedModel loaded = prism("""
                stochastic
                module m x:[0..1]; [a] x=0 -> 1 : (x'=1); [b] x=0 -> 3 : (x'=1); endmodule
                rewards [a] true : 4; true : 8; endrewards
                """, "target", "x=1");
        assertThat(moments(loaded)).isEqualTo("3 7");
    }

    @Test
    void synchronisedRatesMultiply() {
        LoadedModel loaded = prism("""
                ctmc
                module a x:[0..1]; [go] x=0 -> 2 : (x'=1); endmodule
                module b y:[0..1]; [go] y=0 -> 3 : (y'=1); [] y=0 -> 0 : (y'=7); endmodule
                """, "target", "x=1");
        assertThat(moments(loaded)).isEqualTo("1/6 1/36");
    }

    @Test
    void aMarkovAutomatonMakesMaximalProgress() {
        String model = """
                ma
                module m s:[0..4];
                  [slow] s=0 -> (s'=1); [fast] s=0 -> (s'=2); <> s=0 -> 9 : (s'=4);
                  <> s=1 -> 1 : (s'=3); <> s=2 -> 5 : (s'=3);
                endmodule
                """;
        assertThat(moments(prism(model, "property", "Tmin=? [F s=3]"))).isEqualTo("1/5 1/25");
        assertThat(moments(prism(model, "property", "Tmax=? [F s=3]"))).isEqualTo("1 1");
        assertThat(Models.stateNames(prism(model))).doesNotContain("s=4");
    }

    @Test
    void synchronisationTakesTheProductAndReadsTheOldState() {
        LoadedModel loaded = prism("""
                module a x:[0..2] init 1; [go] true -> 1/2 : (x'=y) + 1/2 : true; [go] x=1 -> (x'=0); endmodule
                module b y:[0..2] init 2; [go] true -> 1/3 : (y'=x) + 2/3 : true; endmodule
                """);
        assertThat(Models.choices(loaded, 0))
                .containsExactly(
                        "[go#1] 1/6:x=2&y=1 1/3:x=2&y=2 1/6:x=1&y=1 1/3:x=1&y=2", "[go#2] 1/3:x=0&y=1 2/3:x=0&y=2");
    }

    @Test
    void mergesBranchesThatAgreeInEverything() {
        LoadedModel loaded = prism(
                "dtmc module m x:[0..2]; [] true -> 0.1:(x'=1) + 0.2:(x'=2) + 0.3:(x'=1) + 0.4:(x'=2); endmodule");
        assertThat(Models.choices(loaded, 0)).containsExactly("[] 2/5:x=1 3/5:x=2");
    }

    @Test
    void aCopyRenamesInsideFormulasAndCanItselfBeCopied() {
        LoadedModel loaded = prism("""
                const A = 1; const B = 2;
                formula below = x < A;
                module one x:[0..A]; [] below -> (x'=x+1); endmodule
                module three = two [y=z] endmodule
                module two = one [x=y, A=B] endmodule
                """);
        assertThat(Models.stateNames(loaded)).hasSize(18).endsWith("x=1&z=2&y=2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            p || q; [a] 1:x=true&y=true
            p ||| q; [a#1] 1:x=true&y=false,[a#2] 1:x=false&y=true
            p |[b]| q; [a#1] 1:x=true&y=false,[a#2] 1:x=false&y=true
            p / {a} || q; [#1] 1:x=true&y=false,[a] 1:x=false&y=true
            (p |[a]| q) {a<-c}; [c] 1:x=true&y=true
            p {a<-b} |[b]| q; [a] 1:x=false&y=true
            """)
    void composesAsTheSystemSays(String system, String choices) {
        LoadedModel loaded =
                prism("module p x:bool; [a] true -> (x'=true); endmodule module q = p [x=y] endmodule system " + system
                        + " endsystem");
        assertThat(String.join(",", Models.choices(loaded, 0))).isEqualTo(choices);
    }

    @Test
    void findsAFewInitialStatesInAHugeSpace() {
        String variables =
                IntStream.range(0, 40).mapToObj(i -> "v" + i + ":[0..1000];").collect(Collectors.joining());
        String sum = IntStream.range(0, 40).mapToObj(i -> "v" + i).collect(Collectors.joining("+"));
        LoadedModel loaded = prism("module m " + variables + " endmodule init " + sum + "=2 endinit");
        assertThat(loaded.problem().start()).hasSize(40 * 41 / 2);
    }

    @Test
    void rescalesACommandThatMissesOneByRounding() {
        LoadedModel loaded = prism(
                "dtmc module m x:[0..2]; [] true -> 0.333333:(x'=0) + 0.333333:(x'=1) + 0.333333:(x'=2); endmodule");
        assertThat(Models.choices(loaded, 0)).containsExactly("[] 1/3:x=0 1/3:x=1 1/3:x=2");
        assertThat(loaded.notes()).singleElement().asString().contains("1 command");
    }

    @Test
    void stopsAtTheTargetAndNamesADeadlock() {
        String model = "module m x:[-2..9] init 0; [] x>=0 & x<9 -> (x'=x+1); [] x=0 -> (x'=-2); endmodule";
        LoadedModel loaded = prism(model, "target", "x=2");
        assertThat(Models.stateNames(loaded)).containsExactly("x=0", "x=1", "x=-2", "x=2");
        assertThat(loaded.notes()).singleElement().asString().startsWith("deadlock in state x=-2:");
        assertThat(prism(model).hasTarget()).isFalse();
        assertThat(prism(model).problem().target().isEmpty()).isTrue();
        assertThat(moments(prism(model, "target", "deadlock"))).isEqualTo("9 0");
    }

    @Test
    void aGuardProtectsItsLaterConjuncts() {
        LoadedModel loaded =
                prism("module m x:[0..3]; y:[0..3]; [] y<x & 6/x>2 -> (y'=y+1); [] x<3 -> (x'=x+1); endmodule");
        assertThat(Models.stateNames(loaded)).contains("x=2&y=2").doesNotContain("x=3&y=3");
    }

    @Test
    void findsEveryStateByItsName() {
        Model model = prism(Models.resource("workshop.prism")).model();
        for (int state = 0; state < model.stateCount(); state++) {
            assertThat(model.state(model.stateName(state))).isEqualTo(state);
        }
        assertThat(model.state("busy=false & m2=0 & m1=0 & done=0")).isZero();
        assertThat(model.findState("done=0&m1=0&m2=0&busy=true")).isEmpty();
        assertThat(model.findState("done=0&m1=4&m2=0&busy=false")).isEmpty();
    }

    @Test
    void recognisesBothLanguagesWithoutAnExtension() {
        assertThat(read("-", COIN, options("const", "p=0.5")).model().stateCount())
                .isEqualTo(2);
        assertThat(read("m.json", Models.resource("relay.jani"), options())
                        .model()
                        .stateCount())
                .isEqualTo(11);
    }
}
