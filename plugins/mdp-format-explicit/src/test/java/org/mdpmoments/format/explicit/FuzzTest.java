package org.mdpmoments.format.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** Damaged input gives a model or an InputException, and nothing else. */
class FuzzTest {
    private static final int ROUNDS = 400;
    private static final List<String> PIECES = List.of(
            "0",
            "1",
            "-1",
            "7",
            "2147483646",
            "1/0",
            "1e9999",
            " ",
            "\n",
            ":",
            "[",
            "]",
            "(",
            ")",
            "\"",
            "#",
            "!",
            "*",
            ",",
            "=",
            "&",
            "{",
            "}",
            "null",
            "//",
            "@model",
            "state ",
            "action ",
            "# Labels\n",
            "# State rewards\n",
            "\0",
            "\u00FF");

    private final Random random = new Random(20_260_101);

    @TempDir
    Path folder;

    private byte[] damage(byte[] original, boolean keepLength) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            if (keepLength) {
                text.setCharAt(at, (char) (random.nextBoolean() ? random.nextInt(4) : random.nextInt(256)));
            } else {
                text.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    @FunctionalInterface
    private interface Attempt {
        LoadedModel read() throws IOException;
    }

    private static void survives(Attempt attempt) throws IOException {
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            try {
                Model model = attempt.read().model();
                assertThat(model.state(model.stateName(model.stateCount() - 1))).isEqualTo(model.stateCount() - 1);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }

    private Path written(String name, RandomModels.Kind kind, long seed) {
        Problem problem = new RandomModels(seed, kind, RandomModels.Rewards.BY_CHOICE).problem();
        Fixtures.FILES.write(Fixtures.loaded(problem), folder.resolve(name));
        return folder.resolve(name);
    }

    private void survivesText(String format, List<byte[]> samples) throws IOException {
        ReadOptions options = Fixtures.NONE.withFormat(format).withEverything();
        survives(() -> Fixtures.read(damage(samples.get(random.nextInt(samples.size())), false), options));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void transitions() throws IOException {
        survivesText(
                "tra",
                List.of(
                        Files.readAllBytes(written("a.pexp", RandomModels.Kind.MDP, 1)),
                        Files.readAllBytes(written("b.pexp", RandomModels.Kind.CTMC, 2)),
                        bytes("2 2 3\n0 0.5:0 0.5:1 a\n1 1:1\n# Transition rewards\n2 2 1\n0 3:1\n1\n"),
                        bytes("ma\n0 !\n* 1 2\n1 a\n* 0 1\n# Labels\n#DECLARATION\ninit\n#END\n0 init\n")));
    }

    @Test
    void drn() throws IOException {
        survivesText(
                "drn",
                List.of(
                        bytes(DrnReaderTest.AUTOMATON),
                        Files.readAllBytes(written("a.drn", RandomModels.Kind.CTMC, 3))));
    }

    @ParameterizedTest
    @CsvSource({"MDP, 4", "AUTOMATON, 5"})
    void umb(RandomModels.Kind kind, long seed) throws IOException {
        Map<String, byte[]> files = Fixtures.untar(written("a.umb", kind, seed));
        List<String> names = List.copyOf(files.keySet());
        ReadOptions options = Fixtures.NONE.withFormat("umb").withEverything();
        survives(() -> {
            Map<String, byte[]> damaged = new LinkedHashMap<>(files);
            String name = names.get(random.nextBoolean() ? 0 : random.nextInt(names.size()));
            int how = random.nextInt(8);
            damaged.put(name, how < 2 ? files.get(name) : damage(files.get(name), name.endsWith(".bin")));
            damaged.remove(how == 0 ? name : "");
            return Fixtures.read(how == 1 ? damage(Fixtures.tar(damaged), true) : Fixtures.tar(damaged), options);
        });
    }

    @Test
    void targets() throws IOException {
        survives(() -> Fixtures.read(
                "m.drn",
                DrnReaderTest.AUTOMATON,
                Fixtures.NONE.withTarget(new String(
                        damage(bytes("!(x/2 >= -1 ? on : \"goal\") | mod(x, 7) = 1"), false),
                        StandardCharsets.ISO_8859_1))));
    }
}
