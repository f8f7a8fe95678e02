package org.mdpmoments.format.arrays.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.PropertyResolver;
import org.mdpmoments.format.kit.outcome.OutcomeModel;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;

/**
 * Turns Gymnasium's table into a model.
 *
 * <p>It is an outcome that is done, not a state: Taxi enters ordinary states with {@code done} set. Such outcomes lead
 * to one added target, except where their state does nothing but end runs, like a hole of FrozenLake, or
 * is a goal that the user names.
 */
public final class GymnasiumModel {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

    private final GymnasiumTable table;
    private final String file;
    private final List<GymnasiumTable.State> ordered;
    private final int[] numbers; // by id: the number in the model, or -1 for a state without a key
    private final BitSet terminal = new BitSet();
    private final BitSet goals = new BitSet();

    private GymnasiumModel(GymnasiumTable table, String file) {
        this.table = table;
        this.file = file;
        ordered = new ArrayList<>(table.listed);
        sortByNumber(ordered, GymnasiumTable.State::name);
        ordered.forEach(state -> sortByNumber(state.actions(), GymnasiumTable.Action::name));
        numbers = new int[table.states.size()];
        Arrays.fill(numbers, -1);
        IntStream.range(0, ordered.size())
                .forEach(number -> numbers[ordered.get(number).id()] = number);
    }

    /** The order of keys means nothing in JSON, but would decide the start, and the choice among equal actions. */
    private static <T> void sortByNumber(List<T> items, Function<T, String> name) {
        if (items.stream().map(name).allMatch(NUMBER.asMatchPredicate())) {
            items.sort(Comparator.comparingLong(item -> Long.parseLong(name.apply(item))));
        }
    }

    public static LoadedModel read(Source source, ReadOptions options) throws IOException {
        Findings findings = new Findings(source.name());
        GymnasiumTable table = GymnasiumTable.read(source, findings);
        findings.throwErrors();
        return new GymnasiumModel(table, source.name()).pose(options);
    }

    /** Which states a target or a property names is known only from a model, so one that names such a goal takes two. */
    private LoadedModel pose(ReadOptions options) throws IOException {
        findTerminalStates();
        LoadedModel loaded = build(options);
        Problem problem = loaded.problem();
        if (options.peek("target").isPresent() || PropertyResolver.isAsked(options)) {
            allOutcomes()
                    .filter(this::leadsToEnd)
                    .map(this::successor)
                    .filter(state -> state >= 0 && problem.isTarget(state))
                    .forEach(goals::set);
        }
        if (!goals.isEmpty() && problem.primary().outlastsTargets()) {
            throw InputException.in(
                    file, "under a lower bound a run goes on from the goal, but the table says that it is done there");
        }
        return goals.isEmpty() ? loaded : build(options);
    }

    private IntStream allOutcomes() {
        return ordered.stream().flatMapToInt(this::outcomes);
    }

    private IntStream outcomes(GymnasiumTable.State state) {
        return state.actions().stream().flatMapToInt(this::outcomes);
    }

    private IntStream outcomes(GymnasiumTable.Action action) {
        return IntStream.range(action.first(), action.end())
                .filter(outcome -> !table.probability(outcome).isZero());
    }

    private int successor(int outcome) {
        return numbers[table.next(outcome).id()];
    }

    private void findTerminalStates() {
        for (GymnasiumTable.State state : ordered) {
            int number = numbers[state.id()];
            IntPredicate onlyEnds = outcome -> table.done.get(outcome)
                    && successor(outcome) == number
                    && !table.forbids(outcome)
                    && table.reward(outcome).isZero();
            terminal.set(number, outcomes(state).allMatch(onlyEnds));
        }
        BitSet endsRuns = new BitSet();
        allOutcomes().filter(outcome -> successor(outcome) >= 0).forEach(outcome -> {
            if (table.done.get(outcome)) {
                endsRuns.set(successor(outcome));
            } else {
                terminal.clear(successor(outcome));
            }
        });
        terminal.and(endsRuns);
    }

    private boolean leadsToEnd(int outcome) {
        int next = successor(outcome);
        return table.done.get(outcome) && (next < 0 || !(terminal.get(next) || goals.get(next)));
    }

    private LoadedModel build(ReadOptions options) throws IOException {
        Findings findings = new Findings(file);
        List<String> names =
                new ArrayList<>(ordered.stream().map(GymnasiumTable.State::name).toList());
        BitSet ends = (BitSet) terminal.clone();
        // A question that found the added state in the first model must find it in the second.
        boolean mayBeNamed =
                !goals.isEmpty() && options.peek("target").orElse("done").contains("done");
        if (mayBeNamed || allOutcomes().anyMatch(this::leadsToEnd)) {
            String end = "done";
            while (names.contains(end)) {
                end += "_";
            }
            ends.set(names.size());
            names.add(end);
        }
        findings.note("the table does not say where a run starts; that is state " + names.get(0) + " unless "
                + OptionName.of("start") + " names another");
        Outcomes outcomes = new Outcomes(findings);
        outcomes.layout = Outcomes.Layout.CHOICES;
        outcomes.ends.or(ends);
        names.forEach(outcomes.states::add);
        outcomes.payoffs.add(new Payoff("reward", Direction.MAX));
        for (Rational number : table.numbers) {
            outcomes.addWeight(number);
            outcomes.addAmount(number);
        }
        ordered.forEach(state -> state.actions().forEach(action -> addAction(state, action, outcomes)));
        findings.throwErrors();
        return OutcomeModel.load(outcomes, options, Map.of());
    }

    private void addAction(GymnasiumTable.State state, GymnasiumTable.Action action, Outcomes outcomes) {
        int source = numbers[state.id()];
        int label = outcomes.actions.add(action.name());
        boolean forbidden = outcomes(action).anyMatch(table::forbids);
        for (int outcome = action.first(); outcome < action.end() && !forbidden; outcome++) {
            boolean never = table.probability(outcome).isZero();
            int next = never ? source : leadsToEnd(outcome) ? ordered.size() : successor(outcome);
            if (next < 0) {
                outcomes.findings.error(
                        action.line(),
                        "state " + state.name() + ", action " + action.name() + ": the next state "
                                + table.next(outcome).name() + " is not in the table");
            }
            outcomes.add(source, label, next, table.probabilities.get(outcome), action.line());
            outcomes.payoffs.get(0).lump.add(never ? 0 : 1 + table.rewards.get(outcome));
        }
    }
}
