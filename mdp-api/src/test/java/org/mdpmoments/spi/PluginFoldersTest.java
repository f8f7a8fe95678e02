package org.mdpmoments.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;

/** Builds real jars, and loads them with this library as a module and on the class path. */
class PluginFoldersTest {
    private static final String EVALUATOR = "org.mdpmoments.spi.Evaluator";

    @TempDir
    static Path work;

    private static Path folder;
    private static final List<Path> HOST = new ArrayList<>();

    @BeforeAll
    static void buildPlugins() throws Exception {
        for (Class<?> type : List.of(
                Plugins.class,
                InputException.class,
                NullMarked.class,
                Class.forName("org.slf4j.Logger"),
                Class.forName("org.tukaani.xz.XZ"))) {
            HOST.add(Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        folder = Files.createDirectories(work.resolve("my plugins"));
        plugin(folder, "good", "\"good\"", "", "");
        plugin(folder, "twin", "\"good\"", "", "");
        plugin(folder, "reserved", "\"auto\"", "", "");
        plugin(
                folder,
                "crash",
                "\"crash\"",
                "static { if (true) throw new IllegalStateException(\"no licence\"); }",
                "");
        Files.writeString(folder.resolve("torn.jar"), "not a zip file");
        Files.writeString(folder.resolve("README.txt"), "not a jar");

        // Two plugins bring different versions of one library, and a third forgets it.
        for (String name : List.of("red", "blue")) {
            Path own = Files.createDirectories(folder.resolve(name));
            Path library = jar(
                    own.resolve("paint.jar"),
                    List.of(),
                    "module paint { exports paint; }",
                    "package paint; public class P { public static String colour() { return \"" + name + "\"; } }");
            plugin(own, name, "paint.P.colour()", "", "requires paint;", library);
            Files.copy(HOST.get(1), own.resolve("jspecify.jar"));
        }
        plugin(folder, "lonely", "paint.P.colour()", "", "requires paint;", folder.resolve("red/paint.jar"));
        Files.copy(folder.resolve("red/paint.jar"), folder.resolve("stray.jar"));

        Path otherApi = work.resolve("other.jar");
        jar(
                otherApi,
                List.of(),
                "module org.mdpmoments.api { exports org.mdpmoments.spi; }",
                "package org.mdpmoments.spi; public interface Evaluator { String id(); }");
        String outdated =
                "package %s; public class P implements " + EVALUATOR + " { public String id() { return \"x\"; } }";
        jar(folder.resolve("future.jar"), List.of(otherApi), moduleInfo("future", ""), outdated.formatted("future"));
        jar(folder.resolve("plain.jar"), List.of(otherApi), "", outdated.formatted("plain"));
    }

    private static String moduleInfo(String name, String requires) {
        return "module %s { requires org.mdpmoments.api; %s provides %s with %1$s.P; }"
                .formatted(name, requires, EVALUATOR);
    }

    private static void plugin(Path into, String name, String id, String body, String requires, Path... libraries)
            throws IOException {
        String source = """
                package %s;
                import org.mdpmoments.spi.*;
                public class P implements Evaluator {
                    public String id() { return %s; }
                    public MomentTable evaluate(PassageModel chain, Request request) { return null; }
                    %s
                }""".formatted(name, id, body);
        List<Path> path = Stream.concat(HOST.stream(), Stream.of(libraries)).toList();
        jar(into.resolve(name + ".jar"), path, moduleInfo(name, requires), source);
    }

    private static Path jar(Path jar, List<Path> path, String moduleInfo, String source) throws IOException {
        Path sources = Files.createTempDirectory(work, "sources");
        Path classes = Files.createTempDirectory(work, "classes");
        String joined = path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
        if (moduleInfo.isEmpty()) {
            arguments.addAll(List.of("-cp", joined));
        } else {
            arguments.addAll(List.of(
                    "-cp", "", "-p", joined.isEmpty() ? sources.resolve("none").toString() : joined));
            arguments.addAll(List.of("--module-version", "99.1"));
            arguments.add(Files.writeString(sources.resolve("module-info.java"), moduleInfo)
                    .toString());
        }
        String file = source.contains("class P") ? "P.java" : "Evaluator.java";
        arguments.add(Files.writeString(sources.resolve(file), source).toString());
        run("javac", arguments.toArray(String[]::new));
        if (source.contains("implements")) {
            Path services = Files.createDirectories(classes.resolve("META-INF/services"));
            Files.writeString(services.resolve(EVALUATOR), source.substring(8, source.indexOf(';')) + ".P");
        }
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    /** What {@code describe} says of the evaluators, from a copy of this library in a module layer or from this one. */
    private static String described(boolean asModule, List<String> problems) throws ReflectiveOperationException {
        ClassLoader loader = Plugins.class.getClassLoader();
        if (asModule) {
            ModuleFinder finder = ModuleFinder.of(HOST.toArray(Path[]::new));
            ModuleLayer boot = ModuleLayer.boot();
            loader = boot.defineModulesWithOneLoader(
                            boot.configuration().resolve(finder, ModuleFinder.of(), Set.of("org.mdpmoments.api")),
                            ClassLoader.getPlatformClassLoader())
                    .findLoader("org.mdpmoments.api");
        }
        Class<?> type = loader.loadClass(Plugins.class.getName());
        Object plugins = type.getMethod("withFolders", List.class, Consumer.class)
                .invoke(null, List.of(folder, folder.resolve(".")), (Consumer<String>) problems::add);
        return type.getMethod("describe", Class.class)
                .invoke(plugins, loader.loadClass(EVALUATOR))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void loadsTheSoundPluginsAndReportsEachOfTheOthers(boolean asModule) throws ReflectiveOperationException {
        List<String> problems = new ArrayList<>();
        assertThat(described(asModule, problems))
                .contains("id=good, module=good, version=99.1", "id=red, module=red", "id=blue, module=blue")
                .doesNotContain("twin", "reserved", "crash", "lonely", "future", "plain");
        assertThat(problems).hasSize(8);
        assertReported(problems, "twin.jar", "two plugins have the id 'good': good.P and twin.P");
        assertReported(problems, "reserved.jar", "reserved id 'auto'");
        assertReported(problems, "crash.jar", "no licence");
        assertReported(problems, "torn.jar", "the plugin is left out");
        assertReported(problems, "lonely.jar", asModule ? "needs the module paint" : "needs the class paint/P");
        assertReported(problems, "stray.jar", "provides no service");
        assertReported(problems, "future.jar", "was built for mdp-moments 99.1");
        assertReported(problems, "plain.jar", "lacks Evaluator.evaluate");
    }

    private static void assertReported(List<String> problems, String jar, String cause) {
        assertThat(problems)
                .anyMatch(problem -> problem.startsWith(folder.resolve(jar) + ":") && problem.contains(cause));
    }

    @Test
    void anUnknownEvaluatorListsTheKnownOnesAndAuto() {
        Plugins plugins = Plugins.withFolders(List.of(folder), problem -> {});
        assertThatThrownBy(() -> plugins.get(Evaluator.class, "god"))
                .hasMessageStartingWith("unknown evaluator 'god'; available: good, ")
                .hasMessageContaining("auto");
    }

    @Test
    void nothingStandsForTheWorkingDirectory() {
        String separator = File.pathSeparator;
        assertThat(Plugins.folders(separator + "a" + separator + separator + "b" + separator))
                .containsExactly(Path.of("a"), Path.of("b"));
        List<String> problems = new ArrayList<>();
        assertThat(Plugins.folders("")).isEmpty();
        Plugins.withFolders(List.of(Path.of(""), work.resolve("absent")), problems::add);
        assertThat(problems).hasSize(2).allMatch(problem -> problem.endsWith("is not a folder"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1.0, 0.1.7, true",
        "0.1.0, 0.2.0, true",
        "0.1.0-SNAPSHOT, 0.1.0, true",
        "1.9, 1.10.0, true",
        "1.10, 1.9.0, true",
        "1, 2.0.0, true",
        "10.0, 9.1, false"
    })
    void refusesOnlyALaterMajorVersion(String builtFor, String ours, boolean compatible) {
        assertThat(PluginLayer.isCompatible(builtFor, ours)).isEqualTo(compatible);
    }
}
