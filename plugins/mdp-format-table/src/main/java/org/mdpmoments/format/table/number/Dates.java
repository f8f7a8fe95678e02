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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.TextPool;

/** Reads a column of dates and times of day as seconds, with their zones. */
public final class Dates {
    public static final int SECONDS_IN_DAY = 86_400;

    private static final int MAX_LENGTH = 80;

    private static final Pattern CLOCK = Pattern.compile(
            "(?:(?<hour>\\d{1,5}):(?<minute>[0-5]\\d)(?::(?<second>[0-6]\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "\\h?(?<half>[APap][Mm]\\b)? ?(?<zone>(?:[-+\\p{L}].*)?))?");
    private static final Pattern BEFORE_CLOCK = Pattern.compile("((?<!\\p{L})T|,? +)$");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})[-/ ]?([QWM])(\\d\\d?)");
    private static final Pattern COMPACT = Pattern.compile("(1[89]|2[01])\\d{4}(\\d\\d)?");
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT)?([-+])(\\d\\d?)(?::?(\\d\\d))?(?: [A-Z]+|\\[.*])?");

    /** Hours from UTC, for the names that R and databases print on both sides of a clock change. */
    private static final Map<String, String> ZONES = Pattern.compile("(\\p{Lu}+)([-+]\\d+)")
            .matcher(
                    "Z+0 UTC+0 GMT+0 BST+1 WET+0 WEST+1 CET+1 CEST+2 EET+2 EEST+3 EST-5 EDT-4 CST-6 CDT-5 MST-7 MDT-6 PST-8 PDT-7"
                            + " AEST+10 AEDT+11 NZST+12 NZDT+13")
            .results()
            .collect(Collectors.toMap(zone -> zone.group(1), zone -> zone.group(2)));

    private record Stamp(int date, Rational seconds, int zone) {}

    private Dates() {}

    /**
     * The seconds since 1970; empty unless each cell is a date, or each a time of day.
     *
     * @throws InputException with the cause but not the place, if the order of day and month or a zone is in doubt
     */
    public static Optional<List<Rational>> parse(List<String> cells) {
        // A log has many times but few dates and zones, so each of those is read once.
        TextPool dates = new TextPool();
        TextPool zones = new TextPool();
        List<Stamp> stamps = new ArrayList<>();
        Matcher clock = CLOCK.matcher("");
        for (String cell : cells) {
            int start = clockStart(cell);
            int known = dates.size();
            boolean fits = cell.length() <= MAX_LENGTH
                    && clock.reset(cell).region(start, cell.length()).matches();
            int date = fits ? dates.add(cell.substring(0, start)) : -1;
            if (date < 0 || (date == known && !isDate(cell))) {
                return Optional.empty();
            }
            stamps.add(new Stamp(date, seconds(clock), zones.add(Objects.requireNonNullElse(clock.group("zone"), ""))));
        }
        List<Long> dayFirst =
                dates.stream().flatMap(date -> day(date, true).stream()).toList();
        List<Long> monthFirst =
                dates.stream().flatMap(date -> day(date, false).stream()).toList();
        List<Long> days = dayFirst.size() == dates.size() ? dayFirst : monthFirst;
        if (days.size() < dates.size() || (dates.find("") >= 0 && dates.size() > 1)) {
            return Optional.empty();
        }
        if (monthFirst.size() == dates.size() && !monthFirst.equals(days)) {
            throw new InputException("the dates may have the day or the month first; write them as 2024-01-31");
        }
        long[] offsets = zones.stream()
                .mapToLong(zone -> zones.size() > 1 ? offset(zone) : 0)
                .toArray();
        return Optional.of(stamps.stream()
                .map(stamp ->
                        stamp.seconds.add(Rational.of(days.get(stamp.date) * SECONDS_IN_DAY - offsets[stamp.zone])))
                .toList());
    }

    public static boolean isDate(String cell) {
        String date = cell.substring(0, clockStart(cell));
        return cell.length() <= MAX_LENGTH
                && CLOCK.matcher(cell.substring(date.length())).matches()
                && (day(date, true).isPresent() || day(date, false).isPresent());
    }

    /** Where the digits before the first colon begin, or else the end. */
    private static int clockStart(String cell) {
        int start = cell.indexOf(':');
        while (start > 0 && Character.isDigit(cell.charAt(start - 1))) {
            start--;
        }
        return start < 0 ? cell.length() : start;
    }

    private static Rational seconds(Matcher parts) {
        int hour = number(parts.group("hour"));
        String half = parts.group("half");
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        Rational whole =
                Rational.of(3600L * hour + 60L * number(parts.group("minute")) + number(parts.group("second")));
        String fraction = parts.group("fraction");
        return fraction == null
                ? whole
                : whole.add(Rational.of(number(fraction), (long) Math.pow(10, fraction.length())));
    }

    private static long offset(String zone) {
        Matcher offset = OFFSET.matcher(ZONES.getOrDefault(zone, zone));
        if (!offset.matches()) {
            throw new InputException(
                    "the times differ in their zones, so each needs an offset such as +01:00, but one has "
                            + (zone.isEmpty() ? "none" : Shown.quote(zone)));
        }
        return (offset.group(1).equals("-") ? -60 : 60) * (60L * number(offset.group(2)) + number(offset.group(3)));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static Optional<Long> day(String text, boolean dayFirst) {
        String date = BEFORE_CLOCK.matcher(text).replaceFirst("");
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
        String spaced = COMPACT.matcher(text).matches() ? text.replaceAll("(?<=\\d{4})\\d\\d", "-$0") : text;
        List<String> parts =
                new ArrayList<>(List.of(spaced.split(text.matches("\\d+[., ]\\d+") ? "/" : "[-/., ]+", -1)));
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
