package org.mdpmoments.format.kit.outcome;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Finds the targets that the user names, and tells the user which they are and what they leave out. */
public final class Targets {
    private static final int MAX_COMMAS_IN_NAME = 200;
    private static final int LISTED = 10;
    /** An answer names this many targets itself, so that a misspelt state among them is seen. */
    private static final int NAMED_IN_ANSWER = 4;

    private Targets() {}

    /**
     * The states in a list with commas between them. A name may have commas of its own, and may be in double quotes.
     * The state that missing mass exits to has the first number past the others.
     */
    static BitSet named(String list, Outcomes outcomes, Function<String, BitSet> statesNamed, boolean mayExit) {
        String exit = mayExit ? ModelAssembler.exitName(outcomes.states) : null;
        Function<String, BitSet> find = typed -> {
            String name = typed.strip();
            BitSet states = statesNamed.apply(typed);
            if (name.equals(exit)) {
                states.set(outcomes.states.size());
            }
            boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
            return states.isEmpty() && quoted ? statesNamed.apply(name.substring(1, name.length() - 1)) : states;
        };
        BitSet targets = new BitSet();
        List<String> pieces = find.apply(list).isEmpty() ? List.of(list.split(",", -1)) : List.of(list);
        int start = 0;
        while (start < pieces.size()) {
            int end = start;
            BitSet states = new BitSet();
            while (states.isEmpty() && end < Math.min(pieces.size(), start + MAX_COMMAS_IN_NAME)) {
                states = find.apply(String.join(",", pieces.subList(start, ++end)));
            }
            if (states.isEmpty()) {
                outcomes.findings.error(
                        0,
                        outcomes.unknownState("target state", pieces.get(start).strip())
                                .getMessage());
                outcomes.findings.throwErrors();
            }
            targets.or(states);
            start = end;
        }
        return targets;
    }

    /** Notes what may be a slip in the table. The targets are inferred if the user named none. */
    static void describe(Problem problem, Outcomes outcomes, BitSet targets, boolean inferred) {
        Model model = problem.model();
        TextPool names = outcomes.states;
        Findings findings = outcomes.findings;
        BitSet deadlocks = new BitSet();
        BitSet loops = new BitSet();
        for (int state = 0; state < model.stateCount(); state++) {
            if (!problem.isTarget(state) && model.choiceCount(state) == 0) {
                deadlocks.set(state);
            } else if (targets.isEmpty() && onlyLoops(model, state)) {
                loops.set(state);
            }
        }
        if (!loops.isEmpty()) {
            findings.note("no state is taken as a target; these never leave, and " + OptionName.of("target")
                    + " can name them: " + Shown.list(loops, names));
        } else if (inferred && targets.cardinality() > NAMED_IN_ANSWER) {
            findings.note("these are the targets, since they have no rows or only a loop with no reward: "
                    + Shown.list(targets, names) + "; " + OptionName.of("target") + " names others");
        }
        if (!deadlocks.isEmpty()) {
            findings.note("deadlock (no rows and not a target, so a run stays there and collects nothing): "
                    + Shown.list(deadlocks, names));
        }
    }

    /** Notes what the file would have a target pay. */
    static void describeUnpaid(BitSet targets, Outcomes outcomes, OutcomeGroups groups, Payoff payoff, int listed) {
        List<String> unpaid = targets.stream()
                .filter(state -> state < listed)
                .mapToObj(state -> Stream.concat(
                                Stream.ofNullable(payoff.byState.get(state)),
                                Arrays.stream(groups.ofState(state))
                                        .filter(outcome -> !Rational.ZERO.equals(outcomes.weightOf(outcome)))
                                        .flatMap(outcome -> IntStream.of(
                                                Payoff.at(payoff.lump, outcome), Payoff.at(payoff.rate, outcome)))
                                        .mapToObj(outcomes.amounts::get))
                        .filter(amount -> amount != null && !amount.equals(Reward.ZERO.lump()))
                        .findFirst()
                        .map(amount -> (amount instanceof Distribution.Constant constant
                                        ? Shown.number(constant.value())
                                        : "a random amount")
                                + " in " + Shown.quote(outcomes.states.get(state))))
                .flatMap(Optional::stream)
                .limit(LISTED + 1)
                .toList();
        if (!unpaid.isEmpty()) {
            outcomes.findings.note("a run ends on reaching a target, so this " + payoff.name + " is never paid: "
                    + String.join(", ", unpaid.subList(0, Math.min(LISTED, unpaid.size())))
                    + (unpaid.size() > LISTED ? " and more" : "")
                    + "; to pay it on arrival, put it on the transitions that lead there");
        }
    }

    /** Whether no branch leaves the state. */
    public static boolean onlyLoops(Model model, int state) {
        int end = model.firstBranch(model.firstChoice(state + 1));
        return IntStream.range(model.firstBranch(model.firstChoice(state)), end)
                .allMatch(branch -> model.successor(branch) == state);
    }
}
