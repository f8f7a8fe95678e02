package org.mdpmoments.theory.example;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Reward;
import org.mdpmoments.theory.CountablePlugin;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.PassageConstants;

/**
 * The cost of mending a fault. A state is the number n of tries that have failed, which has no limit. A patch costs 1
 * and works with probability 1/10 + 1/(2n + 2); an overhaul costs more and works with probability 3/4. So Assumption A
 * holds with N = 1 and alpha = 1/10.
 */
@SuppressWarnings("deprecation") // It was released under this service, and programs look it up there.
public final class StubbornFault implements CountablePlugin<Integer> {
    private static final int MENDED = -1;
    private static final String OVERHAUL_COST = "overhaulCost";

    private record Tries(Rational overhaulCost) implements CountableModel<Integer> {
        static final Rational LEAST_CHANCE = Rational.of(1, 10);

        @Override
        public Integer start() {
            return 0;
        }

        @Override
        public boolean isTarget(Integer failed) {
            return failed == MENDED;
        }

        @Override
        public List<Action<Integer>> actions(Integer failed) {
            return List.of(
                    attempt("patch", failed, LEAST_CHANCE.add(Rational.of(1, 2L * failed + 2)), Rational.ONE),
                    attempt("overhaul", failed, Rational.of(3, 4), overhaulCost));
        }

        private static Action<Integer> attempt(String name, int failed, Rational chance, Rational cost) {
            return new Action<>(
                    name,
                    List.of(
                            new Outcome<>(MENDED, chance, Reward.of(cost)),
                            new Outcome<>(failed + 1, Rational.ONE.subtract(chance), Reward.of(cost))));
        }
    }

    @Override
    public String id() {
        return "stubborn-fault";
    }

    @Override
    public String description() {
        return "an example: patch or overhaul a fault, where each failed try makes a patch less likely to work";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of(OVERHAUL_COST, "3");
    }

    @Override
    public CountableProblem<Integer> problem(Map<String, String> parameters) {
        Rational cost = Rational.parse(Objects.requireNonNull(parameters.get(OVERHAUL_COST)));
        Rational mostCost = cost.abs().compareTo(Rational.ONE) > 0 ? cost.abs() : Rational.ONE;
        return CountableProblem.of(new Tries(cost), Direction.MIN)
                .withConstants(new PassageConstants(Tries.LEAST_CHANCE, 1, mostCost));
    }

    @Override
    public Map<String, Function<Integer, String>> policies(Map<String, String> parameters) {
        return Map.of("patch", failed -> "patch", "overhaul", failed -> "overhaul");
    }
}
