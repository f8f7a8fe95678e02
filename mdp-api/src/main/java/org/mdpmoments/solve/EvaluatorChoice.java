package org.mdpmoments.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Plugins;

/** Which evaluators to try on a model. Installing a plugin never changes what {@code auto} does while ours are there. */
final class EvaluatorChoice {
    private static final double MOST_CHEAP_WORK = 5e6;
    private static final double MOST_BEARABLE_WORK = 5e8;
    private static final int BITS_OF_A_RATE = 12;

    private final Plugins plugins;
    private final List<Evaluator> floatingFirst;
    private final @Nullable Evaluator chosen;
    private final @Nullable Evaluator guide;

    private EvaluatorChoice(
            Plugins plugins, List<Evaluator> floatingFirst, @Nullable Evaluator chosen, @Nullable Evaluator guide) {
        this.plugins = plugins;
        this.floatingFirst = floatingFirst;
        this.chosen = chosen;
        this.guide = guide;
    }

    static EvaluatorChoice of(Plugins plugins, Evaluator evaluator) {
        return new EvaluatorChoice(plugins, List.of(evaluator), evaluator, null);
    }

    static EvaluatorChoice of(Plugins plugins, String id) {
        Optional<Evaluator> floating = offered(plugins, false);
        if (!id.equals(Solver.AUTO)) {
            Evaluator chosen = plugins.get(Evaluator.class, id);
            return new EvaluatorChoice(plugins, List.of(chosen), chosen, floating.orElse(null));
        }
        List<Evaluator> inTurn = new ArrayList<>();
        floating.ifPresent(inTurn::add);
        offered(plugins, true).ifPresent(inTurn::add);
        if (inTurn.isEmpty()) {
            inTurn.addAll(plugins.all(Evaluator.class));
        }
        if (inTurn.isEmpty()) {
            throw new InputException("no evaluator is installed; add mdp-solver-exact or mdp-solver-iterative");
        }
        return new EvaluatorChoice(plugins, inTurn, null, floating.orElse(null));
    }

    /** The first evaluator of this kind that offers itself. */
    static Optional<Evaluator> offered(Plugins plugins, boolean exact) {
        for (Evaluator evaluator : plugins.all(Evaluator.class)) {
            if (evaluator.offersItselfForAuto() && evaluator.isExact() == exact) {
                return Optional.of(evaluator);
            }
        }
        return Optional.empty();
    }

    Plugins plugins() {
        return plugins;
    }

    Optional<Evaluator> chosen() {
        return Optional.ofNullable(chosen);
    }

    String id() {
        return floatingFirst.size() > 1 ? Solver.AUTO : floatingFirst.get(0).id();
    }

    List<Evaluator> inTurn(FlatPassageModel model, int order) {
        Evaluator last = floatingFirst.get(floatingFirst.size() - 1);
        for (Evaluator evaluator : floatingFirst) {
            if (model.discountsByTime() && !evaluator.supportsDiscountRate()) {
                throw new InputException("the evaluator '" + evaluator.id() + "' cannot discount in continuous time");
            }
        }
        return floatingFirst.size() > 1 && last.isExact() && exactIsCheap(model, order) ? List.of(last) : floatingFirst;
    }

    /** A floating-point evaluator that can find a policy for an exact one to verify and repair. */
    Optional<Evaluator> guideFor(Evaluator evaluator) {
        return evaluator.isExact() ? Optional.ofNullable(guide) : Optional.empty();
    }

    private static boolean exactIsCheap(FlatPassageModel model, int order) {
        return model.branchCount() <= SizeThreshold.MOST_EXACT_FIRST_BRANCHES.value()
                && exactWork(model, order) <= MOST_CHEAP_WORK;
    }

    /** Whether an exact solve is sure to end within minutes. */
    static boolean exactIsBearable(FlatPassageModel model, int order) {
        return exactWork(model, order) <= MOST_BEARABLE_WORK;
    }

    /** Denominators can grow by each state's own, at every order, and arithmetic is quadratic in their length. */
    private static double exactWork(FlatPassageModel model, int order) {
        double bits = 0;
        for (int state = 1; state < model.stateCount(); state++) {
            int longest = 0;
            for (int branch = model.firstBranch(model.firstChoice(state));
                    branch < model.firstBranch(model.firstChoice(state + 1));
                    branch++) {
                longest = Math.max(longest, extraBits(model.probability(branch)));
            }
            bits += longest + (double) order * (model.discountsByTime() ? BITS_OF_A_RATE : extraBits(model.discount()));
        }
        double length = 1 + bits * order / 512;
        return model.branchCount() * Math.pow(order * length, 2);
    }

    private static int extraBits(Rational number) {
        return number.denominator().bitLength() - 1;
    }
}
