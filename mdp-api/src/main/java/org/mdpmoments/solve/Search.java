package org.mdpmoments.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.internal.proof.Checker;
import org.mdpmoments.internal.search.SlackSearch;
import org.mdpmoments.internal.search.TieWitnesses;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.ExactRecursion;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.OrderOptimiser;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Proposes a policy and a {@link Certificate} for each order. A fault in it, or in an optimiser, costs time and never truth. */
final class Search {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);
    private static final int MOST_REFINEMENTS = 4;
    private static final long THOROUGH_ELIMINATION_WORK = 2_000_000_000L;

    /** How a search goes about it. */
    enum Method {
        QUICK,
        /** Spends much more on telling rivals apart and on proving them equal. */
        THOROUGH,
        /** The same by plain {@link PolicyImprovement}, where the evaluator's own optimiser has failed the checker. */
        WITHOUT_OPTIMISER
    }

    private final Checker.Task task;
    private final FlatPassageModel model;
    private final CandidateSets candidates;
    private final Evaluator evaluator;
    private final Solver.Settings settings;
    private final Method method;
    private final List<MomentVector> moments = new ArrayList<>(); // from order 1
    private final Lazy<TieWitnesses> witnesses;
    private final SlackSearch slack;
    private final Optimiser optimiser;
    private @Nullable OrderOptimiser guide;
    private int firstUnequalOrder = 1;
    private boolean refined;

    /** An evaluator's own optimiser, or else the policy improvement, which also evaluates for one that gives no vectors. */
    private record Optimiser(OrderOptimiser steps, PolicyImprovement improvement) {
        MomentVector optimise(int order, boolean maximise, CandidateSets candidates, boolean mayBeExact) {
            steps.optimise(order, maximise, candidates);
            return steps.optimisedMoments().orElseGet(() -> improvement.evaluate(order, mayBeExact));
        }
    }

    Search(
            Checker.Task task,
            FlatPassageModel model,
            CandidateSets candidates,
            Evaluator evaluator,
            Solver.Settings settings,
            Method method) {
        this.task = task;
        this.model = model;
        this.candidates = candidates;
        this.evaluator = evaluator;
        this.settings = settings;
        this.method = method;
        optimiser = optimiserOf(model);
        MethodSelector methods = new MethodSelector();
        witnesses = new Lazy<>(() -> new TieWitnesses(
                model,
                candidates,
                graph -> method == Method.QUICK
                        ? methods.sparsePlan(graph)
                        : methods.planWithin(graph, THOROUGH_ELIMINATION_WORK)));
        slack = new SlackSearch(model, methods, task.mayCircle(), method != Method.QUICK);
    }

    private Optimiser optimiserOf(FlatPassageModel paying) {
        PolicyImprovement improvement = new PolicyImprovement(paying, candidates, evaluator, settings.precision());
        OrderOptimiser steps = method == Method.WITHOUT_OPTIMISER
                ? improvement
                : evaluator.optimiser(paying, settings.precision()).orElse(improvement);
        steps.setEffort(method == Method.QUICK ? OrderOptimiser.Effort.USUAL : OrderOptimiser.Effort.UTMOST);
        return new Optimiser(steps, improvement);
    }

    /** Has another evaluator find each order's policy first, for this one to verify and repair, if a component is large. */
    void followGuide(Evaluator other) {
        for (int component = 0; component < candidates.componentCount() && guide == null; component++) {
            if (candidates.componentStart(component + 1) - candidates.componentStart(component)
                    >= SizeThreshold.LEAST_GUIDED_STATES.value()) {
                guide = other.optimiser(model, settings.precision()).orElse(null);
            }
        }
    }

    /** Whether the checker accepts that no order from this one on needs an optimiser. Residues cost less than bounds do. */
    boolean provesEqualFrom(int order, Checker checker) {
        if (order > firstUnequalOrder && !evaluator.isExact()) {
            firstUnequalOrder = checker.proveEqualUpTo(settings.policyOrder(), policy(), this::witness);
        }
        return firstUnequalOrder > settings.policyOrder();
    }

    Certificate solveOptimalityEquation(int order) {
        LOG.debug(
                "order {}: {} states in {} components",
                order,
                candidates.componentStart(candidates.componentCount()),
                candidates.componentCount());
        boolean maximise = task.direction().maximises(order);
        candidates.beginOrder(order);
        startFromGuess(order, maximise);
        moments.add(optimiser.optimise(
                order,
                maximise,
                candidates,
                order == 1 || moments.get(order - 2).isExact()));
        if (order == 1
                && method != Method.QUICK
                && model.branchCount() <= SizeThreshold.MOST_REFINED_BRANCHES.value()) {
            refineMeans(maximise);
        }
        settings.progress().report("checking order " + order, 0, 0);
        return certificate(inequalities -> slack.solve(inequalities, moments.get(order - 1)));
    }

    private Certificate certificate(Function<Certificate.Inequalities, double[]> slackVector) {
        return new Certificate(
                policy(), candidates.unbounded(), moments.get(moments.size() - 1), this::witness, slackVector);
    }

    private Certificate.TieWitness witness(int order, BitSet states) {
        return witnesses.get().of(order, states, moments);
    }

    private void startFromGuess(int order, boolean maximise) {
        if (guide != null) {
            CandidateSets guess = candidates.copy();
            try {
                guide.optimise(order, maximise, guess);
                candidates.adoptPolicyOf(guess);
                LOG.debug("order {} starts from the guide's policy", order);
            } catch (LimitException e) {
                LOG.debug("going on without a first guess: {}", e.getMessage());
                guide = null;
            }
        }
    }

    /**
     * Iterative refinement of the optimal means. The known ones are taken out of the rewards exactly (potential-based
     * shaping; Ng, Harada and Russell, ICML 1999), which keeps every advantage and leaves only their errors to be found.
     * Each round searches all actions again, and tells rivals apart to 16 more digits.
     */
    private void refineMeans(boolean maximise) {
        for (int round = 0; round < MOST_REFINEMENTS && leavesStatesOpen(); round++) {
            LOG.debug("ties are open; adding digits to the means");
            ExactRecursion recursion = new ExactRecursion(model);
            recursion.prepare(1);
            Rational[] known = recursion.vector(1);
            MomentVector last = moments.get(0);
            System.arraycopy(last.fractions(), 0, known, 0, last.fractions().length);
            candidates.statesInPlay().stream()
                    .forEach(state -> known[state] = known[state].add(Rational.ofDecimal(last.bounds()[3 * state])));
            Rational[] advantages = new Rational[model.choiceCount()];
            for (int state = 1; state < known.length; state++) {
                for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                    advantages[choice] = recursion.backUp(choice, 1).subtract(known[state]);
                }
            }
            CandidateSets before = candidates.copy();
            try {
                IntStream.range(0, advantages.length).forEach(candidates::restore);
                MomentVector errors =
                        optimiserOf(model.withMeanRewards(advantages)).optimise(1, maximise, candidates, false);
                double[] bounds = errors.isExact()
                        ? MomentVector.enclosing(known.length, errors::at).bounds()
                        : errors.bounds();
                before.unbounded().stream()
                        .forEach(state -> System.arraycopy(last.bounds(), 3 * state, bounds, 3 * state, 3));
                moments.set(0, new MomentVector(known, bounds));
                refined = true;
            } catch (LimitException e) {
                LOG.debug("no more digits can be had: {}", e.getMessage());
                candidates.adoptPolicyOf(before);
                return;
            }
        }
    }

    /** Asks a checker of its own, with a slack that claims nothing. */
    private boolean leavesStatesOpen() {
        Checker trial = new Checker(task);
        trial.check(certificate(inequalities -> IntStream.range(0, model.stateCount())
                .mapToDouble(state -> state == PassageModel.TARGET ? 0 : Double.POSITIVE_INFINITY)
                .toArray()));
        return trial.hasOpenStates();
    }

    /** Takes over the checker's A*_k where that is decided. Elsewhere the optimiser's narrower set is the better guess. */
    void keepOptimalActions(Checker checker) {
        for (int position = 0; position < candidates.componentStart(candidates.componentCount()); position++) {
            int state = candidates.stateAt(position);
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (!checker.allows(choice)) {
                    candidates.remove(choice);
                } else if (checker.hasDecided(state) || choice == candidates.chosen(state)) {
                    candidates.restore(choice);
                }
            }
        }
        if (refined) {
            // The higher orders build on the optimiser's own means, which must be those of the new policy.
            optimiser.steps.optimise(1, task.direction().maximises(1), candidates);
            refined = false;
        }
        if (checker.hasOpenStates()) {
            candidates.keepAllStates();
            optimiser.steps.setEffort(
                    method == Method.QUICK ? OrderOptimiser.Effort.LEAST : OrderOptimiser.Effort.UTMOST);
        }
        candidates.regroup();
    }

    BitSet unbounded() {
        return candidates.unbounded();
    }

    int[] policy() {
        return candidates.policy();
    }

    /** The chosen actions' moments, if the optimiser has made them cheaper than an evaluation. */
    Optional<MomentTable> momentsOfChosen() {
        return moments.isEmpty() ? Optional.empty() : optimiser.steps.momentsOfChosen(settings.request(), candidates);
    }
}
