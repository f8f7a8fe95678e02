package org.mdpmoments.app;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;

/** Streams one JSON document. Nesting follows the calls, so that every bracket is closed. */
final class Json {
    private static final int FORMAT = 1;

    private final JsonGenerator generator;

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    private Json(JsonGenerator generator) {
        this.generator = generator;
    }

    static void document(Writer out, Consumer<Json> fields, List<String> notes) throws IOException {
        JsonGenerator generator = new JsonFactory().createGenerator(out);
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        generator.setPrettyPrinter(
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
        Json json = new Json(generator);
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

    void object(Runnable fields) {
        write(generator::writeStartObject);
        fields.run();
        write(generator::writeEndObject);
    }

    void object(String name, Runnable fields) {
        name(name);
        object(fields);
    }

    void array(String name, Runnable elements) {
        name(name);
        write(generator::writeStartArray);
        elements.run();
        write(generator::writeEndArray);
    }

    /** An array with one object for each item. */
    <T> void objects(String name, Iterable<T> items, Consumer<T> fields) {
        array(name, () -> items.forEach(item -> object(() -> fields.accept(item))));
    }

    void strings(List<String> values) {
        write(() -> generator.writeArray(values.toArray(new String[0]), 0, values.size()));
    }

    void strings(String name, List<String> values) {
        name(name);
        strings(values);
    }

    void field(String name, @Nullable String value) {
        write(() -> generator.writeStringField(name, value));
    }

    void field(String name, boolean value) {
        write(() -> generator.writeBooleanField(name, value));
    }

    void field(String name, long value) {
        number(name, Long.toString(value));
    }

    /** JSON has no infinity and no NaN, so they are null. */
    void field(String name, double value) {
        number(name, Double.isFinite(value) ? Double.toString(value) : "null");
    }

    void number(String name, String digits) {
        name(name);
        write(() -> generator.writeNumber(digits));
    }

    void field(String name, Moment moment) {
        object(name, () -> moment(moment));
    }

    private void moment(Moment moment) {
        number("value", Decimals.value(moment));
        if (moment.isExact()) {
            field("exact", moment.toString());
        } else {
            number("lower", Double.isFinite(moment.lower()) ? Decimals.down(moment.lower()) : "null");
            number("upper", Double.isFinite(moment.upper()) ? Decimals.up(moment.upper()) : "null");
        }
    }

    /** The fields {@code raw} and {@code central}. */
    void moments(Moments moments) {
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
