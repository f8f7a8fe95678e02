package org.mdpmoments.report.document;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Rows that may differ in length. A cell is a {@link Cell}, or else is shown as its text. */
public final class Table {
    final List<List<Cell>> rows = new ArrayList<>();
    final BitSet rightAligned = new BitSet();
    final boolean hasHeadings;

    /** What is drawn in a cell. */
    enum Drawing {
        NONE,
        BAR,
        INTERVAL
    }

    /** Text with more to it; the detail is small print that only a page has room for. */
    public record Cell(String text, String detail, Drawing drawing, double size) {
        public static Cell of(String text, String detail) {
            return new Cell(text, detail, Drawing.NONE, 0);
        }

        /** A bar whose length is from 0 to 1. */
        public static Cell bar(String text, double length) {
            return new Cell(text, "", Drawing.BAR, Math.max(0, Math.min(1, length)));
        }

        /** A mark beside an interval, which runs from 0 to 1. */
        public static Cell markedAt(String text, double place) {
            return new Cell(text, "", Double.isFinite(place) ? Drawing.INTERVAL : Drawing.NONE, place);
        }
    }

    /** There may be no headings. */
    public Table(String... headings) {
        this(List.of(headings));
    }

    public Table(List<String> headings) {
        hasHeadings = !headings.isEmpty();
        if (hasHeadings) {
            row(headings);
        }
    }

    public Table alignRight(int column) {
        rightAligned.set(column);
        return this;
    }

    public Table row(Object... cells) {
        return row(List.of(cells));
    }

    public Table row(List<?> cells) {
        List<Cell> row = new ArrayList<>(cells.size());
        for (Object cell : cells) {
            row.add(cell instanceof Cell rich ? rich : Cell.of(cell.toString(), ""));
        }
        rows.add(row);
        return this;
    }
}
