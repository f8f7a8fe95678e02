package org.mdpmoments.distribution.law;

import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.flow.Allowance;
import org.mdpmoments.distribution.flow.LayeredCounts;
import org.mdpmoments.distribution.flow.Ticks;
import org.mdpmoments.distribution.flow.TooFarException;
import org.mdpmoments.distribution.layer.Workload;
import org.mdpmoments.distribution.steps.Enumeration;
import org.mdpmoments.distribution.steps.SliceDriver;
import org.mdpmoments.distribution.steps.Timing;
import org.mdpmoments.distribution.time.OccupationLaw;
import org.mdpmoments.distribution.time.TimedChain;
import org.mdpmoments.distribution.walk.StepSpan;
import org.mdpmoments.distribution.walk.Walk;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses how a law is computed: by the first method that is exact and affordable, and else by rounding each way. */
final class Methods {
    private static final Logger LOG = LoggerFactory.getLogger(Methods.class);

    private final Ask ask;
    private final Problem problem;
    private final Walk walk;

    private Methods(Ask ask, Walk walk) {
        this.ask = ask;
        this.walk = walk;
        problem = ask.problem();
    }

    static Methods of(Ask ask) {
        ask.solver().progress().report("following the policy", 0, 0);
        return new Methods(ask, Walk.of(ask.problem(), ask.policy(), ask.avoided(), ask.needsTarget()));
    }

    /** The methods for a law that is the same up to twice this size, where {@link Capping} helps. */
    Optional<Methods> near(double size) {
        boolean weighted = problem.isDiscounted() || problem.correction() != Correction.NONE;
        boolean timed = problem.model().isContinuousTime() && problem.horizon().isPresent();
        return weighted || timed || ask.unit().isPresent()
                ? Optional.empty()
                : Capping.of(walk, size).map(capped -> new Methods(ask.within(size), capped));
    }

    boolean paysLosses() {
        return StepSpan.of(walk.laws()).least() < 0;
    }

    double precision() {
        return ask.solver().precision();
    }

    Walk walk() {
        return walk;
    }

    /** The two sides; without {@code layers}, by a method that takes the steps one by one. */
    Sides choose(boolean layers) {
        try {
            boolean timed =
                    problem.model().isContinuousTime() && (problem.horizon().isPresent() || problem.isDiscounted());
            return timed ? byTime() : bySteps(layers);
        } catch (TooFarException e) {
            e.workload().require("this distribution", remedy(e.workload()));
            throw e;
        }
    }

    /** The work and the memory grow at least as fast as the horizon does, and as the unit shrinks. */
    private String remedy(Workload needed) {
        double share = Math.min(Workload.MOST_OPERATIONS / needed.operations(), Workload.mostBytes() / needed.bytes());
        if (problem.horizon().isPresent() && ask.unit().isEmpty()) {
            double horizon = problem.horizon().get().doubleValue();
            double shorter = Math.max(1, horizon * Math.min(0.5, Math.max(share, Math.sqrt(share) / 30)));
            return "try " + OptionName.of("horizon", NumberText.rounded(shorter, 1, RoundingMode.DOWN));
        }
        return ask.unit().isPresent()
                ? "give a coarser " + OptionName.of("unit") + ", or none"
                : "end the runs sooner with " + OptionName.of("horizon");
    }

    private Sides bySteps(boolean layers) {
        Timing timing = Timing.of(problem, !ask.needsTarget());
        Lattices lattices = new Lattices(ask, walk, timing, layers);
        if (ask.unit().isPresent()) {
            return lattices.on(ask.unit().get());
        }
        return lattices.plainLayers()
                .or(() -> enumerated(timing, allowance()))
                .or(() -> lattices.allowsLayers() ? Ticks.of(walk).map(this::ticking) : Optional.empty())
                .orElseGet(lattices::affordable);
    }

    /** The law in fractions, with more work than is usual; empty if it has infinitely many values or too many. */
    Optional<Sides> enumerated() {
        if (ask.unit().isPresent() || problem.model().isContinuousTime()) {
            return Optional.empty();
        }
        Allowance allowance = Allowance.of(ask.solver());
        return allowance.raise() ? enumerated(Timing.of(problem, !ask.needsTarget()), allowance) : Optional.empty();
    }

    private Optional<Sides> enumerated(Timing timing, Allowance allowance) {
        return Enumeration.of(walk, timing, allowance)
                .map(atoms -> only("each amount in fractions", new AtomTails(atoms)));
    }

    /** A policy that watches a discounted amount can be followed in fractions only. */
    private Allowance allowance() {
        Allowance allowance = Allowance.of(ask.solver());
        if (problem.isDiscounted()
                && walk.ranges()
                        .filter(ranges -> ranges.policy().dependsOnAmount())
                        .isPresent()) {
            allowance.raise();
        }
        return allowance;
    }

    private Sides ticking(Ticks ticks) {
        Tails tails = new TickTails(new LayeredCounts(ticks.walk(), ask.effort(), Allowance.none()), ticks.rate());
        return only("uniformisation", ticks.mirrored() ? tails.mirrored() : tails);
    }

    private Sides byTime() {
        if (problem.givenReached()) {
            throw new InputException("in continuous time, the distribution under a horizon or a discount cannot be"
                    + " combined with " + OptionName.of("given-reached"));
        }
        TimedChain chain = new TimedChain(walk);
        if (chain.hasLumps() || problem.isDiscounted() || ask.unit().isPresent()) {
            return sliced(chain);
        }
        try {
            return occupation(chain, problem.horizon().orElseThrow());
        } catch (TooFarException e) {
            Rational horizon = problem.horizon().orElseThrow();
            if (chain.tickRate(horizon, Rational.ZERO).multiply(horizon).doubleValue()
                    > SizeThreshold.MOST_ROUNDED_JUMPS.value()) {
                throw e;
            }
            LOG.info("too many states or rates for the exact law of occupation times; rounding instead");
            Sides sides = sliced(chain);
            if (sides.tellNothing()) {
                throw e;
            }
            return sides;
        }
    }

    private Sides sliced(TimedChain chain) {
        double horizon = problem.horizon().map(Rational::doubleValue).orElse(Double.POSITIVE_INFINITY);
        return Slicing.of(ask, new SliceDriver(chain, horizon, problem.discountRate()));
    }

    private Sides occupation(TimedChain chain, Rational horizon) {
        OccupationLaw occupation = new OccupationLaw(chain, horizon, ask.effort());
        return occupation.rates().size() == 1 || horizon.isZero()
                ? nothing()
                : only("occupation times", new OccupationTails(occupation, horizon));
    }

    private Sides nothing() {
        return only("nothing is paid", new AtomTails(new TreeMap<>(Map.of(Rational.ZERO, Rational.ONE))));
    }

    private Sides only(String method, Tails tails) {
        LOG.info("law of {} nodes and {} branches: {}", walk.nodeCount(), walk.branchCount(), method);
        return Sides.of(new Side(tails, problem.givenReached(), ask.solver().precision()));
    }
}
