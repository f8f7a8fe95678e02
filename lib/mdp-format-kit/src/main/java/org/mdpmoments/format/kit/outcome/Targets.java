package org.mdpmoments.format.kit.outcome;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** Finds the targets that the user names, and tells the user which they are and what they leave out. */
public final class Targets {
    private static final int MAX_COMMAS_IN_NAME = 200;

    /** An answer names this many targets itself, so that a misspelt state among them is seen. */
    private static final int NAMED_IN_ANSWER = 4;

    private Targets() {}

    /**
     * The states in a list with commas between them. A name may have commas of its own, and may be in double quotes.
     * The state that missing mass exits to has the first number past the others.
     */
    static BitSet named(String list, Outcomes outcomes, Function<String, BitSet> statesNamed, boolean mayExit) {
        String exit = mayExit ? outcomes.exitName() : null;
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
                        outcomes.unknownState("target state", pieces.get(start).strip()));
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

    /** Whether no branch leaves the state. */
    public static boolean onlyLoops(Model model, int state) {
        int end = model.firstBranch(model.firstChoice(state + 1));
        return IntStream.range(model.firstBranch(model.firstChoice(state)), end)
                .allMatch(branch -> model.successor(branch) == state);
    }
}
