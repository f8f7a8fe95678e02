package org.mdpmoments.distribution.law;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Allowance;
import org.mdpmoments.distribution.flow.LayeredCounts;
import org.mdpmoments.distribution.flow.LayeredWalk;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.steps.BandDriver;
import org.mdpmoments.distribution.steps.Driver;
import org.mdpmoments.distribution.steps.StepCounts;
import org.mdpmoments.distribution.steps.StepDriver;
import org.mdpmoments.distribution.steps.Timing;
import org.mdpmoments.distribution.walk.Ranges;
import org.mdpmoments.distribution.walk.Rounder;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Term;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.RangePolicy;

/** The methods that work on a lattice, by layers or by steps, and the choice of its unit. */
final class Lattices {
    /** A lattice on which no usual pay is more units than this is taken without weighing the cost. */
    private static final double PLAIN_JUMP = 64;

    private static final double MOST_POSITIONS = 1e6;

    private final Ask ask;
    private final Walk walk;
    private final Timing timing;
    private final StepSpan span;
    private final Optional<Lattice> exact;
    private final boolean watchesAmount;
    private final boolean poisson;
    private final boolean layers;

    Lattices(Ask ask, Walk walk, Timing timing, boolean mayUseLayers) {
        this.ask = ask;
        this.walk = walk;
        this.timing = timing;
        span = StepSpan.of(walk.laws());
        exact = exactLattice();
        Optional<RangePolicy> ranged = walk.ranges().map(Ranges::policy);
        watchesAmount = ranged.filter(RangePolicy::dependsOnAmount).isPresent();
        poisson = anyTerm(law -> law instanceof Distribution.Poisson);
        layers = mayUseLayers
                && timing.steps() == Timing.ENDLESS
                && timing.discount().isOne()
                && ranged.filter(RangePolicy::dependsOnStep).isEmpty()
                && !(watchesAmount && poisson);
    }

    private Optional<Lattice> exactLattice() {
        List<Rational> generators = StepSpan.generators(walk.laws());
        if (generators.isEmpty() || !timing.discount().isOne()) {
            return Optional.empty();
        }
        Rational unit = Lattice.of(generators).unit();
        // Weights repeat, but for those near either end.
        List<Rational> weights = LongStream.range(0, Math.min(timing.steps(), 8))
                .flatMap(step -> LongStream.of(step, timing.steps() - 1 - step))
                .mapToObj(timing::weight)
                .toList();
        Lattice lattice = new Lattice(unit.multiply(Lattice.of(weights).unit()));
        boolean counted = walk.ranges()
                .flatMap(ranges -> ranges.policy().rounding())
                .map(rounding -> new Lattice(rounding.unit()).holds(lattice.unit()))
                .orElse(true);
        return counted ? Optional.of(lattice) : Optional.empty();
    }

    private boolean anyTerm(Predicate<Distribution> test) {
        return walk.laws().stream().flatMap(law -> Term.of(law).stream()).anyMatch(term -> test.test(term.law()));
    }

    boolean allowsLayers() {
        return layers;
    }

    private boolean isPlain(Lattice lattice) {
        return span.usual() <= PLAIN_JUMP * lattice.unit().doubleValue();
    }

    /** The law by layers, where the rewards are a few units each and all runs climb. */
    Optional<Sides> plainLayers() {
        return exact.filter(lattice -> layers && isPlain(lattice)).flatMap(lattice -> byLayers(lattice, false));
    }

    /** The law on a lattice that the caller chose. */
    Sides on(Rational unit) {
        boolean rounded =
                exact.filter(own -> new Lattice(unit).holds(own.unit())).isEmpty();
        Lattice lattice = rounded ? new Lattice(unit) : exact.get();
        return (suitsLayers() ? byLayers(lattice, rounded) : Optional.<Sides>empty())
                .orElseGet(() -> bySteps(lattice, rounded));
    }

    /** The far tails of these laws would make too wide a window; a step drops what is below its tolerance. */
    private boolean suitsLayers() {
        return layers && !anyTerm(law -> law instanceof Distribution.Normal || law instanceof Distribution.Gamma);
    }

    /** The law on the rewards' own lattice if that is affordable, and else on the finest that is. */
    Sides affordable() {
        if (exact.isPresent() && isPlain(exact.get())) {
            return bySteps(exact.get(), false);
        }
        return (suitsLayers() ? affordableLayers() : Optional.<Sides>empty()).orElseGet(this::affordableSteps);
    }

    private Optional<Sides> affordableLayers() {
        double extent = Math.max(ask.extent().getAsDouble(), span.usual() / MOST_POSITIONS);
        double unit = Math.min(extent / MOST_POSITIONS, span.usual() / 16);
        while (unit < span.usual() / 32 && !isCheap(extent, unit, 1)) {
            unit *= 1.25;
        }
        double own = exact.map(lattice -> lattice.unit().doubleValue()).orElse(0.0);
        boolean rounded = own == 0 || !(watchesAmount || own >= unit || isCheap(extent, own, Ask.WORTH_OF_EXACTNESS));
        return byLayers(rounded ? Lattice.atLeast(unit) : exact.get(), rounded);
    }

    /** A large model gets thousands of layers whatever they cost, since fewer would bound nothing. */
    private boolean isCheap(double extent, double unit, double worth) {
        double cells = anyTerm(law -> law instanceof Distribution.Uniform) ? span.usual() / unit : poisson ? 100 : 0;
        double nodes = walk.nodeCount() * (span.bounded() && cells == 0 ? 1 : 3);
        double perLayer = walk.branchCount() + nodes + walk.nodeCount() * cells + 30;
        double window = exact.isPresent() || span.bounded() ? span.largest() : span.usual();
        return extent / unit <= Math.max(5000, Math.min(MOST_POSITIONS, ask.roundedOperations() / perLayer)) * worth
                && extent / unit <= 10 * MOST_POSITIONS
                && 16 * nodes * (window / unit + 1) <= Math.min(2e8 * worth, Workload.mostBytes() / 2);
    }

    /** A trial on a coarse lattice shows how the work and the memory grow. */
    private Sides affordableSteps() {
        if (watchesAmount || span.usual() == 0) {
            return bySteps(exact.orElse(new Lattice(Rational.ONE)), exact.isEmpty());
        }
        Lattice coarse = Lattice.atLeast(span.usual() / 16);
        Workload trial =
                new StepCounts(driver(), new Rounder(coarse, true), Sides.ROUNDED_TOLERANCE, ask.effort()).workload();
        boolean tables = anyTerm(law -> law instanceof Distribution.Uniform
                || law instanceof Distribution.Normal
                || law instanceof Distribution.Gamma);
        double work = trial.operations() / ask.roundedOperations();
        double share = Math.max(tables ? Math.sqrt(work) : work, Math.max(trial.bytes() / 1e8, 16 / MOST_POSITIONS));
        double unit = coarse.unit().doubleValue() * Math.min(1, share);
        double own = exact.map(lattice -> lattice.unit().doubleValue()).orElse(0.0);
        double finer = coarse.unit().doubleValue() / own;
        boolean rounded = own == 0
                || (own < unit
                        && (work * finer > Ask.WORTH_OF_EXACTNESS
                                || trial.bytes() * finer > Math.min(1e9, Workload.mostBytes() / 4)));
        return bySteps(rounded ? Lattice.atLeast(unit) : exact.get(), rounded);
    }

    private Optional<Sides> byLayers(Lattice lattice, boolean rounded) {
        requireFollowable(rounded);
        return Sides.of(
                ask,
                lattice,
                rounded,
                rounded || poisson,
                rounder -> LayeredWalk.of(
                                walk, walk.laws().stream().map(rounder::of).toList(), lattice)
                        .map(layered -> {
                            Allowance allowance = rounded || poisson ? Allowance.none() : Allowance.of(ask.solver());
                            LayeredCounts counts = new LayeredCounts(layered, ask.effort(), allowance);
                            Tails tails = new LatticeTails(counts, lattice, layered.offset(), 0);
                            return layered.mirrored() ? tails.mirrored() : tails;
                        }));
    }

    private Driver driver() {
        StepDriver steps = new StepDriver(walk, timing, ask.evenMoment());
        return BandDriver.suits(walk, timing) ? new BandDriver(walk, steps) : steps;
    }

    private Sides bySteps(Lattice lattice, boolean rounded) {
        requireFollowable(rounded);
        return Sides.driven(ask, driver(), lattice, rounded);
    }

    private void requireFollowable(boolean rounded) {
        if (rounded && watchesAmount) {
            throw new InputException("the policy watches the amount, so its rewards cannot be rounded, and here they"
                    + " would have to be; a simulation estimates its distribution");
        }
    }
}
