package org.mdpmoments.report.document;

import java.util.function.Consumer;
import org.mdpmoments.report.text.JsonWriter;

/** A part of a result. It is complete before anything is printed, so that a failure never leaves half an answer. */
@FunctionalInterface
public interface Section {
    /** Words it for a person, once for the terminal and the page. */
    void describe(Document document);

    /** Adds its fields to the JSON object. */
    default void write(JsonWriter json) {}

    static Section of(Consumer<JsonWriter> fields, Section words) {
        return new Section() {
            @Override
            public void describe(Document document) {
                words.describe(document);
            }

            @Override
            public void write(JsonWriter json) {
                fields.accept(json);
            }
        };
    }
}
