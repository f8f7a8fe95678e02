package org.mdpmoments.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.RunProbe.Part;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.text.NumberText;

/**
 * Turns a policy that looks at the run so far into rules by step and amount, exactly.
 *
 * <p>{@link RunProbe} decides each range of runs in which the policy only compares. Where it reads a number, a
 * breadth-first search lists the values that runs from the start can have, in fractions, and asks about each. The search
 * keeps the step and the amount only once the policy has read them, and drops a run that can meet no undecided range any
 * more. Its cost is the number of (state, step, amount) that it lists, times their branches.
 */
final class Tabulation {
    private static final int BYTES_A_POINT = 250;

    /** What is spent on runs that go round a cycle, where nothing shows that they stop: about a second. */
    private static final double OPERATIONS_ON_CYCLES = 1e7;

    private static final Comparator<@Nullable Rational> OPEN_END_LAST = Comparator.nullsLast(Comparator.naturalOrder());

    private final Problem problem;
    private final Model model;
    private final Policy policy;
    private final List<List<Part>> parts = new ArrayList<>(); // by state
    private final BitSet undecidedStates = new BitSet();
    private RunRange undecided = RunRange.ALL; // the least range that holds every undecided part

    /** For each undecided part, the choices by step and then by the upper end of the amount. */
    private final IdentityHashMap<Part, TreeMap<Integer, TreeMap<@Nullable Rational, Integer>>> found =
            new IdentityHashMap<>();

    private int lastCountedStep; // stands for all later ones too
    private int stepsSearched;
    private @Nullable Payments payments; // null while amounts are not kept

    private record Point(int state, @Nullable Rational amount) {}

    private Tabulation(Problem problem, Policy policy) {
        this.problem = problem;
        this.model = problem.model();
        this.policy = policy;
    }

    static RangePolicy of(Problem problem, Policy policy) {
        if (policy.memoryCount() > 1) {
            throw new InputException("a policy that has a memory and looks at the run so far can only be simulated");
        }
        policy.requireFits(problem);
        return new Tabulation(problem, policy).rules();
    }

    private RangePolicy rules() {
        for (int state = 0; state < model.stateCount(); state++) {
            Interruption.check();
            parts.add(model.choiceCount(state) > 1 ? RunProbe.split(model, policy, state, RunRange.ALL) : List.of());
            for (Part part : parts.get(state)) {
                lastCountedStep = Math.max(lastCountedStep, part.range().firstStep());
                if (!part.isDecided()) {
                    undecided = undecidedStates.isEmpty() ? part.range() : hull(undecided, part.range());
                    undecidedStates.set(state);
                }
            }
        }
        RangePolicyBuilder builder = RangePolicy.builderFor(model);
        if (policy.inputs().contains(Policy.Input.AMOUNT)) {
            builder.watching(problem.reward().name());
            policy.rounding().ifPresent(builder::rounding);
        }
        if (!undecidedStates.isEmpty()) {
            BitSet live = Transitions.graphOf(model).reversed().reachedFrom(undecidedStates);
            while (!search(live)) {
                found.clear();
            }
            builder.onlyFromStart();
        }
        return builder.build(this::rulesOf);
    }

    private static RunRange hull(RunRange one, RunRange other) {
        Rational above = one.above() == null || other.above() == null
                ? null
                : one.above().compareTo(other.above()) < 0 ? one.above() : other.above();
        Rational upTo = OPEN_END_LAST.compare(one.upTo(), other.upTo()) > 0 ? one.upTo() : other.upTo();
        return new RunRange(0, Math.max(one.lastStep(), other.lastStep()), above, upTo);
    }

    /** The last step at which a choice bears on the answer. */
    private long lastStep() {
        return model.isContinuousTime() || problem.horizon().isEmpty()
                ? RunRange.NO_LAST_STEP
                : problem.correction().steps(problem.horizon().get().floor().longValue()) - 1;
    }

    private boolean endsRun(int state) {
        return problem.isTarget(state) && !problem.primary().outlastsTargets();
    }

    /** False if the policy read what was not kept, which the next search then keeps. */
    private boolean search(BitSet live) {
        long lastStep = Math.min(undecided.lastStep(), lastStep());
        boolean sureToEnd = lastStep < RunRange.NO_LAST_STEP
                || (lastCountedStep < RunRange.NO_LAST_STEP && (payments == null || payments.leave(undecided)));
        List<Point> layer = new ArrayList<>();
        problem.start().keySet().forEach(state -> layer.add(new Point(state, payments == null ? null : Rational.ZERO)));
        Set<Point> seen = new HashSet<>(layer);
        Budget cycles = Budget.usual().withOperations(OPERATIONS_ON_CYCLES);
        long listed = 0;
        for (int step = 0; step <= lastStep && !layer.isEmpty(); step++) {
            stepsSearched = step + 1;
            List<Point> next = new ArrayList<>();
            if (step < lastCountedStep) {
                seen = new HashSet<>();
            }
            for (Point point : layer) {
                Interruption.check();
                if (!sureToEnd && step > model.stateCount()) {
                    cycles.spend(Budget.costOf(point.amount == null ? Rational.ZERO : point.amount));
                }
                if (!cycles.allows(0, (double) ++listed * BYTES_A_POINT)) {
                    throw tooMany(listed, sureToEnd);
                }
                List<Integer> choices = new ArrayList<>(1);
                if (!endsRun(point.state) && !addChoices(point, step, choices)) {
                    return false;
                }
                for (int choice : choices) {
                    follow(point, step, choice, live, seen, next);
                }
            }
            layer.clear();
            layer.addAll(next);
        }
        return true;
    }

    private void follow(Point from, int step, int choice, BitSet live, Set<Point> seen, List<Point> next) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int state = model.successor(branch);
            if (!live.get(state) || endsRun(state)) {
                continue;
            }
            List<Point> points = new ArrayList<>(1);
            if (payments == null || from.amount == null) {
                points.add(new Point(state, null));
            } else {
                for (Rational paid : payments.of(from.state, choice, branch, step)) {
                    Rational amount = from.amount.add(paid);
                    if (payments.mayEnter(amount, undecided)) {
                        points.add(new Point(state, amount));
                    }
                }
            }
            points.removeIf(point -> !seen.add(point));
            next.addAll(points);
        }
    }

    /** False if the search must start again. */
    private boolean addChoices(Point point, int step, List<Integer> choices) {
        if (model.choiceCount(point.state) == 1) {
            choices.add(model.firstChoice(point.state));
        }
        int first = Math.min(step, lastCountedStep);
        for (Part part : parts.get(point.state)) {
            RunRange range = part.range();
            if (first < range.firstStep()
                    || first > range.lastStep()
                    || (point.amount != null && !range.holds(point.amount))) {
                continue;
            }
            range = range.withSteps(first, first < lastCountedStep ? first : RunRange.NO_LAST_STEP);
            range = point.amount == null ? range : range.withAmounts(point.amount, point.amount);
            for (Part piece : part.isDecided() ? List.of(part) : RunProbe.split(model, policy, point.state, range)) {
                if (!part.isDecided() && !record(part, piece, range, point.state)) {
                    return false;
                }
                if (piece.choice() != RangePolicy.NONE) {
                    choices.add(piece.choice());
                }
            }
        }
        return true;
    }

    private boolean record(Part part, Part piece, RunRange asked, int state) {
        if (piece.reads() == Policy.Input.CLOCK) {
            throw new InputException("in state '" + model.stateName(state) + "' the policy reads the clock, which in"
                    + " continuous time has no list of values, so it can only be simulated; a policy that looks at the"
                    + " steps or the amount can be evaluated");
        }
        if (piece.reads() == Policy.Input.AMOUNT) {
            payments = new Payments(problem, policy);
            lastCountedStep = payments.dependOnStep() ? RunRange.NO_LAST_STEP : lastCountedStep;
            return false;
        }
        if (piece.reads() == Policy.Input.STEP) {
            lastCountedStep = RunRange.NO_LAST_STEP;
            return false;
        }
        if (piece.range().lastStep() != asked.lastStep()) { // Doubling keeps the restarts few.
            lastCountedStep =
                    (int) Math.min(RunRange.NO_LAST_STEP, 2 * (piece.range().lastStep() + 1L));
            return false;
        }
        if (piece.fault() != null) {
            throw piece.fault();
        }
        found.computeIfAbsent(part, unused -> new TreeMap<>())
                .computeIfAbsent(asked.firstStep(), unused -> new TreeMap<>(OPEN_END_LAST))
                .put(piece.range().upTo(), piece.choice());
        return true;
    }

    private RuntimeException tooMany(long listed, boolean sureToEnd) {
        String message = "the policy reads "
                + (payments == null ? "the step" : "the amount collected") + ", and "
                + NumberText.grouped(listed) + " points of a run were listed without coming to an end. To evaluate it,"
                + " let it only compare, as in run.collectedMoreThan(200) or run.stepsMoreThan(9), or read the number"
                + " only where such a comparison bounds it; or give a short " + OptionName.of("horizon")
                + "; or simulate it";
        return sureToEnd ? new LimitException(message) : new InputException(message);
    }

    /** What was found at one step or amount is stretched over the neighbours that no run has, so that rules merge. */
    private List<RangePolicy.Rule> rulesOf(int state) {
        List<RangePolicy.Rule> rules = new ArrayList<>();
        for (Part part : parts.get(state)) {
            RunRange whole = part.range();
            rules.add(whole.rule(part.choice()));
            TreeMap<Integer, TreeMap<@Nullable Rational, Integer>> bySteps = found.getOrDefault(part, new TreeMap<>());
            // Engines cannot follow a discounted amount for ever, so the steps that no run has get any one choice.
            boolean ends = payments != null && problem.isDiscounted() && stepsSearched <= whole.lastStep();
            int lastStep = ends ? stepsSearched - 1 : whole.lastStep();
            if (ends && !bySteps.isEmpty()) {
                rules.add(whole.withSteps(stepsSearched, whole.lastStep()).rule(model.firstChoice(state)));
            }
            bySteps.forEach((step, byAmount) -> {
                Integer later = bySteps.higherKey(step);
                RunRange steps = whole.withSteps(
                        step.equals(bySteps.firstKey()) ? whole.firstStep() : step,
                        later == null ? lastStep : later - 1);
                Rational above = whole.above();
                int left = byAmount.size();
                for (Map.Entry<@Nullable Rational, Integer> end : byAmount.entrySet()) {
                    Rational upTo = --left == 0 ? whole.upTo() : end.getKey();
                    rules.add(steps.withAmounts(above, upTo).rule(end.getValue()));
                    above = upTo;
                }
            });
        }
        rules.removeIf(rule -> rule.choice() == RangePolicy.NONE);
        return rules;
    }
}
