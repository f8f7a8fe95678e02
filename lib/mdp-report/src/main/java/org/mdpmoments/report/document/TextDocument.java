package org.mdpmoments.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mdpmoments.report.text.Flags;
import org.mdpmoments.report.text.Words;

/** A document as lines for a terminal, which are passed on as they are made. */
public final class TextDocument implements Document {
    public static final int WIDTH = 100;

    private static final int LONGEST_BAR = 40;

    private final Consumer<String> lines;
    private boolean isEmpty = true;

    public TextDocument(Consumer<String> lines) {
        this.lines = lines;
    }

    @Override
    public void line(String text) {
        isEmpty = false;
        lines.accept(Words.printable(text));
    }

    @Override
    public void paragraph(String text) {
        leaveGap();
        wrap("", text);
    }

    @Override
    public void list(List<String> items) {
        items.forEach(item -> wrap("  ", item));
    }

    private void leaveGap() {
        if (!isEmpty) {
            line("");
        }
    }

    /** Prose, broken into lines that fit. */
    public void wrap(String indent, String text) {
        StringBuilder line = new StringBuilder();
        for (String word : Flags.spell(text).split(" ", -1)) {
            if (!line.isEmpty() && indent.length() + line.length() + word.length() >= WIDTH) {
                line(indent + line);
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : " ").append(word);
        }
        line(indent + line);
    }

    @Override
    public void table(Table table) {
        List<Integer> widths = new ArrayList<>();
        for (List<Table.Cell> row : table.rows) {
            for (int column = 0; column < row.size(); column++) {
                if (column == widths.size()) {
                    widths.add(0);
                }
                widths.set(column, Math.max(widths.get(column), width(text(row.get(column)))));
            }
        }
        if (!table.rows.isEmpty()) {
            leaveGap();
        }
        for (List<Table.Cell> row : table.rows) {
            StringBuilder line = new StringBuilder("  ");
            for (int column = 0; column < row.size(); column++) {
                String cell = text(row.get(column));
                String padding = " ".repeat(widths.get(column) - width(cell));
                line.append(table.rightAligned.get(column) ? padding + cell : cell + padding)
                        .append("   ");
            }
            line(line.toString().stripTrailing());
        }
    }

    private static String text(Table.Cell cell) {
        String text = Words.printable(cell.text());
        if (cell.drawing() != Table.Drawing.BAR || cell.size() == 0) {
            return text;
        }
        int length = (int) Math.round(LONGEST_BAR * cell.size());
        return (text.isEmpty() ? "" : text + " ") + (length == 0 ? "." : "#".repeat(length));
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
