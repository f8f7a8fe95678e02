package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.model.Direction;

/**
 * Where the greatest or least chance of the target is 0 or 1, which the graph decides without arithmetic.
 *
 * @param sure the states where it is 1, targets included
 * @param open the states where it is strictly between
 * @param merged the end components; among the open states, only the greatest chance has any
 */
record Certainties(BitSet sure, BitSet open, EndComponents merged) {
    /** A run goes on only from the live states, none of which is a target. */
    static Certainties of(ChoiceGraph graph, BitSet target, BitSet live, Direction direction) {
        return direction == Direction.MAX && graph.offersChoice()
                ? greatest(graph, target, live)
                : least(graph, target, live);
    }

    private static Certainties greatest(ChoiceGraph graph, BitSet target, BitSet live) {
        BitSet possible = graph.canReach(target, graph.choicesOf(live));
        BitSet onTheWay = ChoiceGraph.filter(possible, live::get);
        EndComponents merged = EndComponents.of(graph, graph.staying(onTheWay, onTheWay));
        BitSet exits = graph.choicesOf(onTheWay);
        exits.andNot(merged.inner());
        return between(graph, possible, graph.cannotAvoid(graph.complement(possible), exits, merged), merged);
    }

    private static Certainties least(ChoiceGraph graph, BitSet target, BitSet live) {
        EndComponents none = EndComponents.none(graph.model);
        BitSet choices = graph.choicesOf(live);
        BitSet possible = graph.cannotAvoid(target, choices, none);
        return between(graph, possible, graph.canReach(graph.complement(possible), choices), none);
    }

    private static Certainties between(ChoiceGraph graph, BitSet possible, BitSet mayFail, EndComponents merged) {
        return new Certainties(graph.complement(mayFail), ChoiceGraph.filter(possible, mayFail::get), merged);
    }

    boolean isPossible(int state) {
        return sure.get(state) || open.get(state);
    }
}
