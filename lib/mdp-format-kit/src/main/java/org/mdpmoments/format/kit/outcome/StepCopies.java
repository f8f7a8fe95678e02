package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.store.IntList;

/**
 * Makes a plain model of rows that depend on the step: a state gets a copy such as {@code well@61} for each step from
 * its first rows to the last of the table, where the copies stay. States that are never left need none.
 */
final class StepCopies {
    /** The outcomes between the copies. */
    final Outcomes copied;

    private final Outcomes given;
    private final OutcomeGroups groups;
    private final int least;
    private final int last;
    private final int[][] copies; // by state and by step from the least: the copy, or -1; a single one if it needs none
    private final IntList following = new IntList(); // by copy: that of the next step

    StepCopies(Outcomes given, OutcomeGroups groups) {
        this.given = given;
        this.groups = groups;
        IntSummaryStatistics steps =
                steps(given, IntStream.range(0, given.size()).toArray()).summaryStatistics();
        least = steps.getMin();
        last = steps.getMax();
        copied = emptyLike(given);
        copies = new int[given.states.size()][];
        long span = (long) last - least + 1;
        long rows = IntStream.range(0, copies.length)
                .mapToLong(state -> 1 + rowsAt(state, last).length)
                .sum();
        given.findings.requireMemory(rows * span, 2 * Outcomes.BYTES_EACH);
        name();
        for (int state = 0; state < copies.length; state++) {
            Interruption.check();
            copyRows(state);
        }
        given.findings.throwErrors();
        (given.startByStep.isEmpty() ? Map.of(least, given.start) : given.startByStep)
                .forEach((step, start) -> start.forEach((state, weight) -> copied.start.merge(
                        Math.max(first(state), at(state, Math.max(least, step))), weight, Rational::add)));
        copied.ends.or(all(given.ends));
        copied.damaged.or(all(given.damaged));
        copied.markedTargets = given.markedTargets == null ? null : all(given.markedTargets);
        if (steps.getCount() < span) {
            given.findings.warn(
                    "the values of " + Shown.quote(given.stepName)
                            + " have gaps; a row is applied again at each value up to the next, so its probability must be that of one step");
        }
        given.findings.note("the rows depend on " + Shown.quote(given.stepName) + ", which starts at " + least
                + " and grows by 1 a step; the rows of " + last + " hold from then on, and a name such as "
                + Shown.quote(copied.states.get(copied.source.get(0))) + " is a state at one " + given.stepName);
    }

    /** Whether some state has rows at more than one step, and they are not simply numbered parts of one distribution. */
    static boolean areNeeded(Outcomes outcomes, OutcomeGroups groups, MissingMass missingMass) {
        if (outcomes.step.size() == 0) {
            return false;
        }
        boolean varies = IntStream.range(0, outcomes.states.size())
                .anyMatch(state -> steps(outcomes, groups.ofState(state)).count() > 1);
        return varies && (missingMass.addsOutcome() || !new RowSums(outcomes, groups).areAll(1, 1e-5));
    }

    private static Outcomes emptyLike(Outcomes given) {
        Outcomes empty = new Outcomes(given.findings);
        given.actions.stream().forEach(empty.actions::add);
        empty.weights.addAll(given.weights);
        empty.weightFaults.putAll(given.weightFaults);
        empty.amounts.addAll(given.amounts.subList(1, given.amounts.size()));
        empty.amountFaults.putAll(given.amountFaults);
        given.payoffs.forEach(payoff -> empty.payoffs.add(new Payoff(payoff.name, payoff.direction)));
        empty.unit = given.unit;
        empty.percentIsApplied = given.percentIsApplied;
        empty.finder = given.finder;
        empty.onRepeats = given.onRepeats;
        return empty;
    }

    /** The distinct steps of some rows. */
    private static IntStream steps(Outcomes outcomes, int[] rows) {
        return Arrays.stream(rows)
                .map(outcomes.step::get)
                .filter(step -> step != Outcomes.EVERY_STEP)
                .distinct();
    }

    /** The rows of the state's latest step that is not after this one, and its rows for every step. */
    private int[] rowsAt(int state, int step) {
        int[] rows = groups.ofState(state);
        int latest = steps(given, rows).filter(own -> own <= step).max().orElse(Outcomes.EVERY_STEP);
        return Arrays.stream(rows)
                .filter(row -> given.step.get(row) == latest || given.step.get(row) == Outcomes.EVERY_STEP)
                .toArray();
    }

    /** Whether the state is never left, and pays the same at every step. */
    private boolean isTimeless(int state) {
        int[] rows = groups.ofState(state);
        boolean pays = Arrays.stream(rows)
                .anyMatch(row -> given.payoffs.stream()
                        .flatMap(payoff -> Stream.of(payoff.lump, payoff.rate, payoff.arrival))
                        .anyMatch(column -> !given.amount(column, row).equals(Payoff.NOTHING)));
        return Arrays.stream(rows).allMatch(row -> given.isLoop(row) && isSure(row))
                && !(pays && steps(given, rows).count() > 1);
    }

    private boolean isSure(int row) {
        Rational weight = given.weightOf(row);
        return weight == null || weight.isOne() || given.unit == Outcomes.Unit.COUNTS;
    }

    /** Numbers the copies step by step, so that the first state comes first and most transitions lead onward. */
    private void name() {
        int[] firstSteps = new int[copies.length];
        for (int state = 0; state < copies.length; state++) {
            boolean timeless = isTimeless(state);
            copies[state] = new int[timeless ? 1 : last - least + 1];
            Arrays.fill(copies[state], -1);
            boolean always = timeless || rowsAt(state, least).length > 0;
            firstSteps[state] =
                    always ? least : steps(given, groups.ofState(state)).min().orElseThrow();
        }
        for (int step = least; step <= last; step++) {
            for (int state = 0; state < copies.length; state++) {
                if (step - least < copies[state].length && step >= firstSteps[state]) {
                    String name = given.states.get(state) + (copies[state].length == 1 ? "" : "@" + step);
                    if (copied.states.find(name) >= 0) {
                        throw given.findings.fatal("the name " + Shown.quote(name) + " is needed for a state at one "
                                + given.stepName + "; rename the state that has it");
                    }
                    copies[state][step - least] = copied.states.add(name);
                }
            }
        }
        following.padTo(copied.states.size());
    }

    private int at(int state, int step) {
        return copies[state][Math.min(step - least, copies[state].length - 1)];
    }

    private void copyRows(int state) {
        Set<Integer> changes = steps(given, groups.ofState(state)).boxed().collect(Collectors.toSet());
        int[] rows = rowsAt(state, copies[state].length == 1 ? last : least);
        for (int step = least; step - least < copies[state].length; step++) {
            rows = step > least && changes.contains(step) ? rowsAt(state, step) : rows;
            int copy = at(state, step);
            if (copy < 0) {
                continue;
            }
            following.set(copy, at(state, step + 1));
            for (int row : rows) {
                copyRow(row, copy, step);
            }
            for (int i = 0; i < given.payoffs.size(); i++) {
                Distribution amount = given.payoffs.get(i).byState.get(state);
                if (amount != null) {
                    copied.payoffs.get(i).byState.put(copy, amount);
                }
            }
        }
    }

    private void copyRow(int row, int from, int step) {
        int next = at(given.next.get(row), step + 1);
        if (next < 0) {
            given.findings.error(
                    given.line(row),
                    "this row leads to " + Shown.quote(given.states.get(given.next.get(row))) + " at " + given.stepName
                            + " " + (step + 1) + ", but the rows of that state start later");
            return;
        }
        copied.add(from, given.action.get(row), next, given.weight.get(row), given.line(row));
        for (int i = 0; i < given.payoffs.size(); i++) {
            Payoff payoff = given.payoffs.get(i);
            Payoff copy = copied.payoffs.get(i);
            copy(payoff.lump, row, copy.lump);
            copy(payoff.rate, row, copy.rate);
            copy(payoff.arrival, row, copy.arrival);
        }
    }

    private static void copy(IntList column, int row, IntList to) {
        if (column.size() > 0) {
            to.add(column.get(row));
        }
    }

    /** The same state a step later. */
    int following(int copy) {
        return following.get(copy);
    }

    /** The earliest copy of a state of the table. */
    int first(int state) {
        return all(state).nextSetBit(0);
    }

    private BitSet all(BitSet states) {
        return states.stream().mapToObj(this::all).collect(BitSet::new, BitSet::or, BitSet::or);
    }

    BitSet all(int state) {
        BitSet all = new BitSet();
        Arrays.stream(copies[state]).filter(copy -> copy >= 0).forEach(all::set);
        return all;
    }
}
