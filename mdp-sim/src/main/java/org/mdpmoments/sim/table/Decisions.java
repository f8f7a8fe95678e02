package org.mdpmoments.sim.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.sim.engine.Ledger;
import org.mdpmoments.sim.engine.Mark;

/** The rules of a {@link RangePolicy} by the nodes of its chain, with a look-up of the simulator's own. */
final class Decisions implements Serializable {
    static final int NONE = -1;

    private static final long serialVersionUID = 1L;

    // A rule is five ints: two steps, two positions in marks or NONE, and the node of its choice.
    private static final int FIRST_STEP = 0;
    private static final int LAST_STEP = 1;
    private static final int ABOVE = 2;
    private static final int UP_TO = 3;
    private static final int OPTION = 4;
    private static final int RULE = 5;

    private final int[] firstRule; // nodes + 1
    private final int[] rules; // by step, and then by amount
    private final Mark[] marks;

    Decisions(PolicyChain chain, Ledger.Counting counting) {
        firstRule = new int[chain.nodes + 1];
        IntList all = new IntList();
        List<Rational> amounts = new ArrayList<>();
        Map<Rational, Integer> positions = new HashMap<>();
        for (int node = 0; node < chain.nodes; node++) {
            Interruption.check();
            if (chain.decisions.get(node) && chain.policy instanceof RangePolicy ranged) {
                for (RangePolicy.Rule rule : ranged.rules(chain.state(node))) {
                    all.add(rule.firstStep());
                    all.add(rule.lastStep().orElse(NONE));
                    all.add(position(rule.above(), amounts, positions));
                    all.add(position(rule.upTo(), amounts, positions));
                    int transition = chain.firstTransition[node];
                    while (chain.memory(chain.next[transition]) != rule.choice()) {
                        transition++;
                    }
                    all.add(chain.next[transition]);
                }
            }
            firstRule[node + 1] = all.size() / RULE;
        }
        rules = all.drain();
        marks = amounts.stream().map(counting::markForPolicy).toArray(Mark[]::new);
    }

    private static int position(Optional<Rational> end, List<Rational> amounts, Map<Rational, Integer> positions) {
        if (end.isPresent() && positions.putIfAbsent(end.get(), amounts.size()) == null) {
            amounts.add(end.get());
        }
        return end.map(positions::get).orElse(NONE);
    }

    /** The rule of a decision that applies to the run, or {@link #NONE}. */
    int rule(int node, Ledger run) {
        int low = firstRule[node];
        int high = firstRule[node + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            int at = RULE * middle;
            if (rules[at + LAST_STEP] != NONE && rules[at + LAST_STEP] < run.steps()) {
                low = middle + 1;
            } else if (rules[at + FIRST_STEP] > run.steps()) {
                high = middle;
            } else if (rules[at + UP_TO] != NONE && run.policySeesAbove(marks[rules[at + UP_TO]])) {
                low = middle + 1;
            } else if (rules[at + ABOVE] != NONE && !run.policySeesAbove(marks[rules[at + ABOVE]])) {
                high = middle;
            } else {
                return middle;
            }
        }
        return NONE;
    }

    int option(int rule) {
        return rules[RULE * rule + OPTION];
    }

    boolean endsAtAStep(int rule) {
        return rules[RULE * rule + LAST_STEP] != NONE;
    }

    /** Whether the payments can take the amount out of the rule's range. */
    boolean canBeLeft(int rule, PayTable payments) {
        return (rules[RULE * rule + UP_TO] != NONE && !payments.neverPositive)
                || (rules[RULE * rule + ABOVE] != NONE && !payments.neverNegative);
    }
}
