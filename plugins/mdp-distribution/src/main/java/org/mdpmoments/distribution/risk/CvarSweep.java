package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Enclosures;
import org.mdpmoments.distribution.induction.Choices;
import org.mdpmoments.distribution.induction.DecisionRules;
import org.mdpmoments.distribution.induction.Recursion;
import org.mdpmoments.distribution.induction.RunGraph;
import org.mdpmoments.distribution.induction.Values;
import org.mdpmoments.distribution.layer.FreeSteps;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.layer.Sweep;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

/**
 * A short cut to the least CVaR of a large model's costs. A {@link Sweep} picks by the objective alone, and the
 * chance of each cell is then pushed forward under those picks. If next to no run meets a tie, the orders have nothing
 * to choose, and the moments follow from where the runs end. That spares carrying moments through every cell.
 */
final class CvarSweep {
    private static final double NEGLIGIBLE_MASS = 1e-50;
    private static final double TIED_MASS_BY_PRECISION = 1e-3;

    private final Solver solver;
    private final AmountSearch search;
    private final AmountModel amounts;
    private final AmountAxis axis;
    private final RunGraph graph;
    private final LayerModel model;
    private final DecisionRules rules;
    private final DecisionRules picks; // as the sweep gives them, with ties marked
    private final Moments[] rest; // by node, in the tail
    private boolean proven = true;
    private long start = -1;
    private Moment least = Moment.ZERO;
    private double tiedMass;
    private double lostMass = 1e-250;

    /** Runs with this chance go down so many layers, and then follow the tail from a node. */
    private record Ending(double mass, long gone, int node) {}

    private CvarSweep(AmountSearch search, AmountAxis axis) {
        solver = search.solver();
        this.search = search;
        this.axis = axis;
        amounts = search.model();
        graph = axis.layering().graph();
        model = axis.layering().model();
        rest = new Moments[graph.stateCount()];
        rest[RunGraph.START] = Moments.zero(solver.order());
        rules = new DecisionRules(graph);
        picks = new DecisionRules(graph);
    }

    /** Empty where the short cut does not apply or does not pay, or ties matter. */
    static Optional<Answer> solve(AmountSearch search, Rational share) {
        AmountModel model = search.model();
        int sign = search.objective().prefersLess() ? 1 : -1;
        if (model.problem().horizon().isPresent() || model.isCutShort() || model.commonSign() != sign) {
            return Optional.empty();
        }
        double longest = model.largestStep() / SizeThreshold.MOST_CVAR_SWEEP_JUMP.value();
        AmountAxis axis = model.exactLattice()
                .filter(lattice -> longest <= lattice.unit().doubleValue())
                .map(lattice -> model.axis(lattice, false, Rational.ZERO, unused -> false))
                .orElse(null);
        long top = axis == null ? 0 : search.objective().top(axis);
        if (axis == null
                || (double) top * model.graph().branchCount() < SizeThreshold.LEAST_CVAR_SWEEP_TERMS.value()
                || axis.layering().hasCycles()
                || !axis.suitsSweep(search.solver(), top)
                || axis.layering().model().freeSteps().hasCycles()) {
            return Optional.empty();
        }
        CvarSweep sweep = new CvarSweep(search, axis);
        return sweep.sweep(share, top) ? sweep.result() : Optional.empty();
    }

    /** Finds the best threshold, and says whether it is the only one. */
    private boolean sweep(Rational share, long top) {
        Sweep sweep = new Sweep(model, Direction.MIN);
        int[] picked = sweep.keepPicks(fillTail(sweep));
        sweep.skipOutside(RunGraph.start(), top);
        int[] before = new int[picked.length];
        double runnerUp = Double.POSITIVE_INFINITY;
        while (sweep.layer() < top && (start < 0 || sweep.layer() <= least.upper())) {
            sweep.advance();
            record(sweep.layer(), picked, before);
            Moment total = sweep.boundsOfPicks(RunGraph.START)
                    .multiply(share.reciprocal())
                    .add(Moment.of(Rational.of(sweep.layer())));
            if (start < 0 || total.value() < least.value()) {
                runnerUp = start < 0 ? runnerUp : Math.min(runnerUp, least.lower());
                start = sweep.layer();
                least = total;
            } else {
                runnerUp = Math.min(runnerUp, total.lower());
            }
            solver.progress().report("sweeping the layers", sweep.layer(), top);
        }
        return least.upper() < runnerUp;
    }

    /** Returns the relative error of the values filled in. */
    private double fillTail(Sweep sweep) {
        double[] ahead = new double[graph.stateCount()];
        Recursion.Boundary boundary = amounts.boundary((node, values) -> values);
        double error = 0;
        for (int node = 1; node < ahead.length; node++) {
            Values values = boundary.values().apply(node).orElseThrow();
            rest[node] = Objects.requireNonNull(values.moments());
            Moment layers = axis.layersFrom(node, rest[node].mean());
            ahead[node] = Math.max(0, layers.value());
            // A run below layer 0 is at least one layer below it.
            error = Math.max(error, 2 * (layers.upper() - layers.lower()) / (ahead[node] + 1));
            rules.record(node, -1, boundary.choice().applyAsInt(node), 0);
            proven &= values.proven();
        }
        sweep.fillBelow((node, layer) -> ahead[node] - layer);
        return error;
    }

    private void record(long layer, int[] picked, int[] before) {
        for (int node = 1; node < picked.length; node++) {
            int pick = picked[node];
            if (pick != before[node]) {
                before[node] = pick;
                proven &= pick >= 0;
                picks.record(node, layer, pick, 0);
                rules.record(node, layer, Sweep.choiceOf(pick), 0);
            }
        }
    }

    private List<Ending> pushForward() {
        int nodes = model.stateCount();
        double[] mass = new double[nodes * model.window()];
        List<FreeSteps.Stage> stages = new ArrayList<>(model.freeSteps().stages());
        Collections.reverse(stages);
        int[] goals = amounts.goals().stream().toArray();
        Choices choices = picks.downwards();
        List<Ending> endings = new ArrayList<>();
        mass[RunGraph.START] = 1;
        for (long gone = 0; gone <= start; gone++) {
            Interruption.check();
            int base = (int) (gone % model.window()) * nodes;
            for (FreeSteps.Stage stage : stages) {
                push(stage.singles(), mass, base, choices, start - gone);
            }
            double ended = 0;
            for (int goal : goals) {
                ended += mass[base + goal];
                mass[base + goal] = 0;
            }
            endings.add(new Ending(ended, gone, goals.length == 0 ? RunGraph.START : goals[0]));
            solver.progress().report("following the policy", gone, start);
        }
        for (long gone = start + 1; gone < start + model.window(); gone++) {
            for (int node = 1; node < nodes; node++) {
                endings.add(new Ending(mass[(int) (gone % model.window()) * nodes + node], gone, node));
            }
            endings.removeIf(ending -> ending.mass == 0);
        }
        return endings;
    }

    private void push(int[] nodes, double[] mass, int base, Choices choices, long layer) {
        int[] firstBranch = model.firstBranch;
        int[] successor = model.successor;
        int[] jump = model.jump();
        double[] probability = model.probability();
        for (int node : nodes) {
            double here = mass[base + node];
            mass[base + node] = 0;
            if (here < NEGLIGIBLE_MASS) {
                lostMass += here;
                continue;
            }
            int pick = choices.at(node, layer);
            tiedMass += pick < 0 ? here : 0;
            int choice = Sweep.choiceOf(pick);
            for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
                long at = base + (long) jump[branch] * model.stateCount() + successor[branch];
                mass[(int) (at < mass.length ? at : at - mass.length)] += here * probability[branch];
            }
        }
    }

    /** A path of sums and products passes each stage of each layer at most once, and then one end. */
    private double massError() {
        int[] entering = new int[model.stateCount()];
        for (int next : model.successor) {
            entering[next] += model.isTerminal(next) ? 0 : 1;
        }
        double widest = Arrays.stream(entering).max().orElse(0) + 3.0;
        return Rounding.UNIT
                * ((start + 2) * widest * model.freeSteps().stages().size() + 2.0 * model.branchCount());
    }

    private Moments moments(List<Ending> endings) {
        double unit = axis.lattice().valueOf(axis.sign()).doubleValue();
        double centre = 0;
        for (Ending ending : endings) {
            centre +=
                    ending.mass * (unit * ending.gone + rest[ending.node].mean().value());
        }
        Moment exactCentre = Moment.within(centre, centre, centre);
        double error = massError();
        List<Moment> about = lostMoments(Math.abs(centre) + Math.abs(unit) * (start + model.window()));
        for (Ending ending : endings) {

            Moment paid = axis.returnOf(Moment.of(Rational.of(ending.gone)));
            Moments moved = Enclosures.shifted(rest[ending.node], paid.subtract(exactCentre));
            Moment mass = Rounding.bounds(ending.mass, error, 0);
            for (int k = 1; k <= solver.order(); k++) {
                about.set(k - 1, about.get(k - 1).add(moved.raw(k).multiply(mass)));
            }
        }
        return Enclosures.shifted(Moments.ofRaw(about), exactCentre);
    }

    /** What the runs that were not followed may add, by Minkowski's inequality: they stay within reach until the tail. */
    private List<Moment> lostMoments(double reach) {
        double norm = 0;
        for (int node = 1; node < graph.stateCount(); node++) {
            Moment highest = rest[node].raw(solver.order());
            norm = Math.max(norm, Math.pow(Math.max(highest.upper(), -highest.lower()), 1.0 / solver.order()));
        }
        List<Moment> lost = new ArrayList<>();
        for (int k = 1; k <= solver.order(); k++) {
            lost.add(Moment.around(0, 4 * lostMass * Math.pow(reach + norm, k)));
        }
        return lost;
    }

    private Optional<Answer> result() {
        List<Ending> endings = pushForward();
        if (tiedMass > TIED_MASS_BY_PRECISION * solver.precision()) {
            return Optional.empty();
        }
        Values found = new Values(axis.returnOf(least), moments(endings), proven);
        return Optional.of(new LayerFigures(solver, solver.order(), found))
                .filter(figures -> found.meets(solver.precision(), false))
                .map(figures ->
                        figures.answer(amounts.problem(), () -> search.policy(axis, rules, start, Optional.empty())));
    }
}
