package org.mdpmoments.distribution.induction;

import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.model.Direction;

/**
 * What picks an action: first the score, then the moments up to their order, which may be 0.
 *
 * @param slope what each layer that a run goes down adds to a score that is no chance
 * @param direction of the moments; of the chance, where there are none
 */
public record Criteria(Score score, Rational slope, Arithmetic.Shape moments, Direction direction) {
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

    /** What a score that is no chance gains by each layer that a run goes down in the tail. */
    public Rational tailWeight() {
        return score == Score.EXCESS ? slope.add(Rational.ONE) : slope;
    }

    boolean maximisesScore() {
        return score.isChance() && (moments.order() > 0 || direction == Direction.MAX);
    }
}
