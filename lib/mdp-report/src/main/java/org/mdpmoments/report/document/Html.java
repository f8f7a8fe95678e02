package org.mdpmoments.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mdpmoments.report.text.StateLabels;

/** Markup. It is made only from templates in the source, whose every other argument is escaped. */
record Html(String markup) {
    private static final Pattern BEFORE_VARIABLE = Pattern.compile("&amp;(?=\\w+=)");
    private static final String BAR = """
            <svg class="bar series{}" viewBox="0 0 100 6" preserveAspectRatio="none" aria-hidden="true">\
            <rect width="{}" height="6"/></svg>""";
    private static final String INTERVAL = """
            <svg class="interval" viewBox="0 0 160 18" role="img" aria-label="the mark is {} the interval">\
            <path d="M40 4v10M40 9h80M120 4v10"/><path class="computed" d="M{} 3l6 6-6 6-6-6z"/></svg>""";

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

    /** Text in which a name such as {@code x=0&y=1} may break between its variables. */
    static Html breakable(String text) {
        return new Html(BEFORE_VARIABLE.matcher(of("{}", text).markup).replaceAll("&amp;<wbr>"));
    }

    /** The first cell of a row is its heading. */
    static Html table(Table table) {
        List<Html> rows = new ArrayList<>();
        for (List<Table.Cell> row : table.rows) {
            boolean isHead = table.hasHeadings && rows.isEmpty();
            List<Html> cells = new ArrayList<>();
            for (int column = 0; column < row.size(); column++) {
                String template = isHead
                        ? "<th scope=\"col\"{}>{}</th>"
                        : column == 0 ? "<th scope=\"row\"{}>{}</th>" : "<td{}>{}</td>";
                Html kind = of(table.rightAligned.get(column) ? " class=\"number\"" : "");
                cells.add(of(template, kind, cell(row.get(column), column)));
            }
            rows.add(of(isHead ? "<thead><tr>{}</tr></thead>\n" : "<tr>{}</tr>\n", cells));
        }
        return of("<div class=\"scroll\"><table class=\"figures\">\n{}</table></div>\n", rows);
    }

    private static List<Html> cell(Table.Cell cell, int column) {
        double size = cell.size();
        Html drawing =
                switch (cell.drawing()) {
                    case NONE -> of("");
                    case BAR -> of(BAR, Math.max(0, column - 1), decimal(100 * size));
                    case INTERVAL ->
                        of(
                                INTERVAL,
                                size >= 0 && size <= 1 ? "inside" : "outside",
                                decimal(Math.max(7, Math.min(153, 40 + 80 * size))));
                };
        Html detail = cell.detail().isEmpty() ? of("") : of("<small>{}</small>", cell.detail());
        return List.of(breakable(StateLabels.clipped(cell.text())), detail, drawing);
    }

    private static String decimal(double length) {
        return String.format(Locale.ROOT, "%.2f", length);
    }
}
