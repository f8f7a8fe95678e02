package org.mdpmoments.format.arrays.file;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.io.Source;

/** Reads the MatrixMarket exchange format: coordinates or a dense array, general or with a symmetry. */
public final class MatrixMarket {
    private static final String BANNER = "%%matrixmarket";
    private static final Pattern HEADER = Pattern.compile(
            BANNER
                    + "\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric|skew-symmetric)\\s*");

    private final ArrayFile file;
    private final TextLines lines;
    private String symmetry = "";

    private MatrixMarket(ArrayFile file, TextLines lines) {
        this.file = file;
        this.lines = lines;
    }

    public static boolean recognises(Source source) throws IOException {
        return Text.firstBytes(source, BANNER.length()).equalsIgnoreCase(BANNER);
    }

    public static ArrayFile open(Source source) throws IOException {
        ArrayFile file = new ArrayFile(source, 1);
        try (TextLines lines = TextLines.of(source, Progress.NONE)) {
            NumberArray matrix = new MatrixMarket(file, lines).read();
            file.add("P", () -> matrix);
        }
        return file;
    }

    private NumberArray read() throws IOException {
        Matcher header = HEADER.matcher(lines.next() ? lines.rest().toLowerCase(Locale.ROOT) : "");
        if (!header.matches()) {
            throw file.findings.fatal(
                    1,
                    "expected a header such as %%MatrixMarket matrix coordinate real general; complex numbers are not read");
        }
        lines.skipRest();
        boolean sparse = header.group(1).equals("coordinate");
        boolean pattern = header.group(2).equals("pattern");
        symmetry = header.group(3);
        expectLine("the numbers of rows, of columns" + (sparse ? " and of entries" : ""));
        int rows = whole(1, Integer.MAX_VALUE);
        int columns = symmetry.equals("general") ? whole(1, Integer.MAX_VALUE) : whole(rows, rows);
        ListedArray matrix = new ListedArray(file, "P", List.of(rows, columns));
        for (int left = sparse ? lines.count("the number of entries") : 0; left > 0; left--) {
            expectLine(pattern ? "a row and a column" : "a row, a column and a number");
            add(matrix, whole(1, rows) - 1, whole(1, columns) - 1, pattern ? Rational.ONE : number());
        }
        for (int column = 0; column < columns && !sparse; column++) {
            int top = symmetry.equals("general") ? 0 : symmetry.equals("symmetric") ? column : column + 1;
            for (int row = top; row < rows; row++) {
                expectLine("one number");
                add(matrix, row, column, number());
            }
        }
        if (nextLine()) {
            throw lines.error("there are more entries than the header announces");
        }
        return matrix;
    }

    private void add(ListedArray matrix, long row, long column, Rational value) {
        int rows = matrix.shape.get(0);
        matrix.add(row + column * rows, value);
        if (!symmetry.equals("general") && row != column) {
            if (row < column) {
                throw lines.error("a " + symmetry + " matrix lists only its lower triangle");
            }
            matrix.add(column + row * rows, symmetry.equals("symmetric") ? value : value.negate());
        }
    }

    private boolean nextLine() throws IOException {
        lines.expectEnd();
        boolean found = lines.next();
        while (found && lines.sees('%')) {
            found = lines.next();
        }
        return found;
    }

    private void expectLine(String what) throws IOException {
        if (!nextLine()) {
            throw file.findings.fatal(lines.lineNumber(), "the file ends too early; expected " + what);
        }
    }

    private Rational number() {
        String text = lines.word("a number", "");
        try {
            return Rational.parse(text);
        } catch (NumberFormatException e) {
            throw lines.error(Shown.quote(text) + " is not a number");
        }
    }

    private int whole(int least, int most) {
        int value = lines.count("a row or a column");
        if (value < least || value > most) {
            throw lines.error("expected a whole number from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
