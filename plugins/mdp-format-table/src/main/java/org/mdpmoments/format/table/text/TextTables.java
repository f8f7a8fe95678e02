package org.mdpmoments.format.table.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.cell.Rows;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.io.DecodedText;
import org.mdpmoments.io.Source;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a text file as a table: finds its delimiter from the first lines. */
public final class TextTables {
    private static final Logger LOG = LoggerFactory.getLogger(TextTables.class);
    private static final Pattern MATLAB_DISPLAY =
            Pattern.compile("(?m)^ ++(Columns \\d+ through \\d+|1\\.0e[-+]\\d+ \\*):?\\s*$");
    private static final Pattern FROM_PYTHON = Pattern.compile("\\[\\s*+\\[");
    private static final int SAMPLE = 1 << 17;
    private static final int SCORED_CELLS = 50;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=([^\"\r\n])\"?[,;\t]*[\r\n]");
    // A comma comes late, since it also appears inside numbers.
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', Table.SPACES);

    private final Source source;
    private final TableOptions options;
    private final Findings findings;

    public TextTables(Source source, TableOptions options) {
        this.source = source;
        this.options = options;
        findings = new Findings(source.name());
    }

    public Table open() throws IOException {
        String start = sample();
        String sample = ConsoleText.opens(start) ? ConsoleText.withoutPrompts(start, source.name()) : start;
        boolean isR = RCode.opens(sample) && !BracketRows.opens(sample);
        boolean isRewritten = isR || ConsoleText.opens(start);
        if (isRewritten && start.length() == SAMPLE) {
            throw findings.fatal("code or prompts are read only in a paste of under " + SAMPLE
                    + " characters; save the matrix as CSV");
        }
        if (isR) {
            return table(split(RCode.toTable(sample, source.name()), ','), ',');
        }
        if (BracketRows.opens(sample)) {
            LOG.debug("{}: a matrix in brackets", source.name());
            describeNumbering(sample);
            Rows rows = action -> {
                try (Reader text = isRewritten ? new StringReader(sample) : text()) {
                    new BracketRows(source.name()).forEach(text, action);
                }
            };
            return table(rows, Table.NO_DELIMITER);
        }
        Matcher declared = SEPARATOR_LINE.matcher(sample);
        boolean declares = declared.lookingAt();
        char delimiter =
                options.delimiter().orElseGet(() -> declares ? declared.group(1).charAt(0) : delimiter(sample));
        LOG.debug("{}: cells are split at {}", source.name(), Shown.quote(String.valueOf(delimiter)));
        if (MATLAB_DISPLAY.matcher(sample).find()) {
            throw findings.fatal(
                    "MATLAB has scaled this matrix or cut it into blocks to show it; paste mat2str(P, 17) instead");
        }
        return table(isRewritten ? split(sample, delimiter) : splitFile(delimiter, declares), delimiter);
    }

    private Table table(Rows rows, char delimiter) {
        return new Table(source, rows, delimiter, options, findings);
    }

    private Rows split(String text, char delimiter) {
        return action -> new DelimitedRows(new StringReader(text), source.name(), delimiter).forEach(action);
    }

    private Rows splitFile(char delimiter, boolean isDeclared) {
        return action -> {
            try (DecodedText text = text()) {
                new DelimitedRows(text, source.name(), delimiter)
                        .forEach(row -> (isDeclared && row.line() == 1) || action.test(row));
                if (text.guessedEncoding()) {
                    findings.warn(source.name()
                            + " is not UTF-8 and was read as Windows-1252; if names look wrong, give its code page with "
                            + options.kind().mention(TableOptions.ENCODING));
                }
            }
        };
    }

    private void describeNumbering(String sample) {
        if (FROM_PYTHON.matcher(sample).find()
                && options.kind() == TableKind.MODEL
                && options.given().peek(TableOptions.NUMBER_FROM).isEmpty()) {
            // The start and the policy, which name states too, are not the reader's to see.
            findings.warn("state 1 here is P[0] in NumPy, and state 0 in an .npy file; to count as NumPy does, give "
                    + OptionName.of(TableOptions.NUMBER_FROM, "0"));
        }
    }

    private DecodedText text() throws IOException {
        Optional<Charset> encoding = options.encoding();
        return encoding.isPresent() ? source.openText(encoding.get()) : source.openText();
    }

    private String sample() throws IOException {
        try (DecodedText text = text()) {
            char[] start = new char[SAMPLE];
            int length = 0;
            for (int count = 0; count >= 0 && length < SAMPLE; count = text.read(start, length, SAMPLE - length)) {
                length += count;
            }
            return new String(start, 0, length);
        }
    }

    /** The delimiter that gives the best header or, if none gives one, the most numbers. */
    private char delimiter(String sample) {
        char best = ',';
        long bestScore = 0;
        for (char delimiter : DELIMITERS) {
            if (sample.indexOf(delimiter) < 0) {
                continue;
            }
            List<Row> head = head(sample, delimiter);
            Optional<Header> header =
                    Header.find(head, options).filter(found -> found.row().size() > 1);
            if (header.isPresent() && (header.get().isComplete() || header.get().isOfObservations())) {
                return delimiter;
            }
            // The spaces of a path such as 1 > 2 > 3 part no cells.
            if (delimiter == Table.SPACES && (sample.contains("> ") || sample.contains("→ "))) {
                continue;
            }
            boolean nearly = delimiter != Table.SPACES
                    && header.map(Header::clearColumns).orElse(0) > 1;
            long score = nearly
                    ? Integer.MAX_VALUE
                    : head.stream().mapToLong(TextTables::numbers).sum();
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        // A single column of decimal commas is not two columns.
        boolean oneColumn = options.kind() == TableKind.STATE_REWARDS && options.decimalMark() == ',' && best == ',';
        return oneColumn ? ';' : best;
    }

    private static long numbers(Row row) {
        return row.isComment() || row.size() < 2
                ? 0
                : row.filled()
                        .limit(SCORED_CELLS)
                        .filter(column -> Numerals.isNumber(row.raw(column)))
                        .count();
    }

    private List<Row> head(String sample, char delimiter) {
        List<Row> head = new ArrayList<>();
        try {
            Table.readHead(source, split(sample, delimiter), head, findings);
            return head;
        } catch (InputException e) {
            // The sample may end inside a quote, and a wrong delimiter may make one seem open.
            return head;
        }
    }
}
