package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;

/** Tiny random models, and the law of the return under each of their policies, whatever it remembers. */
final class EveryPolicy {
    private static final List<Rational> SHARES =
            List.of(Rational.of(1, 2), Rational.of(1, 2), Rational.of(1, 3), Rational.of(9, 10), Rational.ONE);

    private EveryPolicy() {}

    /** Three states with any cycles; few distinct numbers make for many ties. */
    static Model cyclic(Random random, IntFunction<Rational> pay) {
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 3; state++) {
            for (String action : List.of("a", "b")) {
                Rational share = SHARES.get(random.nextInt(SHARES.size()));
                for (Rational chance : share.isOne() ? List.of(share) : List.of(share, Rational.ONE.subtract(share))) {
                    int next = state == 2 && action.equals("b") && chance.equals(share) ? 3 : random.nextInt(4);
                    builder.add(
                            "s" + state,
                            action,
                            next == 3 ? "end" : "s" + next,
                            chance,
                            Reward.of(pay.apply(random.nextInt(4))));
                }
            }
        }
        return builder.build();
    }

    /** Two pairs of states. Steps within a pair pay what the second is ahead of the first, so its cycles sum to 0. */
    static Model pairs(Random random, IntFunction<Rational> pay, boolean traps, Rational ahead) {
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 4; state++) {
            for (String action : List.of("a", "b")) {
                Rational share = SHARES.get(random.nextInt(SHARES.size()));
                for (Rational chance : share.isOne() ? List.of(share) : List.of(share, Rational.ONE.subtract(share))) {
                    int pair = state / 2 * 2;
                    int next = random.nextBoolean() ? pair + random.nextInt(2) : pair + 2 + random.nextInt(3);
                    String name = next < 4 ? "s" + next : traps && random.nextInt(5) == 0 ? "trap" : "end";
                    Rational paid =
                            next < pair + 2 ? ahead.multiply(Rational.of(next - state)) : pay.apply(random.nextInt(4));
                    builder.add("s" + state, action, name, chance, Reward.of(paid));
                }
            }
        }
        return builder.add("unused", "a", "end", 1, 0).build();
    }

    /** The same runs with their whole amount in the state, up to a cap; the target is to end on one that meets the goal. */
    static Problem withAmountUpTo(int cap, Problem problem, Threshold goal) {
        Model model = problem.model();
        ModelBuilder builder = Model.builder().add("start", "go", "0 0", 1, 0).add("unused", "go", "met", 1, 0);
        for (int pair = 0; pair < model.stateCount() * (cap + 1); pair++) {
            int state = pair / (cap + 1);
            int amount = pair % (cap + 1);
            if (problem.isTarget(state) && goal.isMetBy(Rational.of(amount))) {
                builder.add(state + " " + amount, "go", "met", 1, 0);
            }
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    int after =
                            Math.min(cap, amount + pay(problem, branch).floor().intValue());
                    String next = model.successor(branch) + " " + after;
                    builder.add(state + " " + amount, "by " + choice, next, model.probability(branch), Reward.ZERO);
                }
            }
        }
        return Problem.of(builder.build()).withTarget("met");
    }

    static Set<Law> fromStart(Problem problem, IntFunction<Set<Law>> ofState) {
        Set<Law> laws = Set.of(Law.FAILS);
        for (int state : problem.start().keySet()) {
            laws = extended(laws, problem.start().get(state), Rational.ZERO, Rational.ONE, ofState.apply(state));
        }
        return laws;
    }

    private static Set<Law> extended(Set<Law> laws, Rational weight, Rational pay, Rational discount, Set<Law> next) {
        Set<Law> all = new HashSet<>();
        laws.forEach(law -> next.forEach(rest -> all.add(law.plus(weight, pay, discount, rest))));
        return all;
    }

    private static Rational pay(Problem problem, int branch) {
        Reward reward = problem.reward().reward(branch);
        return ((Distribution.Constant) reward.lump()).value().add(reward.rate());
    }

    private static Map<Rational, Rational> atoms(Problem problem, int branch) {
        Reward reward = problem.reward().reward(branch);
        return reward.rate().isZero() ? reward.lump().atoms() : Map.of(pay(problem, branch), Rational.ONE);
    }

    /** The law of the return under one policy up to the horizon, by following every run. */
    static Law under(Problem problem, Policy policy) {
        Law law = Law.FAILS;
        for (int state : problem.start().keySet()) {
            law = law.plus(
                    problem.start().get(state),
                    Rational.ZERO,
                    Rational.ONE,
                    under(problem, policy, state, 0, new Run(0, Rational.ZERO)));
        }
        return law;
    }

    private record Run(long steps, Rational amount) implements Policy.RunSoFar {
        @Override
        public double clock() {
            return (double) steps;
        }

        @Override
        public double collected() {
            return amount.doubleValue();
        }
    }

    private static Law under(Problem problem, Policy policy, int state, int memory, Run run) {
        Model model = problem.model();
        if (problem.isTarget(state) || problem.horizon().orElseThrow().equals(Rational.of(run.steps))) {
            return problem.isTarget(state) || !problem.givenReached() ? Law.ENDS : Law.FAILS;
        }
        Law law = Law.FAILS;
        for (Policy.Move move : policy.moves(state, memory, run)) {
            for (int branch = model.firstBranch(move.choice());
                    branch < model.firstBranch(move.choice() + 1);
                    branch++) {
                for (Map.Entry<Rational, Rational> atom : atoms(problem, branch).entrySet()) {
                    Rational paid = atom.getKey().multiply(problem.discount().pow((int) run.steps));
                    Rational counted = policy.rulesFor(problem)
                            .map(rules -> rules.counted(paid))
                            .orElse(paid);
                    Law rest = under(
                            problem,
                            policy,
                            model.successor(branch),
                            move.nextMemory(),
                            new Run(run.steps + 1, run.amount.add(counted)));
                    law = law.plus(
                            move.probability()
                                    .multiply(model.probability(branch))
                                    .multiply(atom.getValue()),
                            atom.getKey(),
                            problem.discount(),
                            rest);
                }
            }
        }
        return law;
    }

    /** Up to the problem's horizon; a run that has not reached the target by then has the law {@code cut}. */
    static Set<Law> upToHorizon(Problem problem, int state, int step, Law cut) {
        Model model = problem.model();
        long horizon = problem.horizon().orElseThrow().floor().longValue();
        if (problem.isTarget(state) || step == problem.correction().steps(horizon) || model.choiceCount(state) == 0) {
            return Set.of(problem.isTarget(state) ? Law.ENDS : cut);
        }
        Set<Law> all = new HashSet<>();
        for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
            Set<Law> laws = Set.of(Law.FAILS);
            for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                for (Map.Entry<Rational, Rational> atom : atoms(problem, branch).entrySet()) {
                    laws = extended(
                            laws,
                            model.probability(branch).multiply(atom.getValue()),
                            atom.getKey().multiply(problem.correction().weight(step, horizon)),
                            problem.discount(),
                            upToHorizon(problem, model.successor(branch), step + 1, cut));
                }
            }
            all.addAll(laws);
        }
        return all;
    }

    /** Of a model from {@link #pairs}: any two actions in a pair, and any policy after each way out of it. */
    static Set<Law> throughPairs(Problem problem, int state, Rational ahead) {
        Model model = problem.model();
        if (model.choiceCount(state) == 0) {
            return Set.of(problem.isTarget(state) ? Law.ENDS : Law.FAILS);
        }
        int number = model.stateName(state).charAt(1) - '0';
        int[] pair = {state, model.state("s" + (number ^ 1))};
        Set<Law> all = new HashSet<>();
        for (int pick = 0; pick < 4; pick++) {
            int[] choices = {model.firstChoice(pair[0]) + pick % 2, model.firstChoice(pair[1]) + pick / 2};
            List<Rational> visits = visits(model, pair, choices);
            Set<Law> laws = Set.of(Law.FAILS);
            for (int i = 0; i < 2; i++) {
                Rational before = ahead.multiply(Rational.of(i == 0 ? 0 : (number ^ 1) - number));
                for (int branch = model.firstBranch(choices[i]); branch < model.firstBranch(choices[i] + 1); branch++) {
                    int next = model.successor(branch);
                    if (next != pair[0] && next != pair[1] && !visits.get(i).isZero()) {
                        laws = extended(
                                laws,
                                visits.get(i).multiply(model.probability(branch)),
                                before.add(pay(problem, branch)),
                                Rational.ONE,
                                throughPairs(problem, next, ahead));
                    }
                }
            }
            all.addAll(laws);
        }
        return all;
    }

    /** From the first of the pair; 0 where they are infinite, since no way out is then taken. */
    private static List<Rational> visits(Model model, int[] pair, int[] choices) {
        List<Rational> moves = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Rational sum = Rational.ZERO;
            for (int branch = model.firstBranch(choices[i / 2]);
                    branch < model.firstBranch(choices[i / 2] + 1);
                    branch++) {
                sum = model.successor(branch) == pair[i % 2] ? sum.add(model.probability(branch)) : sum;
            }
            moves.add(sum);
        }
        Rational stays = moves.get(3).isOne()
                ? Rational.ZERO
                : Rational.ONE.subtract(moves.get(3)).reciprocal();
        Rational back = moves.get(0).add(moves.get(1).multiply(stays).multiply(moves.get(2)));
        Rational first =
                back.isOne() ? Rational.ZERO : Rational.ONE.subtract(back).reciprocal();
        return List.of(first, first.multiply(moves.get(1)).multiply(stays));
    }
}
