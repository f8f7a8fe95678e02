package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.internal.derive.DerivedFigures;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;

/**
 * All that an endless run collects, {@code R=? [C]}. The total is finite only if the run comes to rest in an end
 * component that pays nothing, so this is the first passage to such a rest (Puterman, Markov Decision Processes,
 * chapter 7). A total that is infinite, in either direction, has the status {@link Status#UNBOUNDED}.
 */
public final class TotalReward {
    private static final int NEITHER = 2;

    private final Problem problem;
    private final Model model;
    private final ChoiceGraph graph;
    private final StepRewards laws;
    private final int[] signs; // by law: 1 if it gains on average, -1 if it loses, 0 if it pays nothing, else NEITHER
    private final BitSet live;

    private TotalReward(Problem problem, Scope scope) {
        this.problem = problem;
        model = problem.model();
        graph = new ChoiceGraph(model);
        live = ChoiceGraph.filter(graph.complement(problem.target()), state -> model.choiceCount(state) > 0);
        if (scope == Scope.START) {
            live.and(graph.reachedFromStart(problem, graph.choicesOf(live)));
        }
        laws = new StepRewards(problem);
        graph.choicesOf(live).stream()
                .forEach(choice -> branches(choice).forEach(branch -> laws.indexOf(choice, branch)));
        int favoured = problem.direction() == Direction.MAX ? 1 : -1;
        signs = laws.laws().stream()
                .mapToInt(law -> {
                    int sign = favoured * law.moments(1).get(1).signum();
                    return sign != 0 || paysNothing(law.moments(2)) ? sign : NEITHER;
                })
                .toArray();
    }

    private static boolean paysNothing(List<Rational> moments) {
        return moments.get(1).isZero() && moments.get(2).isZero();
    }

    /** The best policy over all, whether or not it reaches a target. */
    public static Answer solve(Solver solver, Problem problem) {
        if (problem.model().isChain()) {
            return evaluate(solver, problem, Policy.empty());
        }
        return new TotalReward(problem, solver.scope()).solve(solver);
    }

    private IntStream branches(int choice) {
        return IntStream.range(model.firstBranch(choice), model.firstBranch(choice + 1));
    }

    private IntStream signsOf(int choice) {
        return branches(choice).map(branch -> signs[laws.indexOf(choice, branch)]);
    }

    private Answer solve(Solver solver) {
        BitSet infinite = gainingForEver();
        BitSet open = ChoiceGraph.filter(live, state -> !infinite.get(state));
        BitSet free = ChoiceGraph.filter(
                graph.choicesOf(open), choice -> signsOf(choice).allMatch(sign -> sign == 0));
        EndComponents rests = EndComponents.of(graph, free);
        Derivation quotient = EndComponentQuotient.ofReward(problem, open, rests);
        Solution solution = solver.solve(quotient.derived());
        IntUnaryOperator place = state -> infinite.get(state) ? -1 : quotient.place(state);
        BitSet covered = ChoiceGraph.filter(
                graph.allStates(),
                state -> live.get(state) || problem.isTarget(state) || model.choiceCount(state) == 0);
        return Answer.of(
                problem,
                policy(quotient, solution, rests),
                read(problem, solution, place, covered),
                solution.tiesAreProven());
    }

    /** The states from which a policy can gain without end; that cycles can only lose is left to the solver. */
    private BitSet gainingForEver() {
        BitSet cycling = EndComponents.of(graph, graph.choicesOf(live)).inner();
        BitSet gaining = ChoiceGraph.filter(cycling, choice -> signsOf(choice).anyMatch(sign -> sign > 0));
        int allowed = gaining.isEmpty() ? -1 : 1;
        if (cycling.stream().flatMap(this::signsOf).anyMatch(sign -> sign != 0 && sign != allowed)) {
            throw new InputException("a run can go round cycles that pay amounts of both signs for ever, so its total"
                    + " need not exist; give " + OptionName.of("horizon") + " or " + OptionName.of("discount-rate"));
        }
        BitSet states = new BitSet();
        gaining.stream().forEach(choice -> states.set(graph.owner(choice)));
        return graph.canReach(states, graph.choicesOf(live));
    }

    /** In an end component a run walks to the state that leaves it, or else stays. */
    private StationaryPolicy policy(Derivation quotient, Solution solution, EndComponents rests) {
        BitSet leaving = quotient.origins(solution.policy());
        BitSet doors = new BitSet();
        leaving.stream().forEach(choice -> doors.set(graph.owner(choice)));
        int[] chosen = graph.headingFor(doors, rests.inner());
        leaving.stream().forEach(choice -> chosen[graph.owner(choice)] = choice);
        rests.inner().stream().forEach(choice -> {
            if (chosen[graph.owner(choice)] == StationaryPolicy.NONE) {
                chosen[graph.owner(choice)] = choice;
            }
        });
        return StationaryPolicy.of(model, chosen);
    }

    /** The total under a policy. */
    public static Answer evaluate(Solver solver, Problem problem, Policy policy) {
        Problem passage = asPassage(problem, policy, solver.scope() == Scope.EVERY_STATE);
        Evaluation evaluation = solver.evaluate(passage, policy);
        BitSet all = new BitSet();
        all.set(0, problem.model().stateCount());
        return Answer.of(problem, policy, read(problem, evaluation, state -> state, all), true);
    }

    /**
     * The first-passage problem with the same return under this policy: its targets are the states where nothing more
     * is collected.
     *
     * @throws InputException if the policy comes to rest in a state where, with another memory, it collects more
     */
    public static Problem asPassage(Problem problem, Policy policy, boolean everyState) {
        Problem plain = problem.withTotalReward(false);
        InducedChain induced = new InducedChain(plain, policy, everyState);
        FlatPassageModel chain = induced.model();
        Digraph steps = chain.graph();
        Components components = Components.of(steps);
        BitSet paying = components.reaching(steps, payingAtOnce(induced));
        BitSet resting = new BitSet();
        BitSet busy = new BitSet();
        for (int node = 0; node < chain.stateCount(); node++) {
            if (induced.stateOf(node) >= 0) {
                (paying.get(node) ? busy : resting).set(induced.stateOf(node));
            }
        }
        resting.andNot(busy);
        BitSet ends = new BitSet();
        IntStream.range(0, chain.stateCount())
                .filter(node -> node == 0 || (induced.stateOf(node) >= 0 && resting.get(induced.stateOf(node))))
                .forEach(ends::set);
        BitSet ending = components.reaching(steps, ends);
        if (IntStream.range(0, chain.stateCount()).anyMatch(node -> !paying.get(node) && !ending.get(node))) {
            throw new InputException("whether this policy has more to collect depends on its memory, so its total"
                    + " cannot be found; give " + OptionName.of("horizon"));
        }
        resting.or(problem.target());
        return plain.withTarget(resting);
    }

    /** A state that the policy leaves open may pay too. */
    private static BitSet payingAtOnce(InducedChain induced) {
        FlatPassageModel chain = induced.model();
        BitSet payingLaws = new BitSet();
        for (int law = 0; law < chain.rewardCount(); law++) {
            payingLaws.set(
                    law, !chain.rewardMoments(law, 1).get(1).isZero() || !paysNothing(chain.rewardMoments(law, 2)));
        }
        BitSet nodes = (BitSet) induced.leftOpen().clone();
        for (int node = 0; node < chain.stateCount(); node++) {
            int end = chain.firstBranch(chain.firstChoice(node + 1));
            for (int branch = chain.firstBranch(chain.firstChoice(node)); branch < end; branch++) {
                if (payingLaws.get(chain.rewardIndex(branch))) {
                    nodes.set(node);
                }
            }
        }
        return nodes;
    }

    /** A place below 0 stands for a total that is known to be infinite. A run that never rests collects for ever. */
    private static Evaluation read(Problem problem, Evaluation passage, IntUnaryOperator place, BitSet covered) {
        DerivedFigures figures =
                new DerivedFigures(
                        new Derivation(problem, passage.problem(), place, choice -> Derivation.NONE), passage) {
                    @Override
                    public Status startStatus() {
                        boolean placed =
                                problem.start().keySet().stream().allMatch(state -> place.applyAsInt(state) >= 0);
                        return placed && passage.status() == Status.FINITE ? Status.FINITE : Status.UNBOUNDED;
                    }

                    @Override
                    public Optional<Status> status(int state) {
                        if (place.applyAsInt(state) < 0) {
                            return Optional.of(Status.UNBOUNDED);
                        }
                        return super.status(state)
                                .filter(status -> covered.get(state))
                                .map(status -> status == Status.FINITE ? status : Status.UNBOUNDED);
                    }
                };
        return figures.evaluation();
    }
}
