package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Moves;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;

/** The law of a return, by walking down every single run. */
final class AllRuns {
    final NavigableMap<Rational, Rational> law = new TreeMap<>();
    private final Problem problem;
    private final Model model;
    private final Policy policy;

    AllRuns(Problem problem, Policy policy) {
        this.problem = problem;
        this.policy = policy;
        model = problem.model();
        problem.start().forEach((state, share) -> follow(state, 0, 0, Rational.ZERO, Rational.ZERO, share));
        Rational total = law.values().stream().reduce(Rational.ZERO, Rational::add);
        law.replaceAll((value, chance) -> chance.divide(total));
    }

    private void follow(int state, int memory, int step, Rational amount, Rational counted, Rational chance) {
        long horizon = problem.horizon().map(n -> n.floor().longValue()).orElse(1000L);
        boolean stopped = step == problem.correction().steps(horizon) || model.choiceCount(state) == 0;
        if (problem.isTarget(state) || stopped) {
            if (problem.isTarget(state) || !problem.givenReached()) {
                law.merge(amount, chance, Rational::add);
            }
            return;
        }
        Rational factor =
                problem.discount().pow(step).multiply(problem.correction().weight(step, horizon));
        List<Policy.Move> moves = policy instanceof RangePolicy ranges
                ? List.of(new Policy.Move(ranges.choiceMade(state, step, counted), Rational.ONE, 0))
                : Moves.of(model, policy, state, memory);
        for (Policy.Move move : moves) {
            for (int branch = model.firstBranch(move.choice());
                    branch < model.firstBranch(move.choice() + 1);
                    branch++) {
                Rational share = chance.multiply(move.probability()).multiply(model.probability(branch));
                int next = model.successor(branch);
                pays(problem.reward().reward(branch))
                        .forEach((pay, odds) -> follow(
                                next,
                                move.nextMemory(),
                                step + 1,
                                amount.add(factor.multiply(pay)),
                                counted.add(
                                        policy instanceof RangePolicy rules
                                                ? rules.counted(factor.multiply(pay))
                                                : Rational.ZERO),
                                share.multiply(odds)));
            }
        }
    }

    static Map<Rational, Rational> pays(Reward reward) {
        return reward.lump() instanceof Distribution.Bernoulli coin
                ? Map.of(Rational.ONE, coin.probability(), Rational.ZERO, Rational.ONE.subtract(coin.probability()))
                : Map.of(((Distribution.Constant) reward.lump()).value(), Rational.ONE);
    }

    Rational atMost(Rational x) {
        return law.headMap(x, true).values().stream().reduce(Rational.ZERO, Rational::add);
    }

    Rational quantile(Rational share) {
        return law.keySet().stream()
                .filter(x -> atMost(x).compareTo(share) >= 0)
                .findFirst()
                .orElseThrow();
    }

    Rational meanOfWorst(Rational share) {
        Rational left = share;
        Rational sum = Rational.ZERO;
        for (Map.Entry<Rational, Rational> atom :
                (problem.direction() == Direction.MIN ? law.descendingMap() : law).entrySet()) {
            Rational taken = atom.getValue().compareTo(left) < 0 ? atom.getValue() : left;
            sum = sum.add(taken.multiply(atom.getKey()));
            left = left.subtract(taken);
        }
        return sum.divide(share);
    }
}
