package org.mdpmoments.format.table.workbook;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The cell styles that show a number as a date or a time, as a typed 1/2 is, or as per cent. */
final class CellStyles {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^\\]]*]|[\\\\_*].|general");
    private static final Pattern DATE_LETTER = Pattern.compile("[ymdhs]");
    private static final int MAX_FORMAT = 1_000;

    final BitSet dates = new BitSet();
    final BitSet percentages = new BitSet();

    /** Finds the positions of those styles among the workbook's cell formats. */
    void read(XmlPart xml) {
        Map<Integer, String> custom = new HashMap<>();
        while (xml.nextWithin(0)) {
            int depth = xml.depth();
            if (xml.is("numFmts")) {
                while (xml.nextWithin(depth)) {
                    if (xml.is("numFmt")) {
                        custom.put(xml.index(xml.attribute("numFmtId")), withoutLiterals(xml.attribute("formatCode")));
                    }
                }
            } else if (xml.is("cellXfs")) {
                int position = 0;
                while (xml.nextWithin(depth)) {
                    if (xml.is("xf")) {
                        String id = xml.attribute("numFmtId");
                        int format = id.isEmpty() ? 0 : xml.index(id);
                        String code = custom.get(format);
                        dates.set(position, code == null ? isBuiltInDate(format) : showsDate(code));
                        percentages.set(position++, code == null ? format == 9 || format == 10 : code.contains("%"));
                    }
                }
            }
        }
    }

    private static String withoutLiterals(String code) {
        String start = code.substring(0, Math.min(code.length(), MAX_FORMAT)).toLowerCase(Locale.ROOT);
        return LITERALS.matcher(start).replaceAll("");
    }

    private static boolean showsDate(String bare) {
        // A digit placeholder makes it a number with a unit, but for the fractions of a second.
        return DATE_LETTER.matcher(bare).find()
                && !bare.replaceAll("s\\.0+", "").matches("(?s).*[0#?].*");
    }

    // 27 to 36 and 50 to 58 are the dates of East Asian editions.
    private static boolean isBuiltInDate(int format) {
        return (format >= 14 && format <= 22)
                || (format >= 27 && format <= 36)
                || (format >= 45 && format <= 47)
                || (format >= 50 && format <= 58);
    }
}
