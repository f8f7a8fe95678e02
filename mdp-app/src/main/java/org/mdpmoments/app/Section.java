package org.mdpmoments.app;

import java.util.function.Consumer;

/** A part of a result. It is complete before anything is printed, so that a failure never leaves half an answer. */
interface Section {
    /** Adds its fields to the JSON document. */
    void write(Json json);

    /** Prints it for a person. */
    void print(Terminal terminal);

    static Section of(Consumer<Json> fields, Consumer<Terminal> text) {
        return new Section() {
            @Override
            public void write(Json json) {
                fields.accept(json);
            }

            @Override
            public void print(Terminal terminal) {
                text.accept(terminal);
            }
        };
    }
}
