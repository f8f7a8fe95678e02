package org.mdpmoments.model;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.RunProbe.Part;
import org.mdpmoments.numerics.store.Lazy;

/** A policy that a function of the user's own states gives. What it looks at is found by probing every state. */
final class LambdaPolicy implements Policy {
    private record Tabulated(Problem problem, Optional<RangePolicy> rules) {}

    private final Model model;
    private final IntFunction<Object> states;
    private final BiFunction<Object, RunSoFar, @Nullable String> rule;
    private final Lazy<Set<Input>> inputs = new Lazy<>(this::probe);
    private volatile @Nullable Tabulated latest;

    LambdaPolicy(Model model, IntFunction<Object> states, BiFunction<Object, RunSoFar, @Nullable String> rule) {
        this.model = model;
        this.states = states;
        this.rule = rule;
    }

    /** Takes any state, also one that the model lacks. */
    Optional<String> action(Object state, RunSoFar run) {
        return Exploration.calling(
                () -> "the policy in state '" + state + "'", () -> Optional.ofNullable(rule.apply(state, run)));
    }

    @Override
    public List<Move> moves(int state, int memory, RunSoFar run) {
        boolean chooses = state < model.stateCount() && model.choiceCount(state) > 1; // A first return adds states.
        Optional<String> action = chooses ? action(states.apply(state), run) : Optional.empty();
        return action.isEmpty() ? List.of() : List.of(new Move(model.choice(state, action.get()), Rational.ONE, 0));
    }

    @Override
    public List<Move> moves(int state, int memory) {
        if (!inputs().isEmpty() && !inputsIn(state).isEmpty()) {
            throw new InputException("the policy's action in state '" + model.stateName(state) + "' depends on the run"
                    + " so far, and this analysis takes only stationary and finite-memory policies");
        }
        return moves(state, memory, RunSoFar.of(0, 0));
    }

    @Override
    public Set<Input> inputs() {
        return inputs.get();
    }

    private Set<Input> probe() {
        Set<Input> all = EnumSet.noneOf(Input.class);
        for (int state = 0; state < model.stateCount() && !all.contains(Input.CLOCK); state++) {
            Interruption.check();
            all.addAll(inputsIn(state));
        }
        return Collections.unmodifiableSet(all);
    }

    private Set<Input> inputsIn(int state) {
        Set<Input> used = EnumSet.noneOf(Input.class);
        for (Part part : RunProbe.split(model, this, state, RunRange.ALL)) {
            if (part.reads() != null) {
                return EnumSet.allOf(Input.class); // What it reads next may depend on the number that it got.
            }
            if (part.range().limitsSteps()) {
                used.add(Input.STEP);
            }
            if (part.range().limitsAmounts()) {
                used.add(Input.AMOUNT);
            }
        }
        return used;
    }

    @Override
    public boolean isSettled(int state, int memory, RunSoFar run, boolean mayRise, boolean mayFall) {
        int step = (int) Math.min(run.steps(), RunRange.NO_LAST_STEP - 1);
        for (Part part : RunProbe.split(model, this, state, RunRange.ALL.withSteps(step, RunRange.NO_LAST_STEP))) {
            Rational above = part.range().above();
            Rational upTo = part.range().upTo();
            if (part.range().firstStep() == step
                    && (above == null || run.collectedMoreThan(above))
                    && (upTo == null || !run.collectedMoreThan(upTo))) {
                return part.isDecided()
                        && part.range().lastStep() == RunRange.NO_LAST_STEP
                        && (!mayRise || upTo == null)
                        && (!mayFall || above == null);
            }
        }
        return false;
    }

    @Override
    public Optional<RangePolicy> rulesFor(Problem problem) {
        Tabulated known = latest;
        if (known == null || !known.problem.equals(problem)) {
            requireFits(problem);
            known = new Tabulated(problem, Policy.super.rulesFor(problem));
            latest = known;
        }
        return known.rules;
    }

    @Override
    public void requireFits(Problem problem) {
        Model other = problem.model();
        if (other.stateCount() < model.stateCount() || other.choiceCount() != model.choiceCount() || renumbers(other)) {
            throw new InputException("the policy was made for another model");
        }
    }

    /** Two explored models of one size may have met their states, or listed their actions, in another order. */
    private boolean renumbers(Model other) {
        return !other.equals(model)
                && model.names() instanceof Exploration.States own
                && other.names() instanceof Exploration.States others
                && !(own.values().equals(others.values().subList(0, model.stateCount()))
                        && IntStream.range(0, model.stateCount())
                                .allMatch(state -> model.firstChoice(state) == other.firstChoice(state))
                        && IntStream.range(0, model.choiceCount())
                                .allMatch(choice -> model.actionLabel(choice).equals(other.actionLabel(choice))));
    }

    @Override
    public String toString() {
        return RangeWords.ofPolicy(model, state -> {
            List<Part> parts = RunProbe.split(model, this, state, RunRange.ALL);
            if (parts.size() > 1 || !parts.get(0).isDecided()) {
                return parts.get(0).fault() == null ? "by the run so far" : "fails";
            }
            return moves(state, 0, RunSoFar.of(0, 0)).stream()
                    .map(move -> model.actionName(state, move.choice()))
                    .collect(Collectors.joining());
        });
    }
}
