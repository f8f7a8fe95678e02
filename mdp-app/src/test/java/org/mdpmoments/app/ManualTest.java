package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands work and print what it shows, and its links lead somewhere. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern EXCERPT =
            Pattern.compile("\\[(examples/[\\w-]+\\.csv)][^`]*```csv\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static String text(Path file) throws IOException {
        return Files.readString(file).replace("\r", "");
    }

    /** A page's commands run in order, so one may read what another wrote. */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsPrintWhatIsShown(Path page) throws IOException {
        boolean isGuide = page.endsWith("README.md") || page.getParent().endsWith("guides");
        List<ShownCommand> commands = ShownCommand.in(text(page));
        if (isGuide) {
            assertThat(commands).isNotEmpty();
        }
        // The other pages also show forms such as MODEL, and plugins that must first be built.
        commands.stream()
                .filter(command -> isGuide || needsOnlyExamples(command.arguments()))
                .forEach(command -> command.check(folder));
    }

    private static boolean needsOnlyExamples(String arguments) {
        return arguments.contains(" examples/") && !arguments.contains("--plugins") && !arguments.endsWith(" lu");
    }

    @ParameterizedTest
    @CsvSource({"python, python3, -c, import pandas", "r, Rscript, -e, library(jsonlite)"})
    @DisabledOnOs(OS.WINDOWS)
    void scriptsGetADataFrame(String language, String usual, String flag, String imports) throws Exception {
        String interpreter = System.getenv().getOrDefault("MDP_TEST_" + language.toUpperCase(Locale.ROOT), usual);
        assumeTrue(succeeds(interpreter, flag, imports), interpreter + " cannot run: " + imports);
        Matcher script = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(text(ROOT.resolve("docs/guides/python-and-r.md")));
        assertThat(script.find()).isTrue();
        Files.writeString(folder.resolve("script"), script.group(1));
        Path examples = Files.createDirectory(folder.resolve("examples"));
        Files.copy(ROOT.resolve("examples/pump.csv"), examples.resolve("pump.csv"));
        Path launcher = Files.writeString(
                folder.resolve("mdp"), "#!/bin/sh\nexec \"$TEST_JAVA\" " + Main.class.getName() + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();

        boolean succeeded = succeeds(interpreter, "script");

        String printed = text(folder.resolve("printed"));
        assertThat(succeeded).as(printed).isTrue();
        assertThat(printed).containsPattern("leaking +swap +800\\S* +178\\.885").contains("32000");
        assertThat(folder.resolve("curve.csv")).isNotEmptyFile();
    }

    /** Runs a program in the folder, which is first on its PATH. What it prints goes to the file {@code printed}. */
    private boolean succeeds(String... command) throws InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("printed").toFile());
        Map<String, String> environment = builder.environment();
        environment.put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        environment.put(
                "TEST_JAVA",
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        environment.put(
                "CLASSPATH",
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", ""));
        Process process;
        try {
            process = builder.start();
        } catch (IOException notInstalled) {
            return false;
        }
        try {
            return process.waitFor(2, TimeUnit.MINUTES) && process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aWrongNumberAnUnmarkedCutAndAMissingFileAreCaught() {
        String pump = "solve examples/pump.csv";
        new ShownCommand(pump, "...\nmean 800\n...").check(folder);
        for (ShownCommand wrong : List.of(
                new ShownCommand(pump, "...\nmean 80\n..."),
                new ShownCommand(pump, "...\nmean 800"),
                new ShownCommand("solve absent.csv", ""))) {
            assertThatThrownBy(() -> wrong.check(folder)).isInstanceOf(AssertionError.class);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void excerptsComeFromTheExampleThatTheyFollow(Path page) throws IOException {
        for (Matcher excerpt = EXCERPT.matcher(text(page)); excerpt.find(); ) {
            assertThat(text(ROOT.resolve(excerpt.group(1)))).contains(excerpt.group(2));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void relativeLinksResolve(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (Matcher link = RELATIVE_LINK.matcher(text(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            if (!Files.exists(target)
                    || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                broken.add(link.group());
            }
        }
        assertThat(broken).as("broken links in %s", page).isEmpty();
    }

    /** The anchors that GitHub makes of a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return text(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
                .toList();
    }
}
