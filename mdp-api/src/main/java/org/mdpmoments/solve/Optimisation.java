package org.mdpmoments.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.LimitException;
import org.mdpmoments.internal.CandidateSets;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.ties.Gains;
import org.mdpmoments.internal.ties.ProvingOptimiser;
import org.mdpmoments.internal.ties.Shaping;
import org.mdpmoments.internal.ties.TieLedger;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.linear.MethodSelector;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.MomentTable;
import org.mdpmoments.spi.OrderOptimiser;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The algorithm of Liu and Liu (1997), Section 3: optimise order 1, keep the actions that attain the optimum, optimise
 * order 2 among those, and so on. It costs one policy iteration for each order at which actions still differ, and none
 * once all rivals are proven equal. With an evaluator that is not exact, a {@link TieLedger} accounts for the actions
 * that are kept.
 */
final class Optimisation {
    private static final Logger LOG = LoggerFactory.getLogger(Optimisation.class);
    private static final int MOST_SHAPINGS = 4;
    private static final int MOST_SHAPED_BRANCHES = 3_000_000;

    final CandidateSets candidates;
    private final FlatPassageModel model;
    private final Direction direction;
    private final Evaluator evaluator;
    private final Solver.Settings settings;
    private final boolean thorough;
    private final @Nullable TieLedger ledger;
    private @Nullable OrderOptimiser guide;
    private Optimiser optimiser;

    private record Optimiser(OrderOptimiser steps, Gains gains) {}

    /** A thorough one spends much more on telling rivals apart and on proving them equal. */
    Optimisation(
            OrderedProblem ordered,
            CandidateSets candidates,
            Evaluator evaluator,
            Solver.Settings settings,
            boolean thorough) {
        this.candidates = candidates;
        this.evaluator = evaluator;
        this.settings = settings;
        this.thorough = thorough;
        model = ordered.model();
        direction = ordered.problem().direction();
        optimiser = optimiserOf(model);
        MethodSelector methods =
                optimiser.steps instanceof ProvingOptimiser proving ? proving.methods() : new MethodSelector();
        ledger = evaluator.isExact()
                ? null
                : new TieLedger(model, candidates, ordered.startStates(), settings.request(), methods, thorough);
    }

    private Optimiser optimiserOf(FlatPassageModel of) {
        Optional<OrderOptimiser> own = evaluator.optimiser(of, settings.precision());
        if (own.isPresent() && own.get() instanceof ProvingOptimiser proving) {
            if (thorough) {
                proving.spareNoEffort();
            }
            return new Optimiser(proving, proving);
        }
        EvaluatedGains gains = new EvaluatedGains(of, candidates, evaluator, settings.precision());
        return new Optimiser(own.orElseGet(() -> new PolicyImprovement(of, gains)), gains);
    }

    /** The guide, if there is one, finds each order's policy for the evaluator to verify and repair. */
    void run(Optional<Evaluator> guideEvaluator) {
        if (guideEvaluator.isPresent() && hasLargeComponent()) {
            guide = guideEvaluator.get().optimiser(model, settings.precision()).orElse(null);
        }
        for (int order = 1; order <= settings.policyOrder() && needsWork(order); order++) {
            LOG.debug(
                    "order {}: {} states in {} components",
                    order,
                    candidates.componentStart(candidates.componentCount()),
                    candidates.componentCount());
            boolean maximise = direction.maximises(order);
            candidates.beginOrder(order);
            startFromGuess(order, maximise);
            optimiser.steps.optimise(order, maximise, candidates);
            if (ledger != null) {
                if (thorough && order == 1) {
                    refineMeans(ledger, maximise);
                }
                settings.progress().report("proving ties at order " + order, 0, 0);
                ledger.examine(order, maximise, optimiser.gains);
                if (!thorough && ledger.hasDoubt() && optimiser.steps instanceof ProvingOptimiser proving) {
                    proving.neglectTinyGains();
                }
            }
            candidates.regroup();
        }
        guide = null;
    }

    private boolean needsWork(int order) {
        if (ledger == null || order == 1) {
            return candidates.hasRivals();
        }
        return !ledger.areEqualAt(order, settings.policyOrder(), optimiser.gains);
    }

    private boolean hasLargeComponent() {
        for (int component = 0; component < candidates.componentCount(); component++) {
            if (candidates.componentStart(component + 1) - candidates.componentStart(component)
                    >= SizeThreshold.LEAST_GUIDED_STATES.value()) {
                return true;
            }
        }
        return false;
    }

    private void startFromGuess(int order, boolean maximise) {
        if (guide != null) {
            CandidateSets guess = candidates.copy();
            try {
                guide.optimise(order, maximise, guess);
                candidates.adoptPolicyOf(guess);
            } catch (LimitException e) {
                LOG.debug("going on without a first guess: {}", e.getMessage());
                guide = null;
            }
        }
    }

    private void refineMeans(TieLedger ties, boolean maximise) {
        FlatPassageModel shaped = model;
        Gains errors = optimiser.gains;
        int rounds = model.branchCount() <= MOST_SHAPED_BRANCHES ? MOST_SHAPINGS : 0;
        try {
            for (int round = 0;
                    round < rounds && !ties.unproven(1, optimiser.gains, 1).isEmpty();
                    round++) {
                LOG.debug("ties are open; adding digits to the means");
                shaped = Shaping.of(shaped, candidates.statesInPlay(), errors);
                Optimiser finer = optimiserOf(shaped);
                finer.steps.optimise(1, maximise, candidates);
                errors = finer.gains;
            }
        } catch (LimitException e) {
            LOG.debug("no more digits can be had: {}", e.getMessage());
        }
        if (!shaped.equals(model)) {
            optimiser = optimiserOf(model);
            optimiser.steps.optimise(1, maximise, candidates);
        }
    }

    /** Empty with an exact evaluator. */
    Optional<TieLedger> ties() {
        return Optional.ofNullable(ledger);
    }

    /** The chosen actions' moments, if the optimiser has made them cheaper than an evaluation. */
    Optional<MomentTable> momentsOfChosen() {
        return optimiser.steps.momentsOfChosen(settings.request(), candidates);
    }
}
