package org.mdpmoments.app;

/** A part of a result. It is complete before anything is printed, so that a failure never leaves half an answer. */
interface Section {
    /** Adds its fields to the JSON document. */
    void write(Json json);

    /** Prints it for a person. */
    void print(Terminal terminal);
}
