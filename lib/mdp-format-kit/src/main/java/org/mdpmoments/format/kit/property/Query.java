package org.mdpmoments.format.kit.property;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Op;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.syntax.Definition;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;

/** A property with its names resolved: the conditions that a format has to evaluate, and the problem that they pose. */
public final class Query {
    private final Property property;
    private final Operators operators;
    private final Expr target;
    private final Expr avoided;
    private final Expr starts;
    private final @Nullable Threshold bound;
    private final @Nullable Threshold threshold;

    Query(Property property, Symbols scope) {
        this.property = property;
        operators = scope.operators();
        Property.Filter filter = property.filter();
        target = condition(property.target(), false);
        avoided = operators.not(condition(property.allowed(), true));
        starts = condition(filter == null ? null : filter.states(), false);
        boolean onClock =
                property.kind() == Property.Kind.CUMULATIVE || property.reward().isClock();
        bound = limit(property.bound(), onClock, false);
        threshold = limit(property.threshold(), isChance(), isChance());
    }

    private boolean isChance() {
        return property.kind() == Property.Kind.CHANCE;
    }

    private Expr condition(@Nullable Definition written, boolean absent) {
        return written == null ? Expr.of(absent, property.reward().place()) : operators.as(Type.BOOL, written.bind());
    }

    private @Nullable Threshold limit(Property.@Nullable Limit written, boolean fromZero, boolean upToOne) {
        if (written == null) {
            return null;
        }
        Expr expression = written.value().bind();
        Rational value = operators.reals().get(operators.constant(Type.REAL, expression));
        if ((fromZero && value.signum() < 0) || (upToOne && value.compareTo(Rational.ONE) > 0)) {
            throw expression
                    .place()
                    .error("this must be " + (upToOne ? "from 0 to 1" : "at least 0") + ", not " + value);
        }
        return new Threshold(written.relation(), value);
    }

    /** What {@link #pose} needs to know of every state. */
    public List<Expr> conditions() {
        return List.of(target, avoided, starts);
    }

    /** The states whose successors cannot matter. A filter may name a start that lies beyond a target. */
    public Expr end() {
        return property.outlastsTargets() || !starts.isZero()
                ? Expr.of(false, target.place())
                : operators.binary(Op.OR, target, avoided, target.place());
    }

    /**
     * Puts the question to a model.
     *
     * @param usual has the format's own start and direction
     * @param reward what {@link RewardChoice#among} gave
     * @param holds for each of the {@link #conditions}, the states in which it holds
     * @param payingDeadlocks see {@link LoadedModel}
     */
    public LoadedModel pose(
            Problem usual,
            Optional<String> reward,
            List<BitSet> holds,
            BitSet payingDeadlocks,
            List<String> formatNotes) {
        List<String> notes = new ArrayList<>(formatNotes);
        Model model = usual.model();
        if (property.reward().kind() == RewardChoice.Kind.STEPS && model.isContinuousTime()) {
            throw Property.unsupported(property.reward().place(), "a bound on steps in continuous time is");
        }
        Problem problem = usual.withTarget(holds.get(0));
        problem = property.reward().isClock()
                ? problem.withSteps()
                : reward.map(problem::withReward).orElse(problem);
        if (isChance()) {
            problem =
                    problem.withObjective(new PrimaryObjective.Reachability(holds.get(1), Optional.ofNullable(bound)));
        } else if (property.kind() == Property.Kind.CUMULATIVE) {
            problem = bound == null ? problem.withTotalReward(true) : problem.withHorizon(bound.value());
        }
        Direction direction = property.direction();
        if (threshold != null) {
            problem = problem.withThreshold(threshold);
            direction = direction != null || model.isChain() ? direction : hardestFor(threshold);
        }
        if (direction != null) {
            problem = problem.withDirection(direction);
        } else if (isChance() && !model.isChain()) {
            problem = problem.withDirection(Direction.MAX);
            notes.add("the property says neither Pmax nor Pmin, so the best policy is the one with the greatest"
                    + " chance, or with " + OptionName.of("min") + " the least");
        }
        problem = filtered(problem, holds.get(2), notes);
        LoadedModel posed =
                new LoadedModel(problem, property.target() != null, direction != null, notes, payingDeadlocks);
        return posed.withNotes(posed.deadlockDoubt().stream().toList());
    }

    /** A threshold holds of all policies, or of all states, if it holds of this extreme. */
    private static Direction hardestFor(Threshold limit) {
        return limit.relation().isUpperLimit() ? Direction.MAX : Direction.MIN;
    }

    private Problem filtered(Problem usual, BitSet chosen, List<String> notes) {
        Property.Filter filter = property.filter();
        if (filter == null) {
            boolean several = usual.model().initialStates().cardinality() > 1;
            return threshold != null && several ? usual.withExtremeStart(hardestFor(threshold)) : usual;
        }
        Problem problem = usual;
        if (filter.states() != null) {
            if (chosen.isEmpty()) {
                throw filter.place().error("no state satisfies the filter");
            }
            problem = usual.withStart(
                    chosen.stream().boxed().collect(Collectors.toMap(state -> state, state -> Rational.ONE)));
        }
        int count = problem.start().size();
        String operator = filter.operator();
        if (count == 1 || operator.equals("avg")) {
            return problem;
        }
        if (operator.equals("state") || operator.equals("first")) {
            throw filter.place()
                    .error("the filter '" + operator + "' needs a single state, but there are " + count
                            + "; narrow them down, or use "
                            + (threshold == null ? "min, max or avg" : "forall or exists"));
        }
        if (threshold != null) {
            boolean greatest = threshold.relation().isUpperLimit() != operator.equals("exists");
            return problem.withExtremeStart(greatest ? Direction.MAX : Direction.MIN);
        }
        if (operator.equals("min") || operator.equals("max")) {
            return problem.withExtremeStart(operator.equals("min") ? Direction.MIN : Direction.MAX);
        }
        notes.add("the property asks for the values of " + count + " states; the answer is for a start in any of them,"
                + " equally weighted, and " + OptionName.of("all-states") + " gives each");
        return problem;
    }
}
