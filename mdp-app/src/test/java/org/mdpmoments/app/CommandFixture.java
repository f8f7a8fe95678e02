package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.app.output.Terminal;

/** Runs command lines in this process, on models in a temporary folder. A word that starts with ~ names a file there. */
abstract class CommandFixture {
    /** Both actions cost 6 on average; gambling is 3 times a geometric number, with variance 18. */
    static final String PUMP = """
            state,action,next,probability,cost
            worn,gamble,worn,1/2,3
            worn,gamble,new,1/2,3
            worn,pay,new,1,6
            """;
    /** A geometric number of steps: mean 3, variance 6. */
    static final String DIE = """
            state,next,probability
            roll,roll,2/3
            roll,done,1/3
            """;
    /** N geometric stages: mean N/p, variance N(1-p)/p^2. */
    static final String STAGES = """
            dtmc
            const int N;
            const double p;
            module m
                x : [0..N];
                [] x < N -> p : (x' = x + 1) + 1 - p : true;
            endmodule
            label "done" = x = N;
            """;

    @TempDir
    Path folder;

    String input = "";

    record Result(int exit, String out, String err) {
        /** The value at a path such as {@code start.raw.0.exact}; numbers are BigDecimals. */
        Object json(String path) {
            Object node;
            try (JsonParser parser = new JsonFactory().createParser(out)) {
                parser.nextToken();
                node = read(parser);
                assertThat(parser.nextToken()).isNull();
            } catch (IOException e) {
                throw new AssertionError("not JSON: " + out + err, e);
            }
            for (String key : path.split("\\.")) {
                node = node instanceof List<?> list ? list.get(Integer.parseInt(key)) : ((Map<?, ?>) node).get(key);
            }
            return node;
        }

        double number(String path) {
            return ((BigDecimal) json(path)).doubleValue();
        }

        /** The output with each run of spaces and line ends as one space. */
        String text() {
            return out.replaceAll("\\s+", " ");
        }

        private static Object read(JsonParser parser) throws IOException {
            if (parser.currentToken() == JsonToken.START_OBJECT) {
                Map<String, Object> fields = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    assertThat(fields).doesNotContainKey(name);
                    parser.nextToken();
                    fields.put(name, read(parser));
                }
                return fields;
            }
            if (parser.currentToken() == JsonToken.START_ARRAY) {
                List<Object> elements = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(read(parser));
                }
                return elements;
            }
            return switch (parser.currentToken()) {
                case VALUE_STRING -> parser.getText();
                case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                case VALUE_NULL -> null;
                default -> parser.getDecimalValue();
            };
        }
    }

    @BeforeEach
    void writeModels() {
        FaultyEvaluator.fault = UnaryOperator.identity();
        write("pump.csv", PUMP);
        write("die.csv", DIE);
        write("stages.prism", STAGES);
        write("gamble.csv", "state,action\nworn,gamble\n");
    }

    void write(String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> words(String line) {
        return Stream.of(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.startsWith("~") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
    }

    int run(List<String> words, InputStream in, OutputStream out, OutputStream err) {
        return Main.run(words, new Terminal(in, out, err, false), Map.of());
    }

    Result mdp(int expectedExit, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        int exit = run(words(line), in, out, err);
        Result result = new Result(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        assertThat(exit).as("mdp %s%n%s", line, result).isEqualTo(expectedExit);
        return result;
    }

    Result mdp(String line) {
        return mdp(0, line);
    }

    /** The message of a command that must end with exit 2, no output and no stack trace. */
    String refusal(String line) {
        Result result = mdp(2, line);
        assertThat(result.out).isEmpty();
        assertThat(result.err).contains("error: ").doesNotContain("\tat ");
        return result.err;
    }
}
