package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.PropertyResolver;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Problem;

/** What the file says that targets pay. A run ends before it collects that, unless it is paid on arrival. */
final class TargetRewards {
    private static final int LISTED = 10;

    private final Outcomes outcomes;
    private final OutcomeGroups groups;
    private final Problem problem;
    private final BitSet targets; // without the exit of missing mass, which has no rows

    TargetRewards(Outcomes outcomes, OutcomeGroups groups, Problem problem) {
        this.outcomes = outcomes;
        this.groups = groups;
        this.problem = problem;
        targets = problem.target().get(0, groups.stateCount());
    }

    /** The states that pay on arrival. Notes what the targets pay, or else what they leave unpaid. */
    BitSet settle(List<Payoff> collected, ReadOptions options, Set<String> notes) {
        boolean asked = PayTargets.isAsked(options);
        List<String> said = collected.stream()
                .filter(payoff -> asked || !(PropertyResolver.isAsked(options) || options.keepsTargetChoices()))
                .flatMap(payoff -> (asked ? pay(payoff) : describeUnpaid(payoff)).stream())
                .toList();
        notes.addAll(said);
        boolean observed = outcomes.payoffs.stream().anyMatch(payoff -> payoff.arrival.size() > 0);
        if (asked && said.isEmpty() && (collected.isEmpty() || !observed)) {
            PayTargets.noteNothingPaid(options);
        }
        BitSet paid = observed || (asked && !said.isEmpty()) ? problem.target() : new BitSet();
        // A state that was never left ends a sequence, whether it is a target or not.
        IntStream.range(0, observed ? groups.stateCount() : 0)
                .filter(state -> problem.model().choiceCount(state) == 0)
                .forEach(paid::set);
        return paid;
    }

    private Optional<String> describeUnpaid(Payoff payoff) {
        BitSet unpaid = (BitSet) targets.clone();
        for (int outcome = 0; outcome < payoff.arrival.size(); outcome++) {
            if (payoff.arrival.get(outcome) != 0 && !payoff.byState.containsKey(outcomes.next.get(outcome))) {
                unpaid.clear(outcomes.next.get(outcome));
            }
        }
        return list(unpaid, state -> Stream.concat(Stream.ofNullable(payoff.byState.get(state)), ofRows(payoff, state)))
                .map(amounts -> "a run ends on reaching a target, so this " + payoff.name + " is never paid: " + amounts
                        + "; " + OptionName.of(PayTargets.OPTION.name()) + " pays a target's own on arrival");
    }

    /**
     * Fills {@link Payoff#byTarget} with the state rewards or, if there are none, with what all rows of a target pay.
     * Says what that is, if anything.
     */
    private Optional<String> pay(Payoff payoff) {
        targets.stream().forEach(state -> {
            List<Distribution> amounts = payoff.byState.isEmpty() && payoff.arrival.size() == 0
                    ? ofRows(payoff, state).distinct().toList()
                    : Stream.ofNullable(payoff.byState.get(state)).toList();
            if (amounts.size() > 1) {
                throw outcomes.findings.fatal(
                        outcomes.line(groups.ofState(state)[0]),
                        OptionName.of(PayTargets.OPTION.name()) + " needs one " + payoff.name + " for the target "
                                + Shown.quote(outcomes.states.get(state)) + ", but its rows have several");
            }
            amounts.forEach(amount -> payoff.byTarget.put(state, amount));
        });
        return list(targets, state -> Stream.ofNullable(payoff.byTarget.get(state)))
                .map(amounts -> "the step that arrives in a target also pays its " + payoff.name + ": " + amounts);
    }

    /** Rows of probability 0 count only where there are no others, as an array leaves a target's empty. */
    private Stream<Distribution> ofRows(Payoff payoff, int state) {
        int[] rows = groups.ofState(state);
        boolean areEmpty = Arrays.stream(rows).allMatch(outcomes::isImpossible);
        return Arrays.stream(rows)
                .filter(row -> (areEmpty && payoff.isOfChoices) || !outcomes.isImpossible(row))
                .mapToObj(row -> Stream.of(payoff.lump, payoff.rate)
                        .map(column -> outcomes.amount(column, row))
                        .filter(amount -> !amount.equals(Payoff.NOTHING))
                        .findFirst()
                        .orElse(Payoff.NOTHING));
    }

    private Optional<String> list(BitSet states, IntFunction<Stream<Distribution>> amounts) {
        List<String> items = states.stream()
                .boxed()
                .flatMap(state -> amounts.apply(state)
                        .filter(amount -> !amount.equals(Payoff.NOTHING))
                        .limit(1)
                        .map(amount ->
                                LawText.of(amount, Shown::number) + " in " + Shown.quote(outcomes.states.get(state))))
                .limit(LISTED + 1)
                .toList();
        String text = String.join(", ", items.subList(0, Math.min(LISTED, items.size())));
        return items.isEmpty() ? Optional.empty() : Optional.of(items.size() > LISTED ? text + " and more" : text);
    }
}
