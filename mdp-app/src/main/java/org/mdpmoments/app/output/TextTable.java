package org.mdpmoments.app.output;

import java.util.List;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.document.TextDocument;

/** TRANSITIONAL: a table that prints itself. */
public final class TextTable extends Table {
    public TextTable() {
        super();
    }

    public TextTable(List<String> headings) {
        super(headings);
    }

    @Override
    public TextTable alignRight(int column) {
        super.alignRight(column);
        return this;
    }

    @Override
    public TextTable row(Object... cells) {
        return row(List.of(cells));
    }

    @Override
    public TextTable row(List<?> cells) {
        super.row(cells);
        return this;
    }

    public void print(Terminal terminal) {
        terminal.print(out -> out.append('\n').append(toString()));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        new TextDocument(line -> text.append(line).append('\n')).table(this);
        return text.toString();
    }
}
