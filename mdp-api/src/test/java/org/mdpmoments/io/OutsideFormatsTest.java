package org.mdpmoments.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.example.OutsideFormats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.spi.Plugins;

/** What the host does for outside formats, and what it keeps them from doing. */
public class OutsideFormatsTest {
    private static final Source SIMPLE = Source.of("m.simple", "");

    private final List<String> problems = new ArrayList<>();
    private final ModelFiles files = new ModelFiles(Plugins.withFolders(List.of(), problems::add));
    private final ReadOptions none = ReadOptions.defaults();

    /** Counts as ours by its package. Its id comes last, so that no order by id could pick it. */
    public static final class BuiltIn extends OutsideFormats.Simple {
        @Override
        public String id() {
            return "zzz";
        }

        @Override
        public List<String> extensions() {
            return List.of("shared");
        }
    }

    @Test
    void theHostAppliesTheTargetAndTheSteps() {
        Problem problem = files.read(SIMPLE, none.withTarget("b").withSteps()).problem();
        assertThat(problem.target().stream()).containsExactly(problem.model().state("b"));
        assertThat(problem.reward().reward(0)).isEqualTo(Reward.TIME);
        assertThat(files.read(SIMPLE, none.withTarget("b, c"))
                        .problem()
                        .target()
                        .cardinality())
                .isEqualTo(2);
    }

    @Test
    void aNameThatTheModelLacksIsRefused() {
        assertThatThrownBy(() -> files.read(SIMPLE, none.withTarget("d")))
                .hasMessageStartingWith("m.simple: unknown target 'd'");
        assertThatThrownBy(() -> files.read(SIMPLE, none.withReward("fun"))).hasMessageContaining("'fun'");
        assertThatThrownBy(() -> files.read(SIMPLE, none.withConstant("N", "1")))
                .hasMessageContaining(OptionName.of("const") + " does not apply");
    }

    @Test
    void anOlderReaderKeepsItsOwnTargetsAndHasItsFilesRecorded() {
        FileRecord record = new FileRecord();
        Problem problem = files.recordingIn(record)
                .read(Source.of("m.older", ""), none.withTarget("at b"))
                .problem();
        assertThat(problem.target().stream()).containsExactly(problem.model().state("b"));
        assertThat(record.inputs()).containsExactly(Path.of("older.side"));
    }

    @Test
    void aPluginThatThrowsIsNamedAndPassedOver() {
        assertThat(files.read(Source.of("m.shared", ""), none).notes())
                .singleElement()
                .asString()
                .contains("'Touchy'", "bad mood");
        assertThat(problems).singleElement().asString().contains("Nameless", "no name yet");
    }

    @Test
    void anOutsideWriterTakesASharedEndingOnlyWhenNamed(@TempDir Path folder) {
        Path file = folder.resolve("m.shared");
        files.write(files.read(SIMPLE, none), file);
        assertThat(file).hasContent("zzz");
        files.write(files.read(SIMPLE, none), file, "Simple");
        assertThat(file).hasContent("Simple");
    }
}
