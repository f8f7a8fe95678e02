package org.mdpmoments.report.document;

import java.util.List;
import java.util.Map;

/**
 * What a {@link Section} is worded in: {@link TextDocument} for the terminal, or a {@link Page}. All text stays text.
 * Prose may hold a library's message, whose options are spelt as flags.
 */
public interface Document {
    /** One line as it is, straight under what came before. */
    void line(String text);

    /** Prose. */
    void paragraph(String text);

    /** Prose for each item, under what came before. */
    void list(List<String> items);

    void table(Table table);

    /** Prose that a page sets in small print. */
    default void remark(String text) {
        paragraph(text);
    }

    /** Prose that a page moves to its top. */
    default void conclusion(String text) {
        paragraph(text);
    }

    /** Starts a part of a page, with an id for its style and scripts. The terminal has none. */
    default void heading(String id, String title) {}

    /**
     * A figure that only a page can draw.
     *
     * @param frame the elements that it is drawn in; markup, so never anything but a constant
     * @param script the resource that draws it
     * @param data joins the object {@code data} that the scripts read
     */
    default void plot(String frame, String script, Map<String, Object> data) {}

    /** For a section to leave out what a plot shows better, and what is too long for a page. */
    default boolean isPage() {
        return false;
    }
}
