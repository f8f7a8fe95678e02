package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.derive.DerivedModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Question;

/** {@code P}, {@code Pmax} and {@code Pmin} of {@code F} and {@code U} without a bound. */
public final class EverReaching {
    private EverReaching() {}

    /** The chance under the question's policy, or else the best. */
    public static Answer answer(Question question, BitSet avoided) {
        return question.policy().isPresent()
                ? evaluate(
                        question.solver(),
                        question.problem(),
                        avoided,
                        question.policy().get())
                : solve(question.solver(), question.problem(), avoided);
    }

    /** The best chance, in the problem's direction, of reaching the target before an avoided state. */
    public static Answer solve(Solver solver, Problem problem, BitSet avoided) {
        Chance chance = Chance.of(solver, problem, avoided);
        return Answer.ofChance(
                        problem,
                        chance.policy(),
                        chance.atStart(),
                        chance.solution().evaluatorId())
                .withObjectiveByState(chance::at);
    }

    /** That chance under a policy, which may randomise and have memory. */
    public static Answer evaluate(Solver solver, Problem problem, BitSet avoided, Policy policy) {
        Problem cut = stoppingIn(avoided, problem);
        InducedChain induced = new InducedChain(
                cut, renumbered(policy, problem.model(), cut.model()), solver.scope() == Scope.EVERY_STATE);
        Chance chance = Chance.of(solver, PassageProblems.of(induced.model(), "steps"), new BitSet());
        ChoiceGraph graph = chance.graph();
        BitSet unknown = graph.canReach(induced.leftOpen(), graph.choicesOf(graph.allStates()));
        return Answer.ofChance(
                        problem, policy, chance.atStart(), chance.solution().evaluatorId())
                .withObjectiveByState(state -> {
                    int node = induced.numberOf(state);
                    return node < 0 || unknown.get(node) ? Optional.empty() : chance.at(node);
                });
    }

    /** The states from which not every policy is sure to reach the target. */
    public static BitSet whereSomePolicyMisses(Problem problem) {
        ChoiceGraph graph = new ChoiceGraph(problem.model());
        return graph.complement(
                Certainties.of(graph, problem.target(), graph.complement(problem.target()), Direction.MIN)
                        .sure());
    }

    /** Whether some policy is sure to reach the target from the start, before an avoided state. */
    public static boolean canBeSure(Problem problem, BitSet avoided) {
        ChoiceGraph graph = new ChoiceGraph(problem.model());
        BitSet live = graph.complement(problem.target());
        live.andNot(avoided);
        BitSet sure =
                Certainties.of(graph, problem.target(), live, Direction.MAX).sure();
        return problem.start().keySet().stream().allMatch(sure::get);
    }

    /** Whether this policy is. */
    public static boolean isSure(Problem problem, BitSet avoided, Policy policy) {
        Problem cut = stoppingIn(avoided, problem);
        InducedChain induced = new InducedChain(cut, renumbered(policy, problem.model(), cut.model()), false);
        return !whereSomePolicyMisses(PassageProblems.of(induced.model(), "steps"))
                .get(induced.model().start());
    }

    /** The same states, of which the avoided ones are deadlocks. */
    private static Problem stoppingIn(BitSet avoided, Problem problem) {
        Model model = problem.model();
        DerivedModel derived = new DerivedModel(problem, null);
        for (int state = 0; state < model.stateCount(); state++) {
            if (!avoided.get(state)) {
                IntStream.range(model.firstChoice(state), model.firstChoice(state + 1))
                        .forEach(choice -> derived.copy(choice, next -> next));
            }
            derived.endState();
        }
        return derived.finish(state -> state, model::stateName).derived().withTarget(problem.target());
    }

    private static Policy renumbered(Policy policy, Model from, Model to) {
        return new Policy() {
            @Override
            public List<Move> moves(int state, int memory) {
                int shift = to.firstChoice(state) - from.firstChoice(state);
                return to.choiceCount(state) == 0
                        ? List.of()
                        : policy.moves(state, memory).stream()
                                .map(move -> new Move(move.choice() + shift, move.probability(), move.nextMemory()))
                                .toList();
            }

            @Override
            public int memoryCount() {
                return policy.memoryCount();
            }

            @Override
            public String memoryName(int memory) {
                return policy.memoryName(memory);
            }
        };
    }
}
