package org.mdpmoments.format.table.model;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.kit.outcome.Targets;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Column;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.format.table.text.RowWriter;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;

/**
 * Writes a problem as a table from which the same return is read, with no options. Start and targets get columns of
 * their own only where the defaults would be wrong.
 */
public final class OutcomeWriter {
    private final Problem problem;
    private final Model model;
    private final RewardStructure rewards;
    private final Set<Column> columns = EnumSet.of(Column.STATE, Column.NEXT);
    private final Set<String> notes = new LinkedHashSet<>();
    private final BitSet entered = new BitSet();
    private final IntFunction<String> stateName;
    private final Column lumpColumn;
    private final Column rateColumn;

    private OutcomeWriter(Problem problem) {
        this.problem = problem;
        model = problem.model();
        rewards = problem.reward();
        boolean cost = problem.direction() == Direction.MIN;
        lumpColumn = cost ? Column.COST : Column.REWARD;
        rateColumn = cost ? Column.COST_RATE : Column.REWARD_RATE;
        stateName = stateNames();
        chooseColumns();
    }

    public static List<String> write(LoadedModel loaded, Path file) throws IOException {
        Problem problem = loaded.problem();

        OutcomeWriter writer = new OutcomeWriter(problem);
        OutputFiles.write(file, out -> writer.write(out, RowWriter.delimiter(file.toString())));
        Set<String> notes = writer.notes;
        if (!loaded.hasTarget()) {
            notes.add("the table has no target; name its states with " + OptionName.of("target") + " when it is read");
        }
        if (problem.isDiscounted()) {
            notes.add("a table holds no discount; give "
                    + OptionName.of("discount", problem.discount().toString()) + " when it is read");
        }
        if (problem.givenReached()) {
            notes.add("give " + OptionName.of("given-reached") + " when the table is read");
        }
        if (!problem.withGivenReached(true).target().equals(problem.target())) {
            notes.add("the table marks the exit as a target too; to ask whether the others are reached, name them with "
                    + OptionName.of("target") + " when it is read");
        }
        if (loaded.model().rewardStructures().size() > 1
                || !loaded.model().labelNames().isEmpty()) {
            notes.add("the table keeps the reward "
                    + Shown.quote(problem.reward().name()) + " and the target, but no other rewards or labels");
        }
        return List.copyOf(notes);
    }

    private IntFunction<String> stateNames() {
        TextPool names = new TextPool();
        boolean usable = IntStream.range(0, model.stateCount())
                .allMatch(state ->
                        CellNames.isStable(model.stateName(state)) && names.add(model.stateName(state)) == state);
        if (usable && !OutcomeReader.hasTwoSpellings(names)) {
            return model::stateName;
        }
        notes.add("states are written by number, from 0, since a table would change or confuse some of their names");
        return Integer::toString;
    }

    private boolean hasRows(int state) {
        return !problem.isTarget(state) && model.choiceCount(state) > 0;
    }

    private void chooseColumns() {
        boolean countsTime = problem.direction() == Direction.MAX;
        boolean allRace = model.isContinuousTime();
        boolean defaultTargets = true;
        BitSet silentLoops = new BitSet();
        for (int state = 0; state < model.stateCount(); state++) {
            boolean pays = false;
            int end = hasRows(state) ? model.firstChoice(state + 1) : 0;
            for (int choice = model.firstChoice(state); choice < end; choice++) {
                allRace &= model.holdingTime(choice).exponentialRate().isPresent();
                if (model.choiceCount(state) > 1 || !model.actionLabel(choice).isEmpty()) {
                    columns.add(Column.ACTION);
                }
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    Reward reward = reward(branch);
                    entered.set(model.successor(branch));
                    countsTime &= rewards.reward(branch).equals(Reward.TIME);
                    pays |= !reward.equals(Reward.ZERO);
                    addIf(!reward.rate().isZero(), rateColumn);
                    addIf(!reward.lump().equals(Reward.ZERO.lump()), lumpColumn);
                }
            }
            defaultTargets &=
                    hasRows(state) || (problem.isTarget(state) && !Numerals.isMissing(stateName.apply(state)));
            if (hasRows(state) && Targets.onlyLoops(model, state)) {
                silentLoops.set(state);
                defaultTargets &= pays;
            }
        }
        addIf(!columns.contains(rateColumn), lumpColumn);
        if (countsTime) {
            columns.removeAll(List.of(lumpColumn, rateColumn));
        }
        columns.add(allRace ? Column.RATE : Column.PROBABILITY);
        addIf(model.isContinuousTime() && !allRace, Column.HOLDING_TIME);
        addIf(!defaultTargets || (countsTime && !silentLoops.isEmpty()), Column.IS_TARGET);
        addIf(problem.start().size() > 1 || !hasRows(problem.start().firstKey()), Column.START_WEIGHT);
    }

    private void addIf(boolean needed, Column column) {
        if (needed) {
            columns.add(column);
        }
    }

    /** In discrete time a rate is paid once, and so is part of a constant lump. */
    private Reward reward(int branch) {
        Reward reward = rewards.reward(branch);
        return reward.lump()
                .sureValue()
                .filter(lump -> !model.isContinuousTime())
                .map(lump -> Reward.of(lump.add(reward.rate())))
                .orElse(reward);
    }

    private void write(OutputStream out, String delimiter) throws IOException {
        RowWriter row = new RowWriter(out, delimiter, columns);
        int first = problem.start().firstKey();
        writeState(first, row);
        for (int state = 0; state < model.stateCount(); state++) {
            if (state != first) {
                writeState(state, row);
            }
        }
        row.flush();
    }

    private void writeState(int state, RowWriter row) throws IOException {
        row.clear();
        row.put(Column.STATE, CellNames.field(stateName.apply(state)));
        Rational start = problem.start().get(state);
        row.put(Column.START_WEIGHT, start == null ? "" : RewardText.format(start));
        row.put(Column.IS_TARGET, problem.isTarget(state) ? "1" : "");
        if (!hasRows(state)) {
            boolean isMarked = columns.contains(Column.IS_TARGET) && problem.isTarget(state) && entered.get(state);
            if (isMarked || (start != null && columns.contains(Column.START_WEIGHT))) {
                row.writeRow();
            }
            return;
        }
        IntFunction<String> actionName = actionNames(state);
        Column weightColumn = columns.contains(Column.RATE) ? Column.RATE : Column.PROBABILITY;
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            row.put(Column.ACTION, CellNames.field(actionName.apply(choice)));
            Distribution time = model.holdingTime(choice);
            Rational exitRate =
                    weightColumn == Column.RATE ? time.exponentialRate().orElseThrow() : Rational.ONE;
            row.put(Column.HOLDING_TIME, columns.contains(Column.HOLDING_TIME) ? RewardText.format(time) : "");
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                Reward reward = reward(branch);
                row.put(Column.NEXT, CellNames.field(stateName.apply(model.successor(branch))));
                row.put(
                        weightColumn,
                        RewardText.format(model.probability(branch).multiply(exitRate)));
                row.put(lumpColumn, RewardText.format(reward.lump()));
                row.put(rateColumn, RewardText.format(reward.rate()));
                row.writeRow();
                row.put(Column.START_WEIGHT, "");
            }
        }
    }

    /** The model's names, unless reading would change one or make two choices one. */
    private IntFunction<String> actionNames(int state) {
        int first = model.firstChoice(state);
        Set<String> seen = new HashSet<>();
        boolean usable = IntStream.range(first, model.firstChoice(state + 1))
                .mapToObj(choice -> model.actionName(state, choice))
                .allMatch(
                        name -> (name.isEmpty() || CellNames.isStable(name)) && seen.add(CellNames.wholeNumber(name)));
        if (!usable) {
            notes.add("some actions are written by number, since a table would change or confuse their names");
        }
        return choice -> usable ? model.actionName(state, choice) : "#" + (choice - first + 1);
    }
}
