package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Direction;

/** Decides which columns of a table are rewards, and refuses to count steps where one was probably meant. */
final class RewardColumns {
    private static final Pattern LOOKALIKE =
            Pattern.compile("reward|cost|kosten|coût|payoff|profit|revenue|utility|gain$|^rew.{0,5}$");
    private static final Pattern HEALTH = Pattern.compile("utilities|qaly|daly");
    private static final Pattern PER_TIME = Pattern.compile("(?i)[(\\[].*(/|\\bper\\b)");

    private RewardColumns() {}

    /** The positions of the two parts of a reward; -1 for a part that is not there. */
    record Pair(Payoff payoff, int lump, int rate) {}

    static List<Pair> of(Header header, Table table) {
        ReadOptions options = table.given();
        List<Pair> pairs = new ArrayList<>();
        add(pairs, header, Column.REWARD, Column.REWARD_RATE, table.findings);
        add(pairs, header, Column.COST, Column.COST_RATE, table.findings);
        String wanted = OutcomeOptions.wantedReward(options).orElse(null);
        if (wanted != null && pairs.stream().noneMatch(pair -> pair.payoff.name.equals(wanted))) {
            addNamed(pairs, header, wanted);
        }
        boolean settled = OutcomeOptions.settleReward(options)
                || table.options.headings().values().stream().anyMatch(String::isEmpty);
        for (int position : pairs.isEmpty() && !settled ? header.unused() : List.<Integer>of()) {
            if (isMisnamedReward(Column.key(header.row().text(position)))) {
                throw mayBeMeant(header.row().text(position), table, header.line());
            }
        }
        return pairs;
    }

    /** The headings without a role under which there are amounts. */
    static List<String> candidates(Header header, Table table) {
        return header.unused().stream()
                .filter(position -> holdsAmounts(table, header.line(), position))
                .map(header.row()::text)
                .toList();
    }

    private static void add(List<Pair> pairs, Header header, Column lump, Column rate, Findings findings) {
        String heading = header.heading(lump);
        if (header.has(Column.RATE)
                && !header.isStated(lump)
                && PER_TIME.matcher(heading).find()) {
            throw findings.fatal(
                    header.line(),
                    "the column " + Shown.quote(heading) + " may accrue over time or be"
                            + " paid at the jump; head it '" + rate.heading() + "' or '" + lump.heading() + "'");
        }
        if (header.has(lump) || header.has(rate)) {
            Direction direction = lump == Column.COST ? Direction.MIN : Direction.MAX;
            pairs.add(new Pair(new Payoff(lump.heading(), direction), header.position(lump), header.position(rate)));
        }
    }

    /** Gives the name to the structure that has a column of this heading, or makes one of an unused column. */
    private static void addNamed(List<Pair> pairs, Header header, String wanted) {
        IntPredicate matches =
                position -> CellNames.fold(header.row().text(position)).equals(CellNames.fold(wanted));
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            if (matches.test(pair.lump) || matches.test(pair.rate)) {
                pairs.set(i, new Pair(new Payoff(wanted, pair.payoff.direction), pair.lump, pair.rate));
                return;
            }
        }
        header.unused().stream()
                .filter(matches::test)
                .findFirst()
                .ifPresent(position -> pairs.add(new Pair(named(wanted), position, -1)));
    }

    private static InputException mayBeMeant(String heading, Table table, long line) {
        return table.findings.fatal(
                line,
                "the column " + Shown.quote(heading) + " may be meant as the reward; give "
                        + OptionName.of("reward", heading) + " to collect it, or " + OptionName.of("steps")
                        + " to count steps");
    }

    private static Payoff named(String name) {
        return new Payoff(name, Column.key(name).contains("cost") ? Direction.MIN : Direction.MAX);
    }

    /** {@code reward} or {@code cost} for a heading that says so beyond doubt. */
    static Optional<String> usualName(String heading) {
        return EnumSet.range(Column.REWARD, Column.COST_RATE).stream()
                .filter(kind -> kind.claim(Column.key(heading)) > 1)
                .map(RewardColumns::structure)
                .findFirst();
    }

    private static String structure(Column kind) {
        return kind == Column.COST || kind == Column.COST_RATE ? "cost" : "reward";
    }

    static boolean isWanted(String heading, Table table) {
        return OutcomeOptions.wantedReward(table.given())
                .filter(wanted -> CellNames.fold(wanted).equals(CellNames.fold(heading)))
                .isPresent();
    }

    /** Whether a cell is a number or a distribution. */
    static boolean isAmount(String cell) {
        return MatrixLayout.isValue(cell) || cell.matches("\\p{Alpha}{4,20} ?\\([-\\d.].*\\)");
    }

    /** The columns of a table of state rewards that are read, by position; there is at least one. */
    static SortedMap<Integer, Payoff> ofStates(Header header, Table table) {
        SortedMap<Integer, String> headings = new TreeMap<>();
        header.unused().stream()
                .filter(position -> holdsAmounts(table, header.line(), position))
                .filter(position -> header.has(Column.STATE)
                        || header.row().isEmpty(0)
                        || position > header.row().first()
                        || isWanted(header.row().text(position), table))
                .forEach(position -> headings.put(position, header.row().text(position)));
        for (Column kind : EnumSet.range(Column.REWARD, Column.COST_RATE)) {
            if (header.has(kind)) {
                String own = header.heading(kind);
                headings.put(header.position(kind), isWanted(own, table) ? own : structure(kind));
            }
        }
        header.checkStated(table.findings);
        if (header.isComplete() || headings.isEmpty()) {
            header.check(table.findings);
        }
        return choose(headings, table, header.line(), true);
    }

    /** Whether the first rows below a line have amounts in the column, and nothing else. */
    static boolean holdsAmounts(Table table, long line, int position) {
        List<String> cells = table.below(line).stream()
                .filter(row -> !row.isComment() && !row.isEmpty(position))
                .map(row -> row.text(position))
                .toList();
        return 2 * cells.stream().filter(RewardColumns::isAmount).count() > cells.size();
    }

    /**
     * Of several headings over what states pay, takes the wanted one, or else the usual ones, and notes the others.
     *
     * @param needsOne whether the table is there for nothing else
     */
    static SortedMap<Integer, Payoff> choose(
            SortedMap<Integer, String> headings, Table table, long line, boolean needsOne) {
        ReadOptions options = table.given();
        boolean anyWanted = headings.values().stream().anyMatch(heading -> isWanted(heading, table));
        SortedMap<Integer, Payoff> chosen = new TreeMap<>();
        headings.forEach((position, heading) -> {
            Optional<String> name = anyWanted
                    ? OutcomeOptions.wantedReward(options).filter(wanted -> isWanted(heading, table))
                    : usualName(heading)
                            .or(() -> Optional.of(heading).filter(only -> needsOne && headings.size() == 1));
            if (name.isPresent() && chosen.values().stream().anyMatch(payoff -> payoff.name.equals(name.get()))) {
                throw table.findings.fatal(line, "two columns hold the " + name.get() + "; rename one");
            }
            name.ifPresent(found -> chosen.put(position, named(found)));
        });
        if (chosen.isEmpty() && needsOne) {
            List<String> ways = headings.values().stream()
                    .map(heading -> OptionName.of("reward", heading))
                    .toList();
            throw table.findings.fatal(line, "say what to collect: " + String.join(" or ", ways));
        }
        headings.forEach((position, heading) -> {
            if (chosen.isEmpty() && !OutcomeOptions.settleReward(options)) {
                throw mayBeMeant(heading, table, line);
            }
            if (!chosen.containsKey(position) && !anyWanted) {
                table.findings.note(notCollected(heading));
            }
        });
        return chosen;
    }

    static String notCollected(String heading) {
        return "ignored the column " + Shown.quote(heading) + "; " + OptionName.of("reward", heading) + " collects it";
    }

    static boolean looksLikeReward(String key) {
        return isMisnamedReward(key) || HEALTH.matcher(key).find();
    }

    private static boolean isMisnamedReward(String key) {
        return LOOKALIKE.matcher(key).find()
                || sortedLetters(key).equals(sortedLetters("reward"))
                || sortedLetters(key).equals(sortedLetters("cost"));
    }

    private static String sortedLetters(String word) {
        char[] letters = word.toCharArray();
        Arrays.sort(letters);
        return new String(letters);
    }
}
