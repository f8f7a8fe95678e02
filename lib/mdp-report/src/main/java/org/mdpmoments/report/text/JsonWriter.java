package org.mdpmoments.report.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Streams one JSON document. Nesting follows the calls, so that every bracket is closed. */
public final class JsonWriter {
    private static final int FORMAT = 1;
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonGenerator generator;

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    private JsonWriter(JsonGenerator generator) {
        this.generator = generator;
    }

    public static void document(Writer out, Consumer<JsonWriter> fields, List<String> notes) throws IOException {
        JsonGenerator generator = FACTORY.createGenerator(out);
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        generator.setPrettyPrinter(
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
        JsonWriter json = new JsonWriter(generator);
        try {
            json.object(() -> {
                json.field("format", FORMAT);
                fields.accept(json);
                json.strings("notes", notes);
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        generator.writeRaw('\n');
        generator.flush();
    }

    /** An object for {@link #inScript}, from names and values in turn. */
    public static Map<String, Object> tree(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    /** Maps, lists and plain values on one line, with long names clipped. It has no {@code <}, so is safe in a script. */
    public static String inScript(Object value) {
        StringWriter text = new StringWriter();
        write(() -> {
            try (JsonGenerator generator = FACTORY.createGenerator(text)) {
                new JsonWriter(generator).value(value);
            }
        });
        return text.toString().replace("<", "\\u003c");
    }

    /** As many of the items as take about so many bytes {@link #inScript}. The others are not made. */
    public static <T> List<T> firstThatFit(int mostBytes, Stream<T> items) {
        List<T> kept = new ArrayList<>();
        Iterator<T> rest = items.iterator();
        for (int bytes = 0; bytes < mostBytes && rest.hasNext(); ) {
            kept.add(rest.next());
            bytes += inScript(kept.get(kept.size() - 1)).getBytes(StandardCharsets.UTF_8).length;
        }
        return kept;
    }

    private void value(Object value) {
        if (value instanceof Map<?, ?> object) {
            object(() -> object.forEach((name, field) -> {
                name(name.toString());
                value(field);
            }));
        } else if (value instanceof List<?> list) {
            write(generator::writeStartArray);
            list.forEach(this::value);
            write(generator::writeEndArray);
        } else if (value instanceof String text) {
            write(() -> generator.writeString(StateLabels.clipped(text)));
        } else {
            write(() ->
                    generator.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value));
        }
    }

    private static void write(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void name(String name) {
        write(() -> generator.writeFieldName(name));
    }

    public void object(Runnable fields) {
        write(generator::writeStartObject);
        fields.run();
        write(generator::writeEndObject);
    }

    public void object(String name, Runnable fields) {
        name(name);
        object(fields);
    }

    public void array(String name, Runnable elements) {
        name(name);
        write(generator::writeStartArray);
        elements.run();
        write(generator::writeEndArray);
    }

    /** An array with one object for each item. */
    public <T> void objects(String name, Iterable<T> items, Consumer<T> fields) {
        array(name, () -> items.forEach(item -> object(() -> fields.accept(item))));
    }

    public void strings(List<String> values) {
        write(() -> generator.writeArray(values.toArray(new String[0]), 0, values.size()));
    }

    public void strings(String name, List<String> values) {
        name(name);
        strings(values);
    }

    public void field(String name, @Nullable String value) {
        write(() -> generator.writeStringField(name, value));
    }

    /** A library's message, with the options that it names as flags. */
    public void message(String name, String text) {
        field(name, Flags.spell(text));
    }

    public void field(String name, boolean value) {
        write(() -> generator.writeBooleanField(name, value));
    }

    public void field(String name, long value) {
        number(name, Long.toString(value));
    }

    /** JSON has no infinity and no NaN, so they are null. */
    public void field(String name, double value) {
        number(name, Double.isFinite(value) ? Double.toString(value) : "null");
    }

    public void number(String name, String digits) {
        name(name);
        write(() -> generator.writeNumber(digits));
    }

    public void field(String name, Moment moment) {
        object(name, () -> moment(moment));
    }

    /** The fields of a number with its bounds, in the object that is open. */
    public void moment(Moment moment) {
        number("value", Decimals.value(moment));
        if (moment.isExact()) {
            field("exact", moment.exact().orElseThrow().toString());
        } else {
            number("lower", Double.isFinite(moment.lower()) ? Decimals.down(moment.lower()) : "null");
            number("upper", Double.isFinite(moment.upper()) ? Decimals.up(moment.upper()) : "null");
        }
    }

    /** The fields {@code raw} and {@code central}. */
    public void moments(Moments moments) {
        List<Moment> raw = new ArrayList<>();
        List<Moment> central = new ArrayList<>();
        for (int k = 1; k <= moments.order(); k++) {
            raw.add(moments.raw(k));
            central.add(moments.central(k));
        }
        objects("raw", raw, this::moment);
        objects("central", central, this::moment);
    }
}
