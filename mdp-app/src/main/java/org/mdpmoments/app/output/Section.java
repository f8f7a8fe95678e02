package org.mdpmoments.app.output;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.text.JsonWriter;

/** TRANSITIONAL: a section that prints to the terminal itself. It overrides either of its two methods. */
public interface Section extends org.mdpmoments.report.document.Section {
    default void print(Terminal terminal) {
        describe(terminal.document());
    }

    @Override
    default void describe(Document document) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), text, OutputStream.nullOutputStream(), false);
        terminal.println("");
        print(terminal);
        terminal.finish();
        text.toString(StandardCharsets.UTF_8).lines().skip(1).forEach(document::line);
    }

    static Section of(Consumer<JsonWriter> fields, Consumer<Terminal> text) {
        return new Section() {
            @Override
            public void write(JsonWriter json) {
                fields.accept(json);
            }

            @Override
            public void print(Terminal terminal) {
                text.accept(terminal);
            }
        };
    }

    static Section worded(Consumer<JsonWriter> fields, Consumer<Document> words) {
        return new Section() {
            @Override
            public void write(JsonWriter json) {
                fields.accept(json);
            }

            @Override
            public void describe(Document document) {
                words.accept(document);
            }
        };
    }
}
