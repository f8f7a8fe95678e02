package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.app.output.Terminal;

/**
 * Every kind of question, with a counting evaluator, a Java model and Java policies. Each is compiled into a jar, and mdp
 * is started again as named modules with those jars on its module path.
 */
class JavaPluginsTest extends CommandFixture {
    private static final String APP = "org.mdpmoments.app";
    private static final String SHOP = " plugin:shop --const days=5";
    private static final String THRIFTY = SHOP + ",limit=9 --policy plugin:thrifty";

    private static Path jars;
    private static ClassLoader modules;
    private static AtomicInteger calls;

    private boolean onModulePath = true;

    @BeforeAll
    static void buildTheJarsAndStartTheModules() throws Exception {
        Path work = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "plugins");
        jars = Files.createDirectory(work.resolve("jars"));
        List<Path> path = modulesOfMdp();
        String modulePath = path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        for (String sources : List.of(
                "../examples/shop-plugin/src/main", "../examples/patience-plugin/src/main", "src/test/plugins")) {
            buildJar(Path.of(sources), modulePath, Files.createTempDirectory(work, "classes"));
        }
        path.add(jars);
        Configuration resolved = ModuleLayer.boot()
                .configuration()
                .resolveAndBind(ModuleFinder.of(path.toArray(Path[]::new)), ModuleFinder.of(), Set.of(APP));
        ModuleLayer.Controller layer = ModuleLayer.defineModulesWithOneLoader(
                resolved, List.of(ModuleLayer.boot()), ClassLoader.getPlatformClassLoader());
        Module app = layer.layer().findModule(APP).orElseThrow();
        layer.addOpens(app, APP, JavaPluginsTest.class.getModule());
        layer.addOpens(app, Terminal.class.getPackageName(), JavaPluginsTest.class.getModule());
        modules = app.getClassLoader();
        calls = (AtomicInteger) modules.loadClass("org.example.counting.Counting")
                .getField("CALLS")
                .get(null);
    }

    /** The entries of the class path that hold our modules, and those that they require. */
    private static List<Path> modulesOfMdp() {
        Map<String, ModuleReference> all = new HashMap<>();
        for (String name : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path entry = Path.of(name);
            if (name.endsWith(".jar") || Files.exists(entry.resolve("module-info.class"))) {
                ModuleFinder.of(entry)
                        .findAll()
                        .forEach(found -> all.put(found.descriptor().name(), found));
            }
        }
        List<String> wanted = all.keySet().stream()
                .filter(name -> name.startsWith("org.mdpmoments."))
                .collect(Collectors.toList());
        List<Path> path = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            ModuleReference module = all.remove(wanted.get(i));
            if (module != null) {
                path.add(Path.of(module.location().orElseThrow()));
                module.descriptor().requires().forEach(needed -> wanted.add(needed.name()));
            }
        }
        return path;
    }

    private static void buildJar(Path sources, String modulePath, Path classes) throws IOException {
        List<String> compile =
                new ArrayList<>(List.of("-proc:none", "-p", modulePath, "-cp", "", "-d", classes.toString()));
        try (Stream<Path> files = Files.walk(sources)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(compile::add);
        }
        tool("javac", compile);
        List<String> pack = new ArrayList<>(
                List.of("-cf", jars.resolve(classes.getFileName() + ".jar").toString(), "-C", classes.toString(), "."));
        if (Files.exists(sources.resolve("resources"))) {
            pack.addAll(List.of("-C", sources.resolve("resources").toString(), "."));
        }
        tool("jar", pack);
    }

    private static void tool(String name, List<String> arguments) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }

    @Override
    int run(List<String> words, InputStream in, OutputStream out, OutputStream err) {
        if (!onModulePath) {
            return super.run(words, in, out, err);
        }
        try {
            Class<?> terminal = modules.loadClass(Terminal.class.getName());
            Method run =
                    modules.loadClass(Main.class.getName()).getDeclaredMethod("run", List.class, terminal, Map.class);
            run.setAccessible(true);
            Object streams = terminal.getConstructor(
                            InputStream.class, OutputStream.class, OutputStream.class, boolean.class)
                    .newInstance(in, out, err, false);
            return (Integer) run.invoke(null, words, streams, Map.of());
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private Result counted(int exit, String line) {
        calls.set(0);
        Result result = mdp(exit, line + " --evaluator counting --json");
        assertThat(calls).as("calls of the evaluator in: %s", line).hasPositiveValue();
        return result;
    }

    /** The built-in engines give the same number another way: layer by layer, with no call of the evaluator. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -k 3                                       | start.raw.2
            --discount 0.9 --horizon 4                 | start.raw.1
            --horizon 3                                | start.raw.1
            --chance-of <=15                           | objective
            --cvar 0.2                                 | objective
            --likeliest                                | start.raw.1
            --property Rmin=?[F"target"]               | start.raw.1
            --property Pmax=?[F(items=3&day=2)]        | objective
            --property Pmax=?[F<=3(items=3)]           | objective
            """)
    void theEvaluatorAnswersAndIsNamed(String question, String number) {
        for (String line : List.of("solve" + SHOP + " " + question, "evaluate" + THRIFTY + " " + question)) {
            Result result = counted(0, line);
            assertThat(result.json("evaluator")).as(line).isEqualTo("counting");
            assertThat(result.number(number + ".value"))
                    .as(line)
                    .isCloseTo(mdp(line + " --evaluator exact --json").number(number + ".value"), within(1e-9));
        }
    }

    @Test
    void underADiscountItAnswersOrANoteSaysWhoDid() {
        assertThat(counted(0, "solve" + SHOP + " --discount 0.9").json("evaluator"))
                .isEqualTo("counting");
        calls.set(0);
        Result result = mdp("evaluate" + THRIFTY + " --discount 0.9 --evaluator counting --json");
        if (calls.get() > 0) {
            assertThat(result.json("evaluator")).isEqualTo("counting");
        } else {
            assertThat(result.err()).contains("'counting' was not used", "'" + result.json("evaluator") + "' answered");
        }
    }

    @Test
    void theOtherCommandsUseItToo() {
        for (String line : List.of(
                "distribution" + THRIFTY + " --at 15",
                "frontier" + SHOP,
                "simulate" + SHOP + " --runs 100 --seed 1",
                "simulate" + THRIFTY + " --runs 100 --seed 1 --tail 20")) {
            assertThat(counted(0, line).json("evaluator")).as(line).isEqualTo("counting");
        }
        assertThat(counted(1, "audit" + THRIFTY).number("optimalUpTo")).isZero();
        Result validated = counted(0, "validate" + THRIFTY + " --cvar 0.2 --runs 1e4 --seed 1 --report ~shop.html");
        assertThat(validated.json("evaluator")).isEqualTo("counting");
        assertThat(validated.json("verdict")).isEqualTo("agree");
        assertThat(read("shop.html")).contains("plugin:shop", "counting");
    }

    /** In one day an order costs 9, and waiting loses one sale, worth 5, on average. */
    @Test
    void aSweepVariesTheParametersOfModelAndPolicy() {
        Result swept =
                counted(0, "sweep plugin:shop --const days=1,2,limit=-1,0 --policy plugin:thrifty --report ~s.html");
        assertThat(swept.out()).contains("counting");
        assertThat(mdp("sweep plugin:shop --const days=1,2,limit=-1,0 --policy plugin:thrifty -k 1")
                        .out()
                        .lines()
                        .skip(1))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("1,-1,finite,5"),
                        row -> assertThat(row).startsWith("1,0,finite,9"),
                        row -> assertThat(row).startsWith("2,-1,finite,10"),
                        row -> assertThat(row).startsWith("2,0,finite,9"));
    }

    @Test
    void aModelAndItsSavedPolicyLeaveAsFiles() {
        mdp("convert" + SHOP + " ~shop.csv");
        Result best = mdp("solve" + SHOP + " --cvar 0.2 --policy-out ~best.csv --evaluator exact --json");
        for (String line : List.of("evaluate" + SHOP + " --policy ~best.csv", "solve ~shop.csv")) {
            assertThat(mdp(line + " --cvar 0.2 --evaluator exact --json").json("objective.exact"))
                    .isNotNull()
                    .isEqualTo(best.json("objective.exact"));
        }
        assertThat(mdp("check" + SHOP + " --json").json("assumptionA.holds")).isEqualTo(true);
    }

    /** With a limit of 0: one reseal for 200, then a swap, or a new pump if it seized. */
    @Test
    void aPolicyFollowsAModelFromAFile() {
        Result result = counted(0, "evaluate ../examples/pump.csv --policy plugin:patience --const limit=0");
        assertThat(result.number("start.raw.0.value")).isCloseTo(200 + 0.5 * 760 / 0.95 + 0.1 * 2600, within(1e-9));
        assertThat(refusal("evaluate ../examples/pump.csv --policy plugin:thrifty"))
                .contains("Stock are needed");
    }

    /** It is paid 1 if the first jump comes after time 1. */
    @Test
    void aPolicyThatReadsTheClockIsOnlySimulated() {
        write("two.csv", "state,action,next,rate,reward\na,go,b,1,0\nb,slow,end,1,0\nb,fast,end,2,1\n");
        Result result = mdp("validate ~two.csv --policy plugin:watchful --time-limit 3 --runs 20000 --seed 1 --json");
        assertThat(result.json("verdict")).isEqualTo("inconclusive");
        assertThat(result.number("simulation.raw.0.value")).isCloseTo(Math.exp(-1), within(0.015));
        assertThat(result.err()).contains("--time-limit had no effect");
    }

    /** Two tries at a lift and then the cab: 3, 5 or 15, with the chances 1/2, 1/4 and 1/4. */
    @Test
    void aPolicyOverRecordsTakesAFirstReturn() {
        String asked = " plugin:way-back --target Place[at=0] --first-return --policy plugin:way-back --json";
        assertThat(mdp("evaluate" + asked).number("start.raw.0.value")).isCloseTo(6.5, within(1e-9));
        assertThat(mdp("validate" + asked + " --runs 1e4 --seed 1").json("verdict"))
                .isEqualTo("agree");
    }

    @Test
    void aPluginsPolicyIsSavedAsItsRulesOrTheFlagIsRefused() {
        assertThat(mdp("distribution" + THRIFTY + " --policy-out ~rules.csv").err())
                .contains("only in this question");
        String exactly = " --evaluator exact --json";
        assertThat(mdp("evaluate" + SHOP + " --policy ~rules.csv" + exactly).json("start.raw"))
                .isEqualTo(mdp("evaluate" + THRIFTY + exactly).json("start.raw"));
        for (String command : List.of("evaluate", "simulate", "validate")) {
            assertThat(refusal(command + THRIFTY + " --policy-out ~none.csv")).contains("--policy-out");
        }
    }

    @Test
    void aFlagIsUsedRefusedOrNotedOnAModelWithoutEnd() {
        String model = " plugin:stubborn-fault --max-states 500";
        assertThat(mdp("solve ~pump.csv --threads 2").err()).contains("--threads had no effect");
        Result solved = mdp("solve" + model + " --runs 100 --threads 2");
        assertThat(solved.err()).containsOnlyOnce("--runs had no effect").containsOnlyOnce("--threads had no effect");
        assertThat(solved.out()).doesNotContain("Simulated");
        assertThat(mdp("evaluate" + model + " --policy plugin:overhaul --all-states")
                        .err())
                .contains("--all-states had no effect");
        assertThat(mdp(4, "simulate" + model + " --runs 1000 --seed 1 --step-limit 1")
                        .out())
                .contains("Simulated");
        for (String flag : List.of(
                "--target target",
                "--steps",
                "--first-return",
                "--discount 0.9",
                "--tail 3",
                "--all-orders",
                "--give-up 1%",
                "--policy-out ~p.csv",
                "--report ~r.html",
                "--output ~o.csv",
                "--runner threads")) {
            assertThat(mdp(4, "solve" + model + " " + flag).err()).contains("cannot take " + flag.split(" ", -1)[0]);
        }
    }

    @Test
    void slipsAreRefusedByName() {
        assertThat(refusal("solve plugin:shpo")).contains("unknown model plugin 'shpo'", "shop");
        assertThat(refusal("evaluate plugin:shop --policy plugin:thirfty")).contains("thrifty");
        assertThat(refusal("solve plugin:shop --const limit=3")).contains("unknown parameter 'limit'", "days");
        assertThat(refusal("solve plugin:shop --const dayz=3 --property Pmax=?[F\"target\"]"))
                .contains("dayz");
        assertThat(refusal("solve plugin:shop --const days=0")).contains("days must be a whole number");
        assertThat(refusal("solve" + SHOP + " --target nowhere")).contains("nowhere");
        assertThat(refusal("solve" + SHOP + " --missing-mass exit")).contains("--missing-mass does not apply");
        assertThat(mdp("evaluate" + THRIFTY + " --policy-sheet 2 --steps").err())
                .contains("--policy-sheet had no effect", "the amount that plugin:thrifty sees is the steps");
    }

    @Test
    void theyAreListedAndAlsoLoadFromAFolderOnTheClassPath() {
        Result named = mdp("plugins --json");
        assertThat(named.json("models.0.module")).isEqualTo("org.example.shop");
        assertThat(named.json("models.0.supports.0")).isEqualTo("days=30 (the length of the season)");
        assertThat(named.json("policies.1.id")).isEqualTo("thrifty");
        assertThat(named.json("engines.0.id")).isNotNull();
        Object mean = mdp("evaluate" + THRIFTY + " --json").json("start.raw.0.value");
        onModulePath = false;
        assertThat(refusal("evaluate" + THRIFTY)).contains("unknown model plugin");
        assertThat(mdp("evaluate" + THRIFTY + " --json --plugins " + jars).json("start.raw.0.value"))
                .isEqualTo(mean);
    }

    /** Overhauls of 5 each work three times in four. */
    @Test
    void aModelWithoutEndIsTruncatedOrSimulated() {
        String model = " plugin:stubborn-fault --const overhaulCost=5 --max-states 500";
        Result evaluated = mdp("evaluate" + model + " --policy plugin:overhaul --json");
        assertThat(evaluated.json("guarantee")).isEqualTo("bounded");
        assertThat(evaluated.number("start.raw.0.value")).isCloseTo(20.0 / 3, within(1e-5));
        assertThat(mdp("simulate" + model + " --policy plugin:overhaul --runs 1e4 --seed 1 --json")
                        .number("simulation.raw.0.value"))
                .isCloseTo(20.0 / 3, within(0.2));
        assertThat(mdp("solve" + model + " --json").out())
                .isEqualTo(mdp("countable stubborn-fault --set overhaulCost=4 --set overhaulCost=5 --json")
                        .out());
        assertThat(refusal("evaluate" + model + " --policy plugin:patience")).contains("can only be simulated");
        assertThat(mdp(4, "solve" + model + " --cvar 0.1").err())
                .contains("more than 500 states", "cannot take --cvar");
        assertThat(mdp(4, "solve plugin:stubborn-fault --max-states 5").err()).contains("--max-states raises it");
    }
}
