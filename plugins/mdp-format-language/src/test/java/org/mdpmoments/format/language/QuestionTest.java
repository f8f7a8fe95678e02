package org.mdpmoments.format.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.format.language.Models.moments;
import static org.mdpmoments.format.language.Models.options;
import static org.mdpmoments.format.language.Models.prism;
import static org.mdpmoments.format.language.Models.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RewardStructure;

class QuestionTest {
    private static final String MODEL = """
            mdp
            const int unused;
            module m x:[0..2]; [cheap] x<2 -> (x'=x+1); [dear] x=0 -> (x'=2); endmodule
            label "end" = x=2;
            rewards "money" [cheap] true : 1; [dear] true : 5; endrewards
            rewards true : 10; endrewards
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            R{"money"}min=? [F "end"]# 2 0# true
            R{"money"}max=? [ F x=2 ];# 5 0# true
            Rmin=? [F "end" | x=1]# 1 0# true
            R{2}min=? [F "end"]# 10 0# true
            R[exp]{"money"}max=? [F "end"]# 5 0# true
            Tmin=? [F "end"]# 1 0# true
            T=? [F !"init"]# 1 0# false
            filter(max, Tmax=? [F "end"], "init")# 2 0# true
            Rmax=? [F "end" {"init"}{max}]# 5 0# true
            """)
    void answersAProperty(String property, String expected, boolean directionIsStated) {
        LoadedModel loaded = prism(MODEL, "property", property);
        assertThat(moments(loaded)).isEqualTo(expected);
        assertThat(loaded.directionIsStated()).isEqualTo(directionIsStated);
    }

    @Test
    void takesPropertiesByNameOrPositionFromAFile() throws IOException {
        String props = Files.writeString(folder.resolve("m.props"), """
                const int goal;
                const double horizon;
                label "there" = x>=goal;
                // No semicolon, and a kind that is not supported.
                Pmax=? [ G<=horizon "end" ]
                "least": R{"money"}min=?
                    [ F "there" ]
                R{"money"}
                max=? [ F "end" ];
                """).toString();
        assertThat(moments(prism(MODEL, "props", props, "property", "least", "const", "goal=1")))
                .isEqualTo("1 0");
        assertThat(moments(prism(MODEL, "props", props, "property", "3"))).isEqualTo("5 0");
        assertThatThrownBy(() -> prism(MODEL, "props", props, "property", "1"))
                .hasMessageContainingAll("m.props, line 5", "supported");
        assertThatThrownBy(() -> prism(MODEL, "props", props, "property", "lest"))
                .hasMessageContaining("available: least");
        assertThatThrownBy(() -> prism(MODEL, "props", props))
                .hasMessageContaining(OptionName.of("property") + ": 1, least, 3");
        assertThatThrownBy(() -> prism(MODEL, "props", props + "x")).hasMessageContaining("m.propsx: cannot be read");
    }

    @Test
    void buildsOnlyWhatIsAskedFor() {
        Model lean = prism(MODEL, "reward", "money", "target", "end").model();
        assertThat(lean.rewardStructures()).extracting(RewardStructure::name).containsExactly("money");
        assertThat(lean.labelNames()).isEmpty();
        Model whole = read("m.nm", MODEL, options().withEverything()).model();
        assertThat(whole.rewardStructures()).extracting(RewardStructure::name).containsExactly("money", "2");
        assertThat(whole.label("end").stream()).containsExactly(whole.state("x=2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            target# end# several reward structures; choose one (--reward) or count steps (--steps): money, 2
            target# edn# unknown label 'edn'; available: end
            target# "edn" | x=1# unknown label 'edn'; available: end
            target# x+1# a Boolean is needed
            target# y=1# unknown label or variable 'y'
            reward# mony# unknown reward 'mony'; available: money
            property# R{"mony"}min=? [F x=2]# unknown reward 'mony'; available: money
            property# least# --props
            property# filter(max, Tmax=? [F x=2], x=7)# no state satisfies the filter
            const# unsed=1# unknown open constant 'unsed'; available: unused
            const# unused=0.5# an integer is needed, not 1/2
            const# unused=1,unused=2# twice
            const# unused# NAME=VALUE
            """)
    void explainsABadOption(String option, String value, String message) {
        assertThatThrownBy(() -> prism(MODEL, option, value))
                .isInstanceOf(InputException.class)
                .extracting(e -> OptionName.asFlags(e.getMessage(), text -> text))
                .asString()
                .contains(message);
    }

    @Test
    void refusesAPropertyTogetherWithATarget() {
        assertThatThrownBy(() -> prism(MODEL, "property", "Tmin=? [F x=2]", "target", "x=1"))
                .hasMessageContaining("cannot be combined");
    }
}
