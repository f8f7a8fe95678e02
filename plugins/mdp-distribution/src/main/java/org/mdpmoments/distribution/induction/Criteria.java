package org.mdpmoments.distribution.induction;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.model.Direction;

/**
 * What picks an action: first the score, then the moments up to their order, which may be 0.
 *
 * @param slope what each layer that a run goes down adds to a score that is no chance
 * @param price with such a score the layer to start in is chosen too, at this price for each layer; see {@link BestStart}
 * @param direction of the moments; of the chance, where there are none
 */
public record Criteria(Score score, Rational slope, Rational price, Arithmetic.Shape moments, Direction direction) {
    /** What a run is worth. The layers below 0 are the tail. */
    public enum Score {
        NONE,
        /** 1 if it ends in a layer. */
        WITHIN,
        /** 1 if it ends in the tail. */
        BEYOND,
        /** How far below layer 0 it ends. */
        EXCESS,
        /** How far above layer 0 it ends. */
        SHORTFALL;

        public boolean isChance() {
            return this == WITHIN || this == BEYOND;
        }
    }

    /** For a chance, or no score. */
    public Criteria(Score score, Arithmetic.Shape moments, Direction direction) {
        this(score, Rational.ZERO, Rational.ZERO, moments, direction);
    }

    int order() {
        return moments.order();
    }

    boolean maximisesScore() {
        return score.isChance() && (order() > 0 || direction == Direction.MAX);
    }
}
