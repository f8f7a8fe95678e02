package org.mdpmoments.distribution.reach;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.internal.derive.DerivedFigures;
import org.mdpmoments.internal.derive.DerivedModel;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/**
 * A problem as the runs that reach the target see it (Doob's transform): each branch is weighted by the greatest chance
 * of the target from its successor. The states keep their numbers. It is exact if the chances are.
 */
final class Conditioned {
    private final Chance chance;
    private final Rational[] weights; // by state
    private final Derivation derivation;

    /** Keeps only the given choices, which must attain the greatest chance. */
    Conditioned(Problem asked, Chance chance, BitSet choices) {
        this.chance = chance;
        Model model = asked.model();
        weights = new Rational[model.stateCount()];
        for (int state = 0; state < weights.length; state++) {
            Moment from = chance.at(state).orElse(Moment.ZERO);
            weights[state] = from.exact().orElseGet(() -> Rational.of(new BigDecimal(from.value())));
        }
        DerivedModel derived = new DerivedModel(asked);
        for (int state = 0; state < weights.length; state++) {
            Interruption.check();
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (choices.get(choice)) {
                    Rational total = total(model, state, choice);
                    derived.copy(choice, next -> next, next -> weights[next].divide(total));
                }
            }
            derived.endState();
        }
        Map<Integer, Rational> start = new TreeMap<>(asked.start());
        if (chance.atStart().certainSign() > 0) {
            start.replaceAll((state, weight) -> weight.multiply(weights[state]));
        }
        derivation = derived.onSameStates(start);
    }

    private Rational total(Model model, int state, int choice) {
        if (chance.solution().isExact() || chance.certainties().sure().get(state)) {
            return weights[state];
        }
        Rational sum = Rational.ZERO;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            sum = sum.add(model.probability(branch).multiply(weights[model.successor(branch)]));
        }
        return sum;
    }

    Derivation derivation() {
        return derivation;
    }

    /** The numbers of this problem's solution, as those of the original problem given that the target is reached. */
    Evaluation evaluation(Solution solution) {
        return new DerivedFigures(derivation, solution) {
            @Override
            public Status startStatus() {
                return reachProbability().certainSign() > 0 ? solution.status() : Status.MISSES_TARGET;
            }

            @Override
            public Moment reachProbability() {
                return chance.atStart();
            }

            @Override
            public Optional<Status> status(int state) {
                return chance.at(state)
                        .flatMap(from ->
                                from.certainSign() > 0 ? solution.status(state) : Optional.of(Status.MISSES_TARGET));
            }

            @Override
            public Optional<Moments> moments(int state) {
                return weights[state].isZero() ? Optional.empty() : solution.moments(state);
            }
        }.evaluation();
    }
}
