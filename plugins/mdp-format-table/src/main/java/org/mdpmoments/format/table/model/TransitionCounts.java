package org.mdpmoments.format.table.model;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.io.ReadOptions;

/** Tallies observed sequences: where they begin, their transitions, and where they stop. */
final class TransitionCounts {
    private final OutcomeCells cells;
    private final Outcomes outcomes;
    private final Findings findings;
    private final List<RewardColumns.Pair> rewards;
    private final boolean exits;
    private final boolean paysTargets;
    private final Map<Transition, Tally> transitions = new LinkedHashMap<>();
    private final Map<Visit, Tally> beginnings = new LinkedHashMap<>();
    private final Map<Visit, Tally> stops = new LinkedHashMap<>();
    private final Map<List<String>, Rational> timeSpent = new HashMap<>(); // by state and action

    /**
     * What one observation shows. An empty state was not observed.
     *
     * @param lumps the cell of each reward, if rewards belong to the observation; likewise the rates
     */
    record Visit(String state, String action, int step, List<String> lumps, List<String> rates) {
        static Visit of(String state) {
            return new Visit(state, "", Outcomes.EVERY_STEP, List.of(), List.of());
        }
    }

    /** The arrival holds the lumps of the next observation. */
    private record Transition(Visit from, String next, List<String> arrival) {}

    private record Tally(long line, long count) {
        Tally plus(Tally later) {
            return new Tally(line, count + later.count);
        }
    }

    TransitionCounts(Table table, List<RewardColumns.Pair> rewards) {
        this.rewards = rewards;
        ReadOptions options = table.given();
        findings = table.findings;
        cells = new OutcomeCells(table);
        outcomes = cells.outcomes;
        rewards.forEach(pair -> outcomes.payoffs.add(pair.payoff()));
        outcomes.unit =
                OutcomeOptions.matrixOfRates(options).orElse(false) ? Outcomes.Unit.RATES : Outcomes.Unit.COUNTS;
        exits = MissingMass.of(options) == MissingMass.EXIT;
        paysTargets = PayTargets.isAsked(options);
    }

    boolean areRates() {
        return outcomes.unit == Outcomes.Unit.RATES;
    }

    void begin(Visit first, long count, long line) {
        beginnings.merge(first, new Tally(line, count), Tally::plus);
    }

    void stop(Visit last, long count, long line) {
        if (!last.state.isEmpty()) {
            stops.merge(last, new Tally(line, count), Tally::plus);
        }
    }

    void add(Visit from, Visit to, long count, long line) {
        if (from.state.isEmpty() || to.state.isEmpty()) {
            findings.note(line, "a step from or to a missing state is left out");
        } else {
            transitions.merge(new Transition(from, to.state, to.lumps), new Tally(line, count), Tally::plus);
        }
    }

    /** Records how long one transition took. */
    void hold(Visit from, Rational time) {
        timeSpent.merge(List.of(from.state, from.action), time, Rational::add);
    }

    /** Among paths, a title or a footnote looks like a sequence of one state, with spaces in its name. */
    OutcomeCells finish(boolean mayHaveTitles) {
        findings.throwErrors();
        if (transitions.isEmpty()) {
            throw findings.fatal("the rows were read as observations, but no sequence has two");
        }
        if (areRates() && (timeSpent.isEmpty() || exits)) {
            throw findings.fatal(OptionName.of(OutcomeOptions.MATRIX, "rates")
                    + (exits
                            ? " cannot be combined with " + OptionName.of(MissingMass.OPTION.name(), "exit")
                                    + "; add a row for the time at which a sequence ends"
                            : " needs observations with a number or a date for each time, as under id,time,state"));
        }
        Set<String> lastStates = stops.keySet().stream().map(Visit::state).collect(Collectors.toSet());
        Map<Transition, Tally> all = keepingLastRows(lastStates);
        all.keySet().forEach(each -> Stream.of(each.from.state, each.next).forEach(outcomes.states::add));
        if (exits && !stops.isEmpty()) {
            String exit = outcomes.exitName();
            stops.keySet().forEach(last -> outcomes.states.add(last.state));
            stops.forEach((last, tally) -> all.put(new Transition(last, exit, List.of()), tally));
            outcomes.ends.set(outcomes.states.add(exit));
            findings.note("the last row of each sequence takes one more step, to " + Shown.quote(exit));
        } else if (all.keySet().stream()
                .anyMatch(each -> lastStates.contains(each.from.state) && !each.next.equals(each.from.state))) {
            findings.note("a sequence that stops in a state which others leave is taken to be cut off"
                    + (rewards.isEmpty() ? "" : ", and its last row is paid only in a target") + "; "
                    + (areRates()
                            ? "its time counts up to its last row"
                            : OptionName.of(MissingMass.OPTION.name(), "exit") + " ends a run where a sequence stops"));
        }
        boolean paysArrivals =
                all.keySet().stream().flatMap(each -> each.arrival.stream()).anyMatch(cell -> !cell.isEmpty());
        all.forEach((transition, tally) -> addOutcome(transition, tally, paysArrivals));
        addStart(mayHaveTitles);
        return cells;
    }

    /** The next row's reward matters only where a run may end; elsewhere it is paid on leaving. */
    private Map<Transition, Tally> keepingLastRows(Set<String> lastStates) {
        Map<Transition, Tally> kept = new LinkedHashMap<>();
        transitions.forEach((each, tally) -> kept.merge(
                paysTargets || lastStates.contains(each.next) ? each : new Transition(each.from, each.next, List.of()),
                tally,
                Tally::plus));
        return kept;
    }

    private void addOutcome(Transition transition, Tally tally, boolean paysArrivals) {
        Visit from = transition.from;
        Rational weight =
                Rational.of(tally.count).divide(timeSpent.getOrDefault(List.of(from.state, from.action), Rational.ONE));
        outcomes.add(
                outcomes.states.add(from.state),
                outcomes.actions.add(from.action),
                outcomes.states.add(transition.next),
                cells.weights.add(Row.STORED + weight.toString()),
                tally.line);
        if (from.step != Outcomes.EVERY_STEP) {
            outcomes.step.add(from.step);
        }
        for (int i = 0; i < rewards.size(); i++) {
            Payoff payoff = rewards.get(i).payoff();
            payoff.lump.add(cells.amounts.add(from.lumps.get(i)));
            payoff.rate.add(cells.amounts.add(from.rates.get(i)));
            if (paysArrivals) {
                payoff.arrival.add(transition.arrival.isEmpty() ? 0 : cells.amounts.add(transition.arrival.get(i)));
            }
        }
    }

    private void addStart(boolean mayHaveTitles) {
        beginnings.forEach((first, tally) -> {
            if (outcomes.states.find(first.state) < 0
                    && (first.state.isEmpty() || (mayHaveTitles && tally.count == 1 && first.state.contains(" ")))) {
                findings.note(tally.line, "skipped a row that begins no known sequence");
            } else {
                int state = outcomes.states.add(first.state);
                outcomes.start.merge(state, Rational.of(tally.count), Rational::add);
                outcomes.startByStep
                        .computeIfAbsent(first.step, step -> new HashMap<>())
                        .merge(state, Rational.of(tally.count), Rational::add);
            }
        });
        if (outcomes.start.size() > 1 || outcomes.startByStep.size() > 1) {
            BitSet starts = new BitSet();
            outcomes.start.keySet().forEach(starts::set);
            findings.note("runs start as the sequences do, unless " + OptionName.of("start") + " says otherwise: in "
                    + Shown.list(starts, outcomes.states)
                    + (outcomes.startByStep.size() > 1 ? ", at several steps" : ""));
        }
    }
}
