package org.mdpmoments.format.table.number;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;

/** Reads a column of dates and times of day as days, with their zones. */
public final class Dates {
    private static final int MAX_LENGTH = 80;
    private static final Rational MINUTES_A_DAY = Rational.of(24 * 60);
    private static final Pattern STAMP = Pattern.compile(
            "(?<date>.*?)(?:(?:^|T|,? +)(?<hour>\\d{1,5}):(?<minute>[0-5]\\d)(?::(?<second>[0-6]\\d(?:[.,]\\d+)?))?"
                    + " ?(?<half>[APap][Mm])? ?(?<zone>.*))?");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})[-/ ]?([QWM])(\\d\\d?)");
    private static final Pattern COMPACT = Pattern.compile("((?:1[89]|2[01])\\d\\d)(\\d\\d)(\\d\\d)?");
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT)?([-+])(\\d\\d?)(?::?(\\d\\d))?(?: [A-Z]+|\\[.*])?");

    /** Hours from UTC, for the names that R and databases print on both sides of a clock change. */
    private static final Map<String, String> ZONES = Pattern.compile("(\\p{Lu}+)([-+]\\d+)")
            .matcher(
                    "Z+0 UTC+0 GMT+0 BST+1 WET+0 WEST+1 CET+1 CEST+2 EET+2 EEST+3 EST-5 EDT-4 CST-6 CDT-5 MST-7 MDT-6 PST-8 PDT-7"
                            + " AEST+10 AEDT+11 NZST+12 NZDT+13")
            .results()
            .collect(Collectors.toMap(zone -> zone.group(1), zone -> zone.group(2)));

    private Dates() {}

    /**
     * The days since 1970; empty unless each cell is a date, or each a time of day.
     *
     * @throws InputException with the cause but not the place, if the order of day and month or a zone is in doubt
     */
    public static Optional<List<Rational>> parse(List<String> cells) {
        List<Matcher> stamps = new ArrayList<>();
        for (String cell : cells) {
            Matcher stamp = stamp(cell);
            if (stamp == null) {
                return Optional.empty();
            }
            stamps.add(stamp);
        }
        List<String> dates = stamps.stream().map(stamp -> stamp.group("date")).toList();
        List<Long> dayFirst =
                dates.stream().flatMap(date -> day(date, true).stream()).toList();
        List<Long> monthFirst =
                dates.stream().flatMap(date -> day(date, false).stream()).toList();
        List<Long> days = dayFirst.size() == dates.size() ? dayFirst : monthFirst;
        if (days.size() < dates.size() || (dates.contains("") && !dates.stream().allMatch(String::isEmpty))) {
            return Optional.empty();
        }
        if (monthFirst.size() == dates.size() && !monthFirst.equals(days)) {
            throw new InputException("the dates may have the day or the month first; write them as 2024-01-31");
        }
        boolean zonesDiffer = stamps.stream().map(Dates::zone).distinct().count() > 1;
        return Optional.of(IntStream.range(0, days.size())
                .mapToObj(at -> minutes(stamps.get(at), zonesDiffer)
                        .divide(MINUTES_A_DAY)
                        .add(Rational.of(days.get(at))))
                .toList());
    }

    public static boolean isDate(String cell) {
        return stamp(cell) != null;
    }

    private static @Nullable Matcher stamp(String cell) {
        Matcher stamp = STAMP.matcher(cell.length() > MAX_LENGTH ? "?" : Numeral.toAscii(cell));
        return stamp.matches()
                        && day(stamp.group("date"), true)
                                .or(() -> day(stamp.group("date"), false))
                                .isPresent()
                ? stamp
                : null;
    }

    private static String zone(Matcher stamp) {
        return Objects.requireNonNullElse(stamp.group("zone"), "");
    }

    private static Rational minutes(Matcher stamp, boolean zonesDiffer) {
        int hour = number(stamp.group("hour"));
        String half = stamp.group("half");
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        int minutes = 60 * hour + number(stamp.group("minute"));
        if (zonesDiffer) {
            Matcher offset = OFFSET.matcher(ZONES.getOrDefault(zone(stamp), zone(stamp)));
            if (!offset.matches()) {
                throw new InputException("the times differ in their zones, so " + Shown.quote(stamp.group())
                        + " needs an offset such as +01:00");
            }
            minutes -=
                    (offset.group(1).equals("-") ? -1 : 1) * (60 * number(offset.group(2)) + number(offset.group(3)));
        }
        String seconds = Objects.requireNonNullElse(stamp.group("second"), "0").replace(',', '.');
        return Rational.parse(seconds).divide(Rational.of(60)).add(Rational.of(minutes));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Optional<Long> day(String date, boolean dayFirst) {
        try {
            return Optional.of(date.isEmpty() ? 0 : date(date, dayFirst).toEpochDay());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** A month, quarter or week stands for its first day. */
    private static LocalDate date(String text, boolean dayFirst) {
        Matcher period = PERIOD.matcher(text);
        if (period.matches()) {
            int year = number(period.group(1));
            int count = number(period.group(3));
            return period.group(2).equals("W")
                    ? LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(count - 1L)
                    : LocalDate.of(year, period.group(2).equals("Q") ? 3 * count - 2 : count, 1);
        }
        Matcher compact = COMPACT.matcher(text);
        List<String> parts = new ArrayList<>(
                compact.matches()
                        ? Stream.of(1, 2, 3)
                                .map(compact::group)
                                .filter(Objects::nonNull)
                                .toList()
                        : List.of(text.split(text.matches("\\d+[., ]\\d+") ? "/" : "[-/., ]+", -1)));
        boolean yearFirst = parts.get(0).length() == 4 && Character.isDigit(text.charAt(0));
        String year = parts.remove(yearFirst ? 0 : parts.size() - 1);
        // Only where dates have slashes or dashes do some countries put the month first.
        if (parts.size() == 2
                && !yearFirst
                && month(parts.get(0)) == 0
                && (dayFirst || month(parts.get(1)) > 0 || text.contains("."))) {
            Collections.reverse(parts);
        }
        parts.add("1");
        if (!year.matches("\\d{4}")
                || parts.size() < 2
                || parts.size() > 3
                || !parts.get(1).matches("\\d\\d?")) {
            throw new DateTimeException(text);
        }
        return LocalDate.of(
                number(year),
                parts.get(0).matches("\\d\\d?") ? number(parts.get(0)) : month(parts.get(0)),
                number(parts.get(1)));
    }

    /** 1 for January or Jan; 0 for what is no English month. */
    private static int month(String name) {
        return Stream.of(Month.values())
                .filter(month -> name.length() > 2 && month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .sum();
    }
}
