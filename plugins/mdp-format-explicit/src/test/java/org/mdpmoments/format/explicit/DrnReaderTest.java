package org.mdpmoments.format.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;

class DrnReaderTest {
    static final String AUTOMATON = """
            // Exported by storm
            @type: Markov Automaton
            @value_type: rational
            @parameters

            @placeholders
            $0 : 1/3
            @reward_models
            cost wear
            @nr_states
            3
            @nr_choices
            4
            @model
            state 0 !0 [100, 0] init "far away"
            //[x=0\t& !on]
            \taction fast [1, 0]
            \t\t2 : 1
            \taction __NOLABEL__ [2, 0]
            \t\t1 : $0
            \t\t2 : 2/3
            state 1 !2 [6, 0]
            //[x=1\t& on]
            \taction 0 [0, 7]
            \t\t2 : 1
            state 2 !1 [9, 9] deadlock goal
            //[x=-2\t& on]
            \taction 0 [0, 0]
            \t\t2 : 1
            """;

    @Test
    void refusesAControlCharacterInALabel() {
        String text = "@type: DTMC\n@nr_states\n2\n@model\nstate 0 a\1\n1 : 1\nstate 1 done\n1 : 1\n";
        assertThatThrownBy(() -> Fixtures.read("m.drn", text, Fixtures.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 5", "control character");
    }

    @Test
    void instantaneousStatesCollectNoStateReward() {
        // 2, and with probability 1/3 an exponential amount of mean 3.
        assertThat(Fixtures.meanAndVariance(Fixtures.read("input", AUTOMATON, Fixtures.GOAL.withReward("cost"))))
                .isEqualTo("3 5");
    }

    @Test
    void keepsVariablesLabelsAndActions() {
        LoadedModel loaded = Fixtures.read("m.drn", AUTOMATON, Fixtures.NONE.withTarget("x<0 | \"far away\""));
        assertThat(loaded.problem().target()).hasToString("{0, 2}");
        assertThat(loaded.model().stateName(0)).isEqualTo("x=0&on=false");
        assertThat(loaded.model().actionName(0, 0)).isEqualTo("fast");
        assertThat(loaded.model().actionName(0, 1)).isEqualTo("#2");
        assertThat(loaded.model().choiceCount(2)).isZero();
    }

    @Test
    void readsTheArchiveThatStormCompressesTo() throws IOException {
        byte[] archive = Fixtures.tar(Map.of("m.drn", AUTOMATON.getBytes(StandardCharsets.UTF_8)));
        assertThat(Fixtures.meanAndVariance(Fixtures.read(archive, Fixtures.GOAL.withReward("wear"))))
                .isEqualTo("7/3 98/9");
    }

    @Test
    void transitionsOfACtmcAreRates() {
        String text = "@type: CTMC\n@parameters\n@reward_models\n \n@nr_states\n2\n@model\n"
                + "state 0 !4 [2] init\naction 0 [1]\n1 : 4\nstate 1 !0 [0] goal\n";
        assertThat(Fixtures.meanAndVariance(Fixtures.read("m.drn", text, Fixtures.GOAL)))
                .isEqualTo("3/2 1/4");
        assertThat(Fixtures.read("m.drn", "// Exported by prism\n" + text.replace("[1]", "[0]"), Fixtures.GOAL)
                        .notes())
                .anyMatch(note -> note.contains("reward of the first"));
        assertThatThrownBy(() -> Fixtures.read("m.drn", text.replace("!4", "!5"), Fixtures.GOAL))
                .hasMessageContaining("exit rate is 5");
    }

    @Test
    void prismListsItsRewardsBackwards() {
        String text = "@type: MDP\n@reward_models\nsecond first\n@nr_states\n2\n@model\n"
                + "state 0 [9, 4] init\naction a [0, 1]\n1 : 1\nstate 1 [0, 0] goal\n";
        ReadOptions first = Fixtures.NONE.with("property", "R=? [F goal]");
        assertThat(Fixtures.meanAndVariance(Fixtures.read("m.drn", "// Exported by prism\n" + text, first)))
                .isEqualTo("5 0");
        assertThatThrownBy(() -> Fixtures.read("m.drn", text, first)).hasMessageContaining("name one");
    }

    @Test
    void structureWithoutANameKeepsItsPlace() {
        String text = AUTOMATON.replace("cost wear", " wear");
        assertThat(Fixtures.meanAndVariance(Fixtures.read("m.drn", text, Fixtures.GOAL.withReward("wear"))))
                .isEqualTo("7/3 98/9");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Markov Automaton;POMDP;line 2, column 8: this model type is not supported",
                "rational;double-interval;not supported",
                "@parameters;@parameters|p q;parameters are not supported",
                "@nr_states|3;@nr_states|2000000000;announces 2000000000 states",
                "@nr_choices|4;@nr_choices|5;announces 5 choices",
                "state 1 !2;state 2 !2;expected state 1",
                "state 1 !2;state 1 !-2;negative",
                "[6, 0];[6];expected 2 rewards",
                "goal;go\1al;control character",
                "2 : 2/3;2 : 1/3;line 19: the probabilities of state 0 (x=0&on=false), choice 1, sum to 0.666666666667",
                "2 : 2/3;3 : 2/3;no state 3",
                "@model;@modell;expected a section"
            })
    void refusesBadFiles(String good, String bad, String message) {
        String text = AUTOMATON.replace(good.replace('|', '\n'), bad.replace('|', '\n'));
        assertThatThrownBy(() -> Fixtures.read("m.drn", text, Fixtures.GOAL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
