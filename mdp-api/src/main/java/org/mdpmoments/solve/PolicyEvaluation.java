package org.mdpmoments.solve;

import java.util.BitSet;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.proof.Verdict;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.PassageModel;

/** Sorts the states of a policy's chain by whether they reach the target, and evaluates those that have an answer. */
final class PolicyEvaluation {
    static final String SUGGEST_GIVEN_REACHED = "the target may never be reached; " + OptionName.of("given-reached")
            + " gives the moments of the runs that do reach it";

    private final Problem problem;
    private final List<String> notes;
    private final BitSet unknown;
    private final BitSet finite = new BitSet();
    private final int[] renumbering;
    private final StateResults results;

    PolicyEvaluation(
            Problem problem, InducedChain induced, Evaluator evaluator, Solver.Settings settings, List<String> notes) {
        if (problem.givenReached() && !evaluator.supportsGivenReached()) {
            throw new InputException(
                    "the evaluator '" + evaluator.id() + "' does not support " + OptionName.of("given-reached"));
        }
        this.problem = problem;
        this.notes = notes;
        settings.progress().report("evaluating the policy", 0, 0);
        FlatPassageModel model = induced.model();
        Digraph graph = model.graph();
        Components components = Components.of(graph);
        unknown = components.reaching(graph, induced.leftOpen());
        finite.set(0, model.stateCount());
        finite.andNot(unknown);
        finite.andNot(missing(graph, components));
        int[] chosen = new int[model.stateCount()];
        for (int state = 0; state < chosen.length; state++) {
            chosen[state] = model.firstChoice(state);
        }
        renumbering = new int[model.stateCount()];
        FlatPassageModel chain = model.chain(finite, chosen, renumbering);
        int[] places = new int[problem.model().stateCount()];
        for (int state = 0; state < places.length; state++) {
            places[state] = place(induced.numberOf(state));
        }
        MomentTable table = StateResults.evaluate(evaluator, chain, settings.request());
        results = new StateResults(
                problem,
                evaluator,
                settings.request(),
                table,
                state -> places[state],
                place(model.start()),
                StateResults.NO_OPTIMUM);
        if (results.startStatus() == Status.MISSES_TARGET && !problem.givenReached()) {
            notes.add(SUGGEST_GIVEN_REACHED);
        }
    }

    /** The chain of a problem that offers no choice outside its target. */
    static InducedChain onlyChain(Problem problem, Solver.Settings settings) {
        Model model = problem.model();
        for (int state = 0; state < model.stateCount(); state++) {
            if (model.choiceCount(state) > 1 && !problem.isTarget(state)) {
                throw new InputException(OptionName.of("given-reached")
                        + " cannot be combined with finding a policy: it needs a chain or a"
                        + " given policy, and state '" + model.stateName(state) + "' offers a choice");
            }
        }
        return new InducedChain(problem, Policy.empty(), settings.scope() != Scope.START);
    }

    private BitSet missing(Digraph graph, Components components) {
        if (problem.isDiscounted() && !problem.givenReached()) {
            return new BitSet();
        }
        BitSet target = new BitSet();
        target.set(PassageModel.TARGET);
        BitSet hopeless = components.reaching(graph, target);
        hopeless.flip(0, graph.nodes());
        return problem.givenReached() ? hopeless : components.reaching(graph, hopeless);
    }

    private int place(int state) {
        if (state < 0 || unknown.get(state)) {
            return StateResults.NOT_COMPUTED;
        }
        return finite.get(state) ? renumbering[state] : StateResults.MISSES_TARGET;
    }

    Evaluation asEvaluation() {
        return new Evaluation(results, notes);
    }

    /** For a chain, whose only policy is optimal at every order. */
    Solution asSolution() {
        Model model = problem.model();
        int[] choices = new int[model.stateCount()];
        for (int state = 0; state < choices.length; state++) {
            boolean acts =
                    !problem.isTarget(state) && results.status(state).orElse(Status.MISSES_TARGET) == Status.FINITE;
            choices[state] = acts ? model.firstChoice(state) : StationaryPolicy.NONE;
        }
        StationaryPolicy policy = StationaryPolicy.of(model, choices);
        return new Solution(
                results,
                notes,
                () -> policy,
                (state, choice, order) -> true,
                Verdict.ofChain(problem, results.order()),
                states -> states,
                AssumptionA.holdsFor(problem));
    }
}
