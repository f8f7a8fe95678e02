package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.Plugins;

/** Every option that a format offers, on every reader and layout, changes the answer, is refused, or is noted. */
class EveryOptionTest extends CommandFixture {
    /** Values that cannot mean what the sample files say already; any other option gets a word that is no value. */
    private static final Map<String, String> VALUES = Map.of(
            "missing-mass", "exit",
            "matrix", "rates",
            "const", "unheard=1",
            "property", "T=? [F false]",
            "model-type", "ctmc",
            "max-states", "1",
            "axes", "S,A,S",
            "columns", "state=next,next=state",
            "where", "state=b");

    private static final List<String> RULES_FOR_ROWS = List.of("missing-mass", "counts");

    private final ModelFiles files = ModelFiles.installed();

    @BeforeEach
    void writeSamples() throws IOException {
        SampleFiles.writeTo(this);
    }

    private ReadOptions with(ReadOptions options, FormatOption option) {
        String file = folder.resolve(option.name().equals("props") ? "m.props" : "absent")
                .toString();
        return options.with(
                option.name(),
                option.isFlag()
                        ? "true"
                        : option.valueLabel().startsWith("FILE")
                                ? file
                                : VALUES.getOrDefault(option.name(), "unheard"));
    }

    /** All that an answer can depend on. */
    private static String content(Problem problem) {
        Model model = problem.model();
        List<Object> parts = new ArrayList<>(List.of(problem, problem.start(), model.holdingTimePool()));
        for (int branch = 0; branch < model.branchCount(); branch++) {
            parts.add(List.of(
                    model.stateName(model.successor(branch)),
                    model.probability(branch),
                    problem.reward().reward(branch)));
        }
        return parts.toString();
    }

    private static boolean names(List<String> notes, String option) {
        return notes.stream()
                .anyMatch(note -> OptionName.asFlags(note, text -> text).contains("--" + option));
    }

    @ParameterizedTest
    @CsvSource({
        "m.prism, done", "m.jani, x=2", "m.tra, done", "m.pexp, done", "m.drn, done", "m.umb, done", "rows.csv, b",
        "rates.csv, c", "aged.csv, b", "matrix.csv, b", "seen.csv, b", "paths.csv, b", "m.mtx, 2", "lists.json, 1",
        "objects.json, b", "gym.json, 1", "m.npy, 2", "m.npz, 2", "m.mat, 3"
    })
    void noOptionOfAModelIsDroppedInSilence(String name, String target) {
        Path file = folder.resolve(name);
        ReadOptions usual = ReadOptions.defaults().withTarget(target);
        LoadedModel plain = files.read(file, usual);
        Map<String, ReadOptions> changes = new LinkedHashMap<>();
        Plugins.installed().all(ModelReader.class).stream()
                .flatMap(reader -> reader.options().stream())
                .forEach(option -> changes.put(
                        option.name(),
                        with(option.name().equals("property") ? ReadOptions.defaults() : usual, option)));
        changes.put("target", usual.withTarget("unheard"));
        changes.put("reward", usual.withReward("unheard"));
        List<String> dropped = new ArrayList<>();
        changes.forEach((option, options) -> {
            try {
                LoadedModel changed = files.read(file, options);
                List<String> notes = new ArrayList<>(changed.notes());
                notes.removeAll(plain.notes());
                if (content(changed.problem()).equals(content(plain.problem())) && !names(notes, option)) {
                    dropped.add(option);
                }
            } catch (InputException | LimitException refused) {
                assertThat(refused).message().isNotBlank();
            }
        });
        assertThat(changes).hasSizeGreaterThan(20);
        // These are applied and agree with the file; the next test gives the first two something to change.
        dropped.removeAll(name.equals("rates.csv") ? List.of("matrix") : RULES_FOR_ROWS);
        assertThat(dropped).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.csv", "aged.csv", "matrix.csv", "m.mtx", "lists.json", "objects.json", "gym.json"})
    void aRuleForRowsDecidesOneThatMissesItsSum(String name) {
        write(name, read(name).replace("0.5", "0.25").replace("1/2", "1/4"));
        assertThat(refusal("solve ~" + name)).contains("--missing-mass");
        String counted = mdp("solve ~" + name + " --counts --discount 0.5").out();
        assertThat(mdp("solve ~" + name + " --missing-mass stay --discount 0.5").out())
                .isNotEqualTo(counted);
    }

    @Test
    void norIsOneOfAPolicy() {
        Model model = files.read(folder.resolve("pump.csv")).model();
        List<String> dropped = new ArrayList<>();
        for (FormatOption option :
                Plugins.installed().all(PolicyFormat.class).get(0).options()) {
            List<String> notes = new ArrayList<>();
            try {
                files.readPolicy(
                        Source.of(folder.resolve("gamble.csv")),
                        model,
                        with(ReadOptions.defaults(), option),
                        notes::add);
                if (!names(notes, option.name())) {
                    dropped.add(option.name());
                }
            } catch (InputException refused) {
                assertThat(refused).message().isNotBlank();
            }
        }
        assertThat(dropped).isEmpty();
    }
}
