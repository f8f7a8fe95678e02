package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.RangePolicy.Rule;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** Builds a {@link RangePolicy}. It asks for the rules one state at a time, so they need never all be objects. */
public final class RangePolicyBuilder {
    private static final Comparator<Rule> BY_AMOUNT =
            Comparator.comparing(rule -> rule.above().orElse(null), Comparator.nullsFirst(Comparator.naturalOrder()));

    private final Model model;
    private @Nullable String reward;
    private RangePolicy.@Nullable Rounding rounding;
    private boolean onlyFromStart;

    private record Cell(Optional<Rational> upTo, int choice) {}

    RangePolicyBuilder(Model model) {
        this.model = model;
    }

    /** Names the reward whose amount the policy watches, so that it is refused on any other. */
    public RangePolicyBuilder watching(String rewardName) {
        reward = rewardName;
        return this;
    }

    /** Makes the policy count what each step pays in rounded form. */
    public RangePolicyBuilder rounding(RangePolicy.Rounding rule) {
        rounding = rule;
        return this;
    }

    void onlyFromStart() {
        onlyFromStart = true;
    }

    /**
     * Makes the policy.
     *
     * @param rulesOfState the rules of each state, in any order
     * @throws InputException if a rule covers nothing, has another state's choice, or contradicts another
     */
    public RangePolicy build(IntFunction<List<Rule>> rulesOfState) {
        int[] firstCell = new int[model.stateCount() + 1];
        IntList steps = new IntList();
        IntList ends = new IntList();
        IntList choices = new IntList();
        Pool<Rational> cuts = new Pool<>();
        for (int state = 0; state < model.stateCount(); state++) {
            List<Rule> waiting = new ArrayList<>(rulesOfState.apply(state));
            waiting.sort(Comparator.comparingInt(Rule::firstStep).reversed());
            List<Rule> active = new ArrayList<>();
            List<Cell> before = List.of();
            for (int step : changes(state, waiting)) {
                active.removeIf(rule -> rule.lastStep().orElse(step) < step);
                while (!waiting.isEmpty() && waiting.get(waiting.size() - 1).firstStep() == step) {
                    active.add(waiting.remove(waiting.size() - 1));
                }
                List<Cell> period = tiled(state, active);
                for (Cell cell : period.equals(before) ? List.<Cell>of() : period) {
                    steps.add(step);
                    ends.add(cell.upTo.isEmpty() ? RangeTable.OPEN : cuts.indexOf(cell.upTo.get()));
                    choices.add(cell.choice);
                }
                before = period;
            }
            firstCell[state + 1] = steps.size();
        }
        List<Rational> sorted = cuts.toList().stream().sorted().toList();
        RangeTable table =
                new RangeTable(firstCell, steps.drain(), ranked(ends.drain(), cuts, sorted), choices.drain(), sorted);
        return new RangePolicy(
                model, table, sorted.isEmpty() ? null : reward, sorted.isEmpty() ? null : rounding, onlyFromStart);
    }

    private static int[] ranked(int[] ends, Pool<Rational> cuts, List<Rational> sorted) {
        int[] rank = new int[sorted.size()];
        for (int position = 0; position < rank.length; position++) {
            rank[cuts.indexOf(sorted.get(position))] = position;
        }
        for (int cell = 0; cell < ends.length; cell++) {
            ends[cell] = ends[cell] == RangeTable.OPEN ? RangeTable.OPEN : rank[ends[cell]];
        }
        return ends;
    }

    /** The steps at which a rule begins or has just ended. */
    private SortedSet<Integer> changes(int state, List<Rule> rules) {
        TreeSet<Integer> changes = new TreeSet<>();
        for (Rule rule : rules) {
            check(state, rule);
            changes.add(0);
            changes.add(rule.firstStep());
            if (rule.lastStep().orElse(Integer.MAX_VALUE) < Integer.MAX_VALUE) {
                changes.add(rule.lastStep().getAsInt() + 1);
            }
        }
        return changes;
    }

    private void check(int state, Rule rule) {
        if (rule.choice() < model.firstChoice(state) || rule.choice() >= model.firstChoice(state + 1)) {
            throw new InputException(
                    "choice " + rule.choice() + " does not belong to state '" + model.stateName(state) + "'");
        }
        if (rule.firstStep() < 0
                || rule.lastStep().orElse(Integer.MAX_VALUE) < rule.firstStep()
                || (rule.above().isPresent()
                        && !endsAbove(rule.upTo(), rule.above().get()))) {
            throw new InputException("a rule of state '" + model.stateName(state) + "' has an empty range");
        }
    }

    private static boolean endsAbove(Optional<Rational> end, Rational amount) {
        return end.isEmpty() || end.get().compareTo(amount) > 0;
    }

    private List<Cell> tiled(int state, List<Rule> rules) {
        rules.sort(BY_AMOUNT);
        List<Cell> cells = new ArrayList<>();
        for (Rule rule : rules) {
            Cell last = cells.isEmpty() ? null : cells.get(cells.size() - 1);
            if (last != null
                    && (rule.above().isEmpty()
                            || endsAbove(last.upTo, rule.above().get()))) {
                if (last.choice != rule.choice()) {
                    throw new InputException("in state '" + model.stateName(state) + "' the ranges of '"
                            + model.actionName(state, last.choice) + "' and '"
                            + model.actionName(state, rule.choice()) + "' overlap");
                }
            } else if (rule.above().isPresent() && (last == null || !last.upTo.equals(rule.above()))) {
                cells.add(new Cell(rule.above(), RangePolicy.NONE));
            }
            extend(cells, new Cell(rule.upTo(), rule.choice()));
        }
        extend(cells, new Cell(Optional.empty(), RangePolicy.NONE));
        return cells;
    }

    private static void extend(List<Cell> cells, Cell cell) {
        Cell last = cells.isEmpty() ? null : cells.get(cells.size() - 1);
        if (last == null) {
            cells.add(cell);
        } else if (last.upTo.isPresent() && endsAbove(cell.upTo, last.upTo.get())) {
            if (last.choice == cell.choice) {
                cells.remove(cells.size() - 1);
            }
            cells.add(cell);
        }
    }
}
