package org.mdpmoments.distribution.law;

import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.distribution.chain.LawQuery;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.forward.UniformisedLaw;
import org.mdpmoments.distribution.steps.Enumeration;
import org.mdpmoments.distribution.steps.TimeSlices;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.distribution.time.OccupationTimes;
import org.mdpmoments.distribution.time.TimedChain;
import org.mdpmoments.model.Policy;

/** Chooses how a law is computed: by the first method that accepts it as it is, and else by rounding each way. */
final class MethodChoice {
    private MethodChoice() {}

    static Enclosure of(LawQuery query, PolicyChain chain) {
        if (query.problem().model().isContinuousTime() && !query.isTimeless()) {
            return inTime(query, chain);
        }
        LatticeMethods lattices = new LatticeMethods(query, chain);
        if (query.unit().isPresent()) {
            return lattices.on(query.unit().get());
        }
        // Unless it rounds, a policy that watches a discounted amount can be followed in fractions only.
        boolean needsFractions = query.problem().isDiscounted() && chain.watches(Policy.Input.AMOUNT);
        return lattices.plainLayers()
                .or(() -> enumerated(query, chain, needsFractions))
                .or(() -> query.isTimeless()
                        ? UniformisedLaw.of(chain, query).map(law -> Enclosure.of(query, Enclosure.UNIFORMISATION, law))
                        : Optional.empty())
                .orElseGet(lattices::affordable);
    }

    /** The law in fractions; empty if it has infinitely many values, or too many. */
    static Optional<Enclosure> enumerated(LawQuery query, PolicyChain chain, boolean tryHard) {
        return Enumeration.of(chain, query, query.fractions(tryHard))
                .map(law -> Enclosure.of(query, Enclosure.FORWARD, law));
    }

    private static Enclosure inTime(LawQuery query, PolicyChain chain) {
        if (query.problem().givenReached()) {
            throw new InputException("in continuous time, the distribution under a horizon or a discount cannot be"
                    + " combined with " + OptionName.of("given-reached"));
        }
        TimedChain timed = new TimedChain(chain);
        boolean onlyRates = !timed.hasLumps()
                && !query.problem().isDiscounted()
                && query.unit().isEmpty();
        Optional<Tails> occupation = onlyRates ? OccupationTimes.of(timed, query) : Optional.empty();
        return occupation
                .map(law -> Enclosure.of(query, Enclosure.UNIFORMISATION, law))
                .orElseGet(() -> {
                    TimeSlices slices = new TimeSlices(timed, query);
                    return new RowLattice(query, slices, Enclosure.UNIFORMISATION)
                            .choose(slices.ownLattice(), slices.usualPay(), true);
                });
    }
}
