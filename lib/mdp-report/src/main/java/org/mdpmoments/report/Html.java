package org.mdpmoments.report;

import java.util.List;
import java.util.stream.Stream;
import org.mdpmoments.report.text.Flags;

/** Markup. It is made only from templates in the source, whose every other argument is escaped. */
final class Html {
    static final Html EMPTY = new Html("");

    private static final int LONGEST_NAME = 240;

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** Fills each {@code {}} with the next argument: markup as it is, a list one by one, and anything else as text. */
    static Html of(String template, Object... arguments) {
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (Object argument : arguments) {
            int hole = template.indexOf("{}", from);
            append(out.append(template, from, hole), argument);
            from = hole + 2;
        }
        return new Html(out.append(template, from, template.length()).toString());
    }

    private static void append(StringBuilder out, Object argument) {
        if (argument instanceof Html html) {
            out.append(html.markup);
        } else if (argument instanceof List<?> list) {
            list.forEach(item -> append(out, item));
        } else {
            out.append(argument.toString()
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;"));
        }
    }

    static Html section(String id, String title, Object... content) {
        return of("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, title, List.of(content));
    }

    static Html paragraph(Object... content) {
        return of("<p>{}</p>\n", prose(content));
    }

    static Html remark(Object... content) {
        return of("<p class=\"remark\">{}</p>\n", prose(content));
    }

    /** Any text among it may be a library's message. */
    private static List<Object> prose(Object... content) {
        return Stream.of(content)
                .map(part -> part instanceof String text ? Flags.spell(text) : part)
                .toList();
    }

    /** The first cell of a row is its heading. */
    static Html table(List<?> headings, List<? extends List<?>> rows) {
        List<Html> body = rows.stream()
                .map(row -> of(
                        "<tr><th scope=\"row\">{}</th>{}</tr>\n",
                        row.get(0),
                        each("<td>{}</td>", row.subList(1, row.size()))))
                .toList();
        return of(
                "<div class=\"scroll\"><table class=\"figures\">\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
                each("<th scope=\"col\">{}</th>", headings),
                body);
    }

    static List<Html> each(String template, List<?> items) {
        return items.stream().map(item -> of(template, item)).toList();
    }

    /** Shortens a name in the middle, where it would swell the page. */
    static String clipped(String name) {
        if (name.codePointCount(0, name.length()) <= LONGEST_NAME) {
            return name;
        }
        return name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME / 2)) + "…"
                + name.substring(name.offsetByCodePoints(name.length(), -LONGEST_NAME / 2));
    }

    @Override
    public String toString() {
        return markup;
    }
}
