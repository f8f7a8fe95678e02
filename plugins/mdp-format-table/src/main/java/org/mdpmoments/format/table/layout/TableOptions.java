package org.mdpmoments.format.table.layout;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.number.Numeral;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ReadOptions;

/** The options of the table format, and their values for one kind of table. */
public record TableOptions(TableKind kind, ReadOptions given) {
    public static final String SHEET = "sheet";
    static final String DELIMITER = "delimiter";
    static final String DECIMAL = "decimal";
    public static final String COLUMNS = "columns";
    public static final String ENCODING = "encoding";
    public static final String WHERE = "where";
    public static final String POOL = "pool";
    public static final String NUMBER_FROM = "number-from";

    public static List<FormatOption> forModels() {
        List<FormatOption> own = new ArrayList<>(List.of(
                new FormatOption(WHERE, "COLUMN=VALUE,...", "read only the rows with this value, such as one strategy"),
                new FormatOption(POOL, "COLUMN,...", "add up the rows that only this column tells apart"),
                new FormatOption(NUMBER_FROM, "0|1", "the first state of a matrix without names; 1 unless it is given"),
                new FormatOption(
                        TableKind.SIDE_MATRIX.option(SHEET), "NAME", "the sheet of the reward or fertility matrix")));
        own.addAll(forKind(TableKind.MODEL, "the model"));
        own.addAll(forKind(TableKind.STATE_REWARDS, "the state rewards"));
        return OutcomeOptions.after(own);
    }

    public static List<FormatOption> forKind(TableKind kind, String what) {
        return List.of(
                new FormatOption(kind.option(SHEET), "NAME", "the sheet that holds " + what + ", by name or number"),
                new FormatOption(kind.option(COLUMNS), "ROLE=HEADING,...", "which column of " + what + " is which"),
                new FormatOption(kind.option(DELIMITER), "CHAR|tab|space", "what separates the cells of " + what),
                new FormatOption(kind.option(DECIMAL), "point|comma", "the decimal mark of " + what),
                new FormatOption(kind.option(ENCODING), "NAME", "the code page of " + what + ", such as windows-1251"));
    }

    public Optional<String> value(String option) {
        // A matrix that is laid out like the model's is written like it too.
        boolean likeModel = kind == TableKind.SIDE_MATRIX && (option.equals(DECIMAL) || option.equals(DELIMITER));
        return given.value(likeModel ? option : kind.option(option));
    }

    /** A code page applies only to text that is not Unicode, so the model's is a safe default for other files. */
    public Optional<Charset> encoding() {
        Optional<String> name = value(ENCODING).or(() -> given.peek(ENCODING));
        try {
            return name.map(Charset::forName);
        } catch (IllegalArgumentException e) {
            throw InputException.unknown(
                    "encoding", name.orElse(""), Charset.availableCharsets().keySet());
        }
    }

    public Optional<Character> delimiter() {
        return value(DELIMITER).map(text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space" -> Table.SPACES;
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> {
                if (text.length() != 1 || "\"\r\n".contains(text)) {
                    throw refusal(DELIMITER, "one character, tab or space");
                }
                yield text.charAt(0);
            }
        });
    }

    public char decimalMark() {
        return switch (keyword(DECIMAL)) {
            case "" -> Numeral.NO_MARK;
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw refusal(DECIMAL, "point or comma");
        };
    }

    /** The headings that the user gave to columns; an empty one says that the table has no such column. */
    public Map<Column, String> headings() {
        Map<Column, String> headings = new EnumMap<>(Column.class);
        for (String pair : value(COLUMNS).map(text -> text.split(",", -1)).orElse(new String[0])) {
            String[] sides = pair.split("=", 2);
            if (sides.length != 2) {
                throw refusal(COLUMNS, "pairs such as state=Origin,next=Goal");
            }
            Column column = kind.columns().stream()
                    .filter(known -> known.claim(Column.key(sides[0])) == 2)
                    .findFirst()
                    .orElseThrow(() -> InputException.unknown(
                            "role in " + kind.mention(COLUMNS) + ":",
                            sides[0],
                            kind.columns().stream().map(Column::heading).toList()));
            headings.put(column, CellNames.clean(sides[1]));
        }
        return headings;
    }

    /** Tells of the headings that were given for other roles than those that this layout has. */
    public void noteColumnsOutside(Set<Column> used, String layout) {
        List<String> unused = headings().keySet().stream()
                .filter(role -> !used.contains(role))
                .map(Column::heading)
                .toList();
        if (!unused.isEmpty()) {
            given.noteUnused(kind.option(COLUMNS), Shown.list(unused) + " has no role in " + layout);
        }
    }

    /** The number of the first state of a matrix without names. */
    public int firstNumber() {
        return switch (keyword(NUMBER_FROM)) {
            case "0" -> 0;
            case "", "1" -> 1;
            default -> throw refusal(NUMBER_FROM, "0 or 1");
        };
    }

    private String keyword(String option) {
        return value(option).orElse("").toLowerCase(Locale.ROOT);
    }

    private InputException refusal(String option, String expected) {
        return new InputException(kind.mention(option) + " takes " + expected + ", not "
                + Shown.quote(value(option).orElse("")));
    }

    /** How a message names the option that gives a column its role, beside those that have been given. */
    public String adding(Column role, String heading) {
        return kind.mention(
                COLUMNS, value(COLUMNS).map(given -> given + ",").orElse("") + role.heading() + "=" + heading);
    }
}
