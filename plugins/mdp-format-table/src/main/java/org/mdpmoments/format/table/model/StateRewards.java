package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.model.Direction;

/** Reads a table of what each state pays: in columns or in rows, with or without names and headings. */
public final class StateRewards {
    private final Table table;
    private final Outcomes model;
    private final Findings findings;
    private final List<Row> head;
    private final List<StateAmounts> columns = new ArrayList<>();

    private StateRewards(Table table, Outcomes model) {
        this.table = table;
        this.model = model;
        findings = table.findings;
        head = table.uncommented();
    }

    /** The payoffs of the model's states. Notes go to the model's. */
    public static List<Payoff> read(Table table, Outcomes model) {
        StateRewards rewards = new StateRewards(table, model);
        rewards.readCells();
        List<Payoff> payoffs = rewards.columns.stream()
                .map(column -> column.parse(table.numerals()))
                .toList();
        table.findings.notes().forEach(model.findings::note);
        return payoffs;
    }

    private StateAmounts column(Payoff payoff) {
        columns.add(new StateAmounts(payoff, table));
        return columns.get(columns.size() - 1);
    }

    private StateAmounts unnamedColumn() {
        return column(new Payoff("", Direction.MAX));
    }

    private boolean isState(Row row, int column) {
        return model.findState(row.name(column)) >= 0;
    }

    private void readCells() {
        if (head.isEmpty()) {
            throw findings.fatal("the file is empty");
        }
        Optional<Header> header =
                header().filter(found -> !isState(found.row(), found.row().last()));
        Row top = head.get(0);
        long width = top.count();
        if (namesRows(top) || header.isEmpty()) {
            table.options.noteColumnsOutside(Set.of(), "state rewards that have no such header");
        }
        if (namesRows(top)) {
            readNamedRows(top);
        } else if (header.isPresent()) {
            readColumns(header.get());
        } else if (head.size() == 1 && Numerals.isNumber(top.text(top.first())) && (width != 2 || !isState(top, 0))) {
            StateAmounts amounts = unnamedColumn();
            top.filled().forEach(at -> amounts.add(amounts.size(), top, at));
            requireOnePerState(-1);
        } else if (head.size() == 2
                && (width > 2 || !Numerals.isNumber(top.text(top.last())))
                && top.filled().allMatch(at -> isState(top, at))) {
            StateAmounts amounts = unnamedColumn();
            top.filled().forEach(at -> amounts.add(model.findState(top.name(at)), head.get(1), at));
        } else {
            readList();
        }
    }

    /** The row that has the wanted reward's heading, a usual one, or several others beside that of the states. */
    private Optional<Header> header() {
        Optional<Header> found = table.header();
        return OutcomeOptions.wantedReward(table.given())
                .flatMap(wanted -> head.stream()
                        .filter(row -> row.find(wanted) >= 0 && (row.count() > 1 || found.isEmpty()))
                        .findFirst())
                .map(row -> new Header(row, table.options))
                .or(() -> found.filter(
                        header -> header.isComplete() || header.unused().size() > 1));
    }

    /** Whether the states head the columns, and each row begins with what it holds. */
    private boolean namesRows(Row top) {
        return head.size() > 1
                && top.last() > 1
                && IntStream.rangeClosed(1, top.last()).allMatch(at -> isState(top, at))
                && head.stream()
                        .skip(1)
                        .noneMatch(row -> row.isEmpty(0) || isState(row, 0) || RewardColumns.isAmount(row.text(0)));
    }

    private void readNamedRows(Row top) {
        SortedMap<Integer, String> headings = new TreeMap<>();
        IntStream.range(1, head.size())
                .forEach(row -> headings.put(row, head.get(row).text(0)));
        RewardColumns.choose(headings, table, top.line(), true).forEach((row, payoff) -> {
            StateAmounts amounts = column(payoff);
            IntStream.rangeClosed(1, top.last())
                    .forEach(at -> amounts.add(model.findState(top.name(at)), head.get(row), at));
        });
    }

    /** Reads one column of values or two of names and values, below whatever headings. */
    private void readList() {
        Row bottom = head.get(head.size() - 1);
        long width = bottom.count();
        if (width > 2) {
            throw findings.fatal("no header such as state,reward was found; name the columns with "
                    + TableKind.STATE_REWARDS.mention(TableOptions.COLUMNS, "state=HEADING,reward=HEADING"));
        }
        int names = width == 2 ? bottom.first() : -1;
        int values = bottom.last();
        Predicate<Row> isData = row -> names < 0
                ? RewardColumns.isAmount(row.text(values))
                : isState(row, names) || (!row.isEmpty(names) && Numerals.isNumber(row.text(values)));
        long first = head.stream().filter(isData).findFirst().orElse(bottom).line();
        boolean costs = head.stream()
                .anyMatch(row ->
                        row.line() < first && Column.key(row.text(values)).contains("cost"));
        if (costs) {
            throw findings.fatal("head the column 'cost' if it is to be minimised, or else 'reward'");
        }
        Map<Integer, StateAmounts> amounts = Map.of(values, unnamedColumn());
        table.forEachRowAfter(first - 1, row -> readRow(row, names, amounts));
        requireOnePerState(names);
    }

    private void readColumns(Header header) {
        if (header.isClear(Column.ACTION)
                || header.isClear(Column.NEXT)
                || (header.has(Column.REWARD) && header.has(Column.REWARD_RATE))
                || (header.has(Column.COST) && header.has(Column.COST_RATE))) {
            throw findings.fatal(
                    header.line(),
                    "state rewards take a column of states, and one for each reward or cost, but " + header.headings()
                            + "; leave others out, as with "
                            + TableKind.STATE_REWARDS.mention(TableOptions.COLUMNS, "action="));
        }
        SortedMap<Integer, Payoff> payoffs = RewardColumns.ofStates(header, table);
        model.otherRewards.addAll(RewardColumns.candidates(header, table));
        // Without a heading that says so, the names are in the first column, if there are two.
        Row bottom = head.get(head.size() - 1);
        int others = header.unused().stream()
                .filter(at -> !payoffs.containsKey(at) && head.stream().anyMatch(row -> isState(row, at)))
                .findFirst()
                .orElse(bottom.first());
        int names =
                header.has(Column.STATE) ? header.position(Column.STATE) : others < payoffs.firstKey() ? others : -1;
        Map<Integer, StateAmounts> amounts = new TreeMap<>();
        payoffs.forEach((position, payoff) -> amounts.put(position, column(payoff)));
        table.forEachRecord(header, row -> readRow(row, names, amounts));
        requireOnePerState(names);
    }

    private void readRow(Row row, int names, Map<Integer, StateAmounts> amounts) {
        int state = names < 0 ? columns.get(0).size() : model.findState(row.name(names));
        if (state >= 0 && !(names < 0 && row.isComment())) {
            if (state > model.states.size()) {
                throw findings.fatal(
                        row.line(), "there are more rewards than the model's " + model.states.size() + " states");
            }
            amounts.forEach((position, column) -> column.add(state, row, position));
        } else if (!row.isComment()
                && !amounts.keySet().stream().allMatch(row::isEmpty)
                && !CellNames.isTotal(row.name(names))) {
            findings.error(row.line(), model.unknownState("state", row.name(names)));
        } else {
            table.skip(row.line());
        }
    }

    /** Without a column of names, rewards go by position. */
    private void requireOnePerState(int names) {
        int count = columns.get(0).size();
        if (names < 0 && (model.layout == Outcomes.Layout.ROWS || count != model.states.size())) {
            throw findings.fatal("rewards without names need a matrix with as many states; there are " + count + " for "
                    + model.states.size() + " states, so add a column 'state'");
        }
    }
}
