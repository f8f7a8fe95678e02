package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The files in {@code second-release} were written by that release, but for {@code pump.csv} and {@code cheap.csv}. Never
 * write them again. A patch costs 2 on average and works half the time; a replacement costs 5, or 3.25 if it is cheap.
 */
class SecondReleaseFilesTest extends CommandFixture {
    @BeforeEach
    void copySavedFiles() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/second-release"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "solve ~ages-table.csv, 2.8",
        "solve ~random-table.csv, 4",
        "evaluate ~pump.csv --policy ~amount-policy.csv, 4.5",
        "evaluate ~cheap.csv --policy ~step-policy.csv --horizon 3, 3.25",
        "evaluate ~random-table.csv --policy ~rounding-policy.csv -k 1, 4.375"
    })
    void modelsAndPoliciesOpen(String command, double mean) {
        Object found = mdp(command + " --json").json("start.raw.0.value");
        assertThat(Double.parseDouble(found.toString())).isCloseTo(mean, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cvar-sweep.csv | --cvar 0.5,0.75 -k 2",
                "horizon-sweep.csv | --horizon 1,2 --correction half-cycle"
            })
    void aSweepIsResumedWithAllItsRows(String file, String options) {
        String saved = read(file);
        assertThat(mdp("sweep ~pump.csv " + options + " --output ~" + file).err())
                .contains("resuming with 2 of 2");
        assertThat(read(file)).isEqualTo(saved);
    }
}
