package org.mdpmoments.distribution.induction;

import java.util.List;
import java.util.Objects;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Weights;

/**
 * Picks the layer to start in, as one more choice: the start's score plus a price for each layer is least, then the
 * orders. For a shortfall the price is earned, not paid.
 */
final class BestStart {
    /** The best so far, and its rival. */
    static final int CELLS = 2;

    private final LayerCells cells;
    private final ChoiceValues values;
    private final Weights price;
    private long layer = -1;

    BestStart(LayerCells cells) {
        this.cells = cells;
        values = new ChoiceValues(cells, CELLS);
        price = new Weights(List.of(Rational.ONE, cells.criteria.price()), 0);
    }

    /** Offers the last layer filled, and says whether a later one could still be better. */
    boolean offer() {
        boolean paid = cells.criteria.score() == Criteria.Score.EXCESS;
        int start = cells.cell(RunGraph.START);
        cells.addToScore(start, price, paid ? cells.layer() : -cells.layer(), cells.scratch);
        cells.copy(cells.scratch, start, values.cell(layer < 0 ? 0 : 1));
        values.loadFilled(layer < 0 ? 1 : 2);
        int best = values.best(0);
        values.store(best, cell());
        layer = layer < 0 || best == 1 ? cells.layer() : layer;
        double priceAlone = Math.nextDown(price.wide()[2]) * cells.layer();
        return !paid
                || priceAlone
                        <= Objects.requireNonNull(cells.scores).score(cell()).upper();
    }

    long layer() {
        return layer;
    }

    /** Has the least total as its score, whose bounds hold for the layer picked and for the best one. */
    int cell() {
        return values.cell(0);
    }
}
