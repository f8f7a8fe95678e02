package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.chain.Rounder;
import org.mdpmoments.distribution.chain.StepPay;
import org.mdpmoments.distribution.chain.StepSpan;
import org.mdpmoments.distribution.forward.LayeredChain;
import org.mdpmoments.distribution.forward.LayeredLaw;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.steps.BandSystem;
import org.mdpmoments.distribution.steps.HorizonPowers;
import org.mdpmoments.distribution.steps.RowMethod;
import org.mdpmoments.distribution.steps.StepRecursion;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.settings.SizeThreshold;

/** The methods that work on a lattice, by layers of the amount or by steps, and the choice of its unit. */
final class LatticeMethods {
    private static final double MOST_POSITIONS = 1e6;

    private final LawQuery query;
    private final PolicyChain chain;
    private final StepSpan span;
    private final boolean watchesAmount;
    private final Optional<RangePolicy.Rounding> counting;
    private final Optional<Lattice> exact;
    private final boolean poisson;
    private final boolean layers;

    LatticeMethods(LawQuery query, PolicyChain chain) {
        this.query = query;
        this.chain = chain;
        span = chain.span();
        watchesAmount = chain.watches(Policy.Input.AMOUNT);
        counting = watchesAmount ? chain.rules.flatMap(rules -> rules.policy().rounding()) : Optional.empty();
        exact = query.problem().isDiscounted()
                ? Optional.empty()
                : StepPay.latticeOf(chain.pays())
                        .map(this::weighted)
                        .filter(lattice ->
                                counting.isEmpty() || new Lattice(counting.get().unit()).holds(lattice.unit()));
        poisson = anyTerm(
                term -> !term.function().hasDensity() && term.law().atoms().isEmpty());
        // The far tail of a density would make too wide a window, unless it is geometric; a step drops what is rare.
        layers = query.isTimeless()
                && !chain.watches(Policy.Input.STEP)
                && !(watchesAmount && poisson)
                && !anyTerm(term -> isTabulated(term) && term.law().greatest().isEmpty());
    }

    /** Weights repeat, but for those near either end. */
    private Lattice weighted(Lattice lattice) {
        List<Rational> weights = LongStream.range(0, Math.min(query.steps(), 8))
                .flatMap(step -> LongStream.of(step, query.steps() - 1 - step))
                .mapToObj(query::weight)
                .toList();
        return new Lattice(lattice.unit().multiply(Lattice.of(weights).unit()));
    }

    private boolean anyTerm(Predicate<StepPay.Term> test) {
        return chain.pays().stream().flatMap(pay -> pay.terms().stream()).anyMatch(test);
    }

    /** Whether it takes a chance for each position. */
    private static boolean isTabulated(StepPay.Term term) {
        return term.function().hasDensity() && term.law().exponentialRate().isEmpty();
    }

    private boolean isPlain(Lattice lattice) {
        return span.usual()
                <= SizeThreshold.MOST_PLAIN_JUMP.value() * lattice.unit().doubleValue();
    }

    /** The law by layers, where the rewards are a few units each and all runs climb. */
    Optional<Enclosure> plainLayers() {
        return exact.filter(this::isPlain).flatMap(lattice -> byLayers(lattice, false));
    }

    /** The law on a lattice that the caller chose. */
    Enclosure on(Rational unit) {
        Optional<Lattice> own = exact.filter(lattice -> new Lattice(unit).holds(lattice.unit()));
        if (own.isEmpty() && watchesAmount) {
            throw new InputException("the policy watches the amount, so its rewards cannot be rounded to another "
                    + OptionName.of("unit"));
        }
        return byLayers(own.orElse(new Lattice(unit)), own.isEmpty()).orElseGet(this::bySteps);
    }

    /** The law on the rewards' own lattice if that is affordable, and else on the finest that is. */
    Enclosure affordable() {
        if (watchesAmount && exact.isEmpty()) {
            if (counting.isEmpty()
                    || chain.pays().stream().anyMatch(pay -> pay.terms().size() > 1)) {
                throw new InputException(
                        "the policy watches the amount, so its rewards cannot be rounded, and here they"
                                + " would have to be; a simulation estimates its distribution");
            }
            return rows(new StepRecursion(chain, query, counting))
                    .rounded(new Lattice(counting.get().unit()));
        }
        return (layers && exact.filter(this::isPlain).isEmpty() ? affordableLayers() : Optional.<Enclosure>empty())
                .orElseGet(this::bySteps);
    }

    private Optional<Enclosure> affordableLayers() {
        double extent = Math.max(query.extent().getAsDouble(), span.usual() / MOST_POSITIONS);
        double unit = Math.min(extent / MOST_POSITIONS, span.usual() / 16);
        while (unit < span.usual() / 32 && !isCheap(extent, unit, 1)) {
            unit *= 1.25;
        }
        double own = exact.map(lattice -> lattice.unit().doubleValue()).orElse(0.0);
        boolean rounded =
                own == 0 || !(watchesAmount || own >= unit || isCheap(extent, own, RowLattice.WORTH_OF_EXACTNESS));
        return byLayers(rounded ? Lattice.atLeast(unit) : exact.get(), rounded);
    }

    /** A large model gets thousands of layers whatever they cost, since fewer would bound nothing. */
    private boolean isCheap(double extent, double unit, double worth) {
        double cells = anyTerm(LatticeMethods::isTabulated) ? span.usual() / unit : poisson ? 100 : 0;
        double nodes = chain.stateCount() * (span.bounded() && cells == 0 ? 1 : 3);
        double perLayer = chain.branchCount() + nodes + chain.stateCount() * cells + 30;
        double window = exact.isPresent() || span.bounded() ? span.largest() : span.usual();
        return extent / unit
                        <= Math.max(5000, Math.min(MOST_POSITIONS, RowLattice.roundedOperations(query) / perLayer))
                                * worth
                && extent / unit <= 10 * MOST_POSITIONS
                && 16 * nodes * (window / unit + 1) <= Math.min(2e8 * worth, Budget.bytes() / 2);
    }

    /** Even on the rewards' own lattice, Poisson chances lean each way. */
    private Optional<Enclosure> byLayers(Lattice lattice, boolean rounded) {
        boolean leans = rounded || poisson;
        Function<Boolean, Optional<Tails>> side = up -> LayeredChain.of(
                        chain,
                        chain.pays().stream().map(new Rounder(lattice, up)::of).toList(),
                        lattice.unit())
                .map(layered -> new LayeredLaw(layered, query, !leans).ofReturn());
        Optional<Rational> rounding = rounded ? Optional.of(lattice.unit()) : Optional.empty();
        return (layers ? side.apply(false) : Optional.<Tails>empty())
                .flatMap(low -> leans
                        ? side.apply(true).map(high -> Enclosure.of(query, Enclosure.FORWARD, low, high, rounding))
                        : Optional.of(Enclosure.of(query, Enclosure.FORWARD, low)));
    }

    private Enclosure bySteps() {
        if (query.unit().isEmpty() && exact.isPresent() && HorizonPowers.accepts(chain, query, exact.get())) {
            return rows(new HorizonPowers(chain, query)).exactly(exact.get());
        }
        RowMethod method = BandSystem.accepts(chain, query)
                ? new BandSystem(chain, query)
                : new StepRecursion(chain, query, Optional.empty());
        return watchesAmount
                        || (query.unit().isEmpty()
                                && exact.filter(this::isPlain).isPresent())
                ? rows(method).exactly(exact.orElseThrow())
                : rows(method).choose(exact, span.usual(), anyTerm(LatticeMethods::isTabulated));
    }

    private RowLattice rows(RowMethod method) {
        return new RowLattice(query, method, Enclosure.FORWARD);
    }
}
