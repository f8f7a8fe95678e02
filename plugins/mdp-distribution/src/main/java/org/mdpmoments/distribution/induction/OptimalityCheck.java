package org.mdpmoments.distribution.induction;

import org.mdpmoments.distribution.cell.Comparison;

/**
 * Says what is proven of a choice, whatever search proposed it. It goes over every other choice of the node, also those
 * that the search dropped. A rival is out if the bounds on the best that can follow it are worse. Any other must itself
 * lead only to proven choices, and be equal by each criterion until it is proven worse by one.
 *
 * <p>By induction over the layers, a cell without the flag {@link LayerCells#UNPROVEN} then has the lexicographic
 * optimum. Within a cycle the same conditions at all its nodes are the optimality equations.
 */
final class OptimalityCheck {
    private static final int BOTH = LayerCells.UNPROVEN | LayerCells.SCORE_UNPROVEN;

    private OptimalityCheck() {}

    /** The flags that the rivals put on the choice; 0 if it is proven best. Its bounds then hold for the optimum too. */
    static int flags(ChoiceValues values, int chosen) {
        int flags = 0;
        for (int rival = 0; rival < values.count(); rival++) {
            if (rival != chosen && values.cover(chosen, rival)) {
                flags |= (values.flags(rival) & BOTH) | byEachCriterion(values, chosen, rival);
                flags |= values.inputsAreExact() ? 0 : LayerCells.UNPROVEN; // Equal for near inputs need not be equal.
            }
        }
        return flags;
    }

    private static int byEachCriterion(ChoiceValues values, int chosen, int rival) {
        for (int criterion = ChoiceValues.SCORE; criterion <= values.lastCriterion(); criterion++) {
            Comparison comparison = values.compare(chosen, rival, criterion);
            if (comparison != Comparison.EQUAL) {
                return comparison == Comparison.GREATER
                        ? 0
                        : criterion == ChoiceValues.SCORE ? BOTH : LayerCells.UNPROVEN;
            }
        }
        return 0;
    }
}
