package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.sweep.SweepGrids;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Model;

/**
 * Damaged files give a model, an InputException or a LimitException, and nothing else. The modules of the languages and
 * of the explicit formats fuzz their grammars more deeply. {@code -Dfuzz.rounds} and {@code -Dfuzz.seed} search further.
 */
class ParserFuzzTest extends CommandFixture {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 100);
    private static final List<String> PIECES = List.of(
            "0~1~-1~7~2147483648~1/0~1e999~1e-999~NaN~.~-~e~ ~\n~\r~\t~:~;~,~=~[~]~(~)~{~}~\"~'~#~%~!~*~null~true~\0~\1~\u00FF~\u00EF\u00BB\u00BF"
                    .split("~"));
    private static final String SWEEP =
            "sweep ~stages.prism -k 2 --const N=1:2,p=0.5,2 --target done --output ~out.csv";

    private final Random random = new Random(Long.getLong("fuzz.seed", 1997));

    @BeforeEach
    void writeSamples() throws IOException {
        SampleFiles.writeTo(this);
    }

    private byte[] damage(byte[] original) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int from = random.nextInt(text.length());
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + 1 + random.nextInt(8));
                case 2 -> text.insert(at, text.substring(from, Math.min(text.length(), from + random.nextInt(30))));
                case 3, 4 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
                default -> text.replace(at, at + random.nextInt(2), PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private interface Packing {
        byte[] of(byte[] bytes) throws IOException;
    }

    private void fuzz(byte[] whole, Packing packing, String damaged, String model, ReadOptions options)
            throws IOException {
        ModelFiles files = ModelFiles.installed();
        int refused = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            byte[] bytes = round == 0 ? whole : damage(whole);
            Files.write(folder.resolve(damaged), packing.of(bytes));
            try {
                Model read = files.read(folder.resolve(model), options).model();
                assertThat(read.findState(read.stateName(0))).hasValue(0);
            } catch (InputException | LimitException e) {
                assertThat(round).as("the whole file: %s", e).isPositive();
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(new String(bytes, StandardCharsets.ISO_8859_1), e);
            }
        }
        assertThat(refused).isPositive();
    }

    private byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "m.pexp",
                "m.drn",
                "m.umb",
                "m.mtx",
                "lists.json",
                "objects.json",
                "gym.json",
                "m.npy",
                "m.npz",
                "m.mat"
            })
    void models(String name) throws IOException {
        fuzz(bytes(name), bytes -> bytes, name, name, ReadOptions.defaults().withEverything());
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.prism", "m.jani"})
    void languages(String name) throws IOException {
        fuzz(
                bytes(name),
                bytes -> bytes,
                name,
                name,
                ReadOptions.defaults().withEverything().with("max-states", "99"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.tra", "m.lab", "m.sta", "m.srew", "m.trew"})
    void partsOfAnExport(String name) throws IOException {
        fuzz(
                bytes(name),
                bytes -> bytes,
                name,
                "m.tra",
                ReadOptions.defaults().withTarget("x=2 | done").with("pay-targets", "true"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.prism", "m.drn"})
    void propertiesFiles(String model) throws IOException {
        fuzz(
                bytes("m.props"),
                bytes -> bytes,
                "m.props",
                model,
                ReadOptions.defaults().with("props", folder.resolve("m.props").toString()));
    }

    @Test
    void anArrayInsideAWholeArchive() throws IOException {
        fuzz(bytes("m.npy"), SampleFiles::npz, "m.npz", "m.npz", ReadOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.drn.gz", "m.drn.xz"})
    void compression(String name) throws IOException {
        mdp("convert ~m.prism ~" + name);
        fuzz(bytes(name), bytes -> bytes, name, name, ReadOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
    void encodingsOfAFileThatHasNoEnding(String charset) throws IOException {
        fuzz(
                ("// d\u00E9j\u00E0\n" + read("m.drn")).getBytes(charset),
                bytes -> bytes,
                "text",
                "text",
                ReadOptions.defaults());
    }

    private int exitOf(List<String> words) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int exit = Main.run(words, new Terminal(InputStream.nullInputStream(), said, said, false), Map.of());
        assertThat(exit).as("%s%n%s", words, said).isIn(0, 2, 3, 4);
        return exit;
    }

    @Test
    void sweepTables() throws IOException {
        mdp(SWEEP);
        byte[] whole = bytes("out.csv");
        Set<Integer> exits = new HashSet<>();
        for (int round = 0; round < ROUNDS / 5; round++) {
            Files.write(folder.resolve("out.csv"), damage(whole));
            exits.add(exitOf(words(SWEEP + " --json --report ~r.html")));
        }
        assertThat(exits).contains(0, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--const=N=1:2,p=0.5:0.5:1", "--chance-of=>=1:2:3,>=4", "--cvar=10%:20%:30%", "--where=a=b,c,d=e"
            })
    void sweepGrids(String option) {
        String[] sides = option.split("=", 2);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text =
                    new String(damage(sides[1].getBytes(StandardCharsets.ISO_8859_1)), StandardCharsets.ISO_8859_1);
            refused += SweepGrids.isRefused(sides[0], text) ? 1 : 0;
        }
        assertThat(refused).isBetween(1, ROUNDS - 1);
    }
}
