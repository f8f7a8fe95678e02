package org.mdpmoments.distribution.forward;

import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.Powers;
import org.mdpmoments.distribution.tail.CountTails;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Moment;

/**
 * The layer in which a chain ends: in fractions while they are cheap, else by a pass in doubles that is taken only as
 * far as it is asked, or by squaring where that costs less.
 */
public final class LayeredLaw implements CountTails {
    /** About a second of work goes first, since a point too far to reach is often past the last of the mass. */
    private static final double TRIAL_OPERATIONS = 5e8;

    private static final double BYTES_A_LAYER = 20;

    private final LayeredChain chain;
    private final LawQuery query;
    private final double layerOperations;
    private final double ringBytes;
    private final double squaredSize;
    private final Lazy<RoundedPass> pass;
    private final Lazy<LayerPowers> powers;
    private final Lazy<Remainder> remainder;
    private boolean mayTryHarder;
    private @Nullable Budget fractions;
    private @Nullable ExactPass exact;
    private long layers;

    /** Computes nothing yet. Fractions serve only a chain whose chances are the true ones. */
    public LayeredLaw(LayeredChain chain, LawQuery query, boolean trueChances) {
        this.chain = chain;
        this.query = query;
        LayerModel model = chain.model;
        layerOperations = 20 + model.stateCount() * (1 + (double) model.branchCount() / model.choiceCount());
        ringBytes = 8.0 * model.stateCount() * RoundedPass.rows(model) + 8.0 * model.window();
        squaredSize = LayerPowers.size(chain);
        pass = new Lazy<>(() -> new RoundedPass(chain));
        powers = new Lazy<>(() -> new LayerPowers(chain, query.solver().progress()));
        remainder = new Lazy<>(() -> new Remainder(chain, query.solver()));
        mayTryHarder = trueChances;
        if (trueChances) {
            useFractions(query.fractions(false));
        }
    }

    private void useFractions(Budget budget) {
        fractions = budget;
        exact = query.allows(budget, ExactPass.operations(chain)) ? new ExactPass(chain, chain.start, budget) : null;
    }

    /** The law of the return itself. */
    public Tails ofReturn() {
        return affine(chain.amount(PolicyChain.END, 0), chain.unit);
    }

    @Override
    public void requireReach(double point) {
        boolean squares = squaringIsCheaper(point);
        require(
                squares ? Powers.operations(squaredSize, point) : point * layerOperations,
                squares ? 0 : bytes(point),
                point);
    }

    private double bytes(double point) {
        return ringBytes + BYTES_A_LAYER * point;
    }

    private void require(double operations, double bytes, double point) {
        Budget budget = query.budget();
        if (!budget.allows(operations, bytes)) {
            double fitting = point / 2 * Math.min(budget.operationsLeft() / operations, Budget.bytes() / bytes);
            String remedy = ringBytes > Budget.bytes()
                    ? "round the rewards to a coarser " + OptionName.of("unit")
                    : "ask no further out than " + OptionName.of("at", amountText(fitting, 1));
            budget.require(operations, bytes, "the distribution out to " + amountText(point, 3), remedy);
        }
    }

    private String amountText(double layer, int digits) {
        double amount = chain.amount(PolicyChain.END, 0).doubleValue() + layer * chain.unit.doubleValue();
        return NumberText.rounded(amount, digits, RoundingMode.DOWN);
    }

    private boolean squaringIsCheaper(double point) {
        double squaring = Powers.operations(squaredSize, point);
        return point >= layers
                && Double.isFinite(squaring)
                && (squaring < point * layerOperations
                        || !query.budget().allows(point * layerOperations, bytes(point)));
    }

    @Override
    public Moment at(Measure measure, long point) {
        if (point < 0 && !measure.isUpper()) {
            return Moment.ZERO;
        }
        if (exact != null && fractions != null) {
            while (exact.layer < exact.layerFor(measure, point) && !exact.isSpent() && query.allows(fractions, 1)) {
                exact.advance();
            }
            if (exact.layer >= exact.layerFor(measure, point) || exact.isSpent()) {
                return exact.at(measure, point, remainder);
            }
        }
        if (squaringIsCheaper((double) point)) {
            requireReach((double) point);
            return powers.get().at(measure, point, remainder.get());
        }
        return BackwardChance.accepts(chain, query, measure, (double) point)
                ? new BackwardChance(chain, query).atMost(point)
                : passed(measure, point);
    }

    private Moment passed(Measure measure, long point) {
        require(0, ringBytes, 0);
        RoundedPass rounded = pass.get();
        long last = rounded.layerFor(measure, point);
        long trial = layers + (long) Math.min(1e6, TRIAL_OPERATIONS / layerOperations);
        for (; layers <= last && !rounded.isSpent(); layers++) {
            if (layers == trial || !query.budget().allows(layers * layerOperations, 0)) {
                require(last * layerOperations, bytes((double) last), (double) last);
            }
            rounded.advance();
            if (layerOperations > 1e4 || layers % 1024 == 0) {
                query.solver().progress().report("sweeping the layers", layers, last);
            }
        }
        return rounded.at(measure, point, remainder);
    }

    /** The measure at a point that is Poisson with this mean. */
    Moment mixed(Measure measure, Rational mean) {
        double centre = mean.doubleValue();
        if (squaringIsCheaper(centre)) {
            requireReach(centre);
            return powers.get().mixed(measure, mean, remainder.get());
        }
        Optional<Moment> backwards = BackwardChance.accepts(chain, query, measure, PoissonWeights.last(centre))
                ? new BackwardChance(chain, query).atMostPoisson(centre)
                : Optional.empty();
        return backwards.orElseGet(() -> summed(measure, mean));
    }

    /** The sum stops once the weights that are left could add only a small share of the precision. */
    private Moment summed(Measure measure, Rational mean) {
        double centre = mean.doubleValue();
        Moment sum = Rounding.bounds(0, 0, measure.lost());
        passed(Measure.AT_MOST, (long) Math.min(centre, Lattice.FAR));
        if (pass.get().isSpent() && centre - 31 * Math.sqrt(centre) > layers) {
            Moment further = total().multiply(mean.subtract(Rational.of(layers)));
            return sum.add(passed(measure, layers)).add(measure == Measure.SHORTFALL ? further : Moment.ZERO);
        }
        PoissonWeights weights = new PoissonWeights(centre);
        double enough = Math.min(1e-9, query.solver().precision() / 1000);
        for (long count = weights.first(); count <= weights.last(); count++) {
            if (count >= layers) {
                passed(Measure.AT_MOST, count + (long) Math.sqrt(centre) / 2 + 2);
            }
            Moment term = passed(measure, count);
            sum = sum.add(term.multiply(weights.bounds(count)));
            double rest =
                    weights.past(count) * (measure.isUpper() ? term.upper() : measure.isChance() ? 1 : weights.last());
            if (rest <= enough * sum.lower()) {
                return sum.add(Rounding.bounds(0, 0, rest));
            }
        }
        return sum;
    }

    @Override
    public Moment total() {
        return chain.changes.isEmpty() ? remainder.get().arrival(chain.start) : at(Measure.ABOVE, -1);
    }

    @Override
    public boolean refine(boolean tie) {
        boolean harder = mayTryHarder;
        mayTryHarder = false;
        if (harder) {
            useFractions(query.fractions(true));
        }
        return harder;
    }
}
