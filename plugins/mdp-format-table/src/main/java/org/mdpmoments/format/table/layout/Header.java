package org.mdpmoments.format.table.layout;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;

/** The row that names a table's columns, and what it makes of each. */
public final class Header {
    private static final int MAX_COLUMNS = 2_000;
    private static final int MAX_MELTED_COLUMNS = 10;
    private static final int STATED = 3;

    // The attributes of XES (IEEE 1849) and the headings of process mining, which elsewhere mean other things.
    private static final List<String> CASE = List.of("caseconceptname", "caseid");
    private static final List<String> VAGUE_CASE = List.of("case", "trace", "traceid");
    private static final List<String> EVENT = List.of("conceptname", "activity", "activityname", "event", "eventname");
    private static final List<String> EVENT_TIME = List.of("timetimestamp");
    private static final List<String> VAGUE_EVENT_TIME =
            List.of("datetime", "eventtime", "completetimestamp", "starttimestamp", "starttime");

    private final Row row;
    private final TableOptions options;
    private final Map<Column, Claim> claims = new EnumMap<>(Column.class);

    /** The rival is another column with as good a claim, or -1. */
    private record Claim(int position, int strength, int rival) {}

    /** Reads any row as a header. */
    public Header(Row row, TableOptions options) {
        this.row = row;
        this.options = options;
        Map<Column, String> stated = options.headings();
        Set<Column> columns = options.kind().columns();
        Map<String, Integer> positions = new HashMap<>();
        for (int position = 0; position < Math.min(row.size(), MAX_COLUMNS); position++) {
            String heading = row.text(position);
            if (heading.isEmpty() || (stated.isEmpty() && heading.chars().noneMatch(Character::isLetter))) {
                continue;
            }
            String folded = CellNames.fold(heading);
            boolean taken = stated.values().stream()
                    .anyMatch(name -> CellNames.fold(name).equals(folded));
            String key = taken ? "" : Column.key(heading);
            positions.putIfAbsent(key, position);
            for (Column column : columns) {
                String name = stated.get(column);
                claim(
                        column,
                        position,
                        name == null ? column.claim(key) : CellNames.fold(name).equals(folded) ? STATED : 0);
            }
        }
        // R's names for the sides of a matrix that was melted into a list of its cells.
        if (!has(Column.STATE)
                && !has(Column.NEXT)
                && columns.contains(Column.COUNT)
                && row.size() < MAX_MELTED_COLUMNS) {
            claimMelted();
        }
        if (options.kind() == TableKind.MODEL && !isClear(Column.NEXT) && !isComplete()) {
            claimEventLog(positions, stated.keySet());
        }
        // Beside a clear heading, a vague one of the same kind is just another column.
        dropIfVague(Column.PROBABILITY, Column.RATE);
        dropIfVague(Column.RATE, Column.PROBABILITY);
        dropIfVague(Column.REWARD, Column.COST);
        if (has(Column.PROBABILITY) || has(Column.RATE)) {
            drop(isStated(Column.COUNT) ? List.of(Column.PROBABILITY, Column.RATE) : List.of(Column.COUNT));
        }
        if (options.kind() == TableKind.MODEL) {
            // Whether such a column is the step shows only in its rows.
            drop(isComplete() ? List.of(Column.STEP, Column.ID, Column.TIME) : List.of(Column.STEP));
        }
    }

    private void drop(List<Column> unlessStated) {
        unlessStated.stream().filter(column -> !isStated(column)).forEach(claims::remove);
    }

    /** Whether the rows are observed states or transitions, which have no weights. */
    public boolean isOfObservations() {
        if (!has(Column.STATE) && !has(Column.NEXT)) {
            return isClear(Column.ID) && has(Column.TIME) && !unused().isEmpty();
        }
        if (!isClear(Column.STATE) || isClear(Column.PROBABILITY) || isClear(Column.RATE)) {
            return false;
        }
        return isClear(Column.NEXT)
                ? !isComplete() && options.given().flag(OutcomeOptions.COUNTS)
                : has(Column.ID) || has(Column.TIME) || has(Column.STEP) || row.count() == 1;
    }

    private void claimMelted() {
        if (row.find("Var1") >= 0 && row.find("Var2") >= 0) {
            claim(Column.STATE, row.find("Var1"), 2);
            claim(Column.NEXT, row.find("Var2"), 2);
            if (!has(Column.PROBABILITY) && !has(Column.RATE) && !has(Column.COUNT) && row.find("value") >= 0) {
                claim(Column.PROBABILITY, row.find("value"), 1);
            }
        }
    }

    private void claimEventLog(Map<String, Integer> positions, Set<Column> stated) {
        BiConsumer<Column, List<String>> take = (column, keys) -> keys.stream()
                .flatMap(key -> Stream.ofNullable(positions.get(key)))
                .filter(position -> !stated.contains(column))
                .findFirst()
                .ifPresent(position -> claims.put(column, new Claim(position, 2, -1)));
        take.accept(Column.ID, CASE);
        take.accept(Column.ID, has(Column.ID) ? List.of() : VAGUE_CASE);
        take.accept(Column.STATE, has(Column.ID) && !isClear(Column.STATE) ? EVENT : List.of());
        take.accept(Column.TIME, EVENT_TIME);
        take.accept(Column.TIME, has(Column.TIME) ? List.of() : VAGUE_EVENT_TIME);
    }

    private void claim(Column column, int position, int strength) {
        Claim held = claims.get(column);
        if (strength > strength(column)) {
            claims.put(column, new Claim(position, strength, -1));
        } else if (held != null && strength == held.strength) {
            claims.put(column, new Claim(held.position, strength, position));
        }
    }

    private void dropIfVague(Column column, Column alternative) {
        if (strength(column) == 1 && isClear(alternative)) {
            claims.remove(column);
        }
    }

    private int strength(Column column) {
        Claim claim = claims.get(column);
        return claim == null ? 0 : claim.strength;
    }

    /**
     * The first complete header among the rows, or else the one that comes nearest. A comment counts only for want of
     * any other, as where NumPy writes the header after a {@code #}.
     */
    public static Optional<Header> find(List<Row> rows, TableOptions options) {
        Header best = null;
        for (Row row : rows) {
            if (!row.isComment()) {
                Header header = new Header(row, options);
                // A lone heading, such as "Rewards", may be a title.
                if (header.isComplete() && header.claims.size() > 1) {
                    return Optional.of(header);
                }
                boolean better = best == null
                        ? header.clearColumns() > 0 || header.isOfObservations()
                        : !best.isComplete() && header.clearColumns() > best.clearColumns();
                best = better || header.isComplete() ? header : best;
            }
        }
        if (best != null && (best.isComplete() || best.clearColumns() > 1)) {
            return Optional.of(best);
        }
        for (int i = 0; i < rows.size() && rows.get(i).isComment(); i++) {
            Row comment = rows.get(i);
            boolean loneHash = comment.isSplitAtSpaces() && comment.text(0).equals("#");
            Header header = new Header(loneHash ? comment.withoutFirstCell() : comment, options);
            best = comment.startsWith(0, '#') && header.isComplete() ? header : best;
        }
        return Optional.ofNullable(best);
    }

    public boolean isComplete() {
        int vague = 0;
        for (List<Column> alternatives : options.kind().required()) {
            int strength = alternatives.stream().mapToInt(this::strength).max().orElse(0);
            if (strength == 0) {
                return false;
            }
            vague += strength == 1 ? 1 : 0;
        }
        // Prose has "from" and "to" among its words, and a matrix may have i, j and p among its states.
        return (vague < 2 && !row.isSplitAtSpaces()) || 2L * claims.size() > row.count();
    }

    /** How many of the columns that a matrix never has are named beyond doubt. */
    public int clearColumns() {
        return (int) EnumSet.range(Column.STATE, Column.RATE).stream()
                .filter(this::isClear)
                .count();
    }

    /** Refuses a header that lacks a column, or has two for one purpose. */
    public void check(Findings findings) {
        checkStated(findings);
        for (List<Column> alternatives :
                isOfObservations() ? List.<List<Column>>of() : options.kind().required()) {
            if (alternatives.stream().noneMatch(this::has)) {
                String names = alternatives.stream().map(Column::heading).collect(Collectors.joining("' or '"));
                boolean mayBeObserved =
                        alternatives.contains(Column.COUNT) && isClear(Column.STATE) && isClear(Column.NEXT);
                String counting =
                        "; if each row is one observed transition, give " + OptionName.of(OutcomeOptions.COUNTS);
                findings.error(
                        line(),
                        "there is no column '" + names + "'; " + headings() + "; rename one, or give "
                                + options.adding(alternatives.get(0), "HEADING") + (mayBeObserved ? counting : ""));
            }
        }
        claims.forEach((column, claim) -> {
            if (claim.rival >= 0) {
                findings.error(
                        line(),
                        "both " + Shown.quote(row.text(claim.position)) + " and "
                                + Shown.quote(row.text(claim.rival)) + " could be the column '" + column.heading()
                                + "'; rename one, or give " + options.adding(column, "HEADING"));
            }
        });
        findings.throwErrors();
    }

    /** Refuses a heading that the options give and the header lacks. */
    public void checkStated(Findings findings) {
        options.headings().forEach((column, heading) -> {
            if (!heading.isEmpty() && !has(column)) {
                findings.error(line(), "no column is headed " + Shown.quote(heading) + "; " + headings());
            }
        });
        findings.throwErrors();
    }

    /** The heading of a column; empty if there is none. */
    public String heading(Column column) {
        return row.text(position(column));
    }

    public String headings() {
        return "the columns are " + Shown.list(row.texts().toList());
    }

    public long line() {
        return row.line();
    }

    public Row row() {
        return row;
    }

    public boolean has(Column column) {
        return claims.containsKey(column);
    }

    public boolean isClear(Column column) {
        return strength(column) > 1;
    }

    public boolean isStated(Column column) {
        return strength(column) == STATED;
    }

    /** The position of the column, or -1. */
    public int position(Column column) {
        Claim claim = claims.get(column);
        return claim == null ? -1 : claim.position;
    }

    /** The positions of the headings that mean nothing here. */
    public List<Integer> unused() {
        return row.filled()
                .filter(position -> claims.values().stream().noneMatch(claim -> claim.position == position))
                .boxed()
                .toList();
    }

    /** Whether a row of data is this header again, as where files were joined. */
    public boolean isRepeatedBy(Row other) {
        return claims.values().stream()
                .allMatch(claim -> other.text(claim.position).equalsIgnoreCase(row.text(claim.position)));
    }
}
