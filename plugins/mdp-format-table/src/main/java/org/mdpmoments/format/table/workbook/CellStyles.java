package org.mdpmoments.format.table.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What the cell styles of a workbook show a number as. */
final class CellStyles {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].|general");
    private static final int MAX_FORMAT = 1_000;

    private CellStyles() {}

    /** A typed 1/2 becomes a date. A time is one of day, or a duration. */
    enum Kind {
        NUMBER,
        PERCENT,
        DATE,
        TIME
    }

    /** By the position of the style. */
    static List<Kind> read(XmlPart xml) {
        Map<Integer, Kind> custom = new HashMap<>();
        List<Kind> kinds = new ArrayList<>();
        while (xml.nextWithin(0)) {
            int depth = xml.depth();
            boolean isList = xml.is("numFmts") || xml.is("cellXfs");
            while (isList && xml.nextWithin(depth)) {
                if (xml.is("numFmt")) {
                    custom.put(xml.number("numFmtId", 0), ofCode(xml.attribute("formatCode")));
                } else if (xml.is("xf")) {
                    kinds.add(custom.computeIfAbsent(xml.number("numFmtId", 0), CellStyles::builtIn));
                }
            }
        }
        return kinds;
    }

    private static Kind ofCode(String code) {
        String start = code.substring(0, Math.min(code.length(), MAX_FORMAT)).toLowerCase(Locale.ROOT);
        String bare = LITERALS.matcher(start).replaceAll("").replaceAll("s\\.0+", "s");
        // A digit placeholder makes it a number with a unit, but for the fractions of a second.
        if (bare.matches("(?s).*[0#?].*|[^ymdhs]*")) {
            return bare.contains("%") ? Kind.PERCENT : Kind.NUMBER;
        }
        return bare.matches("(?s).*[yd].*|[^hs]*") ? Kind.DATE : Kind.TIME;
    }

    // 27 to 36 and 50 to 58 are the dates of East Asian editions.
    private static Kind builtIn(int format) {
        return switch (format) {
            case 9, 10 -> Kind.PERCENT;
            case 14, 15, 16, 17, 22 -> Kind.DATE;
            case 18, 19, 20, 21, 45, 46, 47 -> Kind.TIME;
            default -> (format >= 27 && format <= 36) || (format >= 50 && format <= 58) ? Kind.DATE : Kind.NUMBER;
        };
    }
}
