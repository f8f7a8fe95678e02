package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.tests.Checks.assertEncloses;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.Rational;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** What the README shows is what the code and the examples do. */
class ReadmeTest {
    private static final Path ROOT = Path.of("..");

    private static String fromReadme(String pattern) throws IOException {
        Matcher matcher = Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("README.md")).replace("\r", ""));
        assertThat(matcher.find()).isTrue();
        return matcher.group(1);
    }

    private static Problem example(String name) {
        return ModelFiles.installed()
                .read(ROOT.resolve("examples").resolve(name))
                .problem();
    }

    @Test
    void theJavaSnippetCompilesAndPrintsWhatIsClaimed(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Gamble.java"), fromReadme("```java\n(.*?)```"));
        Path errors = folder.resolve("errors");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(errors.toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
        assertThat(printed.strip()).isEqualTo(fromReadme("It prints `(.*?)`"));
    }

    @Test
    void thePumpsTwoPoliciesHaveOneMeanAndTheStatedRisks() throws IOException {
        Problem pump = example("pump.csv");
        Solution best = Solver.auto().solve(pump);
        Policy reseal = Policy.builder(pump.model())
                .choose("leaking", "reseal")
                .choose("seized", "rebuild")
                .build();
        Moments risky = Solver.auto().evaluate(pump, reseal).start();
        assertThat(best.policy().action("leaking")).contains("swap");
        assertEncloses(best.start().mean(), Rational.of(800));
        assertEncloses(risky.mean(), Rational.of(800));
        assertThat(Math.round(risky.standardDeviation())).hasToString(fromReadme("standard deviation of (\\d+)"));
    }

    @Test
    void inPigRollingAtTwentyIsAFairBetThatTheVarianceTurnsDown() {
        Problem pig = example("pig.csv");
        Solution best = Solver.auto().solve(pig);
        assertThat(best.policy().action("19")).contains("roll");
        assertThat(best.policy().action("20")).contains("hold");
        assertThat(best.decidedAt(pig.model().state("20"))).hasValue(2);
    }
}
