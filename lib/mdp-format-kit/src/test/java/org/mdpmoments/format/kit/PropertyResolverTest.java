package org.mdpmoments.format.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;

class PropertyResolverTest {
    private static final ReadOptions NONE = ReadOptions.defaults();

    private static LoadedModel chain(String... names) {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        for (int state = 0; state < names.length; state++) {
            if (state + 1 < names.length) {
                builder.addBranch(state + 1, builder.weightIndex(Rational.ONE));
                builder.endChoice(IndexedModelBuilder.NO_ACTION);
            }
            builder.endState();
        }
        builder.addRewardStructure("cost");
        builder.addRewardStructure("qaly");
        return new LoadedModel(Problem.of(builder.build(state -> names[state])), true, false, List.of());
    }

    private static Problem ask(LoadedModel loaded, String property) throws IOException {
        return PropertyResolver.apply("m", loaded, NONE.with("property", property))
                .problem();
    }

    @Test
    void theComponentsOfARecordAreVariables() throws IOException {
        Model model = Model.builder()
                .add("Stock[log=Log[a=1, items=0], items=2]", "", "Stock[log=Log[a=1, items=2], items=0]", 1, 1)
                .build();
        ReadOptions options =
                ReadOptions.defaults().withProperty("T=? [F items=n]").withConstant("n", "0");
        assertThat(PropertyResolver.apply("shop", LoadedModel.of(model), options).problem().target().stream())
                .containsExactly(1);
    }

    @Test
    void namesOfStatesAreLabels() throws IOException {
        Problem problem = ask(chain("well", "very ill", "dead"), "R{\"qaly\"}=? [F \"very ill\" | dead]");
        assertThat(problem.target()).hasToString("{1, 2}");
        assertThat(problem.reward().name()).isEqualTo("qaly");
    }

    @Test
    void namesMaySpellOutVariables() throws IOException {
        LoadedModel loaded = chain("x=0&at=home", "x=1/2&at=away", "x=1&at=away", "end");
        assertThat(ask(loaded, "T=? [F !end & x>0.4 & x<1]").target()).hasToString("{1}");
        assertThatThrownBy(() -> ask(loaded, "T=? [F x=1]")).hasMessageContaining("x has no value in state end");
        assertThat(ask(chain("at=home", "at=away"), "T=? [F at=away]").target()).hasToString("{1}");
    }

    @Test
    void oneOfSeveralRewardsHasToBeNamed() {
        assertThatThrownBy(() -> ask(chain("a", "b"), "R=? [F b]")).hasMessageContaining("available: cost, qaly");
    }

    @Test
    void aPropertiesFileBringsConstantsAndLabels(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("m.props"), "const int n; label \"far\" = x>=n;\nP=? [F<=n\n far]");
        ReadOptions options = NONE.with("props", file.toString()).with("const", "n=1");
        assertThat(PropertyResolver.isAsked(options)).isTrue();
        Problem problem =
                PropertyResolver.apply("m", chain("x=0", "x=1", "x=2"), options).problem();
        assertThat(problem.target()).hasToString("{1, 2}");
        assertThat(problem.objective())
                .contains(PrimaryObjective.Reachability.eventually().withBound(Threshold.atMost(Rational.ONE)));
    }

    @Test
    void withoutAPropertyNothingChanges() throws IOException {
        LoadedModel loaded = chain("a", "b");
        assertThat(PropertyResolver.apply("m", loaded, NONE.withTarget("a"))).isSameAs(loaded);
        assertThatThrownBy(() -> PropertyResolver.apply("m", loaded, NONE.with("const", "n=1")))
                .hasMessageContaining("unknown open constant 'n'");
    }
}
