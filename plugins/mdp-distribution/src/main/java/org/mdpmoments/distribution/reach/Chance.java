package org.mdpmoments.distribution.reach;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The greatest or least chance of ever reaching the target. The graph settles the chances 0 and 1; the rest is the mean
 * of a {@link EndComponentQuotient} in which every policy ends the run (Haddad and Monmege, 2014). It costs one solve of order 1.
 * A chance is exact, or its bounds are narrow relative to itself.
 */
public final class Chance {
    private static final Logger LOG = LoggerFactory.getLogger(Chance.class);

    private final Problem problem;
    private final ChoiceGraph graph;
    private final BitSet live;
    private final BitSet covered;
    private final Certainties certainties;
    private final Derivation quotient;
    private final Solution solution;
    private final Solver solver;

    /** With {@code reachedOnly}, states that the start cannot reach are left out whatever the solver's scope. */
    Chance(Solver solver, Problem problem, BitSet avoided, boolean reachedOnly) {
        this.problem = problem;
        this.solver = solver;
        graph = new ChoiceGraph(problem.model());
        live = graph.complement(problem.target());
        live.andNot(avoided);
        covered = reachedOnly ? graph.reachedFromStart(problem, graph.choicesOf(live)) : graph.allStates();
        live.and(covered);
        certainties = Certainties.of(graph, problem.target(), live, problem.direction());
        LOG.debug(
                "the graph leaves the chance open in {} of {} states",
                certainties.open().cardinality(),
                covered.cardinality());
        quotient = EndComponentQuotient.ofChance(problem, certainties.open(), certainties.sure(), certainties.merged());
        solution = solver.withOrder(1).withPolicyOrder(1).solve(quotient.derived());
    }

    public static Chance of(Solver solver, Problem problem, BitSet avoided) {
        return new Chance(solver, problem, avoided, solver.scope() == Scope.START);
    }

    ChoiceGraph graph() {
        return graph;
    }

    Certainties certainties() {
        return certainties;
    }

    /** The solution of the quotient: ask it about the evaluator and the ties, not about states. */
    public Solution solution() {
        return solution;
    }

    public Moment atStart() {
        if (problem.start().keySet().stream().anyMatch(certainties.open()::get)) {
            return narrow(solution.start().mean());
        }
        return Moment.of(problem.start().entrySet().stream()
                .filter(start -> certainties.sure().get(start.getKey()))
                .map(start -> start.getValue())
                .reduce(Rational.ZERO, Rational::add));
    }

    /** Empty outside the scope. */
    public Optional<Moment> at(int state) {
        if (certainties.open().get(state)) {
            return solution.moments(quotient.place(state)).map(moments -> narrow(moments.mean()));
        }
        return covered.get(state)
                ? Optional.of(certainties.sure().get(state) ? Moment.ONE : Moment.ZERO)
                : Optional.empty();
    }

    /** The same chance, or a {@link LimitException} if its bounds are too wide. */
    Moment narrow(Moment chance) {
        if (chance.isExact()) {
            return chance;
        }
        if (!(chance.lower() > 0 && chance.upper() - chance.lower() <= solver.precision() * chance.lower())) {
            throw new LimitException("the evaluator '" + solution.evaluatorId() + "' cannot bound a chance of about "
                    + chance.value() + " relative to itself"
                    + solver.autoEvaluator(true)
                            .map(exact -> "; try " + OptionName.of("evaluator", exact.id()))
                            .orElse(""));
        }
        return Moment.within(chance.value(), chance.lower(), Math.min(1, chance.upper()));
    }

    /**
     * Whether exact chances would take seconds at most. A fraction can grow by the denominators of each state in its own
     * component, and of those on one path below it; arithmetic is quadratic in the length.
     */
    boolean fractionsAreShort() {
        Model model = quotient.derived().model();
        ChoiceGraph open = new ChoiceGraph(model);
        Digraph steps = open.along(open.choicesOf(open.allStates()));
        Components components = Components.of(steps);
        double[] bits = new double[model.stateCount()];
        double work = 0;
        for (int component = 0; component < components.count(); component++) {
            double own = 0;
            double below = 0;
            int branches = 0;
            for (int at = components.start(component); at < components.start(component + 1); at++) {
                int state = components.node(at);
                int longest = 0;
                for (int branch = steps.firstEdge()[state]; branch < steps.firstEdge()[state + 1]; branch++) {
                    longest = Math.max(
                            longest, model.probability(branch).denominator().bitLength() - 1);
                    below = Math.max(below, bits[model.successor(branch)]);
                    branches++;
                }
                own += longest;
            }
            for (int at = components.start(component); at < components.start(component + 1); at++) {
                bits[components.node(at)] = own + below;
            }
            work += branches * Math.pow(1 + (own + below) / 512, 2);
        }
        return work <= SizeThreshold.MOST_EXACT_CHANCE_WORK.value();
    }

    /** For the greatest chance: the choices that lose none of it. A policy of these alone may still circle for ever. */
    BitSet attaining() {
        BitSet choices = costless();
        certainties.open().stream()
                .filter(state -> certainties.merged().leader(state) == state)
                .forEach(state -> solution.optimalChoices(quotient.place(state), 1)
                        .forEach(choice -> choices.set(quotient.origin(choice))));
        return choices;
    }

    /** The same, with every choice of the states from which the target is out of reach. */
    public BitSet attainingAnywhere() {
        BitSet choices = attaining();
        choices.or(graph.choicesOf(ChoiceGraph.filter(live, state -> !certainties.isPossible(state))));
        return choices;
    }

    /** The choices that keep the target sure, or stay within an end component. */
    private BitSet costless() {
        BitSet choices = graph.staying(ChoiceGraph.filter(certainties.sure(), live::get), certainties.sure());
        choices.or(certainties.merged().inner());
        return choices;
    }

    /** A policy that attains the chance from every state in the scope. */
    public StationaryPolicy policy() {
        BitSet choices = quotient.origins(solution.policy());
        if (problem.direction() == Direction.MAX) {
            choices.or(costless());
            return completed(graph.headingFor(problem.target(), choices));
        }
        BitSet missed =
                ChoiceGraph.filter(graph.complement(certainties.sure()), state -> !certainties.isPossible(state));
        choices.or(graph.staying(missed, missed));
        choices.or(graph.choicesOf(ChoiceGraph.filter(certainties.sure(), live::get)));
        int[] chosen = new int[problem.model().stateCount()];
        Arrays.fill(chosen, StationaryPolicy.NONE);
        choices.stream().forEach(choice -> chosen[graph.owner(choice)] = choice);
        return completed(chosen);
    }

    /** Where the chance is lost any choice will do, but a policy must make one. */
    StationaryPolicy completed(int[] chosen) {
        Model model = problem.model();
        for (int state = covered.nextSetBit(0); state >= 0; state = covered.nextSetBit(state + 1)) {
            if (chosen[state] == StationaryPolicy.NONE
                    && !certainties.isPossible(state)
                    && model.choiceCount(state) > 0) {
                chosen[state] = model.firstChoice(state);
            }
        }
        return StationaryPolicy.of(model, chosen);
    }
}
