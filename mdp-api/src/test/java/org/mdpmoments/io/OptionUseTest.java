package org.mdpmoments.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Model;

/** A reader cannot take an option and do nothing with it, whoever wrote the reader. */
class OptionUseTest {
    private record Reader(Consumer<ReadOptions> looks) implements ModelReader {
        @Override
        public String id() {
            return "forgetful";
        }

        @Override
        public List<String> extensions() {
            return List.of("f");
        }

        @Override
        public List<FormatOption> options() {
            return Stream.of("scale", "const", "property")
                    .map(name -> new FormatOption(name, "X", name))
                    .toList();
        }

        @Override
        public boolean resolvesQuestion() {
            return true;
        }

        @Override
        public LoadedModel read(Source source, ReadOptions options) {
            looks.accept(options);
            return LoadedModel.of(Model.builder()
                    .add("a", "", "b", 1, 7)
                    .add("b", "", "c", 1, 7)
                    .build());
        }
    }

    private static LoadedModel read(ReadOptions options, Consumer<ReadOptions> looks) {
        return ModelFiles.installed().read(new Reader(looks), Source.of("m.f", ""), options);
    }

    @Test
    void anOptionIsNotedUnlessItIsLookedUp() {
        ReadOptions scaled = ReadOptions.defaults().with("scale", "2");
        assertThat(read(scaled, options -> options.withEverything().value("scale"))
                        .notes())
                .isEmpty();
        assertThat(read(scaled, options -> options.peek("scale")).notes())
                .containsExactly(OptionName.of("scale") + " had no effect: it is not used in reading m.f");
        assertThat(read(scaled, options -> options.noteUnused("scale", "nothing pays"))
                        .notes())
                .containsExactly(OptionName.of("scale") + " had no effect: nothing pays");
        assertThat(read(ReadOptions.defaults(), options -> options.noteUnused("scale", "nothing pays"))
                        .notes())
                .isEmpty();
    }

    @Test
    void eachConstantIsAccountedFor() {
        ReadOptions given = ReadOptions.defaults().withConstant("a", "1").withConstant("b", "2");
        assertThat(read(given, options -> options.constant("a")).notes())
                .containsExactly(OptionName.of("const") + " had no effect: nothing in this question uses b");
        assertThat(read(given, options -> options.value("const")).notes()).isEmpty();
    }

    @Test
    void theHostAppliesTheQuestionThatAReaderForgot() {
        LoadedModel loaded = read(ReadOptions.defaults().withTarget("b").withSteps(), options -> {});
        assertThat(loaded.problem()).hasToString("Problem[max steps from a to b, 3 states]");
        assertThat(loaded.notes()).isEmpty();
    }

    @Test
    void aForgottenPropertyIsRefused() {
        assertThatThrownBy(() -> read(ReadOptions.defaults().withProperty("P=? [F true]"), options -> {}))
                .hasMessageContaining(OptionName.of("property") + " does not apply");
    }
}
